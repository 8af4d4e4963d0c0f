#include "reference/legal/texture.h"

#include "reference/versions.h"

/* A blend of two levels is cut into pieces this long, each a candidate of its own. */
static const double blend_piece = 0.125;

static void swizzle_channels(const enum swizzle swizzle[4], float color[4])
{
    const float sources[] = {color[0], color[1],           color[2],
                             color[3], [SWIZZLE_ZERO] = 0, [SWIZZLE_ONE] = 1};
    for (int c = 0; c < 4; c++)
        color[c] = sources[swizzle[c]];
}

/* Moves candidates into `set`, with the profile's error and what conversion is left to do. */
static void finish(const struct lookup *lookup, bool linear, const struct candidates *from,
                   struct candidates *set)
{
    const struct sampler *sampler = lookup->sampler;
    const struct ref_precision *precision = &lookup->context->config.precision;
    /* Half a step of the figure is the rounding into the framebuffer. */
    const float error =
        (float)larger((linear ? precision->linear_error : precision->nearest_error) - 0.5, 0);
    for (int i = 0; i < from->count; i++) {
        struct bounds box = from->boxes[i];
        for (int c = 0; c < 4; c++)
            bounds_widen(&box, c, error * STEP);
        if (sampler->srgb_table && !lookup->decode_first)
            decode_srgb(lookup, &box);
        if (sampler->depth_mode) {
            box.low[3] = box.low[0];
            box.high[3] = box.high[0];
            select_components(sampler->depth_mode, box.low, box.low);
            select_components(sampler->depth_mode, box.high, box.high);
        }
        if (sampler->swizzled) {
            swizzle_channels(sampler->swizzle, box.low);
            swizzle_channels(sampler->swizzle, box.high);
        }
        add_candidate(set, &box);
    }
}

static enum filtering filtering_of(bool linear)
{
    return linear ? FILTER_LINEAR : FILTER_NEAREST;
}

static void add_level(const struct lookup *lookup, int level, bool linear, struct candidates *set)
{
    struct candidates values;
    values.count = 0;
    filter_candidates(lookup, level, filtering_of(linear), &values);
    finish(lookup, linear, &values, set);
}

static struct bounds blend(const struct bounds *lower, const struct bounds *upper, float from,
                           float to)
{
    struct bounds result;
    for (int c = 0; c < 4; c++) {
        const float low_rise = upper->low[c] - lower->low[c];
        const float high_rise = upper->high[c] - lower->high[c];
        result.low[c] = lower->low[c] + low_rise * (low_rise > 0 ? from : to);
        result.high[c] = lower->high[c] + high_rise * (high_rise > 0 ? to : from);
    }
    return result;
}

/* Equations 3.28 and 3.29, for every lambda from `low` to `high`. */
static void add_blends(const struct lookup *lookup, double low, double high, struct candidates *set)
{
    const struct sampler *sampler = lookup->sampler;
    const enum filtering filtering = filtering_of(sampler->min_linear);
    low = clamp(low - lookup->context->weight_error, 0, sampler->last_level);
    high = clamp(high + lookup->context->weight_error, 0, sampler->last_level);
    if (low == high) {
        add_level(lookup, (int)low, sampler->min_linear, set);
        return;
    }
    struct candidates levels[2];
    struct candidates blends;
    levels[(int)low % 2].count = blends.count = 0;
    filter_candidates(lookup, (int)low, filtering, &levels[(int)low % 2]);
    for (int level = (int)low; level < high; level++) {
        const struct candidates *lower = &levels[level % 2];
        struct candidates *upper = &levels[(level + 1) % 2];
        upper->count = 0;
        filter_candidates(lookup, level + 1, filtering, upper);
        const double from = larger(low - level, 0);
        const double length = smaller(high - level, 1) - from;
        const int pairs = lower->count * upper->count;
        const int pieces = clamp_int(ceil_int(length / blend_piece), 1, max_int(16 / pairs, 1));
        for (int pair = 0; pair < pairs; pair++)
            for (int piece = 0; piece < pieces; piece++) {
                const struct bounds box =
                    blend(&lower->boxes[pair / upper->count], &upper->boxes[pair % upper->count],
                          (float)(from + length * piece / pieces),
                          (float)(from + length * (piece + 1) / pieces));
                add_candidate(&blends, &box);
            }
    }
    finish(lookup, true, &blends, set);
}

