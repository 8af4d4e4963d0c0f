/* Wrapping and filtering within one image. */
#include "reference/span/stages.h"
#include "reference/texture/seams.h"

/* Where one coordinate falls: the two texels, counted from the border's corner, and the weight of
 * the second. A texel outside the stored image stands for the border colour. */
struct taps {
    ints index[2];
    floats weight;
};

/* What a kernel knows when it is compiled. A `plain` one reads bytes, and never meets the border
 * colour, a mirror clamp, a seam, a comparison, sRGB or a choice other than the exact one. */
struct variant {
    int dimensions;
    bool linear, plain;
};

struct axis {
    GLenum wrap;
    int size, border, stride;
    float scale; /* from s to u */
    bool mirror_once;
};

/* 3.8.7, on u = scale * s. */
KERNEL floats wrap_coordinate(floats s, struct axis axis)
{
    const float size = (float)axis.size;
    if (axis.wrap == GL_REPEAT)
        return maximum(s - round_down(s), splat(0)) * size;
    if (axis.wrap == GL_CLAMP)
        return limit(s * axis.scale, 0, size);
    if (axis.wrap == GL_CLAMP_TO_BORDER)
        return limit(s * axis.scale, -0.5f, size + 0.5f);
    if (axis.wrap == GL_MIRRORED_REPEAT) {
        const floats period = s - 2 * round_down(s * 0.5f);
        s = minimum(period, 2 - period);
    }
    return limit(s * axis.scale, 0.5f, size - 0.5f);
}

KERNEL struct taps find_taps(const struct pass *pass, struct variant variant, struct axis axis,
                             floats s)
{
    if (!variant.plain)
        s += pass->choices->texel_offset / axis.scale;
    /* EXT_texture_mirror_clamp: no filter reaches across the mirror. */
    const floats u = !variant.plain && axis.mirror_once
                         ? maximum(wrap_coordinate(absolute(s), axis), splat(0.5f))
                         : wrap_coordinate(s, axis);
    struct taps taps = {0};
    if (!variant.linear) {
        /* Equation 3.23: s = 1 belongs to the last texel, where only the border lies beyond it. */
        const float last = (float)(axis.size - (axis.wrap != GL_CLAMP_TO_BORDER));
        taps.index[0] =
            to_ints(minimum(variant.plain ? u : round_down(u), splat(last))) + axis.border;
        return taps;
    }
    const floats whole = round_down(u - 0.5f);
    taps.weight = u - 0.5f - whole;
    if (!variant.plain && pass->choices->weight_bits) {
        const float steps = (float)(1 << pass->choices->weight_bits);
        taps.weight = round_down(taps.weight * steps) / steps;
    }
    ints first = to_ints(whole);
    ints second = first + 1;
    if (axis.wrap == GL_REPEAT) {
        first += (first >> 31) & axis.size;
        second &= second != axis.size;
    } else if (axis.wrap == GL_CLAMP_TO_EDGE || axis.wrap == GL_MIRRORED_REPEAT) {
        second += second == axis.size; /* its weight is 0 */
    }
    taps.index[0] = first + axis.border;
    taps.index[1] = second + axis.border;
    return taps;
}

/* Texels of bytes come out from 0 to 255 in a plain kernel, which scales its sum instead. */
KERNEL void fetch(const struct pass *pass, struct variant variant, ints index, ints outside,
                  floats reference, floats texel[4])
{
    const struct sampler *sampler = pass->sampler;
    if (variant.plain || pass->image->packed) {
        const ints packed = gather(pass->image->packed, index);
        UNROLLED
        for (int c = 0; c < 4; c++)
            texel[c] = to_floats(packed >> 8 * c & 255);
        if (variant.plain)
            return;
        for (int c = 0; c < 4; c++)
            texel[c] *= STEP;
    } else {
        for (int c = 0; c < 4; c++)
            texel[c] = (floats)gather(pass->image->wide, 4 * index + c);
    }
    for (int c = 0; c < 3 && sampler->srgb_table; c++)
        texel[c] = (floats)gather(sampler->srgb_table, to_ints(texel[c] * 255 + 0.5f));
    for (int c = 0; c < 4; c++)
        texel[c] = pick(outside, splat(sampler->border_color[c]), texel[c]);
    if (sampler->compare_function)
        texel[0] = to_floats(-passes(sampler->compare_function, limit(reference, 0, 1), texel[0]));
}

