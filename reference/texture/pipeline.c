#include "reference/texture/pipeline.h"

#include <stdlib.h>

#include "reference/framebuffer/rendering.h"
#include "reference/texture/mipmap.h"
#include "reference/texture/objects.h"
#include "reference/texture/palette.h"
#include "reference/versions.h"

const struct cube_face cube_faces[FACE_COUNT] = {
    {{2, 1, 0}, {-1, -1, 1}}, {{2, 1, 0}, {1, -1, -1}}, {{0, 2, 1}, {1, 1, 1}},
    {{0, 2, 1}, {1, -1, -1}}, {{0, 1, 2}, {1, -1, 1}},  {{0, 1, 2}, {-1, -1, -1}},
};

static enum mipmapping mipmapping_of(GLenum filter)
{
    if (filter == GL_NEAREST || filter == GL_LINEAR)
        return MIPMAP_NONE;
    return filter <= GL_LINEAR_MIPMAP_NEAREST ? MIPMAP_NEAREST : MIPMAP_LINEAR;
}

static bool continues_chain(struct ref_context *context, const struct image *base,
                            const struct image *image, int steps)
{
    if (!image || image->border[0] != base->border[0])
        return false;
    if (context)
        note_image_use(context, image);
    for (int axis = 0; axis < 3; axis++)
        if (inner_size(image, axis) != level_size(inner_size(base, axis), steps))
            return false;
    /* 3 and RGB, say, are "equivalent" (3.8.1), but may or may not count as the same. */
    const bool unsized = image->internal_format <= 4 || base->internal_format <= 4;
    if (context && image->internal_format != base->internal_format && unsized &&
        (image->internal_format == base->format->base ||
         base->internal_format == image->format->base))
        mark_undefined(context, "one texture mixes the two names of an internal format");
    return image->internal_format == base->internal_format;
}

/* 3.8.10: how many levels above the base the texture uses, or -1 if it is as if disabled. What
 * makes that undefined is noted in `context`, unless it is NULL. */
static int levels_in_use(struct ref_context *context, const struct texture *texture)
{
    const struct texture_parameters *parameters = &texture->parameters;
    const struct level_range range = level_range(texture);
    const int first = range.base;
    if (first >= MAX_LEVELS)
        return -1;
    const struct image *base = texture->images[0][first];
    if (is_empty(base))
        return -1;
    int steps = 0;
    if (mipmapping_of(as_enum(parameters->min_filter)) != MIPMAP_NONE)
        steps = min_int(chain_steps(base), range.max - first);
    if (steps < 0 || first + steps >= MAX_LEVELS)
        return -1;
    for (int face = 0; face < ref_targets[texture->target].face_count; face++)
        for (int step = 0; step <= steps; step++)
            if (!continues_chain(context, base, texture->images[face][first + step], step))
                return -1;
    return steps;
}

bool is_complete(const struct texture *texture)
{
    return levels_in_use(NULL, texture) >= 0;
}

static float srgb_table[SRGB_TABLE_SIZE];

/* 101 puts it before a program's own constructors. */
__attribute__((constructor(101))) static void fill_srgb_table(void)
{
    for (int i = 0; i < SRGB_TABLE_SIZE; i++) {
        const double encoded = i / 255.0; /* equation 3.30 */
        srgb_table[i] =
            (float)(encoded <= 0.04045 ? encoded / 12.92 : ref_pow((encoded + 0.055) / 1.055, 2.4));
    }
}

