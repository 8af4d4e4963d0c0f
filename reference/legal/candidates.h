/* A set of colours as a short list of boxes. Distinct choices stay distinct boxes for as long as
 * there is room, so that a mix of two choices' channels is not legal. */
#ifndef REFERENCE_LEGAL_CANDIDATES_H
#define REFERENCE_LEGAL_CANDIDATES_H

#include "reference/numbers.h"

enum { MAX_CANDIDATES = 48 };

struct candidates {
    int count;
    struct bounds boxes[MAX_CANDIDATES];
};

/* Halves the count by merging neighbours. The set only grows. */
static inline void coarsen(struct candidates *set)
{
    for (int i = 0; i < set->count; i++) {
        if (i % 2 == 0)
            set->boxes[i / 2] = set->boxes[i];
        else
            bounds_include(&set->boxes[i / 2], &set->boxes[i]);
    }
    set->count = (set->count + 1) / 2;
}

static inline void add_candidate(struct candidates *set, const struct bounds *box)
{
    if (set->count == MAX_CANDIDATES)
        coarsen(set);
    set->boxes[set->count++] = *box;
}

#endif