/* Replaces the texels that lie beyond a cube's face; at a corner, by the mean of three. */
static void fetch_across_seams(const struct pass *pass, const ints at[2], floats texel[4])
{
    const float *srgb_table = pass->sampler->srgb_table;
    for (int lane = 0; lane < LANES; lane++) {
        const int place[2] = {at[0][lane], at[1][lane]};
        if (!is_beyond_face(pass->image, place))
            continue;
        const struct seam seam = find_seam(pass->sampler, pass->face, pass->level, place);
        float sum[4] = {0};
        for (int i = 0; i < seam.count; i++) {
            float value[4];
            texel_value(seam.texels[i].image, seam.texels[i].index, value);
            for (int c = 0; c < 4; c++)
                sum[c] += srgb_table && c < 3 ? srgb_table[(int)(value[c] * 255 + 0.5f)] : value[c];
        }
        for (int c = 0; c < 4; c++)
            texel[c][lane] = sum[c] / (float)seam.count;
    }
}

/* Equation 3.26 and its 1D and 3D forms, summed in the order in which the text writes them. */
KERNEL void filter_vector(const struct pass *pass, struct variant variant,
                          const struct axis axes[3], int v, floats value[4])
{
    struct taps taps[3];
    UNROLLED
    for (int axis = 0; axis < variant.dimensions; axis++)
        taps[axis] = find_taps(pass, variant, axes[axis], pass->coords[axis][v]);
    const floats reference =
        !variant.plain && pass->sampler->compare_function ? pass->coords[2][v] : splat(0);
    const int corners = variant.linear ? 1 << variant.dimensions : 1;
    UNROLLED
    for (int corner = 0; corner < corners; corner++) {
        ints index = {0};
        ints outside = {0};
        floats weight = {0};
        UNROLLED
        for (int axis = 0; axis < variant.dimensions; axis++) {
            const int side = corner >> axis & 1;
            const ints at = taps[axis].index[side];
            const floats share = side ? taps[axis].weight : 1 - taps[axis].weight;
            index += axis ? at * axes[axis].stride : at;
            weight = axis ? weight * share : share;
            if (!variant.plain)
                outside |= (at < 0) | (at >= axes[axis].size + 2 * axes[axis].border);
        }
        floats texel[4];
        fetch(pass, variant, index & ~outside, outside, reference, texel);
        if (!variant.plain && variant.linear && variant.dimensions == 2 && pass->sampler->seamless)
            fetch_across_seams(
                pass, (const ints[]){taps[0].index[corner & 1], taps[1].index[corner >> 1]}, texel);
        UNROLLED
        for (int c = 0; c < 4; c++)
            value[c] = !variant.linear ? texel[c]
                       : corner        ? value[c] + weight * texel[c]
                                       : weight * texel[c];
    }
}

KERNEL void filter_span(const struct pass *given, struct variant variant, struct colors *sum)
{
    const struct pass pass = *given;
    const struct image *image = pass.image;
    struct axis axes[3];
    for (int axis = 0, stride = 1; axis < 3; stride *= image->size[axis++])
        axes[axis] = (struct axis){pass.sampler->wrap[axis],
                                   inner_size(image, axis),
                                   variant.plain ? 0 : image->border[axis],
                                   stride,
                                   (float)texels_per_unit(pass.sampler, image, axis),
                                   pass.sampler->mirror_once[axis]};
    for (int v = 0; v < pass.count; v++) {
        const floats weight = pass.weights ? pass.weights[v] : splat(pass.weight);
        floats value[4] = {0};
        if (!pass.weights || any(weight != 0))
            filter_vector(&pass, variant, axes, v, value);
        const floats factor = variant.plain ? weight * STEP : weight;
        UNROLLED
        for (int c = 0; c < 4; c++)
            sum->channels[c][v] =
                pass.first ? factor * value[c] : sum->channels[c][v] + factor * value[c];
    }
}

static bool is_plain(const struct pass *pass)
{
    const struct sampler *sampler = pass->sampler;
    for (int axis = 0; axis < sampler->dimensions; axis++)
        if (sampler->wrap[axis] == GL_CLAMP_TO_BORDER || sampler->mirror_once[axis] ||
            (sampler->wrap[axis] == GL_CLAMP && pass->linear))
            return false;
    return pass->image->packed && !pass->image->border[0] && !sampler->srgb_table &&
           !sampler->depth_mode && !pass->choices->weight_bits && pass->choices->texel_offset == 0;
}

KERNEL void filter_dimensions(const struct pass *pass, int dimensions, struct colors *sum)
{
    const bool plain = is_plain(pass);
    if (plain && pass->linear)
        filter_span(pass, (struct variant){dimensions, true, true}, sum);
    else if (plain)
        filter_span(pass, (struct variant){dimensions, false, true}, sum);
    else if (pass->linear)
        filter_span(pass, (struct variant){dimensions, true, false}, sum);
    else
        filter_span(pass, (struct variant){dimensions, false, false}, sum);
}

void filter_image(const struct pass *pass, struct colors *sum)
{
    if (pass->sampler->dimensions == 1)
        filter_dimensions(pass, 1, sum);
    else if (pass->sampler->dimensions == 2)
        filter_dimensions(pass, 2, sum);
    else
        filter_dimensions(pass, 3, sum);
}
