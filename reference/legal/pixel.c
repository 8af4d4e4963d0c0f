#include "reference/legal/pixel.h"

#include "reference/legal/fragment.h"

static struct site drawn_site(const struct ref_context *context, int x, int y)
{
    return (struct site){context, context->draw_target, context->state.draw_buffer, x, y};
}

static struct fragment fragment_of(const struct site *site, const struct primitive *primitive)
{
    struct fragment fragment = {site->context, primitive, site->x - primitive->box.low[0],
                                site->y - primitive->box.low[1], site->fault};
    if (!primitive->cells) {
        fragment.i -= site->fault.shift[0];
        fragment.j -= site->fault.shift[1];
    }
    return fragment;
}

/* Returns true to stop the search. */
typedef bool candidate_visitor(void *user, const struct ref_candidate *candidate);

struct search {
    const int *color_bits;
    candidate_visitor *visit;
    void *user;
};

/* In steps. A bound that is on a step but for a float's rounding must not admit the next one. */
static const float ON_A_STEP = 0.002f;

/* Into the framebuffer, rounding either way (2.14.9), and out again as bytes, likewise. */
static bool visit_as_bytes(void *user, const struct bounds *color)
{
    const struct search *search = user;
    struct ref_candidate candidate;
    for (int c = 0; c < 4; c++) {
        const int steps = (1 << min_int(search->color_bits[c], 8)) - 1;
        int low = (int)(color->low[c] * (float)steps + ON_A_STEP);
        int high = steps - (int)((1 - color->high[c]) * (float)steps + ON_A_STEP);
        if (steps == 0) { /* a channel that the buffer lacks reads as 1 */
            low = high = 255;
        } else if (steps < 255) {
            low = low * 255 / steps;
            high = (high * 255 + steps - 1) / steps;
        }
        candidate.low[c] = (uint8_t)low;
        candidate.high[c] = (uint8_t)high;
    }
    return search->visit(search->user, &candidate);
}

/* The verdict's first step: within rounding of the exact image. */
static struct ref_candidate around_exact(const struct site *site)
{
    const struct color_buffer *buffer = &site->target->colors[site->buffer];
    const int index = site->y * site->target->width + site->x;
    const uint8_t *exact = &buffer->pixels[4 * index];
    struct ref_candidate candidate;
    for (int c = 0; c < 4; c++) {
        candidate.low[c] = (uint8_t)max_int(exact[c] - buffer->tolerances[index], 0);
        candidate.high[c] = (uint8_t)min_int(exact[c] + buffer->tolerances[index], 255);
    }
    return candidate;
}

static bool visit_layer(const struct site *site, const struct layer *layer, struct search *search)
{
    if (!layer->source)
        return visit_as_bytes(search, &(struct bounds){0});
    if (!layer->source->pipeline) {
        const struct bounds cleared = bounds_at(layer->source->clear_color);
        return visit_as_bytes(search, &cleared);
    }
    const struct fragment fragment = fragment_of(site, layer->source);
    return visit_fragment_colors(&fragment, visit_as_bytes, search);
}

static bool changes_exact_image(const struct ref_fault *fault)
{
    return fault->nothing_drawn || fault->untextured || fault->base_level_only ||
           fault->level_step || fault->shift[0] != 0 || fault->shift[1] != 0;
}

/* The likeliest first: the exact image, then the layers from the last. True if it was stopped. */
static bool visit_candidates(const struct site *site, candidate_visitor *visit, void *user)
{
    struct search search = {site->target->color_bits, visit, user};
    const struct ref_candidate exact = around_exact(site);
    if (!changes_exact_image(&site->fault) && visit(user, &exact))
        return true;
    struct layers layers;
    find_layers(site, &layers);
    if (layers.overflowed)
        return visit_as_bytes(&search, &ANY_COLOR);
    for (int i = layers.count - 1; i >= 0; i--)
        if (visit_layer(site, &layers.items[i], &search))
            return true;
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
    const struct site site = drawn_site(context, x, y);
    return visit_candidates(&site, holds_color, color);
}

static bool holds_rgb(void *rgba, const struct ref_candidate *candidate)
{
    struct ref_candidate any_alpha = *candidate;
    any_alpha.low[3] = 0;
    any_alpha.high[3] = 255;
    return holds(&any_alpha, rgba, rgba);
}

bool ref_is_legal_with(const struct ref_context *context, const struct ref_fault *fault, int x,
                       int y, const uint8_t rgba[4])
{
    uint8_t color[4] = {rgba[0], rgba[1], rgba[2], rgba[3]};
    struct site site = drawn_site(context, x, y);
    site.fault = *fault;
    return visit_candidates(&site, fault->any_alpha ? holds_rgb : holds_color, color);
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

/* Candidates stay apart, unless one holds the other or the set is full. */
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
    const struct site site = drawn_site(context, x, y);
    visit_candidates(&site, collect, set);
}

struct bounds legal_color_range(const struct site *site)
{
    struct ref_candidate hull = {.low = {255, 255, 255, 255}, .high = {0}}; /* empty */
    visit_candidates(site, grow_hull, &hull);
    struct bounds range;
    for (int c = 0; c < 4; c++) {
        range.low[c] = (float)hull.low[c] / 255;
        range.high[c] = (float)hull.high[c] / 255;
    }
    return range;
}

struct bounds legal_depth_range(const struct site *site)
{
    struct layers layers;
    find_layers(site, &layers);
    struct bounds range = layers.overflowed ? ANY_COLOR : NO_COLOR;
    for (int i = 0; i < layers.count; i++) {
        range.low[0] = (float)smaller(range.low[0], layers.items[i].near);
        range.high[0] = (float)larger(range.high[0], layers.items[i].far);
    }
    return range;
}

struct fragment top_fragment(const struct ref_context *context, int x, int y)
{
    const struct site site = drawn_site(context, x, y);
    struct layers layers;
    find_layers(&site, &layers);
    const struct primitive *top = NULL;
    for (int i = 0; i < layers.count; i++) {
        const struct primitive *source = layers.items[i].source;
        if (source && source->pipeline && (!top || source > top))
            top = source;
    }
    return top ? fragment_of(&site, top) : (struct fragment){context};
}
