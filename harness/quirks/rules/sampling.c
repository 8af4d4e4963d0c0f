/* Quirks of the sampler: which texture, which level and which texels. */
#include <math.h>

#include "cases/kit/probes.h"
#include "harness/quirks/rules/quirk.h"

static enum rewrite_action skip_incomplete_targets(struct rewrite *rewrite, const struct step *step)
{
    for (int unit = 0; unit < REF_MAX_UNITS && step_draws(step); unit++) {
        bool lower_enabled = false;
        for (int i = 0; i < REF_TARGET_COUNT; i++) {
            const GLenum target = ref_targets[i].name;
            if (!unit_enum(step->state, unit, target))
                continue;
            if (lower_enabled && !ref_bound_texture(step->state, unit, target).complete)
                override_on_unit(rewrite, step, unit, target, GL_FALSE);
            lower_enabled = true;
        }
    }
    return KEEP_CALL;
}

static void clamp_to_edge(struct rewrite *rewrite, const struct step *step,
                          const struct ref_texture *texture)
{
    for (size_t axis = 0; axis < COUNT_OF(wrap_names); axis++)
        if (texture_enum(texture, wrap_names[axis]) == GL_CLAMP)
            override_parameter(rewrite, step, texture, wrap_names[axis], GL_CLAMP_TO_EDGE);
}

static void clamp_mixed_filters_to_edge(struct rewrite *rewrite, const struct step *step,
                                        const struct ref_texture *texture)
{
    if (filter_is_nearest(texture_enum(texture, GL_TEXTURE_MIN_FILTER)) !=
        filter_is_nearest(texture_enum(texture, GL_TEXTURE_MAG_FILTER)))
        clamp_to_edge(rewrite, step, texture);
}

static void clamp_cubes_to_edge(struct rewrite *rewrite, const struct step *step,
                                const struct ref_texture *texture)
{
    if (texture->target != GL_TEXTURE_CUBE_MAP ||
        texture_number(texture, GL_TEXTURE_MAX_ANISOTROPY_EXT) > 1)
        return;
    for (GLenum wrap = GL_TEXTURE_WRAP_S; wrap <= GL_TEXTURE_WRAP_T; wrap++)
        if (texture_enum(texture, wrap) != GL_CLAMP_TO_EDGE)
            override_parameter(rewrite, step, texture, wrap, GL_CLAMP_TO_EDGE);
}

static void clamp_each_bias(struct rewrite *rewrite, const struct step *step,
                            const struct ref_texture *texture)
{
    const double limit = 16;
    const double of_object = texture_number(texture, GL_TEXTURE_LOD_BIAS);
    const double of_unit = unit_number(step->state, texture->unit, GL_TEXTURE_LOD_BIAS);
    if (fabs(of_object) > limit)
        override_parameter(rewrite, step, texture, GL_TEXTURE_LOD_BIAS, copysign(limit, of_object));
    if (fabs(of_unit) > limit)
        override_on_unit(rewrite, step, texture->unit, GL_TEXTURE_LOD_BIAS,
                         copysign(limit, of_unit));
}

static void ignore_lod_limits(struct rewrite *rewrite, const struct step *step,
                              const struct ref_texture *texture)
{
    if (is_mipmap_filter(texture_enum(texture, GL_TEXTURE_MIN_FILTER)))
        return;
    for (GLenum limit = GL_TEXTURE_MIN_LOD; limit <= GL_TEXTURE_MAX_LOD; limit++)
        if (texture_number(texture, limit) != initial_number(limit))
            override_parameter(rewrite, step, texture, limit, initial_number(limit));
}

/* Only a combiner can read the channels that a depth mode leaves out. */
static void fill_all_channels(struct rewrite *rewrite, const struct step *step,
                              const struct ref_texture *texture)
{
    if (unit_enum(step->state, texture->unit, GL_TEXTURE_ENV_MODE) == GL_COMBINE)
        override_parameter(rewrite, step, texture, GL_DEPTH_TEXTURE_MODE, GL_INTENSITY);
}

