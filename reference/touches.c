/* Which state a list of calls may have changed in a driver. */
#include "reference/expansion.h"
#include "reference/variables.h"

static void note_part(void *context, const struct ref_call *call)
{
    if (call->op != REF_OP_DisableClientState) /* of arrays that a driver may not even have */
        note_touches(context, call);
}

void note_touches(struct ref_context *context, const struct ref_call *call)
{
    struct touches *touches = &context->touches;
    const struct ref_call_info *info = ref_call_info(call->op);
    const enum ref_family family = ref_call_family(call->op);
    const GLenum first = call->args[0].u;
    const bool names_unit = family == REF_FAMILY_active_texture ||
                            family == REF_FAMILY_client_active_texture ||
                            family == REF_FAMILY_multi_tex_coord;
    if (names_unit && first >= GL_TEXTURE0)
        touches->units |=
            1U << (first - GL_TEXTURE0 < REF_MAX_UNITS ? first - GL_TEXTURE0 : REF_MAX_UNITS);
    /* Searching the table for each vertex would take most of the time. */
    const bool repeats = touches->families[family] && info->call_class == REF_CLASS_VERTEX &&
                         family != REF_FAMILY_material;
    touches->families[family] = true;
    for (const struct ref_state *row = NULL; !repeats && (row = ref_state_set_by(call, row));)
        touches->rows[row_index(row)] = true;
    ref_expand(call, note_part, context);
    /* Whether matrix calls then go to this stack is not followed: a driver may see it otherwise. */
    if (family == REF_FAMILY_matrix_mode && first != GL_MODELVIEW && ref_matrix_state(first))
        touches->rows[row_index(ref_matrix_state(first))] = true;
    if (ref_call_role(call->op) == REF_ROLE_MATRIX)
        touches->rows[row_index(ref_matrix_state(GL_MODELVIEW))] = true;
}

bool ref_is_touched(const struct ref_context *context, const struct ref_state *state)
{
    const bool *given = context->touches.families;
    if (context->touches.rows[row_index(state)])
        return true;
    /* What calls change in passing. */
    if (state->name == GL_CURRENT_RASTER_POSITION)
        return given[REF_FAMILY_window_pos] || given[REF_FAMILY_bitmap];
    if (state->name == GL_EDGE_FLAG)
        return given[REF_FAMILY_edge_flag_pointer];
    if (state->groups == GL_CURRENT_BIT)
        return given[REF_FAMILY_array_element] || given[REF_FAMILY_draw_arrays] ||
               given[REF_FAMILY_draw_elements] ||
               (state->name == GL_CURRENT_TEXTURE_COORDS && given[REF_FAMILY_tex_coord]);
    if (state->name == GL_POINT_SIZE)
        return given[REF_FAMILY_point_size_pointer];
    if (state->name == GL_FRAMEBUFFER_BINDING)
        return given[REF_FAMILY_bind_framebuffer];
    if (state->setter == REF_OP_Materialfv)
        return ref_is_touched(context, ref_state_named(GL_COLOR_MATERIAL, 0));
    return state->name == GL_TEXTURE_PRIORITY && given[REF_FAMILY_prioritize_textures];
}
