/* Bytes that keep their identity as they are copied, and learn from each use which element they
 * belong to. That tells where the other byte order has them. */
#ifndef HARNESS_DRIVER_CELLS_H
#define HARNESS_DRIVER_CELLS_H

#include <stdint.h>

#include "cases/support/support.h"

struct cell {
    uint8_t value;
    int8_t mirror; /* how far away the other byte order has it */
    bool is_claimed : 1;
    bool is_given : 1; /* by the case; else the driver writes it, and `value` means nothing */
};

/* Starts zeroed. Its user frees `all`. */
struct cells {
    struct cell *all;
    size_t count, capacity;
    const char *obstacle; /* what a call did that no order of the bytes can serve; static */
};

/* Bytes that lie side by side in the player: the cells from `first` on, or those in `indices`. */
struct region {
    size_t first, size;
    uint32_t *indices;
};

/* The index of a byte's cell. */
size_t region_cell(struct region region, size_t offset);
bool region_holds(struct region region, size_t offset, size_t size);
/* As far as both reach. The target must have `indices`. */
void region_copy(struct region target, size_t to, struct region source, size_t from, size_t size);

/* `bytes` is NULL for those that the driver writes. The first index is as aligned as `bytes`. */
struct region cells_add(struct cells *cells, const uint8_t *bytes, size_t size);
/* Bytes of the driver's that others can be copied over. The caller frees `indices`. */
struct region cells_add_store(struct cells *cells, size_t size);

/* Says that the whole elements among `size` bytes are used as such, as far as the region reaches.
 */
void cells_claim(struct cells *cells, struct region region, size_t offset, size_t size,
                 int element_size);

/* Once all is claimed. The caller frees what these give. */
int8_t *cells_mirrors(struct cells *cells, struct region region); /* NULL if it is empty */
uint8_t *cells_swapped_values(const struct cells *cells);         /* one more than `count` */

#endif
