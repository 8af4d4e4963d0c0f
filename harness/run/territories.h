/* Which worker gets which cases of a sweep. Neighbouring cases share shaders, and each player that
 * meets a shader has to make it. What a driver finds in its shader cache may even depend on what
 * the context has drawn before. So each worker has one long territory, the same in every run, and
 * works through it in stretches. Then it takes postponed cases, and when there are none, half of
 * the largest territory. */
#ifndef HARNESS_RUN_TERRITORIES_H
#define HARNESS_RUN_TERRITORIES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Places in `cases`, from `first` up to but not including `end`. */
struct stretch {
    size_t first, end;
};

struct territories {
    uint32_t *cases; /* those that were divided, then the postponed ones */
    size_t divided_count, capacity;
    struct stretch *held; /* by each worker, and not yet taken */
    size_t worker_count;
    struct stretch postponed; /* and not yet taken */
    size_t left;              /* cases that have not been taken */
};

/* Divides a copy of the cases, which are in the order to run. */
struct territories territories_create(const uint32_t *cases, size_t count, size_t worker_count);
void territories_clear(struct territories *territories);

/* Adds a case for the first worker that has come to the end of its territory. */
void territories_postpone(struct territories *territories, uint32_t index);

/* The worker's next stretch, of at most `longest` cases. It is empty only if none is left. */
struct stretch territories_take(struct territories *territories, size_t worker, size_t longest);
bool territories_were_postponed(const struct territories *territories, struct stretch stretch);

#endif
