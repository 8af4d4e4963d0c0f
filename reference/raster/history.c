#include "reference/raster/history.h"

#include <stdlib.h>
#include <string.h>

#include "reference/raster/target.h"

/* A history that has this many primitives or entries is settled. Each takes a few hundred MB. */
enum { MAX_HISTORY = 1 << 17, MAX_ENTRIES = 1 << 23 };

static int tiles_along(int pixels)
{
    return (pixels + TILE_SIZE - 1) / TILE_SIZE;
}

uint32_t first_entry(const struct render_target *target, int x, int y)
{
    const struct tile *tiles = target->history.tiles;
    return tiles ? tiles[y / TILE_SIZE * tiles_along(target->width) + x / TILE_SIZE].first : 0;
}

/* The box is taken a pixel wider, which holds the shift of any struct ref_fault. */
static bool may_touch(const struct primitive *primitive, const struct box *box)
{
    for (int i = 0; i < primitive->edge_count; i++) {
        const struct plane *distance = &primitive->edges[i].distance;
        const int x = distance->dx > 0 ? box->high[0] : box->low[0] - 1;
        const int y = distance->dy > 0 ? box->high[1] : box->low[1] - 1;
        if (plane_at(distance, x - primitive->box.low[0], y - primitive->box.low[1]) <
            -primitive->edges[i].slack)
            return false;
    }
    return true;
}

static void add_entry(struct history *history, int tile_index, struct box reach)
{
    if (history->entry_count + 1 >= history->entry_capacity) {
        history->entry_capacity = 2 * history->entry_capacity + 64;
        history->entries =
            reallocate(history->entries, history->entry_capacity, sizeof *history->entries);
    }
    const uint32_t entry = (uint32_t)++history->entry_count;
    history->entries[entry] = (struct tile_entry){reach, (uint32_t)history->count, 0};
    struct tile *tile = &history->tiles[tile_index];
    if (tile->first) {
        history->entries[tile->last].next = entry;
    } else {
        *tile = (struct tile){.reach = reach, .first = entry, .next_used = history->first_used};
        history->first_used = (uint32_t)tile_index + 1;
    }
    tile->last = entry;
    for (int axis = 0; axis < 2; axis++) {
        tile->reach.low[axis] = min_int(tile->reach.low[axis], reach.low[axis]);
        tile->reach.high[axis] = max_int(tile->reach.high[axis], reach.high[axis]);
    }
}

static void sort_into_tiles(struct render_target *target, const struct primitive *primitive)
{
    const struct box *reach = &primitive->operations.reach;
    const int columns = tiles_along(target->width);
    if (!target->history.tiles)
        target->history.tiles =
            allocate((size_t)columns * (size_t)tiles_along(target->height), sizeof(struct tile));
    for (int row = reach->low[1] / TILE_SIZE; row < tiles_along(reach->high[1]); row++)
        for (int column = reach->low[0] / TILE_SIZE; column < tiles_along(reach->high[0]);
             column++) {
            const int x = column * TILE_SIZE;
            const int y = row * TILE_SIZE;
            const struct box part = {
                {max_int(x, reach->low[0]), max_int(y, reach->low[1])},
                {min_int(x + TILE_SIZE, reach->high[0]), min_int(y + TILE_SIZE, reach->high[1])}};
            if (may_touch(primitive, &part))
                add_entry(&target->history, row * columns + column, part);
        }
}

static void note_effects(const struct ref_context *context, struct render_target *target,
                         const struct primitive *primitive)
{
    const struct fragment_operations *operations = &primitive->operations;
    struct history *history = &target->history;
    /* A clear to what a buffer starts with changes nothing, unless something else has. */
    const bool counts = primitive->pipeline || target->settled;
    history->wrote_depth |= operations->writes_depth && (counts || primitive->depth.at != 1);
    history->wrote_stencil |=
        operations->writes_stencil && (counts || operations->stencil.reference);
    history->painted[operations->draw_buffer] |= operations->writes_color;
    if (operations->alpha_function && operations->alpha_reference == 0 && !history->errorless) {
        history->errorless = duplicate(context, sizeof *context);
        struct ref_precision *precision = &history->errorless->config.precision;
        precision->nearest_error = precision->linear_error = precision->color_error = 0;
    }
}

void remember(struct ref_context *context, const struct primitive *primitive)
{
    struct render_target *target = primitive->operations.target;
    struct history *history = &target->history;
    if (!context->config.judging) {
        free(primitive->cells);
        return;
    }
    if (history->count == history->capacity) {
        history->capacity = 2 * history->capacity + 4;
        history->primitives =
            reallocate(history->primitives, history->capacity, sizeof *history->primitives);
    }
    sort_into_tiles(target, primitive);
    const int sampler_count = primitive->pipeline ? primitive->pipeline->sampler_count : 0;
    memcpy(&history->primitives[history->count++], primitive,
           offsetof(struct primitive, coordinates) +
               (size_t)sampler_count * sizeof *primitive->coordinates);
    if (primitive->pipeline)
        primitive->pipeline->references++;
    note_effects(context, target, primitive);
    if (history->count == MAX_HISTORY || history->entry_count >= MAX_ENTRIES)
        settle_target(context, target);
}

void forget_history(struct ref_context *context, struct history *history)
{
    for (size_t i = 0; i < history->count; i++) {
        release_pipeline(context, history->primitives[i].pipeline);
        free(history->primitives[i].cells);
    }
    for (; history->first_used;
         history->first_used = history->tiles[history->first_used - 1].next_used)
        history->tiles[history->first_used - 1].first = 0;
    history->count = history->entry_count = 0;
    history->first_painter[0] = history->first_painter[1] = 0;
    history->painted[0] = history->painted[1] = false;
    history->wrote_depth = history->wrote_stencil = false;
}

void free_history(struct ref_context *context, struct history *history)
{
    forget_history(context, history);
    free(history->primitives);
    free(history->entries);
    free(history->tiles);
    free(history->errorless);
}
