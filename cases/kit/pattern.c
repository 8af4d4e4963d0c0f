#include "cases/kit/pattern.h"

#include <string.h>

#include "cases/support/random.h"

static const char *const names[PATTERN_KIND_COUNT] = {
    "random", "checkerboard", "stripes", "ramp", "noise", "fractal", "turbulence", "solid",
};

const char *pattern_name(enum pattern_kind kind)
{
    return names[kind];
}

bool pattern_named(const char *name, enum pattern_kind *kind)
{
    for (enum pattern_kind known = 0; known < PATTERN_KIND_COUNT; known++) {
        if (strcmp(name, names[known]) == 0) {
            *kind = known;
            return true;
        }
    }
    return false;
}

/* Random numbers that belong to one point of the lattice. */
static inline struct random random_at(uint64_t seed, const int at[3])
{
    struct random random = {seed};
    const uint64_t point = (uint64_t)at[0] | (uint64_t)at[1] << 21 | (uint64_t)at[2] << 42;
    random.state = random_next(&random) ^ point * UINT64_C(0xD1342543DE82EF95);
    return random;
}

/* On one axis, the lattice point before a texel or the one after it. */
struct neighbour {
    int point;
    float offset, weight;
};

static void find_neighbours(int period, int size, int at, struct neighbour neighbours[2])
{
    const float f = size > 1 ? ((float)(at % period) + 0.5f) / (float)period : 0;
    const float fade = f * f * f * (f * (f * 6 - 15) + 10);
    const int point_count = (size + period - 1) / period;
    neighbours[0] = (struct neighbour){at / period % point_count, f, 1 - fade};
    neighbours[1] = (struct neighbour){(at / period + 1) % point_count, f - 1, fade};
}

/* Perlin's gradient noise, from -1 to 1, on a lattice that wraps around with the image. */
static void gradient_noise(uint64_t seed, int period, const int size[3], const int at[3],
                           float noise[4])
{
    struct neighbour neighbours[3][2];
    for (int axis = 0; axis < 3; axis++)
        find_neighbours(period, size[axis], at[axis], neighbours[axis]);
    memset(noise, 0, 4 * sizeof *noise);
    for (int corner = 0; corner < 8; corner++) {
        int point[3];
        float offset[3];
        float weight = 1;
        for (int axis = 0; axis < 3; axis++) {
            const struct neighbour *neighbour = &neighbours[axis][corner >> axis & 1];
            point[axis] = neighbour->point;
            offset[axis] = neighbour->offset;
            weight *= neighbour->weight;
        }
        if (weight == 0)
            continue;
        struct random random = random_at(seed, point);
        for (int channel = 0; channel < 4; channel++)
            for (int axis = 0; axis < 3; axis++)
                noise[channel] += weight * offset[axis] * random_between(&random, -1, 1);
    }
}

/* Each octave has half the period and half the amplitude of the one before. */
static void noise_shares(const struct pattern *pattern, const int size[3], const int at[3],
                         float shares[4])
{
    const bool folded = pattern->kind == PATTERN_TURBULENCE;
    int period = pattern->period > 0 ? pattern->period : 4;
    float amplitude = folded ? 1.5f : 0.9f;
    for (int channel = 0; channel < 4; channel++)
        shares[channel] = folded ? 0 : 0.5f;
    do {
        float noise[4];
        gradient_noise(pattern->seed + (uint64_t)period, period, size, at, noise);
        for (int channel = 0; channel < 4; channel++) {
            const float value = folded && noise[channel] < 0 ? -noise[channel] : noise[channel];
            const float sum = shares[channel] + amplitude * value;
            shares[channel] = sum < 0 ? 0 : sum > 1 ? 1 : sum;
        }
        period /= 2;
        amplitude /= 2;
    } while (period > 0 && pattern->kind != PATTERN_NOISE);
}

static void ramp_shares(const int size[3], const int at[3], float shares[4])
{
    for (int axis = 0; axis < 3; axis++)
        shares[axis] = ((float)at[axis] + 0.5f) / (float)size[axis];
    shares[3] = 1 - (4 * shares[0] + 2 * shares[1] + shares[2]) / 7;
}

static bool has_colors(const struct pattern *pattern)
{
    for (int channel = 0; channel < 4; channel++)
        if (pattern->low[channel] != 0 || pattern->high[channel] != 0)
            return true;
    return false;
}

/* One of two colours. Those that the seed picks lie half the range apart in every channel. */
static void two_tone_shares(const struct pattern *pattern, bool high, float shares[4])
{
    struct random random = {pattern->seed};
    for (int channel = 0; channel < 4; channel++) {
        const float share = random_between(&random, 0, 1);
        const float opposite = share < 0.5f ? share + 0.5f : share - 0.5f;
        shares[channel] = has_colors(pattern) ? (float)high : high ? share : opposite;
    }
}

/* How far each channel is on its way from `low` to `high`, for any kind but PATTERN_RANDOM. */
static void pattern_shares(const struct pattern *pattern, const int size[3], const int at[3],
                           float shares[4])
{
    const int period = pattern->period > 0 ? pattern->period : 1;
    switch (pattern->kind) {
    case PATTERN_CHECKERBOARD:
        two_tone_shares(pattern, (at[0] / period + at[1] / period + at[2] / period) % 2, shares);
        break;
    case PATTERN_STRIPES:
        two_tone_shares(pattern, at[0] / period % 2, shares);
        break;
    case PATTERN_SOLID:
        two_tone_shares(pattern, true, shares);
        break;
    case PATTERN_RAMP:
        ramp_shares(size, at, shares);
        break;
    default:
        noise_shares(pattern, size, at, shares);
    }
}

/* Most texels are random, so they have a loop of their own. */
static void random_shares(uint64_t seed, const int first[3], int count, float (*shares)[4])
{
    for (int i = 0; i < count; i++) {
        struct random random = random_at(seed, (const int[]){first[0] + i, first[1], first[2]});
#pragma GCC unroll 4
        for (int channel = 0; channel < 4; channel++)
            shares[i][channel] = random_between(&random, 0, 1);
    }
}

/* Turns shares into colours. */
static void mix_ends(const struct pattern *pattern, int count, float (*rgba)[4])
{
    static const struct pattern unsaturated = {.low = {0.06f, 0.06f, 0.06f, 0.06f},
                                               .high = {0.94f, 0.94f, 0.94f, 0.94f}};
    const struct pattern ends = has_colors(pattern) ? *pattern : unsaturated;
    for (int i = 0; i < count; i++)
        for (int channel = 0; channel < 4; channel++)
            rgba[i][channel] =
                (1 - rgba[i][channel]) * ends.low[channel] + rgba[i][channel] * ends.high[channel];
}

void pattern_row(const struct pattern *pattern, const int size[3], const int first[3], int count,
                 float (*rgba)[4])
{
    const bool is_random = !pattern->paint && pattern->kind == PATTERN_RANDOM;
    if (is_random)
        random_shares(pattern->seed, first, count, rgba);
    for (int i = 0; i < count && !is_random; i++) {
        const int at[3] = {first[0] + i, first[1], first[2]};
        if (pattern->paint)
            pattern->paint(pattern->data, size, at, rgba[i]);
        else
            pattern_shares(pattern, size, at, rgba[i]);
    }
    if (!pattern->paint)
        mix_ends(pattern, count, rgba);
}

void pattern_color(const struct pattern *pattern, const int size[3], const int at[3], float rgba[4])
{
    pattern_row(pattern, size, at, 1, (float(*)[4])rgba);
}
