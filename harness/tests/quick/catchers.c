#include "harness/tests/quick/catchers.h"

#include <stdlib.h>

void catchers_find(struct catcher_table *table, struct hunt *hunt, double weight)
{
    struct catchers *found = allocate(hunt->count, sizeof *found);
    hunt->sample = sample_suite(hunt->suite, "*", 1);
    for (size_t place = 0; place < hunt->sample.count; place++) {
        const size_t index = hunt->sample.indices[place];
        for (size_t i = 0; i < hunt->count; i++)
            hunt->wanted[i] = found[i].count < MOST_CATCHERS && !hunt->armed[i].mutant->equivalent;
        hunt_try_case(hunt, index);
        for (size_t i = 0; i < hunt->count; i++)
            if (hunt->outcomes[i].standing == CASE_FAILED)
                found[i].cases[found[i].count++] = (uint32_t)index;
    }
    for (size_t i = 0; i < hunt->count; i++) {
        if (!found[i].count)
            continue;
        found[i].weight = weight;
        table->items = make_room(table->items, table->count, &table->capacity, sizeof *found);
        table->items[table->count++] = found[i];
    }
    free(found);
}
