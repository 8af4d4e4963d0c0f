/* The legal texture values of one unit at one fragment (3.8.8, 3.8.9, 3.8.14, 3.8.15). */
#ifndef REFERENCE_LEGAL_TEXTURE_H
#define REFERENCE_LEGAL_TEXTURE_H

#include "reference/legal/filter.h"

void texture_candidates(const struct fragment *fragment, int index, struct candidates *set);

/* Equation 3.27, counted from the base level. */
static inline int nearest_level(const struct sampler *sampler, double lambda)
{
    return clamp_int(ceil_int(lambda + 0.5) - 1, 0, sampler->last_level);
}

#endif
