#include "reference/texture/parameters.h"

#include "reference/fields.h"
#include "reference/query/answer.h"
#include "reference/texture/objects.h"

/* 3.8.11 */
struct texture_parameters initial_parameters(void)
{
    return (struct texture_parameters){.wrap = {GL_REPEAT, GL_REPEAT, GL_REPEAT},
                                       .min_filter = GL_NEAREST_MIPMAP_LINEAR,
                                       .mag_filter = GL_LINEAR,
                                       .priority = 1,
                                       .min_lod = -1000,
                                       .max_lod = 1000,
                                       .max_level = 1000,
                                       .max_anisotropy = 1,
                                       .depth_mode = GL_LUMINANCE,
                                       .compare_mode = GL_NONE,
                                       .compare_function = GL_LEQUAL};
}

#define AT(member) offsetof(struct texture_parameters, member)
#define WRAPS CHOICES(GL_CLAMP, GL_CLAMP_TO_EDGE, GL_REPEAT, GL_CLAMP_TO_BORDER, GL_MIRRORED_REPEAT)

/* Table 3.18. */
static const struct field fields[] = {
    {GL_TEXTURE_MIN_FILTER, AT(min_filter),
     CHOICES(GL_NEAREST, GL_LINEAR, GL_NEAREST_MIPMAP_NEAREST, GL_NEAREST_MIPMAP_LINEAR,
             GL_LINEAR_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_LINEAR)},
    {GL_TEXTURE_MAG_FILTER, AT(mag_filter), CHOICES(GL_NEAREST, GL_LINEAR)},
    {GL_TEXTURE_WRAP_S, AT(wrap[0]), WRAPS},
    {GL_TEXTURE_WRAP_T, AT(wrap[1]), WRAPS},
    {GL_TEXTURE_WRAP_R, AT(wrap[2]), WRAPS},
    {GL_TEXTURE_BORDER_COLOR, AT(border_color)},
    {GL_TEXTURE_PRIORITY, AT(priority)},
    {GL_TEXTURE_MIN_LOD, AT(min_lod)},
    {GL_TEXTURE_MAX_LOD, AT(max_lod)},
    {GL_TEXTURE_BASE_LEVEL, AT(base_level), AT_LEAST(0)},
    {GL_TEXTURE_MAX_LEVEL, AT(max_level), AT_LEAST(0)},
    {GL_TEXTURE_LOD_BIAS, AT(lod_bias)},
    {GL_TEXTURE_MAX_ANISOTROPY_EXT, AT(max_anisotropy), AT_LEAST(1)},
    {GL_DEPTH_TEXTURE_MODE, AT(depth_mode), CHOICES(GL_LUMINANCE, GL_INTENSITY, GL_ALPHA)},
    {GL_TEXTURE_COMPARE_MODE, AT(compare_mode)},
    {GL_TEXTURE_COMPARE_FUNC, AT(compare_function),
     CHOICES(GL_LEQUAL, GL_GEQUAL, GL_LESS, GL_GREATER, GL_EQUAL, GL_NOTEQUAL, GL_ALWAYS,
             GL_NEVER)},
    {GL_GENERATE_MIPMAP, AT(generate_mipmap)},
    {0},
};

static struct texture_parameters *bound_parameters(struct ref_context *context, GLenum name)
{
    const enum target target = target_of(name);
    if (target != TARGET_COUNT)
        return &active_unit(context)->bound[target]->parameters;
    require(context, false, GL_INVALID_ENUM);
    return NULL;
}

void gl_tex_parameter(struct ref_context *context, const struct ref_call *call)
{
    struct texture_parameters *parameters = bound_parameters(context, call->args[0].u);
    const struct field *field = find_field(context, call, fields);
    double values[16];
    if (!field || !call_parameter(context, call, values))
        return;
    if (field->name == GL_TEXTURE_COMPARE_MODE) /* NONE cannot stand in a list of choices */
        require(context, values[0] == GL_NONE || values[0] == GL_COMPARE_R_TO_TEXTURE,
                GL_INVALID_ENUM);
    set_field(context, field, parameters, values);
}

void gl_get_tex_parameter(struct ref_context *context, const struct ref_call *call)
{
    const struct texture_parameters *parameters = bound_parameters(context, call->args[0].u);
    const GLenum name = call->args[1].u;
    const struct field *field =
        name == GL_TEXTURE_RESIDENT ? NULL : find_field(context, call, fields);
    if (!parameters || context->rejected)
        return;
    if (!field) {
        answer_range(context, call, 1, 0, 1);
    } else if (name == GL_TEXTURE_MAX_ANISOTROPY_EXT) {
        /* A driver may clamp it to its limit when it is set, or when it is used. */
        const double given = parameters->max_anisotropy;
        answer_either(context, call, given, smaller(given, context->config.limits.max_anisotropy));
    } else {
        answer_clamped(context, call, field_values(field, parameters));
    }
}
