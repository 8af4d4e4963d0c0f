/* What has been drawn into a target since its contents were last settled, sorted into tiles so that
 * a pixel's primitives are found at once. Only kept while judging. */
#ifndef REFERENCE_RASTER_HISTORY_H
#define REFERENCE_RASTER_HISTORY_H

#include "reference/raster/primitive.h"

enum { TILE_SIZE = 16 };

/* One primitive that may reach a tile. Entry 0 is unused, and ends a chain. */
struct tile_entry {
    struct box reach; /* within the tile */
    uint32_t primitive, next;
};

struct tile {
    struct box reach;     /* around those of its entries */
    uint32_t first, last; /* its chain, oldest first */
    uint32_t next_used;   /* the tiles that have entries are chained too, by their index plus 1 */
};

struct history {
    struct primitive *primitives; /* oldest first */
    size_t count, capacity;
    struct tile_entry *entries;
    size_t entry_count, entry_capacity;
    struct tile *tiles;
    uint32_t first_used;
    /* For each colour buffer, the primitives before this one are already in its settled colours. */
    size_t first_painter[2];
    bool painted[2]; /* by a later one */
    bool wrote_depth, wrote_stencil;
    /* A shallow copy of the context, whose colours have no rounding errors. NULL unless an alpha
     * test compares with 0. */
    struct ref_context *errorless;
};

/* Enters the primitive in its target's history, which takes over its cells. */
void remember(struct ref_context *context, const struct primitive *primitive);
void forget_history(struct ref_context *context, struct history *history);
void free_history(struct ref_context *context, struct history *history);

/* The first entry of the tile that holds the pixel, or 0. */
uint32_t first_entry(const struct render_target *target, int x, int y);

#endif
