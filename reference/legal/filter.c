#include "reference/legal/filter.h"

#include "reference/raster/framebuffer.h"
#include "reference/texture/seams.h"

/* A footprint wider than this on an axis, or with more points in all, admits any colour. */
enum { MAX_TAPS = 72, MAX_POINTS = 4096 };

/* 3.8.7 and equations 3.23 to 3.26, written a second time: the vector code is checked against it.
 */
void wrap_tap(GLenum wrap, const struct image *image, int axis, double u, bool linear,
              struct tap *tap)
{
    const int size = inner_size(image, axis);
    const bool is_inside = u >= 0 && u < size;
    if (wrap == GL_MIRRORED_REPEAT && !is_inside) {
        u -= 2.0 * size * floor_int(u / (2.0 * size));
        u = u > size ? 2.0 * size - u : u;
    }
    if (wrap == GL_REPEAT && !is_inside)
        u -= (double)size * floor_int(u / size);
    const double inset = wrap == GL_CLAMP_TO_BORDER              ? -0.5
                         : wrap == GL_CLAMP || wrap == GL_REPEAT ? 0
                                                                 : 0.5;
    u = clamp(u, inset, size - inset);

    int first = floor_int(linear ? u - 0.5 : u);
    const float weight = linear ? (float)(u - 0.5 - first) : 0;
    if (!linear && wrap != GL_CLAMP_TO_BORDER)
        first = min_int(first, size - 1);
    int second = first + 1;
    if (wrap == GL_REPEAT) {
        first = first < 0 ? size - 1 : first;
        second = second == size ? 0 : second;
    }
    *tap = (struct tap){{first + image->border[axis], second + image->border[axis]}, weight};
}

static float decode_channel(const float *table, float encoded)
{
    const float position = encoded * (SRGB_TABLE_SIZE - 1);
    const int index = min_int((int)position, SRGB_TABLE_SIZE - 2);
    return table[index] + (position - (float)index) * (table[index + 1] - table[index]);
}

void decode_srgb(const struct lookup *lookup, struct bounds *color)
{
    for (int c = 0; c < 3; c++) {
        color->low[c] = decode_channel(lookup->sampler->srgb_table, saturate(color->low[c]));
        color->high[c] = decode_channel(lookup->sampler->srgb_table, saturate(color->high[c]));
        bounds_widen(color, c, lookup->context->config.precision.decoder_error * STEP);
    }
}

/* Table 3.26. The reference value may be rounded to the texture's resolution first. */
static void compare_depth(const struct lookup *lookup, const struct image *image,
                          struct bounds *texel)
{
    const double error = lookup->footprint->errors[2] + ldexp(1, 1 - image->storage.bits[0]);
    const double low = saturate(lookup->footprint->coords[2] - error);
    const double high = saturate(lookup->footprint->coords[2] + error);
    const struct outcomes outcomes =
        compare_ranges(lookup->sampler->compare_function, low, high, texel->low[0], texel->high[0]);
    texel->low[0] = outcomes.may_fail ? 0 : 1;
    texel->high[0] = outcomes.may_pass ? 1 : 0;
}

/* The texel beyond a corner is the driver's to make, unless the three that meet there are alike. */
static struct bounds seam_bounds(const struct lookup *lookup, int level, const int at[3])
{
    const struct seam seam = find_seam(lookup->sampler, lookup->footprint->face, level, at);
    struct bounds texel = texel_bounds(seam.texels[0].image, seam.texels[0].index);
    bool alike = true;
    for (int i = 1; i < seam.count; i++) {
        const struct bounds other = texel_bounds(seam.texels[i].image, seam.texels[i].index);
        for (int c = 0; c < 4; c++)
            alike &= other.low[c] == texel.low[c] && other.high[c] == texel.high[c];
    }
    return alike ? texel : any_texel(seam.texels[0].image->format);
}

