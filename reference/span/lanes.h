/* Vectors of LANES numbers, and the few operations that C's operators do not give. Each has the
 * same result on every instruction set, for NaN too. */
#ifndef REFERENCE_SPAN_LANES_H
#define REFERENCE_SPAN_LANES_H

#include <string.h>

#include "reference/span/span.h"

#if LANES > 4
#include <immintrin.h>
#endif

typedef float floats __attribute__((vector_size(4 * LANES)));
typedef int32_t ints __attribute__((vector_size(4 * LANES))); /* a comparison gives 0 or -1 */
typedef uint32_t words __attribute__((vector_size(4 * LANES)));

enum { SPAN_VECTORS = SPAN_LENGTH / LANES };

/* The name of a function in this width's build. */
#define WIDE(name) WIDE_PASTE(name, LANES)
#define WIDE_PASTE(name, lanes) WIDE_JOIN(name, lanes)
#define WIDE_JOIN(name, lanes) name##_##lanes

#define KERNEL static inline __attribute__((always_inline))
#define UNROLLED _Pragma("GCC unroll 8")

KERNEL floats splat(float x)
{
    return x - (floats){0};
}

KERNEL ints splat_int(int32_t x)
{
    return x + (ints){0};
}

KERNEL floats lane_numbers(void)
{
    static const float numbers[16] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    floats result;
    memcpy(&result, numbers, sizeof result);
    return result;
}

KERNEL ints pick_int(ints mask, ints yes, ints no)
{
    return (mask & yes) | (~mask & no);
}

KERNEL floats pick(ints mask, floats yes, floats no)
{
    return (floats)pick_int(mask, (ints)yes, (ints)no);
}

KERNEL floats to_floats(ints x)
{
    return __builtin_convertvector(x, floats);
}

/* Truncates. Every lane must fit. */
KERNEL ints to_ints(floats x)
{
    return __builtin_convertvector(x, ints);
}

KERNEL floats absolute(floats x)
{
    return (floats)((ints)x & INT32_MAX);
}

#if LANES == 16
#define INTRINSIC(name) _mm512_##name
#elif LANES == 8
#define INTRINSIC(name) _mm256_##name
#endif

/* These two give `b` if either is NaN, as x86 does. */
KERNEL floats minimum(floats a, floats b)
{
#if LANES > 4
    return INTRINSIC(min_ps)(a, b);
#else
    return pick(a < b, a, b);
#endif
}

KERNEL floats maximum(floats a, floats b)
{
#if LANES > 4
    return INTRINSIC(max_ps)(a, b);
#else
    return pick(a > b, a, b);
#endif
}

/* NaN becomes `low`. */
KERNEL floats limit(floats x, float low, float high)
{
    return minimum(maximum(x, splat(low)), splat(high));
}

KERNEL floats round_down(floats x)
{
#if LANES > 4
    return INTRINSIC(floor_ps)(x);
#else
    const ints fractional = absolute(x) < 0x1p23f;
    const floats whole = to_floats(to_ints(pick(fractional, x, splat(0))));
    return pick(fractional, whole + to_floats(whole > x), x);
#endif
}

KERNEL floats square_root(floats x)
{
    for (int i = 0; i < LANES; i++)
        x[i] = __builtin_sqrtf(x[i]);
    return x;
}

KERNEL bool any(ints mask)
{
#if LANES == 16
    return _mm512_movepi32_mask((__m512i)mask) != 0;
#elif LANES == 8
    return _mm256_movemask_ps((__m256)mask) != 0;
#else
    return (mask[0] | mask[1] | mask[2] | mask[3]) != 0;
#endif
}

/* The 32-bit words at these indices. */
KERNEL ints gather(const void *memory, ints index)
{
#if LANES == 16
    /* Without optimisation gcc's intrinsic is a macro that converts its own mask carelessly. */
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wsign-conversion"
    return (ints)_mm512_i32gather_epi32((__m512i)index, memory, 4);
#pragma GCC diagnostic pop
#else
    ints result = {0};
    UNROLLED
    for (int i = 0; i < LANES; i++) {
        int32_t word;
        memcpy(&word, (const char *)memory + 4 * (size_t)(uint32_t)index[i], sizeof word);
        result[i] = word;
    }
    return result;
#endif
}

KERNEL ints load_words(const void *from)
{
    ints values;
    memcpy(&values, from, sizeof values);
    return values;
}

/* The first `count` lanes, or all if there are fewer. The first byte of a word is its lowest. */
KERNEL void store_words(void *to, words values, int count)
{
    _Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "pixels are stored as words");
    if (count >= LANES)
        memcpy(to, &values, sizeof values);
    else
#if LANES == 16
        _mm512_mask_storeu_epi32(to, (__mmask16)((1 << count) - 1), (__m512i)values);
#else
        memcpy(to, &values, 4 * (size_t)count);
#endif
}

/* log2 to within 3e-6, and exact at powers of two: 2 artanh z / ln 2 for the mantissa. */
KERNEL floats logarithm(floats x)
{
    const ints bits = (ints)limit(x, 0x1p-100f, 0x1p100f);
    const ints exponent = (bits - 0x3F3504F3) >> 23; /* the mantissa goes from 0.707 to 1.414 */
    const floats mantissa = (floats)(bits - exponent * (1 << 23));
    const floats z = (mantissa - 1) / (mantissa + 1);
    const floats square = z * z;
    return to_floats(exponent) +
           z * (2.88539008f + square * (0.961796694f + square * 0.577078016f));
}

#endif
