/* What textures show: patterns in one to three dimensions, the same bits on every machine. A
 * pattern is a pure function of its fields and a texel's position, and owns no memory. */
#ifndef CASES_KIT_PATTERN_H
#define CASES_KIT_PATTERN_H

#include <stdbool.h>
#include <stdint.h>

enum pattern_kind {
    PATTERN_RANDOM, /* every channel of every texel on its own */
    PATTERN_CHECKERBOARD,
    PATTERN_STRIPES, /* that alternate along s */
    PATTERN_RAMP,    /* red rises along s, green along t, blue along r; alpha falls along all */
    PATTERN_NOISE,   /* gradient noise, each channel on its own; it tiles if the period divides */
    PATTERN_FRACTAL, /* 1/f noise: octaves of the above */
    PATTERN_TURBULENCE, /* the same with each octave's absolute value */
    PATTERN_SOLID,      /* `high` everywhere */
    PATTERN_KIND_COUNT,
};

/* A picture that is no pattern. `data` is the pattern's, which only borrows it. */
typedef void pattern_painter(const void *data, const int size[3], const int at[3], float rgba[4]);

/* All zero is a good pattern: random texels, none saturated. */
struct pattern {
    enum pattern_kind kind;
    uint64_t seed;
    int period; /* texels to a square, a stripe or a noise cell; 0 picks 1, or 4 for the noises */
    /* Each channel runs from `low` to `high`. If both are all zero, it runs from 0.06 to 0.94, and
     * the seed picks the colours of a checkerboard, of stripes and of a solid. */
    float low[4], high[4];
    pattern_painter *paint; /* if set, it replaces all of the above */
    const void *data;
};

/* The texel `at` of an image of `size`. Dimensions that the image lacks have size 1. */
void pattern_color(const struct pattern *pattern, const int size[3], const int at[3],
                   float rgba[4]);
/* The same of `count` texels along s. */
void pattern_row(const struct pattern *pattern, const int size[3], const int first[3], int count,
                 float (*rgba)[4]);

/* "random", "checkerboard", "stripes", "ramp", "noise", "fractal", "turbulence" or "solid". */
const char *pattern_name(enum pattern_kind kind);
bool pattern_named(const char *name, enum pattern_kind *kind);

#endif
