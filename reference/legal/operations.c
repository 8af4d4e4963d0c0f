#include "reference/legal/operations.h"

#include <stdlib.h>
#include <string.h>

#include "reference/legal/candidates.h"
#include "reference/legal/invariance.h"
#include "reference/legal/mixing.h"

/* Blending multiplies candidates. Beyond these counts the nearest are merged, and the set grows. */
enum { MAX_MIXED_COLORS = 8, MAX_MIXED_LAYERS = 16 };

enum coverage { MISSES, MAY_COVER, COVERS };

/* Sets `*seam` to that of an edge, if that alone leaves the fragment in doubt. */
static enum coverage coverage_at(const struct site *site, const struct primitive *primitive,
                                 uint64_t *seam)
{
    if (site->fault.nothing_drawn && primitive->pipeline)
        return MISSES;
    if (primitive->cells)
        return cell_at(primitive, site->x, site->y)->covered ? COVERS : MISSES;
    const double x = site->x - (double)site->fault.shift[0];
    const double y = site->y - (double)site->fault.shift[1];
    enum coverage coverage = primitive->provenance.presence == PRESENT ? COVERS : MAY_COVER;
    for (int i = 0; i < primitive->edge_count; i++) {
        const struct edge *edge = &primitive->edges[i];
        const double distance =
            plane_at(&edge->distance, x - primitive->box.low[0], y - primitive->box.low[1]);
        if (distance < -edge->slack)
            return MISSES;
        if (distance <= edge->slack) {
            *seam = coverage == COVERS ? edge->seam : 0;
            coverage = MAY_COVER;
        }
    }
    return coverage;
}

struct fragment fragment_of(const struct site *site, const struct primitive *primitive)
{
    struct fragment fragment = {site->context, primitive, site->x - primitive->box.low[0],
                                site->y - primitive->box.low[1], site->fault};
    if (!primitive->cells) {
        fragment.i -= site->fault.shift[0];
        fragment.j -= site->fault.shift[1];
    }
    return fragment;
}

/* A search through the colours of a fragment, for the alpha test. */
struct alpha_search {
    const struct fragment_operations *operations;
    struct outcomes outcomes;
    color_visitor *visit; /* of those that may pass */
    void *user;
};

static bool visit_if_passing(void *user, const struct bounds *color)
{
    const struct alpha_search *search = user;
    return test_alpha(search->operations, color).may_pass && search->visit(search->user, color);
}

bool visit_source_colors(const struct site *site, const struct primitive *primitive,
                         color_visitor *visit, void *user)
{
    if (!primitive->pipeline) {
        const struct bounds cleared = bounds_at(primitive->clear_color);
        return visit(user, &cleared);
    }
    const struct fragment fragment = fragment_of(site, primitive);
    struct alpha_search search = {&primitive->operations, .visit = visit, .user = user};
    return visit_fragment_colors(&fragment, visit_if_passing, &search);
}

static bool gather_outcomes(void *user, const struct bounds *color)
{
    struct alpha_search *search = user;
    add_outcomes(&search->outcomes, test_alpha(search->operations, color));
    return search->outcomes.may_pass && search->outcomes.may_fail;
}

static bool has_some_alpha(void *user, const struct bounds *color)
{
    (void)user;
    return color->high[3] > 0;
}

/* Sums and products of 0 are 0 at any precision. A difference need not be. */
static bool keeps_zero_alpha(const struct pipeline *pipeline)
{
    for (int i = 0; i < pipeline->sampler_count; i++) {
        const struct combiner *alpha = &pipeline->samplers[i].stage.combiners[1];
        if (!IS_ONE_OF(alpha->function, GL_REPLACE, GL_MODULATE, GL_ADD) ||
            alpha->arguments[0].complement || alpha->arguments[1].complement)
            return false;
    }
    return true;
}

/* 4.1.4. An alpha that is 0 but for the profile's errors equals a reference of 0. */
static struct outcomes alpha_outcomes(const struct site *site, const struct primitive *primitive)
{
    const struct fragment_operations *operations = &primitive->operations;
    if (!operations->alpha_function)
        return (struct outcomes){.may_pass = true};
    struct fragment fragment = fragment_of(site, primitive);
    struct alpha_search search = {operations};
    if (visit_fragment_colors(&fragment, gather_outcomes, &search) &&
        operations->alpha_reference == 0 && keeps_zero_alpha(primitive->pipeline)) {
        fragment.context = site->target->history.errorless;
        if (!visit_fragment_colors(&fragment, has_some_alpha, NULL))
            return compare_ranges(operations->alpha_function, 0, 0, 0, 0);
    }
    return search.outcomes;
}

