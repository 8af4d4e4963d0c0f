/* Small numeric helpers, and the colour that carries its own legal range. */
#ifndef REFERENCE_NUMBERS_H
#define REFERENCE_NUMBERS_H

#include <math.h> /* only sqrt, floor, ceil, fabs and ldexp: IEEE fixes their results */
#include <stdbool.h>
#include <stdint.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* One step of an 8-bit channel: the unit of a profile's colour errors. */
#define STEP (1.0f / 255)

/* Each gives its second argument if the first is NaN. */
static inline double smaller(double a, double b)
{
    return a < b ? a : b;
}

static inline double larger(double a, double b)
{
    return a > b ? a : b;
}

static inline double clamp(double x, double low, double high)
{
    return smaller(larger(x, low), high);
}

static inline float saturate(double x)
{
    return (float)clamp(x, 0, 1);
}

static inline int min_int(int a, int b)
{
    return a < b ? a : b;
}

static inline int max_int(int a, int b)
{
    return a > b ? a : b;
}

static inline int clamp_int(int x, int low, int high)
{
    return min_int(max_int(x, low), high);
}

/* C leaves a conversion that overflows undefined, and processors differ on it. */
static inline int floor_int(double x)
{
    const double bounded = clamp(x, INT32_MIN, INT32_MAX);
    const int whole = (int)bounded;
    return whole - (whole > bounded);
}

static inline int ceil_int(double x)
{
    return -floor_int(clamp(-x, -INT32_MAX, INT32_MAX));
}

static inline int round_int(double x)
{
    return floor_int(x + 0.5);
}

static inline int floor_log2(int x)
{
    return 31 - __builtin_clz((unsigned)x | 1);
}

static inline bool is_power_of_two(int x)
{
    return (x & (x - 1)) == 0;
}

/* Every colour whose channels each lie from `low` to `high`. */
struct bounds {
    float low[4], high[4];
};

/* A pixel group on its way into a texture or the framebuffer. Depth is in the first channel. */
struct pixel {
    float value[4];
    struct bounds legal;
};

#define ANY_COLOR ((struct bounds){{0, 0, 0, 0}, {1, 1, 1, 1}})
#define NO_COLOR ((struct bounds){{1, 1, 1, 1}, {0, 0, 0, 0}})

static inline struct bounds bounds_at(const float color[4])
{
    return (struct bounds){{color[0], color[1], color[2], color[3]},
                           {color[0], color[1], color[2], color[3]}};
}

static inline void bounds_include(struct bounds *bounds, const struct bounds *other)
{
    for (int c = 0; c < 4; c++) {
        bounds->low[c] = other->low[c] < bounds->low[c] ? other->low[c] : bounds->low[c];
        bounds->high[c] = other->high[c] > bounds->high[c] ? other->high[c] : bounds->high[c];
    }
}

/* The result stays within [0, 1]. */
static inline void bounds_widen(struct bounds *bounds, int channel, float error)
{
    bounds->low[channel] = saturate(bounds->low[channel] - error);
    bounds->high[channel] = saturate(bounds->high[channel] + error);
}

#endif
