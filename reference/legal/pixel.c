#include "reference/legal/pixel.h"

#include "reference/legal/fragment.h"
#include "reference/raster/framebuffer.h"

enum { MAX_LAYERS = 64 };

/* One way in which a pixel may have come out. */
struct layer {
    const struct primitive *source; /* of its colour; NULL for the zero that a buffer starts with */
    double near, far;               /* the range of its depth */
};

struct layers {
    int count;
    bool overflowed;
    struct layer items[MAX_LAYERS];
};

enum coverage { MISSES, MAY_COVER, COVERS };

static enum coverage coverage_at(const struct primitive *primitive, int x, int y)
{
    if (primitive->cells)
        return cell_at(primitive, x, y)->covered ? COVERS : MISSES;
    enum coverage coverage = COVERS;
    for (int i = 0; i < primitive->edge_count; i++) {
        const struct edge *edge = &primitive->edges[i];
        const double distance =
            plane_at(&edge->distance, x - primitive->box.low[0], y - primitive->box.low[1]);
        if (distance < -edge->slack)
            return MISSES;
        if (distance <= edge->slack)
            coverage = MAY_COVER;
    }
    return coverage;
}

static void add_layer(struct layers *layers, struct layer layer)
{
    for (int i = 0; i < layers->count; i++)
        if (layers->items[i].source == layer.source) {
            layers->items[i].near = smaller(layers->items[i].near, layer.near);
            layers->items[i].far = larger(layers->items[i].far, layer.far);
            return;
        }
    if (layers->count < MAX_LAYERS)
        layers->items[layers->count++] = layer;
    else
        layers->overflowed = true;
}

static struct layer depth_range(const struct ref_context *context,
                                const struct primitive *primitive, int x, int y)
{
    const struct plane *plane = &primitive->depth;
    const double depth = plane_at(plane, x - primitive->box.low[0], y - primitive->box.low[1]);
    const double error = primitive->position_error * (fabs(plane->dx) + fabs(plane->dy)) +
                         ldexp(1, -context->config.limits.depth_bits) + context->coordinate_error;
    return (struct layer){primitive, clamp(depth - error, 0, 1), clamp(depth + error, 0, 1)};
}

/* Each layer stays, if the fragment may be missing or fail, and gives way, if it may pass. */
static void apply_primitive(const struct ref_context *context, const struct primitive *primitive,
                            enum coverage coverage, int buffer, const int at[2],
                            struct layers *layers)
{
    const struct pipeline *pipeline = primitive->pipeline;
    const bool tests = pipeline && pipeline->depth_test;
    const bool paints = pipeline ? pipeline->draw_buffer == buffer
                                 : (primitive->cleared & GL_COLOR_BUFFER_BIT) &&
                                       primitive->cleared_buffer == buffer;
    const bool writes_depth = tests || (primitive->cleared & GL_DEPTH_BUFFER_BIT);
    const struct layer incoming =
        tests ? depth_range(context, primitive, at[0], at[1]) : (struct layer){primitive, 1, 1};
    struct layer before[MAX_LAYERS];
    const int count = layers->count;
    for (int i = 0; i < count; i++)
        before[i] = layers->items[i];
    layers->count = 0;
    layers->overflowed &= coverage != COVERS || tests || !paints;
    for (int i = 0; i < count; i++) {
        const struct outcomes test =
            tests ? compare_ranges(pipeline->depth_function, incoming.near, incoming.far,
                                   before[i].near, before[i].far)
                  : (struct outcomes){true, false};
        if (coverage == MAY_COVER || test.may_fail)
            add_layer(layers, before[i]);
        struct layer after = writes_depth ? incoming : before[i];
        after.source = paints ? primitive : before[i].source;
        if (test.may_pass)
            add_layer(layers, after);
    }
}

static void find_layers(const struct ref_context *context, int buffer, int x, int y,
                        struct layers *layers)
{
    const struct history *history = &context->history;
    layers->count = 1;
    layers->overflowed = false;
    layers->items[0] = (struct layer){NULL, 1, 1};
    for (size_t i = 0; i < history->count; i++) {
        const struct box *box = &history->boxes[i];
        if (x < box->low[0] || x >= box->high[0] || y < box->low[1] || y >= box->high[1])
            continue;
        const enum coverage coverage = coverage_at(&history->primitives[i], x, y);
        if (coverage != MISSES)
            apply_primitive(context, &history->primitives[i], coverage, buffer, (const int[]){x, y},
                            layers);
    }
}

static struct fragment fragment_of(const struct ref_context *context,
                                   const struct primitive *primitive, int x, int y)
{
    return (struct fragment){context, primitive, x - primitive->box.low[0],
                             y - primitive->box.low[1]};
}

typedef bool candidate_visitor(void *user, const struct ref_candidate *candidate);

struct search {
    const int *color_bits;
    candidate_visitor *visit;
    void *user;
};