static void include_behind(struct depth_stencil *hull, const struct depth_stencil *other)
{
    hull->near = (float)smaller(hull->near, other->near);
    hull->far = (float)larger(hull->far, other->far);
    hull->least = (uint16_t)min_int(hull->least, other->least);
    hull->most = (uint16_t)max_int(hull->most, other->most);
    if (!is_same_origin(&hull->origin, &other->origin))
        hull->origin.shape = 0;
}

/* What merging two layers costs, in steps of colour. A pending colour would be left unjudged. */
enum { STENCIL_DISTANCE = 16, PENDING_DISTANCE = 1 << 16 };

/* 0 if two layers differ in depth alone. */
static int distance_between(const struct layer *a, const struct layer *b)
{
    int distance = a->behind.least != b->behind.least || a->behind.most != b->behind.most
                       ? STENCIL_DISTANCE
                       : 0;
    if (a->pending || b->pending)
        return distance +
               (a->pending == b->pending && a->source == b->source ? 0 : PENDING_DISTANCE);
    for (int c = 0; c < 4; c++)
        distance +=
            abs(a->color.low[c] - b->color.low[c]) + abs(a->color.high[c] - b->color.high[c]);
    return distance;
}

static void merge_layer(const struct site *site, struct layer *into, const struct layer *layer)
{
    if (!into->pending && !layer->pending) {
        candidate_include(&into->color, &layer->color);
    } else if (into->pending != layer->pending || into->source != layer->source) {
        into->pending = false;
        into->color = as_stored(site->target, &ANY_COLOR);
    }
    if (!into->source || (layer->source && layer->source > into->source))
        into->source = layer->source;
    if (into->open_seam != layer->open_seam || into->is_owed != layer->is_owed)
        into->open_seam = 0;
    include_behind(&into->behind, &layer->behind);
}

static void add_layer(const struct site *site, struct layers *layers, const struct layer *layer)
{
    struct layer *nearest = NULL;
    int least = INT32_MAX;
    int mixed = 0;
    for (struct layer *other = layers->items; other < layers->items + layers->count; other++) {
        const int distance = distance_between(other, layer);
        mixed += !other->pending;
        if (distance < least) {
            least = distance;
            nearest = other;
        }
    }
    if (nearest && (least == 0 || layers->count == MAX_LAYERS ||
                    (!layer->pending && mixed >= MAX_MIXED_LAYERS)))
        merge_layer(site, nearest, layer);
    else
        layers->items[layers->count++] = *layer;
}

/* The range of the fragment's depth. A clear's is exact, and without the test it is unused. */
static struct depth_stencil incoming_depth(const struct site *site,
                                           const struct primitive *primitive)
{
    const struct plane *plane = &primitive->depth;
    if (!primitive->operations.depth_test)
        return (struct depth_stencil){(float)plane->at, (float)plane->at};
    const double depth =
        plane_at(plane, site->x - primitive->box.low[0], site->y - primitive->box.low[1]);
    const double error = primitive->position_error * (fabs(plane->dx) + fabs(plane->dy)) +
                         1.0 / (double)(INT64_C(1) << clamp_int(site->target->depth_bits, 0, 62)) +
                         larger(site->context->coordinate_error, primitive->depth_error);
    const struct depth_offset *offset = &primitive->provenance.offset;
    return (struct depth_stencil){saturate(depth - offset->exact + offset->low - error),
                                  saturate(depth - offset->exact + offset->high + error),
                                  .origin = origin_of(primitive)};
}

/* 4.1.5 */
static uint32_t updated_stencil(const struct stencil_test *test, GLenum op, uint32_t stored)
{
    const uint32_t value = op == GL_ZERO        ? 0
                           : op == GL_REPLACE   ? test->reference
                           : op == GL_INVERT    ? ~stored
                           : op == GL_INCR      ? stored + (stored < test->largest)
                           : op == GL_DECR      ? stored - (stored > 0)
                           : op == GL_INCR_WRAP ? stored + 1
                           : op == GL_DECR_WRAP ? stored - 1
                                                : stored;
    return (value & test->write_mask) | (stored & ~test->write_mask);
}

