/* Quirks of points and sprites. */
#include "harness/triage/matrices.h"
#include "harness/triage/quirk_rules/quirk.h"

static bool draws_vertices(const struct step *step)
{
    return step_draws(step) && ref_arg_of_kind(step->call->op, REF_ARG_PRIMITIVE) >= 0;
}

static bool draws_points(const struct step *step)
{
    return draws_vertices(step) && step->call->args[0].u == GL_POINTS;
}

static bool replaces_coordinates(const struct gl_state *state, int unit)
{
    return settings_number(&state->units[unit].settings, GL_COORD_REPLACE) != 0;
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

struct viewport {
    int width, height; /* 0 for the whole image */
};

/* To be called at every step. Points that are not moved have 0 for `pixels`. */
static void move_points(struct rewrite *rewrite, const struct step *step, double pixels)
{
    struct viewport *viewport = rewrite->user;
    if (step->call->op == REF_OP_Viewport && step_takes_effect(step))
        *viewport = (struct viewport){step->call->args[2].i, step->call->args[3].i};
    if (!draws_points(step) || pixels == 0)
        return;
    GLdouble shift[16] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1};
    shift[12] = 2 * pixels / (viewport->width ? viewport->width : rewrite->out->width);
    shift[13] = 2 * pixels / (viewport->height ? viewport->height : rewrite->out->height);
    append_transform(rewrite, step, (struct matrix_stack_name){GL_PROJECTION}, shift);
}

static enum rewrite_action shift_sprites(struct rewrite *rewrite, const struct step *step)
{
    move_points(rewrite, step, state_enabled(step->state, GL_POINT_SPRITE) ? 0.125 : 0);
    return KEEP_CALL;
}

static enum rewrite_action shift_plain_points(struct rewrite *rewrite, const struct step *step)
{
    const bool is_wide = settings_number(&step->state->settings, GL_POINT_SIZE) > 1;
    move_points(rewrite, step, is_wide && !state_enabled(step->state, GL_POINT_SPRITE) ? 0.25 : 0);
    return KEEP_CALL;
}

static enum rewrite_action draw_as_sprites(struct rewrite *rewrite, const struct step *step)
{
    if (!draws_points(step) || state_enabled(step->state, GL_POINT_SPRITE))
        return KEEP_CALL;
    gl_Enable(rewrite->out, GL_POINT_SPRITE);
    gl_Disable(rewrite->after, GL_POINT_SPRITE);
    for (int unit = 0; unit < REF_MAX_UNITS; unit++)
        if (replaces_coordinates(step->state, unit))
            override_environment(rewrite, step, unit, GL_COORD_REPLACE, GL_FALSE);
    return KEEP_CALL;
}

static const struct quirk quirks[] = {
    {"coord_replace_on_all_primitives",
     "Under COORD_REPLACE, lines and polygons get coordinates of zero", lose_coordinates,
     .sees_into_lists = true},
    {"sprites_shifted", "Sprites lie an eighth of a pixel up and to the right", shift_sprites,
     .sees_into_lists = true, .memory_size = sizeof(struct viewport)},
    {"wide_points_shifted", "Plain wide points lie a quarter of a pixel up and to the right",
     shift_plain_points, .sees_into_lists = true, .memory_size = sizeof(struct viewport)},
    {"point_size_not_rounded",
     "A plain point covers the pixels that a sprite would: its size and place are not rounded",
     draw_as_sprites, .sees_into_lists = true},
};

const struct quirk_group point_quirks = {quirks, COUNT_OF(quirks)};
