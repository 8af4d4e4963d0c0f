/* Choices. C leaves the order of a call's arguments open, so make one choice a statement. */
#ifndef HARNESS_FUZZ_DICE_H
#define HARNESS_FUZZ_DICE_H

#include "cases/support/random.h"
#include "cases/support/support.h"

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
