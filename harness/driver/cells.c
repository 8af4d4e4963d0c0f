#include "harness/driver/cells.h"

#include <string.h>

enum { ALIGNMENT = 16, MOST_CELLS = 1 << 28 };

size_t region_cell(struct region region, size_t offset)
{
    return region.indices ? region.indices[offset] : region.first + offset;
}

bool region_holds(struct region region, size_t offset, size_t size)
{
    return offset <= region.size && size <= region.size - offset;
}

struct region cells_add(struct cells *cells, const uint8_t *bytes, size_t size)
{
    const size_t first = cells->count + ((uintptr_t)bytes - cells->count) % ALIGNMENT;
    if (first + size > MOST_CELLS) {
        cells->obstacle = "brings the case's data to over 256 MB";
        return (struct region){0};
    }
    if (first + size >= cells->capacity) {
        cells->capacity += first + size + 1;
        cells->all = reallocate(cells->all, cells->capacity, sizeof *cells->all);
    }
    memset(cells->all + cells->count, 0, (first + size - cells->count) * sizeof *cells->all);
    for (size_t i = 0; bytes && i < size; i++)
        cells->all[first + i] = (struct cell){bytes[i], .is_given = true};
    cells->count = first + size;
    return (struct region){first, size};
}

void region_copy(struct region target, size_t to, struct region source, size_t from, size_t size)
{
    for (size_t i = 0; i < size && to + i < target.size && from + i < source.size; i++)
        target.indices[to + i] = (uint32_t)region_cell(source, from + i);
}

struct region cells_add_store(struct cells *cells, size_t size)
{
    const struct region fresh = cells_add(cells, NULL, size);
    const struct region store = {0, fresh.size, allocate(fresh.size + 1, sizeof(uint32_t))};
    region_copy(store, 0, fresh, 0, size);
    return store;
}

void cells_claim(struct cells *cells, struct region region, size_t offset, size_t size,
                 int element_size)
{
    const size_t step = (size_t)element_size;
    for (; size >= step && region_holds(region, offset, step); offset += step, size -= step)
        for (size_t i = 0; i < step; i++) {
            const size_t index = region_cell(region, offset + i);
            struct cell *cell = &cells->all[index];
            const int8_t mirror = (int8_t)(step - 1 - 2 * i);
            if (index != region_cell(region, offset) + i)
                cells->obstacle = "reads an element that was written in parts";
            else if (cell->is_claimed && cell->mirror != mirror)
                cells->obstacle = "reads bytes that also belong to other elements";
            cell->mirror = mirror;
            cell->is_claimed = true;
        }
}

int8_t *cells_mirrors(struct cells *cells, struct region region)
{
    int8_t *mirrors = region.size ? allocate(region.size, 1) : NULL;
    for (size_t i = 0; i < region.size; i++) {
        mirrors[i] = cells->all[region_cell(region, i)].mirror;
        const size_t distance = (size_t)(ptrdiff_t)mirrors[i];
        if (i + distance >= region.size ||
            region_cell(region, i + distance) != region_cell(region, i) + distance)
            cells->obstacle = "reads a part of an element";
    }
    return mirrors;
}

uint8_t *cells_swapped_values(const struct cells *cells)
{
    uint8_t *values = allocate(cells->count + 1, 1);
    for (size_t i = 0; i < cells->count; i++)
        values[i] = (cells->all + i)[cells->all[i].mirror].value;
    return values;
}