static struct bounds fetch(const struct lookup *lookup, int level, const int at[3])
{
    const struct sampler *sampler = lookup->sampler;
    const struct image *image = sampler->images[lookup->footprint->face][level];
    const bool outside = !sampler->seamless && ((unsigned)at[0] >= (unsigned)image->size[0] ||
                                                (unsigned)at[1] >= (unsigned)image->size[1] ||
                                                (unsigned)at[2] >= (unsigned)image->size[2]);
    struct bounds texel;
    if (sampler->seamless && is_beyond_face(image, at)) {
        texel = seam_bounds(lookup, level, at);
    } else if (outside) {
        /* The border colour may be held at the resolution of a texel. */
        texel = bounds_at(sampler->border_color);
        round_bounds_outward(image, &texel);
    } else {
        texel = texel_bounds(image, texel_index(image, at));
    }
    if (lookup->decode_first) {
        const struct bounds encoded = texel;
        decode_srgb(lookup, &texel);
        if (outside) /* no text says whether the border colour is converted */
            bounds_include(&texel, &encoded);
    }
    if (sampler->compare_function)
        compare_depth(lookup, image, &texel);
    return texel;
}

struct axis_taps {
    int count;
    struct tap taps[MAX_TAPS];
};

/* A range of u under a MIRROR_CLAMP mode. EXT_texture_mirror_clamp keeps u half a texel from the
 * mirror. ATI_texture_mirror_once, which has the plain clamp too, lets it blend with the border. */
static void mirror_range(GLenum wrap, enum filtering filtering, double *low, double *high)
{
    const double nearest = larger(larger(*low, -*high), filtering == FILTER_ANY_MIX ? -0.5 : 0);
    *high = larger(larger(*high, -*low), 0.5);
    *low = wrap == GL_CLAMP ? nearest : larger(nearest, 0.5);
}

/* 3.8.14 lets a comparison count the texels of a linear filter without their weights. Where the
 * wrap mode holds u on a texel's centre, the filter also selects the next one, however far off. */
static void add_weightless_tap(GLenum wrap, const struct image *image, int axis, double u,
                               struct axis_taps *result)
{
    struct tap linear;
    wrap_tap(wrap, image, axis, u, true, &linear);
    if (linear.weight == 0 && linear.index[1] - image->border[axis] < inner_size(image, axis))
        result->taps[result->count++] = (struct tap){{linear.index[1]}};
}

/* A linear filter is linear in u between texel centres, so its extremes over a range lie at the
 * range's ends or at a centre within it. False if there are too many of those. */
static bool find_taps(const struct lookup *lookup, const struct image *image, int axis,
                      enum filtering filtering, struct axis_taps *result)
{
    result->count = 0;
    if (axis >= image->dimensions) {
        result->taps[result->count++] = (struct tap){0};
        return true;
    }
    const GLenum wrap = lookup->sampler->wrap[axis];
    const double size = inner_size(image, axis);
    const double error = lookup->footprint->errors[axis] * size + lookup->context->weight_error +
                         (filtering == FILTER_ANY_MIX ? 0.5 : 0);
    double low = lookup->footprint->coords[axis] * size - error;
    double high = low + 2 * error;
    if (lookup->sampler->mirror_once[axis])
        mirror_range(wrap, filtering, &low, &high);
    /* Anisotropic samples beyond a seam may come from anywhere on the next face. */
    if (lookup->sampler->seamless && filtering == FILTER_ANY_MIX && (low < -1 || high > size + 1))
        return false;
    if (wrap != GL_REPEAT && wrap != GL_MIRRORED_REPEAT) {
        low = clamp(low, -1, size + 1);
        high = clamp(high, -1, size + 1);
    } else if (!(high - low < 2 * size) || fabs(low) > 1e9) {
        low = 0;
        high = size;
    }
    if (high - low > MAX_TAPS - 3)
        return false;
    if (filtering == FILTER_LINEAR) {
        wrap_tap(wrap, image, axis, low, true, &result->taps[result->count++]);
        for (int center = floor_int(low + 0.5); center + 0.5 < high; center++)
            wrap_tap(wrap, image, axis, center + 0.5, true, &result->taps[result->count++]);
        wrap_tap(wrap, image, axis, high, true, &result->taps[result->count++]);
        return true;
    }
    /* Under CLAMP a linear filter reaches the border, which a nearest one never does. */
    const GLenum reach =
        filtering == FILTER_ANY_MIX && wrap == GL_CLAMP ? GL_CLAMP_TO_BORDER : wrap;
    for (int texel = floor_int(low); texel <= floor_int(high); texel++)
        wrap_tap(reach, image, axis, texel + 0.5, false, &result->taps[result->count++]);
    if (reach != wrap && (low > size - 0.5 || high < 0.5))
        wrap_tap(wrap, image, axis, low, false, &result->taps[result->count++]);
    if (filtering == FILTER_ANY_MIX && lookup->sampler->compare_function) {
        const double u = high - 0.5;
        add_weightless_tap(wrap, image, axis,
                           lookup->sampler->mirror_once[axis] ? larger(u, 0.5) : u, result);
    }
    return true;
}