/* Leaves in `range` what `op` makes of the values at which the test gives `result`. False if there
 * are none. */
static bool follow_stencil(const struct stencil_test *test, bool result, GLenum op,
                           struct depth_stencil *range)
{
    if (!test->function)
        return result;
    const uint32_t reference = test->reference & test->value_mask;
    int least = INT32_MAX;
    int most = -1;
    for (uint32_t stored = range->least; stored <= range->most; stored++) {
        const uint32_t masked = stored & test->value_mask;
        if (compare_ranges(test->function, reference, reference, masked, masked).may_pass != result)
            continue;
        const int value = (int)updated_stencil(test, op, stored);
        least = min_int(least, value);
        most = max_int(most, value);
    }
    range->least = (uint16_t)least;
    range->most = (uint16_t)most;
    return most >= 0;
}

static bool gather_color(void *set, const struct bounds *color)
{
    add_candidate(set, color);
    return false;
}

static void few_source_colors(const struct site *site, const struct primitive *primitive,
                              struct candidates *colors)
{
    colors->count = 0;
    visit_source_colors(site, primitive, gather_color, colors);
    while (colors->count > MAX_MIXED_COLORS)
        coarsen(colors);
}

/* One primitive's fragment at the site. */
struct incoming {
    const struct primitive *primitive;
    bool paints;
    struct depth_stencil depth;
    struct candidates colors; /* for mixing; none until they are first needed */
};

/* Each colour of the fragment against each of the layer. */
static void add_mixtures(const struct site *site, struct incoming *incoming,
                         const struct layer *under, struct layers *layers)
{
    const struct primitive *primitive = incoming->primitive;
    struct candidates hidden;
    hidden.count = 1;
    if (under->pending)
        few_source_colors(site, under->source, &hidden);
    if (incoming->colors.count == 0)
        few_source_colors(site, primitive, &incoming->colors);
    struct layer mixed = *under;
    mixed.source = primitive;
    mixed.pending = false;
    for (int i = 0; i < hidden.count; i++) {
        const struct ref_candidate destination =
            under->pending ? as_stored(site->target, &hidden.boxes[i]) : under->color;
        for (int k = 0; k < incoming->colors.count; k++) {
            mixed.color = mix_colors(site->context, &primitive->operations,
                                     &incoming->colors.boxes[k], &destination);
            add_layer(site, layers, &mixed);
        }
    }
}

/* 4.1.6 */
static struct outcomes test_depth(const struct fragment_operations *operations,
                                  const struct depth_stencil *incoming,
                                  const struct depth_stencil *stored)
{
    if (!operations->depth_test)
        return (struct outcomes){.may_pass = true};
    const struct outcomes by_range = compare_ranges(operations->depth_function, incoming->near,
                                                    incoming->far, stored->near, stored->far);
    if (!by_range.may_pass || !by_range.may_fail ||
        !is_same_shape(&incoming->origin, &stored->origin))
        return by_range;
    return compare_same_shape(operations->depth_function, &incoming->origin, &stored->origin);
}

/* 4.1.5 and what follows it: the layers that a fragment which passed the alpha test may leave. */
static void add_outcomes_of(const struct site *site, struct incoming *incoming,
                            const struct layer *before, struct layers *layers)
{
    const struct fragment_operations *operations = &incoming->primitive->operations;
    const struct stencil_test *stencil = &operations->stencil;
    const struct outcomes depth = test_depth(operations, &incoming->depth, &before->behind);
    struct layer after = *before;
    if (follow_stencil(stencil, false, stencil->fail, &after.behind))
        add_layer(site, layers, &after);
    after = *before;
    if (depth.may_fail && follow_stencil(stencil, true, stencil->depth_fail, &after.behind))
        add_layer(site, layers, &after);
    after = *before;
    if (!depth.may_pass || !follow_stencil(stencil, true, stencil->depth_pass, &after.behind))
        return;
    if (operations->writes_depth) {
        after.behind.near = incoming->depth.near;
        after.behind.far = incoming->depth.far;
        after.behind.origin = incoming->depth.origin;
    }
    if (incoming->paints && operations->mixes) {
        add_mixtures(site, incoming, &after, layers);
        return;
    }
    if (incoming->paints) {
        after.source = incoming->primitive;
        after.pending = true;
    }
    add_layer(site, layers, &after);
}