static void set_filters(const struct ref_context *context, const struct texture_parameters *given,
                        struct sampler *sampler)
{
    const struct ref_limits *limits = &context->config.limits;
    sampler->min_filter = as_enum(given->min_filter);
    sampler->mipmapping = mipmapping_of(sampler->min_filter);
    sampler->mag_linear = given->mag_filter == GL_LINEAR;
    sampler->min_linear = IS_ONE_OF(sampler->min_filter, GL_LINEAR, GL_LINEAR_MIPMAP_NEAREST,
                                    GL_LINEAR_MIPMAP_LINEAR);
    if (sampler->mag_linear && !sampler->min_linear && sampler->mipmapping != MIPMAP_NONE)
        sampler->switch_over = 0.5f;
    const double bias = given->lod_bias + context->state.units[sampler->unit].environment.lod_bias;
    sampler->bias = (float)clamp(bias, -limits->max_lod_bias, limits->max_lod_bias); /* 3.19 */
    sampler->min_lod = (float)clamp(given->min_lod, -1000, 1000);
    sampler->max_lod = (float)clamp(given->max_lod, -1000, 1000);
    sampler->max_anisotropy =
        (float)clamp(given->max_anisotropy, 1, clamp(limits->max_anisotropy, 1, 64));
}

static void set_wraps(const struct ref_context *context, const struct texture_parameters *given,
                      struct sampler *sampler)
{
    sampler->in_texels = ref_targets[sampler->target].rectangular;
    sampler->seamless = sampler->target == TARGET_CUBE && is_enabled(context, CAP_SEAMLESS);
    for (int axis = 0; axis < 3; axis++) {
        const GLenum wrap = sampler->seamless ? GL_CLAMP : as_enum(given->wrap[axis]);
        sampler->wrap[axis] = wrap == GL_MIRROR_CLAMP_EXT             ? GL_CLAMP
                              : wrap == GL_MIRROR_CLAMP_TO_EDGE       ? GL_CLAMP_TO_EDGE
                              : wrap == GL_MIRROR_CLAMP_TO_BORDER_EXT ? GL_CLAMP_TO_BORDER
                                                                      : wrap;
        sampler->mirror_once[axis] = sampler->wrap[axis] != wrap;
    }
}

static void set_swizzle(const struct texture_parameters *given, struct sampler *sampler)
{
    for (int c = 0; c < 4; c++) {
        const GLenum source = as_enum(given->swizzle[c]);
        sampler->swizzle[c] = source == GL_ZERO  ? SWIZZLE_ZERO
                              : source == GL_ONE ? SWIZZLE_ONE
                                                 : (enum swizzle)(source - GL_RED);
        sampler->swizzled |= (int)sampler->swizzle[c] != c;
    }
}

/* Gives the reason if the result is undefined. */
static const char *build_sampler(struct ref_context *context, const struct texture *texture,
                                 struct sampler *sampler)
{
    const struct texture_parameters *given = &texture->parameters;
    sampler->target = texture->target;
    sampler->base_level = level_range(texture).base;
    for (int face = 0; face < ref_targets[texture->target].face_count; face++)
        for (int step = 0; step <= sampler->last_level; step++)
            sampler->images[face][step] = retain_image(
                in_colors(context, texture, texture->images[face][sampler->base_level + step]));
    const struct image *image = sampler->images[0][0];
    sampler->dimensions = image->dimensions;
    set_wraps(context, given, sampler);
    set_filters(context, given, sampler);
    set_swizzle(given, sampler);

    GLenum base = image->format->base;
    for (int c = 0; c < 4; c++)
        sampler->border_color[c] = saturate(given->border_color[c]);
    select_components(base, sampler->border_color, sampler->border_color);
    if (image->format->srgb)
        sampler->srgb_table = srgb_table;
    if (base == GL_DEPTH_COMPONENT) {
        base = sampler->depth_mode = as_enum(given->depth_mode);
        if (given->compare_mode != GL_NONE)
            sampler->compare_function = as_enum(given->compare_function);
    }
    const char *undefined = build_stage(&context->state.units[sampler->unit].environment,
                                        sampler->unit, base, &sampler->stage);
    if (undefined)
        return undefined;
    return given->min_lod > given->max_lod ? "MIN_LOD is above MAX_LOD" : NULL;
}

