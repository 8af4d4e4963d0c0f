/* Which worker gets which cases of a sweep. The cases of a group share shaders, and each player
 * that meets a shader has to make it. So a worker claims a whole group as its territory, and works
 * through it in stretches. Once every case is claimed, it takes half of the largest territory. */
#ifndef HARNESS_RUN_TERRITORIES_H
#define HARNESS_RUN_TERRITORIES_H

#include "harness/run/case_source.h"

/* Places in `cases`, from `first` up to but not including `end`. */
struct stretch {
    size_t first, end;
};

struct territories {
    const struct case_source *source; /* borrowed */
    const uint32_t *cases;            /* borrowed; indices in the source, in the order to run */
    struct stretch unclaimed;
    struct stretch *held; /* by each worker, and not yet taken */
    size_t worker_count;
    size_t left; /* cases that have not been taken */
};

struct territories territories_create(const struct case_source *source, const uint32_t *cases,
                                      size_t count, size_t worker_count);
void territories_clear(struct territories *territories);

/* The worker's next stretch, of at most `longest` cases. It is empty only if none is left. */
struct stretch territories_take(struct territories *territories, size_t worker, size_t longest);

#endif