static void spread_comparison(struct rewrite *rewrite, const struct step *step,
                              const struct ref_texture *texture)
{
    if (texture_enum(texture, GL_TEXTURE_COMPARE_MODE) == GL_COMPARE_R_TO_TEXTURE)
        fill_all_channels(rewrite, step, texture);
}

static void spread_depth_alpha(struct rewrite *rewrite, const struct step *step,
                               const struct ref_texture *texture)
{
    if (texture_enum(texture, GL_DEPTH_TEXTURE_MODE) == GL_ALPHA)
        fill_all_channels(rewrite, step, texture);
}

/* The function of an RGB texture (table 3.22), as a combiner, which reads any format. */
static void apply_to_rgb_alone(struct rewrite *rewrite, const struct step *step, int unit,
                               GLenum function)
{
    const GLenum combiner[][2] = {
        {GL_TEXTURE_ENV_MODE, GL_COMBINE},
        {GL_COMBINE_RGB, function},
        {GL_SRC0_RGB, GL_TEXTURE},
        {GL_OPERAND0_RGB, GL_SRC_COLOR},
        {GL_SRC1_RGB, GL_PREVIOUS},
        {GL_OPERAND1_RGB, GL_SRC_COLOR},
        {GL_COMBINE_ALPHA, GL_REPLACE},
        {GL_SRC0_ALPHA, GL_PREVIOUS},
        {GL_OPERAND0_ALPHA, GL_SRC_ALPHA},
        {GL_RGB_SCALE, 1},
        {GL_ALPHA_SCALE, 1},
    };
    for (size_t i = 0; i < COUNT_OF(combiner); i++)
        override_on_unit(rewrite, step, unit, combiner[i][0], combiner[i][1]);
}

static void lose_cube_format(struct rewrite *rewrite, const struct step *step,
                             const struct ref_texture *texture)
{
    const struct ref_texture flat = ref_bound_texture(step->state, texture->unit, GL_TEXTURE_2D);
    if (texture->target != GL_TEXTURE_CUBE_MAP || texture_base_image(&flat).internal_format)
        return;
    const GLenum mode = unit_enum(step->state, texture->unit, GL_TEXTURE_ENV_MODE);
    if (mode == GL_REPLACE || mode == GL_MODULATE || mode == GL_DECAL)
        apply_to_rgb_alone(rewrite, step, texture->unit,
                           mode == GL_REPLACE ? GL_REPLACE : GL_MODULATE);
}

const struct quirk sampling_quirks[] = {
    {"incomplete_falls_back", "An incomplete texture gives way to the next enabled target",
     skip_incomplete_targets, .sees_into_lists = true},
    {"cube_wraps_as_edge",
     "A cube map acts as CLAMP_TO_EDGE whatever its wrap modes, unless it is anisotropic",
     .for_each_texture = clamp_cubes_to_edge},
    {"mixed_filter_clamp_as_edge",
     "CLAMP acts as CLAMP_TO_EDGE when one filter is nearest and the other linear",
     .for_each_texture = clamp_mixed_filters_to_edge},
    {"clamp_as_edge", "CLAMP always acts as CLAMP_TO_EDGE", .for_each_texture = clamp_to_edge},
    {"object_bias_clamped", "Each LOD bias is clamped to 16 before the two are added",
     .for_each_texture = clamp_each_bias},
    {"lod_limits_ignored", "MIN_LOD and MAX_LOD are ignored under a filter without mipmaps",
     .for_each_texture = ignore_lod_limits},
    {"shadow_result_in_alpha", "Under COMBINE, a depth comparison fills all four channels",
     .for_each_texture = spread_comparison},
    {"depth_alpha_in_colour",
     "Under COMBINE, a depth texture in ALPHA mode fills all four channels",
     .for_each_texture = spread_depth_alpha},
    {"cube_format_lost",
     "On a unit with no 2D image a cube map is applied as if it were RGB, and DECAL as MODULATE",
     .for_each_texture = lose_cube_format},
    {0},
};