/* Follows each stage's arguments: to the primary colour, and to units that are not there. */
static const char *check_sources(struct pipeline *pipeline, unsigned units)
{
    const char *undefined = NULL;
    bool carries[2] = {true,
                       true}; /* whether the previous colour and alpha depend on the primary */
    for (int i = 0; i < pipeline->sampler_count; i++) {
        const bool before[2] = {carries[0], carries[1]};
        for (int half = 0; half < 2; half++) {
            struct env_stage *stage = &pipeline->samplers[i].stage;
            struct combiner *combiner = &stage->combiners[half];
            carries[half] = false;
            for (int n = 0; n < combiner->argument_count; n++) {
                struct operand *operand = &combiner->arguments[n];
                if (operand->source < SOURCE_CONSTANT && !(units >> operand->source & 1)) {
                    if (!stage->absent_units_are_one)
                        undefined = "a combiner reads a unit that is disabled or incomplete";
                    *operand = (struct operand){SOURCE_ZERO, operand->alpha, !operand->complement};
                }
                const bool primary = operand->source == SOURCE_PRIMARY ||
                                     (operand->source == SOURCE_PREVIOUS && before[operand->alpha]);
                carries[half] |= primary;
                pipeline->names_primary[operand->alpha] |= primary;
            }
        }
    }
    for (int half = 0; half < 2; half++)
        pipeline->names_primary[half] |= pipeline->sampler_count == 0;
    pipeline->reads_primary = carries[0] || carries[1];
    return undefined;
}

static uint8_t tolerance_of(const struct ref_context *context, const struct pipeline *pipeline)
{
    const struct ref_precision *precision = &context->config.precision;
    float error = precision->nearest_error;
    for (int i = 0; i < pipeline->sampler_count; i++)
        if (pipeline->samplers[i].mag_linear && pipeline->samplers[i].min_linear)
            error = precision->linear_error;
    return pipeline->undefined ? 255 : (uint8_t)clamp(error, 0, 255);
}

void make_undefined(struct ref_context *context, struct pipeline *pipeline, const char *reason)
{
    if (reason) {
        note_undefined(context, reason);
        pipeline->undefined = true;
        pipeline->tolerance = 255;
    }
}

struct pipeline *build_pipeline(struct ref_context *context, bool lit)
{
    const struct server_state *state = &context->state;
    size_t room = 0;
    for (int unit = 0; unit < REF_MAX_UNITS; unit++)
        room += enabled_texture(&state->units[unit]) != NULL;
    struct pipeline *pipeline = allocate(1, sizeof *pipeline + room * sizeof *pipeline->samplers);
    pipeline->references = 1;
    pipeline->lit = lit;
    pipeline->color_sum = is_enabled(context, CAP_COLOR_SUM) || is_enabled(context, CAP_LIGHTING);
    pipeline->screen_linear_color = state->hints[HINT_PERSPECTIVE] != GL_NICEST ||
                                    version_allows(context, RULE_SCREEN_LINEAR_COLOR);

    unsigned units = 0;
    for (int unit = 0; unit < REF_MAX_UNITS; unit++) {
        const struct texture *texture = enabled_texture(&state->units[unit]);
        const int steps = texture ? levels_in_use(context, texture) : -1;
        if (steps < 0)
            continue;
        struct sampler *sampler = &pipeline->samplers[pipeline->sampler_count++];
        sampler->unit = unit;
        sampler->last_level = steps;
        make_undefined(context, pipeline, build_sampler(context, texture, sampler));
        make_undefined(
            context, pipeline,
            feedback_loop(context, texture, sampler->base_level, sampler->base_level + steps));
        units |= 1U << unit;
    }
    make_undefined(context, pipeline, check_sources(pipeline, units));
    pipeline->tolerance = tolerance_of(context, pipeline);
    return pipeline;
}

void release_pipeline(struct ref_context *context, struct pipeline *pipeline)
{
    if (!pipeline || --pipeline->references > 0)
        return;
    for (int i = 0; i < pipeline->sampler_count; i++) {
        const struct sampler *sampler = &pipeline->samplers[i];
        for (int face = 0; face < ref_targets[sampler->target].face_count; face++)
            for (int step = 0; step <= sampler->last_level; step++)
                release_image(context, sampler->images[face][step]);
    }
    free(pipeline);
}