/* Texels already fetched for this lookup: neighbouring points share most of theirs. */
struct texel_cache {
    int at[8][3];
    struct bounds texels[8];
    unsigned valid;
};

static const struct bounds *cached_fetch(const struct lookup *lookup, int level, const int at[3],
                                         struct texel_cache *cache)
{
    const int slot = (at[0] & 1) | (at[1] & 1) << 1 | (at[2] & 1) << 2;
    int *held = cache->at[slot];
    if (!(cache->valid >> slot & 1) || held[0] != at[0] || held[1] != at[1] || held[2] != at[2]) {
        cache->texels[slot] = fetch(lookup, level, at);
        cache->valid |= 1U << slot;
        for (int axis = 0; axis < 3; axis++)
            held[axis] = at[axis];
    }
    return &cache->texels[slot];
}

static struct bounds filter_point(const struct lookup *lookup, int level,
                                  const struct tap *const taps[3], struct texel_cache *cache)
{
    struct bounds sum = {0};
    for (int k = 0; k <= (taps[2]->weight > 0); k++)
        for (int j = 0; j <= (taps[1]->weight > 0); j++)
            for (int i = 0; i <= (taps[0]->weight > 0); i++) {
                const float weight = (i ? taps[0]->weight : 1 - taps[0]->weight) *
                                     (j ? taps[1]->weight : 1 - taps[1]->weight) *
                                     (k ? taps[2]->weight : 1 - taps[2]->weight);
                const int at[3] = {taps[0]->index[i], taps[1]->index[j], taps[2]->index[k]};
                const struct bounds *texel = cached_fetch(lookup, level, at, cache);
                for (int c = 0; c < 4; c++) {
                    sum.low[c] += weight * texel->low[c];
                    sum.high[c] += weight * texel->high[c];
                }
            }
    return sum;
}

void filter_candidates(const struct lookup *lookup, int level, enum filtering filtering,
                       struct candidates *set)
{
    const struct image *image = lookup->sampler->images[lookup->footprint->face][level];
    struct axis_taps axes[3];
    bool bounded = true;
    for (int axis = 0; axis < 3; axis++)
        bounded &= find_taps(lookup, image, axis, filtering, &axes[axis]);
    if (!bounded || axes[0].count * axes[1].count * axes[2].count > MAX_POINTS) {
        add_candidate(set, &ANY_COLOR);
        return;
    }
    struct texel_cache cache;
    cache.valid = 0;
    struct bounds hull = NO_COLOR;
    for (int k = 0; k < axes[2].count; k++)
        for (int j = 0; j < axes[1].count; j++)
            for (int i = 0; i < axes[0].count; i++) {
                const struct tap *taps[3] = {&axes[0].taps[i], &axes[1].taps[j], &axes[2].taps[k]};
                const int at[3] = {taps[0]->index[0], taps[1]->index[0], taps[2]->index[0]};
                const struct bounds value = filtering == FILTER_LINEAR
                                                ? filter_point(lookup, level, taps, &cache)
                                                : fetch(lookup, level, at);
                if (filtering == FILTER_NEAREST)
                    add_candidate(set, &value);
                else
                    bounds_include(&hull, &value);
            }
    if (filtering != FILTER_NEAREST)
        add_candidate(set, &hull);
}
