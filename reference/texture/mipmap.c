#include "reference/texture/mipmap.h"

#include "reference/texture/compressed.h"
#include "reference/texture/objects.h"
#include "reference/texture/pipeline.h"

/* The stretch of source texels, counted from the border's corner, under one result texel. */
struct extent {
    double from, to;
};

static struct extent extent_of(const struct image *source, int axis, int size, int at)
{
    const int border = source->border[axis];
    if (border && (at == 0 || at == size - 1)) {
        const double edge = at == 0 ? 0 : source->size[axis] - 1;
        return (struct extent){edge, edge + 1};
    }
    const double inner = inner_size(source, axis);
    return (struct extent){border + (at - border) * inner / (size - 2 * border),
                           border + (at - border + 1) * inner / (size - 2 * border)};
}

static double share_of(struct extent extent, int texel)
{
    const double overlap = smaller(extent.to, texel + 1) - larger(extent.from, texel);
    return larger(overlap, 0) / (extent.to - extent.from);
}

/* A filter that reaches past an edge may take the image to repeat. */
static size_t wrapped_index(const struct image *image, const int at[3])
{
    int wrapped[3];
    for (int axis = 0; axis < 3; axis++)
        wrapped[axis] = at[axis] < 0                    ? image->size[axis] - 1
                        : at[axis] == image->size[axis] ? 0
                                                        : at[axis];
    return texel_index(image, wrapped);
}

struct pixel box_filter(const struct image *source, const int size[3], const int at[3],
                        enum box_range range)
{
    const int margin = range == NEAR_RANGE;
    struct extent extents[3];
    int first[3];
    int end[3];
    for (int axis = 0; axis < 3; axis++) {
        extents[axis] = extent_of(source, axis, size[axis], at[axis]);
        const int reach = source->size[axis] > 1 ? margin : 0;
        first[axis] = floor_int(extents[axis].from) - reach;
        end[axis] = min_int(ceil_int(extents[axis].to), source->size[axis]) + reach;
    }
    struct pixel result = {0};
    if (margin)
        result.legal = NO_COLOR;
    double sum[4] = {0};
    int t[3];
    for (t[2] = first[2]; t[2] < end[2]; t[2]++)
        for (t[1] = first[1]; t[1] < end[1]; t[1]++)
            for (t[0] = first[0]; t[0] < end[0]; t[0]++) {
                const size_t index = wrapped_index(source, t);
                const struct bounds bounds = texel_bounds(source, index);
                const double weight = share_of(extents[0], t[0]) * share_of(extents[1], t[1]) *
                                      share_of(extents[2], t[2]);
                float value[4];
                texel_value(source, index, value);
                for (int c = 0; c < 4; c++) {
                    sum[c] += weight * value[c];
                    result.legal.low[c] += margin ? 0 : (float)weight * bounds.low[c];
                    result.legal.high[c] += margin ? 0 : (float)weight * bounds.high[c];
                }
                if (margin)
                    bounds_include(&result.legal, &bounds);
            }
    for (int c = 0; c < 4; c++)
        result.value[c] = saturate(sum[c]);
    return result;
}

static void fill_by_filtering(const struct ref_context *context, struct image *image,
                              const struct image *source)
{
    const enum box_range range = context->config.judging ? NEAR_RANGE : MEAN_RANGE;
    image->resampled = source->resampled;
    for (int axis = 0; axis < 3; axis++)
        image->resampled |= !is_power_of_two(inner_size(source, axis));
    image->unspecified = false;
    int at[3];
    for (at[2] = 0; at[2] < image->size[2]; at[2]++)
        for (at[1] = 0; at[1] < image->size[1]; at[1]++)
            for (at[0] = 0; at[0] < image->size[0]; at[0]++) {
                /* No particular filter is required; one a texel wider than the box is admitted. */
                struct pixel pixel = box_filter(source, image->size, at, range);
                for (int c = 0; c < 4; c++)
                    bounds_widen(&pixel.legal, c, context->config.precision.nearest_error * STEP);
                store_texel(context, image, texel_index(image, at), &pixel);
            }
    leave_to_driver(context, image, (const int[3]){0}, image->size);
}

/* Replaces the levels above the base, up to `last` or to the end of the chain. */
static void generate_chain(struct ref_context *context, struct image *chain[MAX_LEVELS],
                           struct level_range range, int last)
{
    const struct image *base = chain[range.base];
    last = min_int(min_int(last, range.base + chain_steps(base)), MAX_LEVELS - 1);
    for (int level = range.base + 1; level <= last; level++) {
        struct image description = *base;
        for (int axis = 0; axis < 3; axis++)
            description.size[axis] =
                level_size(inner_size(base, axis), level - range.base) + 2 * base->border[axis];
        struct image *image = create_image(context, &description);
        if (!image)
            return;
        image->generated = true;
        if (!context->state_only)
            fill_by_filtering(context, image, chain[level - 1]);
        image->above_max_level = level > range.max;
        release_image(context, chain[level]);
        chain[level] = image;
    }
}

void update_mipmaps(struct ref_context *context, const struct ref_call *call)
{
    const struct image_target named = image_target_of(call->args[0].u);
    struct texture *texture = active_unit(context)->bound[named.target];
    struct image **chain = texture->images[named.face];
    const struct level_range range = level_range(texture);
    if (texture->parameters.generate_mipmap == 0 || call->args[1].i != range.base ||
        is_empty(chain[range.base]))
        return;
    if (context->config.limits.es && chain[range.base]->format->encoding != REF_PLAIN)
        return; /* ES 1.1, 3.7.7 */
    /* 2.1 replaces the levels through p; later versions stop at q. */
    generate_chain(context, chain, range,
                   texture->immutable_levels ? texture->immutable_levels - 1 : MAX_LEVELS);
}

/* 3.8.10 */
static bool is_cube_complete(const struct texture *texture)
{
    struct texture base_only = *texture;
    base_only.parameters.min_filter = GL_NEAREST;
    return is_complete(&base_only);
}

void gl_generate_mipmap(struct ref_context *context, const struct ref_call *call)
{
    const enum target target = target_of(call->args[0].u);
    if (!require(context, target != TARGET_COUNT && last_level(context, target) > 0,
                 GL_INVALID_ENUM))
        return;
    struct texture *texture = active_unit(context)->bound[target];
    const struct level_range range = level_range(texture);
    if (!require(context, target != TARGET_CUBE || is_cube_complete(texture), GL_INVALID_OPERATION))
        return;
    const struct image *base = range.base < MAX_LEVELS ? texture->images[0][range.base] : NULL;
    if (is_empty(base)) { /* No text says what then happens. */
        tolerate_error(context, GL_INVALID_OPERATION);
        return;
    }
    note_image_use(context, base);
    if (context->config.limits.es && base->format->encoding != REF_PLAIN)
        mark_undefined(context, "OpenGL ES is to generate the levels of a compressed texture");
    for (int face = 0; face < ref_targets[target].face_count; face++)
        generate_chain(context, texture->images[face], range, range.max);
}