/* Anisotropic filtering, and a comparison under a linear filter, are the driver's to design: any
 * mix of the texels near the fragment, on the levels in reach, is legal. */
static void add_any_mix(const struct lookup *given, struct candidates *set)
{
    const struct sampler *sampler = given->sampler;
    struct footprint footprint = *given->footprint;
    struct lookup lookup = *given;
    lookup.footprint = &footprint;
    struct candidates values;
    values.count = 0;
    for (int level = clamp_int(floor_int(footprint.lambda_low), 0, sampler->last_level);
         level <= clamp_int(ceil_int(footprint.lambda_high), 0, sampler->last_level); level++) {
        for (int c = 0; c < sampler->dimensions && sampler->max_anisotropy > 1; c++)
            footprint.errors[c] = given->footprint->errors[c] + footprint.reach[c] +
                                  1.0 / inner_size(sampler->images[0][level], c);
        filter_candidates(&lookup, level, FILTER_ANY_MIX, &values);
    }
    while (values.count > 1)
        coarsen(&values);
    finish(&lookup, true, &values, set);
}

static void add_filtered(const struct lookup *lookup, struct candidates *set)
{
    const struct sampler *sampler = lookup->sampler;
    const bool all_nearest =
        !sampler->mag_linear && !sampler->min_linear && sampler->mipmapping != MIPMAP_LINEAR;
    if (sampler->max_anisotropy > 1 || (sampler->compare_function && !all_nearest)) {
        add_any_mix(lookup, set);
        return;
    }
    const double low = lookup->footprint->lambda_low;
    const double high = lookup->footprint->lambda_high;
    const double earliest_switch =
        version_allows(lookup->context, RULE_SWITCH_OVER_AT_ZERO) ? 0 : sampler->switch_over;
    if (low <= sampler->switch_over)
        add_level(lookup, 0, sampler->mag_linear, set);
    if (high <= earliest_switch)
        return;
    const double least = larger(low, earliest_switch);
    if (sampler->mipmapping == MIPMAP_LINEAR) {
        add_blends(lookup, least, high, set);
        return;
    }
    /* Where a clamp holds lambda on a half, later versions allow rounding it either way. */
    for (int level = nearest_level(sampler, least); level <= nearest_level(sampler, high + 1e-6);
         level++)
        if (level > 0 || low > sampler->switch_over || sampler->min_linear != sampler->mag_linear)
            add_level(lookup, level, sampler->min_linear, set);
}

void texture_candidates(const struct fragment *fragment, int index, struct candidates *set)
{
    const struct sampler *sampler = &fragment->primitive->pipeline->samplers[index];
    struct footprint footprints[FACE_COUNT];
    const int count = find_footprints(fragment, index, footprints);
    set->count = 0;
    for (int i = 0; i < count; i++) {
        struct lookup lookup = {fragment->context, sampler, &footprints[i]};
        if (sampler->mipmapping != MIPMAP_NONE && fragment->fault.base_level_only) {
            add_level(&lookup, 0, sampler->min_linear, set);
            add_level(&lookup, 0, sampler->mag_linear, set);
            continue;
        }
        if (sampler->mipmapping != MIPMAP_NONE) {
            footprints[i].lambda_low += fragment->fault.level_step;
            footprints[i].lambda_high += fragment->fault.level_step;
        }
        add_filtered(&lookup, set);
        lookup.decode_first = true;
        if (sampler->srgb_table)
            add_filtered(&lookup, set);
    }
    if (set->count == 0) /* a direction of zero length selects no face */
        add_candidate(set, &ANY_COLOR);
}
