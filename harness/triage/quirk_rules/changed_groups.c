/* Which attribute groups a call touches, for quirks of drivers that keep dirty flags. */
#include "harness/triage/quirk_rules/quirk.h"
#include "harness/triage/state_changes.h"

/* One spelling stands for all. */
static const struct {
    enum ref_op op;
    GLbitfield groups;
} groups_by_call[] = {
    {REF_OP_Color4f, GL_CURRENT_BIT},
    {REF_OP_SecondaryColor3f, GL_CURRENT_BIT},
    {REF_OP_Normal3f, GL_CURRENT_BIT},
    {REF_OP_TexCoord1f, GL_CURRENT_BIT},
    {REF_OP_MultiTexCoord1f, GL_CURRENT_BIT},
    {REF_OP_RasterPos2f, GL_CURRENT_BIT},
    {REF_OP_WindowPos2i, GL_CURRENT_BIT},
    {REF_OP_Bitmap, GL_CURRENT_BIT},
    {REF_OP_Viewport, GL_VIEWPORT_BIT},
    {REF_OP_MatrixMode, GL_TRANSFORM_BIT},
    {REF_OP_Materialf, GL_LIGHTING_BIT},
    {REF_OP_Lightf, GL_LIGHTING_BIT},
    {REF_OP_LightModeli, GL_LIGHTING_BIT},
    {REF_OP_ColorMaterial, GL_LIGHTING_BIT},
    {REF_OP_ShadeModel, GL_LIGHTING_BIT},
    {REF_OP_FrontFace, GL_POLYGON_BIT},
    {REF_OP_CullFace, GL_POLYGON_BIT},
    {REF_OP_PointSize, GL_POINT_BIT},
    {REF_OP_PointParameteri, GL_POINT_BIT},
    {REF_OP_LineWidth, GL_LINE_BIT},
    {REF_OP_PixelTransferf, GL_PIXEL_MODE_BIT},
    {REF_OP_PixelZoom, GL_PIXEL_MODE_BIT},
    {REF_OP_ReadBuffer, GL_PIXEL_MODE_BIT},
    {REF_OP_DrawBuffer, GL_COLOR_BUFFER_BIT},
    {REF_OP_ClearColor, GL_COLOR_BUFFER_BIT},
    {REF_OP_DepthFunc, GL_DEPTH_BUFFER_BIT},
    {REF_OP_Hint, GL_HINT_BIT},
    {REF_OP_TexImage2D, GL_TEXTURE_BIT},
    {REF_OP_CompressedTexImage2D, GL_TEXTURE_BIT},
    {REF_OP_BindTexture, GL_TEXTURE_BIT},
    {REF_OP_DeleteTextures, GL_TEXTURE_BIT},
    {REF_OP_PrioritizeTextures, GL_TEXTURE_BIT},
};

/* For a call of the form (target or coordinate, name, values). */
static bool sets_new_value(const struct settings *settings, const struct ref_call *call,
                           GLenum qualifier)
{
    const struct setting *old = settings_find(settings, call->args[1].u, qualifier);
    if (!old)
        return ref_vector_length(call) > 1 ||
               ref_arg_number(call, 2, 0) != setting_initial(call->args[1].u);
    bool differs = old->value[0] != ref_arg_number(call, 2, 0);
    for (int i = 1; i < ref_vector_length(call) && i < 4; i++)
        differs |= old->value[i] != ref_arg_number(call, 2, i);
    return differs;
}

static GLbitfield groups_of_texture_call(const struct gl_state *state, const struct ref_call *call)
{
    const GLenum first = call->args[0].u;
    const int unit = state_active_unit(state);
    const struct settings *settings = &state->units[unit].settings;
    const enum call_role role = call_role(call->op);
    if (role == ROLE_TEX_PARAMETER && target_index(first) < 0)
        return 0;
    if (role == ROLE_TEX_PARAMETER)
        settings = &state_bound_texture(state, unit, first)->parameters;
    if (!sets_new_value(settings, call, role == ROLE_TEX_GEN ? first : 0))
        return 0;
    return first == GL_POINT_SPRITE ? GL_POINT_BIT : GL_TEXTURE_BIT;
}

GLbitfield changed_groups(const struct step *step)
{
    const struct ref_call *call = step->call;
    const enum call_role role = call_role(call->op);
    if (!step_takes_effect(step))
        return 0;
    if (role == ROLE_ENABLE)
        return GL_ENABLE_BIT | capability_group(call->args[0].u);
    if (role == ROLE_TEX_PARAMETER || role == ROLE_TEX_ENV || role == ROLE_TEX_GEN)
        return groups_of_texture_call(step->state, call);
    if (call->op == REF_OP_ActiveTexture)
        return call->args[0].u - GL_TEXTURE0 != (GLenum)state_active_unit(step->state)
                   ? GL_TEXTURE_BIT
                   : 0;
    for (size_t i = 0; i < COUNT_OF(groups_by_call); i++)
        if (same_handler(call->op, groups_by_call[i].op))
            return groups_by_call[i].groups;
    return 0;
}
