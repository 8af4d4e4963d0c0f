/* The legal results of fog (3.10). Each way of working out the factor gives its own candidates. */
#ifndef REFERENCE_LEGAL_FOG_H
#define REFERENCE_LEGAL_FOG_H

#include "reference/interval.h"
#include "reference/legal/fragment.h"

enum { MAX_FOG_WAYS = 3 + FOG_INTERPOLATION_COUNT * FOG_MEASURE_COUNT * FOG_DATUM_COUNT };

struct fogging {
    int count;
    struct interval factors[MAX_FOG_WAYS];
    const float *color;
    float color_error;
    color_visitor *visit;
    void *user;
};

/* Puts fog in front of a visitor, if the fragment has any. `fogging` must outlast the visits. */
void add_fog(const struct fragment *fragment, struct fogging *fogging, color_visitor **visit,
             void **user);

#endif
