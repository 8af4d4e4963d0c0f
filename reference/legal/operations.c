#include "reference/legal/operations.h"

#include "reference/raster/framebuffer.h"

enum coverage { MISSES, MAY_COVER, COVERS };

static enum coverage coverage_at(const struct site *site, const struct primitive *primitive)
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

/* The layer that the primitive's fragment would leave, if it wrote both colour and depth. */
static struct layer incoming_layer(const struct site *site, const struct primitive *primitive)
{
    const struct plane *plane = &primitive->depth;
    if (!primitive->operations.depth_test) /* a clear's depth is exact, and any other is unused */
        return (struct layer){primitive, plane->at, plane->at};
    const double depth =
        plane_at(plane, site->x - primitive->box.low[0], site->y - primitive->box.low[1]);
    const double error = primitive->position_error * (fabs(plane->dx) + fabs(plane->dy)) +
                         ldexp(1, -site->target->depth_bits) +
                         larger(site->context->coordinate_error, primitive->depth_error);
    const struct depth_offset *offset = &primitive->provenance.offset;
    return (struct layer){primitive, clamp(depth - offset->exact + offset->low - error, 0, 1),
                          clamp(depth - offset->exact + offset->high + error, 0, 1)};
}

/* 4.1.6 */
static struct outcomes test_depth(const struct fragment_operations *operations,
                                  struct layer incoming, struct layer stored)
{
    if (!operations->depth_test)
        return (struct outcomes){.may_pass = true};
    return compare_ranges(operations->depth_function, incoming.near, incoming.far, stored.near,
                          stored.far);
}

/* Each layer stays, if the fragment may be missing or fail, and gives way, if it may pass. */
static void apply_primitive(const struct site *site, const struct primitive *primitive,
                            enum coverage coverage, struct layers *layers)
{
    const struct fragment_operations *operations = &primitive->operations;
    const bool paints = operations->writes_color && operations->draw_buffer == site->buffer;
    const struct layer incoming = incoming_layer(site, primitive);
    struct layer before[MAX_LAYERS];
    const int count = layers->count;
    for (int i = 0; i < count; i++)
        before[i] = layers->items[i];
    layers->count = 0;
    if (coverage == COVERS && paints && !operations->depth_test)
        layers->overflowed = false; /* it hides the lost layers too */
    for (int i = 0; i < count; i++) {
        const struct outcomes test = test_depth(operations, incoming, before[i]);
        if (coverage == MAY_COVER || test.may_fail)
            add_layer(layers, before[i]);
        struct layer after = operations->writes_depth ? incoming : before[i];
        after.source = paints ? primitive : before[i].source;
        if (test.may_pass)
            add_layer(layers, after);
    }
}

void find_layers(const struct site *site, struct layers *layers)
{
    const struct history *history = &site->target->history;
    const int x = site->x;
    const int y = site->y;
    layers->count = 1;
    layers->overflowed = false;
    layers->items[0] = (struct layer){.source = NULL, .near = 1, .far = 1};
    for (size_t i = 0; i < history->count; i++) {
        const struct box *box = &history->boxes[i];
        if (x < box->low[0] || x >= box->high[0] || y < box->low[1] || y >= box->high[1])
            continue;
        const enum coverage coverage = coverage_at(site, &history->primitives[i]);
        if (coverage != MISSES)
            apply_primitive(site, &history->primitives[i], coverage, layers);
    }
}
