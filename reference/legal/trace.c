/* How the exact image came by a pixel, for the report of a failure. */
#include "reference/legal/pixel.h"
#include "reference/legal/texture.h"
#include "reference/texture/seams.h"

static void trace_texels(const struct sampler *sampler, const struct footprint *footprint,
                         int level, bool linear, struct ref_sample_trace *trace)
{
    const struct image *image = sampler->images[footprint->face][level];
    struct tap taps[3] = {0};
    for (int axis = 0; axis < image->dimensions; axis++) {
        const double u = footprint->coords[axis] * inner_size(image, axis);
        wrap_tap(sampler->wrap[axis], image, axis,
                 sampler->mirror_once[axis] ? larger(fabs(u), 0.5) : u, linear, &taps[axis]);
    }
    for (int corner = 0; corner < (linear ? 1 << image->dimensions : 1); corner++) {
        const int place = trace->texel_count;
        int at[3];
        bool outside = false;
        bool has_weight = true;
        for (int axis = 0; axis < 3; axis++) {
            at[axis] = taps[axis].index[corner >> axis & 1];
            outside |= at[axis] < 0 || at[axis] >= image->size[axis];
            has_weight &= !(corner >> axis & 1) || taps[axis].weight > 0;
            trace->texels[place].at[axis] = at[axis] - image->border[axis];
        }
        if (!has_weight) /* as is the one past the edge under CLAMP_TO_EDGE */
            continue;
        trace->texel_count++;
        float value[4];
        if (sampler->seamless && is_beyond_face(image, at)) {
            const struct seam seam = find_seam(sampler, footprint->face, level, at);
            texel_value(seam.texels[0].image, seam.texels[0].index, value);
            outside = false;
        } else if (!outside) {
            texel_value(image, texel_index(image, at), value);
        }
        trace->texels[place].border_color = outside;
        for (int c = 0; c < 4; c++)
            trace->texels[place].rgba[c] =
                (uint8_t)round_int(saturate(outside ? sampler->border_color[c] : value[c]) * 255.0);
    }
}

static void trace_sample(const struct fragment *fragment, int index, struct ref_sample_trace *trace)
{
    const struct sampler *sampler = &fragment->primitive->pipeline->samplers[index];
    struct footprint footprints[FACE_COUNT] = {0};
    find_footprints(fragment, index, footprints);
    const struct footprint *footprint = &footprints[0];
    const bool magnified = footprint->lambda <= sampler->switch_over;
    const bool blends = !magnified && sampler->mipmapping == MIPMAP_LINEAR;
    const int level = blends      ? clamp_int(floor_int(footprint->lambda), 0, sampler->last_level)
                      : magnified ? 0
                                  : nearest_level(sampler, footprint->lambda);
    *trace = (struct ref_sample_trace){
        .unit = sampler->unit,
        .target = ref_targets[sampler->target].first_face + (GLenum)footprint->face,
        .filter = !magnified            ? sampler->min_filter
                  : sampler->mag_linear ? GL_LINEAR
                                        : GL_NEAREST,
        .coordinate = {(float)footprint->coords[0], (float)footprint->coords[1],
                       (float)footprint->coords[2]},
        .has_lambda = needs_lambda(sampler),
        .lambda = (float)footprint->lambda,
        .lambda_low = (float)footprint->lambda_low,
        .lambda_high = (float)footprint->lambda_high,
        .level = sampler->base_level + level,
        .last_level = sampler->base_level + min_int(level + blends, sampler->last_level)};
    for (int c = 0; c < 2 && sampler->in_texels; c++)
        trace->coordinate[c] *= (float)inner_size(sampler->images[0][0], c);
    trace_texels(sampler, footprint, level, magnified ? sampler->mag_linear : sampler->min_linear,
                 trace);
}

/* The section of the rarest feature that the sample went through. */
static const char *sample_section(const struct sampler *sampler,
                                  const struct ref_sample_trace *trace)
{
    const struct image *image = sampler->images[0][0];
    if (sampler->swizzled)
        return "EXT_texture_swizzle";
    if (sampler->seamless)
        return "ARB_seamless_cube_map";
    if (sampler->in_texels)
        return "ARB_texture_rectangle";
    for (int axis = 0; axis < sampler->dimensions; axis++)
        if (sampler->mirror_once[axis])
            return "EXT_texture_mirror_clamp";
    if (image->border[0])
        return "3.8.1 and 3.8.8";
    if (sampler->depth_mode)
        return "3.8.14";
    if (sampler->srgb_table)
        return "3.8.15";
    if (ref_internal_format(image->internal_format)->encoding == REF_INDEXED)
        return "EXT_paletted_texture";
    if (image->format->encoding != REF_PLAIN)
        return "3.8.3";
    if (sampler->max_anisotropy > 1)
        return "EXT_texture_filter_anisotropic";
    for (int i = 0; i < trace->texel_count; i++)
        if (trace->texels[i].border_color)
            return "3.8.7";
    if (sampler->target == TARGET_CUBE)
        return "3.8.6 to 3.8.8";
    if (trace->has_lambda)
        return "3.8.8";
    for (int axis = 0; axis < sampler->dimensions; axis++)
        if (trace->coordinate[axis] < 0 || trace->coordinate[axis] > 1)
            return "3.8.7";
    return sampler->mag_linear ? "3.8.8" : NULL;
}

/* Of the last operation that the fragment's colour went through. NULL if there is none. */
static const char *operations_section(const struct fragment_operations *operations)
{
    return operations->logic_op ? "4.1.10"
           : operations->blends ? "4.1.8"
           : operations->mixes  ? "4.2.2"
                                : NULL;
}

void ref_trace_pixel(const struct ref_context *context, int x, int y, struct ref_pixel_trace *trace)
{

    const struct fragment fragment = top_fragment(context, x, y);
    trace->drawn = fragment.primitive != NULL;
    trace->section = "3.3 to 3.7";
    trace->sample_count = 0;
    if (!fragment.primitive)
        return;
    const struct pipeline *pipeline = fragment.primitive->pipeline;
    const char *section = operations_section(&fragment.primitive->operations);
    for (int i = 0; i < pipeline->sampler_count; i++) {
        trace_sample(&fragment, i, &trace->samples[trace->sample_count++]);
        section = section ? section : sample_section(&pipeline->samplers[i], &trace->samples[i]);
    }

    if (!section && fragment.primitive->fog.enabled)
        section = "3.10";
    if (!section && pipeline->sampler_count == 0)
        section = "3.8.10 and 3.8.16";
    if (!section && pipeline->color_sum)
        section = "3.9";
    if (!section && fragment.primitive->edge_count != 3)
        section = fragment.primitive->section;
    const bool combines = pipeline->reads_primary || pipeline->sampler_count > 1;
    trace->section = section ? section : combines ? "3.8.13" : "3.8.1";
}
