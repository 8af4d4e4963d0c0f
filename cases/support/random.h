/* Seeded random numbers (SplitMix64), the same on every machine. C leaves the order of a call's
 * arguments and of an initialiser's elements open, so draw one number a statement. */
#ifndef CASES_SUPPORT_RANDOM_H
#define CASES_SUPPORT_RANDOM_H

#include <stdint.h>

#include "cases/support/support.h"

struct random {
    uint64_t state;
};

static inline uint64_t random_next(struct random *random)
{
    uint64_t z = random->state += UINT64_C(0x9E3779B97F4A7C15);
    z = (z ^ (z >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    z = (z ^ (z >> 27)) * UINT64_C(0x94D049BB133111EB);
    return z ^ (z >> 31);
}

/* From 0 to bound - 1. */
static inline int random_below(struct random *random, int bound)
{
    return (int)((random_next(random) >> 32) * (uint64_t)bound >> 32);
}

static inline float random_between(struct random *random, float low, float high)
{
    return low + (high - low) * ((float)(random_next(random) >> 40) * 0x1p-24f);
}

#define PICK(random, array) ((array)[random_below(random, (int)COUNT_OF(array))])

static inline bool one_in(struct random *random, int count)
{
    return random_below(random, count) == 0;
}

/* Both ends included. */
static inline int random_from(struct random *random, int low, int high)
{
    return low + random_below(random, high - low + 1);
}

static inline void random_values(struct random *random, float low, float high, float *values,
                                 int count)
{
    for (int i = 0; i < count; i++)
        values[i] = random_between(random, low, high);
}

/* The numbers from 0 to count - 1, in any order. */
static inline void random_order(struct random *random, int *order, int count)
{
    for (int i = 0; i < count; i++) {
        const int place = random_below(random, i + 1);
        order[i] = place < i ? order[place] : i;
        order[place] = i;
    }
}

#endif
