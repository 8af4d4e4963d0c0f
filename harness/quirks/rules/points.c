/* Quirks of points and sprites. */
#include <math.h>

#include "harness/quirks/rules/quirk.h"
#include "harness/rewrite/matrices.h"

static bool draws_vertices(const struct step *step)
{
    return step_draws(step) && ref_arg_of_kind(step->call->op, REF_ARG_PRIMITIVE) >= 0;
}

static bool draws_points(const struct step *step)
{
    return draws_vertices(step) && step->call->args[0].u == GL_POINTS;
}

static bool replaces_coordinates(const struct ref_context *state, int unit)
{
    return unit_number(state, unit, GL_COORD_REPLACE) != 0;
}

static enum rewrite_action lose_coordinates(struct rewrite *rewrite, const struct step *step)
{
    static const GLdouble to_origin[16] = {[15] = 1};
    if (!draws_vertices(step) || draws_points(step) || !state_enabled(step->state, GL_POINT_SPRITE))
        return KEEP_CALL;
    for (int unit = 0; unit < REF_MAX_UNITS; unit++)
        if (replaces_coordinates(step->state, unit))
            override_matrix(rewrite, step, (struct matrix_stack_name){GL_TEXTURE, unit}, to_origin);
    return KEEP_CALL;
}

static void move_points(struct rewrite *rewrite, const struct step *step, double pixels)
{
    const struct ref_value viewport =
        ref_state_value(step->state, ref_state_named(GL_VIEWPORT, 0), 0, 0);
    GLdouble shift[16] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1};
    for (int axis = 0; axis < 2; axis++)
        shift[12 + axis] = 2 * pixels / fmax(viewport.at[2 + axis], 1);
    append_transform(rewrite, step, (struct matrix_stack_name){GL_PROJECTION}, shift);
}

static enum rewrite_action shift_sprites(struct rewrite *rewrite, const struct step *step)
{
    if (draws_points(step) && state_enabled(step->state, GL_POINT_SPRITE))
        move_points(rewrite, step, 0.125);
    return KEEP_CALL;
}

static enum rewrite_action shift_plain_points(struct rewrite *rewrite, const struct step *step)
{
    if (draws_points(step) && state_number(step->state, GL_POINT_SIZE) > 1 &&
        !state_enabled(step->state, GL_POINT_SPRITE))
        move_points(rewrite, step, 0.25);
    return KEEP_CALL;
}

static enum rewrite_action draw_as_sprites(struct rewrite *rewrite, const struct step *step)
{
    if (!draws_points(step) || state_enabled(step->state, GL_POINT_SPRITE))
        return KEEP_CALL;
    override_state(rewrite, step, GL_POINT_SPRITE, GL_TRUE);
    for (int unit = 0; unit < REF_MAX_UNITS; unit++)
        if (replaces_coordinates(step->state, unit))
            override_on_unit(rewrite, step, unit, GL_COORD_REPLACE, GL_FALSE);
    return KEEP_CALL;
}

const struct quirk point_quirks[] = {
    {"coord_replace_on_all_primitives",
     "Under COORD_REPLACE, lines and polygons get coordinates of zero", lose_coordinates,
     .sees_into_lists = true},
    {"sprites_shifted", "Sprites lie an eighth of a pixel up and to the right", shift_sprites,
     .sees_into_lists = true},
    {"wide_points_shifted", "Plain wide points lie a quarter of a pixel up and to the right",
     shift_plain_points, .sees_into_lists = true},
    {"point_size_not_rounded",
     "A plain point covers the pixels that a sprite would: its size and place are not rounded",
     draw_as_sprites, .sees_into_lists = true},
    {0},
};