/* Into the framebuffer, rounding either way, and out again as bytes. */
static bool visit_as_bytes(void *user, const struct bounds *color)
{
    const struct search *search = user;
    struct ref_candidate candidate;
    for (int c = 0; c < 4; c++) {
        const int steps = (1 << min_int(search->color_bits[c], 8)) - 1;
        const int low = (int)(color->low[c] * (float)steps + 0.002f);
        const int high = steps - (int)((1 - color->high[c]) * (float)steps + 0.002f);
        candidate.low[c] = (uint8_t)(steps == 255 ? low : steps ? low * 255 / steps : 255);
        candidate.high[c] = (uint8_t)(steps == 255 ? high
                                      : steps      ? (high * 255 + steps - 1) / steps
                                                   : 255);
    }
    return search->visit(search->user, &candidate);
}

/* The verdict's first step: within rounding of the exact image. */
static struct ref_candidate around_exact(const struct ref_context *context, int buffer, int x,
                                         int y)
{
    const struct color_buffer *pixels = &context->color_buffers[buffer];
    const int index = y * context->config.width + x;
    struct ref_candidate candidate;
    for (int c = 0; c < 4; c++) {
        candidate.low[c] =
            (uint8_t)max_int(pixels->pixels[4 * index + c] - pixels->tolerances[index], 0);
        candidate.high[c] =
            (uint8_t)min_int(pixels->pixels[4 * index + c] + pixels->tolerances[index], 255);
    }
    return candidate;
}

static bool visit_candidates(const struct ref_context *context, int buffer, int x, int y,
                             candidate_visitor *visit, void *user)
{
    struct search search = {context->config.limits.color_bits, visit, user};
    const struct ref_candidate exact = around_exact(context, buffer, x, y);
    if (visit(user, &exact))
        return true;
    struct layers layers;
    find_layers(context, buffer, x, y, &layers);
    if (layers.overflowed)
        return visit_as_bytes(&search, &ANY_COLOR);
    for (int i = layers.count - 1; i >= 0; i--) {
        const struct primitive *source = layers.items[i].source;
        if (source && source->pipeline) {
            const struct fragment fragment = fragment_of(context, source, x, y);
            if (visit_fragment_colors(&fragment, visit_as_bytes, &search))
                return true;
        } else {
            const struct bounds cleared =
                source ? bounds_at(source->clear_color) : (struct bounds){0};
            if (visit_as_bytes(&search, &cleared))
                return true;
        }
    }
    return false;
}

static bool holds(const struct ref_candidate *outer, const uint8_t low[4], const uint8_t high[4])
{
    bool inside = true;
    for (int c = 0; c < 4; c++)
        inside &= outer->low[c] <= low[c] && high[c] <= outer->high[c];
    return inside;
}

static bool holds_color(void *rgba, const struct ref_candidate *candidate)
{
    return holds(candidate, rgba, rgba);
}

bool ref_is_legal(const struct ref_context *context, int x, int y, const uint8_t rgba[4])
{
    uint8_t color[4] = {rgba[0], rgba[1], rgba[2], rgba[3]};
    return visit_candidates(context, context->state.draw_buffer, x, y, holds_color, color);
}

static bool grow_hull(void *user, const struct ref_candidate *candidate)
{
    struct ref_candidate *hull = user;
    for (int c = 0; c < 4; c++) {
        hull->low[c] = (uint8_t)min_int(hull->low[c], candidate->low[c]);
        hull->high[c] = (uint8_t)max_int(hull->high[c], candidate->high[c]);
    }
    return false;
}

static bool collect(void *user, const struct ref_candidate *candidate)
{
    struct ref_legal_set *set = user;
    for (int i = 0; i < set->count; i++) {
        struct ref_candidate *held = &set->candidates[i];
        if (holds(held, candidate->low, candidate->high) || holds(candidate, held->low, held->high))
            return grow_hull(held, candidate);
    }
    if (set->count == REF_MAX_CANDIDATES)
        return grow_hull(&set->candidates[set->count - 1], candidate);
    set->candidates[set->count++] = *candidate;
    return false;
}

void ref_legal_set(const struct ref_context *context, int x, int y, struct ref_legal_set *set)
{
    set->count = 0;
    visit_candidates(context, context->state.draw_buffer, x, y, collect, set);
}

struct bounds legal_color_range(const struct ref_context *context, int buffer, int x, int y)
{
    struct ref_candidate hull = {{255, 255, 255, 255}};
    visit_candidates(context, buffer, x, y, grow_hull, &hull);
    struct bounds range;
    for (int c = 0; c < 4; c++) {
        range.low[c] = (float)hull.low[c] / 255;
        range.high[c] = (float)hull.high[c] / 255;
    }
    return range;
}

struct bounds legal_depth_range(const struct ref_context *context, int x, int y)
{
    struct layers layers;
    find_layers(context, BACK_BUFFER, x, y, &layers);
    struct bounds range = layers.overflowed ? ANY_COLOR : NO_COLOR;
    for (int i = 0; i < layers.count; i++) {
        range.low[0] = (float)smaller(range.low[0], layers.items[i].near);
        range.high[0] = (float)larger(range.high[0], layers.items[i].far);
    }
    return range;
}

struct fragment top_fragment(const struct ref_context *context, int x, int y)
{
    struct layers layers;
    find_layers(context, context->state.draw_buffer, x, y, &layers);

    const struct primitive *top = NULL;
    for (int i = 0; i < layers.count; i++) {
        const struct primitive *source = layers.items[i].source;
        if (source && source->pipeline && (!top || source > top))
            top = source;
    }
    return top ? fragment_of(context, top, x, y) : (struct fragment){context};
}
