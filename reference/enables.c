#include "reference/enables.h"

#include "reference/texture/objects.h"
#include "reference/vertex/arrays.h"
#include "reference/vertex/lighting.h"

static const struct {
    GLenum name;
    int capability;
    GLbitfield group;
} capabilities[] = {
    {GL_CULL_FACE, CAP_CULL_FACE, GL_POLYGON_BIT},
    {GL_LIGHTING, CAP_LIGHTING, GL_LIGHTING_BIT},
    {GL_COLOR_MATERIAL, CAP_COLOR_MATERIAL, GL_LIGHTING_BIT},
    {GL_DEPTH_TEST, CAP_DEPTH_TEST, GL_DEPTH_BUFFER_BIT},
    {GL_NORMALIZE, CAP_NORMALIZE, GL_TRANSFORM_BIT},
    {GL_RESCALE_NORMAL, CAP_RESCALE_NORMAL, GL_TRANSFORM_BIT},
    {GL_DITHER, CAP_DITHER, GL_COLOR_BUFFER_BIT},
    {GL_COLOR_SUM, CAP_COLOR_SUM, GL_FOG_BIT},
    {GL_POINT_SPRITE, CAP_POINT_SPRITE, GL_POINT_BIT},
    {GL_COLOR_TABLE, CAP_TABLE + TABLE_FIRST, GL_PIXEL_MODE_BIT},
    {GL_POST_CONVOLUTION_COLOR_TABLE, CAP_TABLE + TABLE_POST_CONVOLUTION, GL_PIXEL_MODE_BIT},
    {GL_POST_COLOR_MATRIX_COLOR_TABLE, CAP_TABLE + TABLE_POST_MATRIX, GL_PIXEL_MODE_BIT},
    {GL_CONVOLUTION_1D, CAP_FILTER + FILTER_1D, GL_PIXEL_MODE_BIT},
    {GL_CONVOLUTION_2D, CAP_FILTER + FILTER_2D, GL_PIXEL_MODE_BIT},
    {GL_SEPARABLE_2D, CAP_FILTER + FILTER_SEPARABLE, GL_PIXEL_MODE_BIT},
};

unsigned capabilities_in(GLbitfield mask)
{
    if (mask & GL_ENABLE_BIT)
        return ~0U;
    unsigned bits = mask & GL_LIGHTING_BIT ? ((1U << MAX_LIGHTS) - 1) << CAP_LIGHT : 0;
    for (size_t i = 0; i < COUNT_OF(capabilities); i++)
        if (mask & capabilities[i].group)
            bits |= 1U << capabilities[i].capability;
    return bits;
}

struct flag {
    unsigned *word; /* NULL for an unknown name */
    unsigned bit;
};

static struct flag find_flag(struct ref_context *context, GLenum name)
{
    struct server_state *state = &context->state;
    unsigned *unit = &state->unit_enables[state->active_unit];
    const enum target target = target_of(name);
    if (target != TARGET_COUNT)
        return (struct flag){unit, 1U << target};
    if (name - GL_TEXTURE_GEN_S < 4)
        return (struct flag){unit, 1U << (UNIT_TEXGEN_S + name - GL_TEXTURE_GEN_S)};
    if (name - GL_LIGHT0 < MAX_LIGHTS)
        return (struct flag){&state->enables, 1U << (CAP_LIGHT + name - GL_LIGHT0)};
    for (size_t i = 0; i < COUNT_OF(capabilities); i++)
        if (capabilities[i].name == name)
            return (struct flag){&state->enables, 1U << capabilities[i].capability};
    return (struct flag){0};
}

void gl_enable(struct ref_context *context, const struct ref_call *call)
{
    const struct flag flag = find_flag(context, call->args[0].u);
    if (!flag.word)
        require(context, false, GL_INVALID_ENUM);
    else if (call->op == REF_OP_Enable)
        *flag.word |= flag.bit;
    else
        *flag.word &= ~flag.bit;
    track_color_material(context);
}

bool query_capability(struct ref_context *context, GLenum name, bool *enabled)
{
    const struct flag flag = find_flag(context, name);
    const struct vertex_array *array = array_named(context, name);
    *enabled = flag.word ? (*flag.word & flag.bit) != 0 : array && array->enabled;
    return flag.word || array;
}

void gl_is_enabled(struct ref_context *context, const struct ref_call *call)
{
    bool enabled;
    require(context, query_capability(context, call->args[0].u, &enabled), GL_INVALID_ENUM);
    context->result = enabled;
}
