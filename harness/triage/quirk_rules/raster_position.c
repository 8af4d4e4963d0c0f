/* Quirks of the raster position's data. */
#include "harness/triage/matrices.h"
#include "harness/triage/quirk_rules/quirk.h"

static bool sets_raster_position(const struct step *step)
{
    return step_takes_effect(step) && same_handler(step->call->op, REF_OP_RasterPos2f);
}

/* It borrows the call. */
struct raster_position {
    const struct ref_call *call;
};

/* Sets the raster position again just before the draw, with nothing in the coordinates' way. */
static enum rewrite_action take_current_coordinates(struct rewrite *rewrite,
                                                    const struct step *step)
{
    struct raster_position *position = rewrite->user;
    const struct gl_state *state = step->state;
    const enum ref_op op = step->call->op;
    if (sets_raster_position(step) || (step_takes_effect(step) && op == REF_OP_WindowPos2i))
        position->call = step->call;
    if (op != REF_OP_DrawPixels || !step_draws(step) || !position->call)
        return KEEP_CALL;
    for (int unit = 0; unit < REF_MAX_UNITS; unit++) {
        for (GLenum generation = GL_TEXTURE_GEN_S; generation <= GL_TEXTURE_GEN_Q; generation++)
            if (settings_number(&state->units[unit].settings, generation) != 0)
                disable_for_call(rewrite, step, unit, generation);
        ignore_texture_matrix(rewrite, step, unit);
    }
    gl_PushAttrib(rewrite->out, GL_CURRENT_BIT);
    gl_PushAttrib(rewrite->out, GL_LIGHTING_BIT);
    gl_Disable(rewrite->out, GL_LIGHTING);
    call_list_append(rewrite->out, position->call);
    gl_PopAttrib(rewrite->out);
    gl_PopAttrib(rewrite->after);
    return KEEP_CALL;
}

static enum rewrite_action skip_normalize(struct rewrite *rewrite, const struct step *step)
{
    if (sets_raster_position(step) && state_enabled(step->state, GL_NORMALIZE))
        disable_for_call(rewrite, step, state_active_unit(step->state), GL_NORMALIZE);
    return KEEP_CALL;
}

struct current_normal {
    bool given;
    GLfloat value[3];
};

static bool needs_eye_normals(const struct gl_state *state)
{
    bool needed = state_enabled(state, GL_LIGHTING);
    for (int unit = 0; unit < REF_MAX_UNITS; unit++)
        needed |= state_enabled_texture(state, unit) != NULL;
    return needed;
}

/* Gives the normal that the inverse model-view matrix takes back to the current one. */
static enum rewrite_action leave_normal_untransformed(struct rewrite *rewrite,
                                                      const struct step *step)
{
    struct current_normal *normal = rewrite->user;
    const struct ref_call *call = step->call;
    if (step_takes_effect(step) && (call->op == REF_OP_Normal3f || call->op == REF_OP_Normal3fv)) {
        normal->given = true;
        for (int i = 0; i < 3; i++)
            normal->value[i] = (GLfloat)(call->op == REF_OP_Normal3f ? ref_arg_number(call, i, 0)
                                                                     : ref_arg_number(call, 0, i));
    }
    if (!sets_raster_position(step) || !normal->given || needs_eye_normals(step->state))
        return KEEP_CALL;
    GLdouble model_view[16];
    find_top(rewrite->out, (struct matrix_stack_name){GL_MODELVIEW}, model_view);
    GLfloat undone[3] = {0};
    for (int column = 0; column < 3; column++)
        for (int i = 0; i < 3; i++)
            undone[column] += (GLfloat)(normal->value[i] * model_view[4 * column + i]);
    gl_Normal3fv(rewrite->out, undone);
    gl_Normal3fv(rewrite->after, normal->value);
    if (state_enabled(step->state, GL_RESCALE_NORMAL))
        disable_for_call(rewrite, step, state_active_unit(step->state), GL_RESCALE_NORMAL);
    return skip_normalize(rewrite, step);
}

static const struct quirk quirks[] = {
    {"pixels_use_current_coordinates",
     "DrawPixels takes the current coordinates and secondary colour, not the raster position's",
     take_current_coordinates, .sees_into_lists = true,
     .memory_size = sizeof(struct raster_position)},
    {"raster_pos_ignores_normalize", "NORMALIZE does not act on the raster position's normal",
     skip_normalize, .sees_into_lists = true},
    {"raster_pos_object_normal",
     "With lighting and texturing off, the raster position takes its normal as it was given",
     leave_normal_untransformed, .sees_into_lists = true,
     .memory_size = sizeof(struct current_normal)},
};

const struct quirk_group raster_quirks = {quirks, COUNT_OF(quirks)};