/* Gives the layer, which now says what the triangle across the seam has to do. */
static const struct layer *past_seam(struct layer *layer, uint64_t seam, bool closes, bool missed)
{
    if (seam) {
        layer->open_seam = closes ? 0 : seam ^ 1;
        layer->is_owed = missed;
    }
    return layer;
}

/* Each layer stays, if the fragment may be missing or discarded, and meets it, if it may not be. */
static void apply_primitive(const struct site *site, size_t index, struct layers *layers)
{
    const struct history *history = &site->target->history;
    const struct primitive *primitive = &history->primitives[index];
    const struct fragment_operations *operations = &primitive->operations;
    const bool paints = operations->writes_color && operations->draw_buffer == site->buffer &&
                        index >= history->first_painter[site->buffer];
    if (!paints && !operations->writes_depth && !operations->writes_stencil)
        return;
    uint64_t seam = 0;
    const enum coverage coverage = coverage_at(site, primitive, &seam);
    if (coverage == MISSES)
        return;
    const struct outcomes alpha = alpha_outcomes(site, primitive);
    if (!alpha.may_pass)
        return;
    struct incoming incoming; /* its colours are too large to zero */
    incoming.primitive = primitive;
    incoming.paints = paints;
    incoming.depth = incoming_depth(site, primitive);
    incoming.colors.count = 0;
    struct layer before[MAX_LAYERS];
    const int count = layers->count;
    for (int i = 0; i < count; i++)
        before[i] = layers->items[i];
    layers->count = 0;
    for (int i = 0; i < count; i++) {
        struct layer *layer = &before[i];
        const bool closes_seam = seam && layer->open_seam == seam;
        const bool may_cover = !closes_seam || layer->is_owed;
        /* Where a polygon has left its depth, it has a fragment again. */
        const bool may_miss =
            closes_seam ? !layer->is_owed
                        : coverage == MAY_COVER &&
                              !is_same_shape(&incoming.depth.origin, &layer->behind.origin);
        if (may_miss)
            add_layer(site, layers, past_seam(layer, seam, closes_seam, true));
        if (may_cover && alpha.may_fail)
            add_layer(site, layers, past_seam(layer, seam, closes_seam, false));
        if (may_cover)
            add_outcomes_of(site, &incoming, past_seam(layer, seam, closes_seam, false), layers);
    }
}

static struct layer settled_layer(const struct site *site)
{
    const struct render_target *target = site->target;
    const int index = site->y * target->width + site->x;
    struct layer layer = {.behind = target->settled ? target->settled[index] : FIRST_DEPTH_STENCIL};
    if (site->buffer == NO_BUFFER)
        return layer;
    const struct color_buffer *buffer = &target->colors[site->buffer];
    if (site->any_settled) {
        layer.color = as_stored(target, &ANY_COLOR);
    } else if (buffer->low) {
        memcpy(layer.color.low, buffer->low + 4 * index, 4);
        memcpy(layer.color.high, (buffer->high ? buffer->high : buffer->low) + 4 * index, 4);
    } else if (!target->color_bits[3]) {
        layer.color.low[3] = layer.color.high[3] = 255;
    }
    return layer;
}

void find_layers(const struct site *site, struct layers *layers)
{
    const struct tile_entry *entries = site->target->history.entries;
    layers->count = 1;
    layers->items[0] = settled_layer(site);
    for (uint32_t i = first_entry(site->target, site->x, site->y); i; i = entries[i].next)
        if (is_in_box(&entries[i].reach, site->x, site->y))
            apply_primitive(site, entries[i].primitive, layers);
}

struct depth_stencil legal_depth_stencil(const struct site *site)
{
    struct layers layers;
    find_layers(site, &layers);
    struct depth_stencil hull = layers.items[0].behind;
    for (int i = 1; i < layers.count; i++)
        include_behind(&hull, &layers.items[i].behind);
    return hull;
}
