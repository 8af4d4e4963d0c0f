/* Quirks of the raster position's data. */
#include "harness/quirks/rules/quirk.h"
#include "harness/rewrite/matrices.h"

static bool sets_raster_position(const struct step *step)
{
    return step_takes_effect(step) && ref_call_family(step->call->op) == REF_FAMILY_raster_pos;
}

/* Sets the raster position again just before the draw, with nothing in the coordinates' way. */
static enum rewrite_action take_current_coordinates(struct rewrite *rewrite,
                                                    const struct step *step)
{
    const struct ref_call **last_position = rewrite->user; /* borrowed */
    const struct ref_context *state = step->state;
    const enum ref_op op = step->call->op;
    if (sets_raster_position(step) ||
        (step_takes_effect(step) && ref_call_family(op) == REF_FAMILY_window_pos))
        *last_position = step->call;
    if (op != REF_OP_DrawPixels || !step_draws(step) || !*last_position)
        return KEEP_CALL;
    for (int unit = 0; unit < REF_MAX_UNITS; unit++) {
        for (GLenum generation = GL_TEXTURE_GEN_S; generation <= GL_TEXTURE_GEN_Q; generation++)
            if (unit_number(state, unit, generation) != 0)
                override_on_unit(rewrite, step, unit, generation, GL_FALSE);
        ignore_matrix_for_call(rewrite, step, (struct matrix_stack_name){GL_TEXTURE, unit});
    }
    gl_PushAttrib(rewrite->out, GL_CURRENT_BIT);
    gl_PushAttrib(rewrite->out, GL_LIGHTING_BIT);
    gl_Disable(rewrite->out, GL_LIGHTING);
    call_list_append(rewrite->out, *last_position);
    gl_PopAttrib(rewrite->out);
    gl_PopAttrib(rewrite->after);
    return KEEP_CALL;
}

static enum rewrite_action skip_normalize(struct rewrite *rewrite, const struct step *step)
{
    if (sets_raster_position(step) && state_enabled(step->state, GL_NORMALIZE))
        override_state(rewrite, step, GL_NORMALIZE, GL_FALSE);
    return KEEP_CALL;
}

static bool needs_eye_normals(const struct ref_context *state)
{
    bool needed = state_enabled(state, GL_LIGHTING);
    for (int unit = 0; unit < REF_MAX_UNITS; unit++)
        needed |= ref_enabled_target(state, unit) != 0;
    return needed;
}

/* Gives the normal that the inverse model-view matrix takes back to the current one. */
static enum rewrite_action leave_normal_untransformed(struct rewrite *rewrite,
                                                      const struct step *step)
{
    if (!sets_raster_position(step) || needs_eye_normals(step->state))
        return KEEP_CALL;
    const struct ref_state *row = ref_state_named(GL_CURRENT_NORMAL, 0);
    if (!ref_is_touched(step->state, row))
        return KEEP_CALL;
    const struct ref_value normal = ref_state_value(step->state, row, 0, 0);
    const struct ref_value model_view =
        matrix_top(step->state, (struct matrix_stack_name){GL_MODELVIEW});
    GLfloat undone[3] = {0};
    for (int column = 0; column < 3; column++)
        for (int i = 0; i < 3; i++)
            undone[column] += (GLfloat)(normal.at[i] * model_view.at[4 * column + i]);
    gl_Normal3fv(rewrite->out, undone);
    gl_Normal3f(rewrite->after, (GLfloat)normal.at[0], (GLfloat)normal.at[1],
                (GLfloat)normal.at[2]);
    if (state_enabled(step->state, GL_RESCALE_NORMAL))
        override_state(rewrite, step, GL_RESCALE_NORMAL, GL_FALSE);
    return skip_normalize(rewrite, step);
}

const struct quirk raster_quirks[] = {
    {"pixels_use_current_coordinates",
     "DrawPixels takes the current coordinates and secondary colour, not the raster position's",
     take_current_coordinates, .sees_into_lists = true,
     .memory_size = sizeof(const struct ref_call *)},
    {"raster_pos_ignores_normalize", "NORMALIZE does not act on the raster position's normal",
     skip_normalize, .sees_into_lists = true},
    {"raster_pos_object_normal",
     "With lighting and texturing off, the raster position takes its normal as it was given",
     leave_normal_untransformed, .sees_into_lists = true},
    {0},
};
