/* Which attribute groups a call touches, for quirks of drivers that keep dirty flags. */
#include "harness/quirks/rules/quirk.h"

/* Such a driver ignores a call that gives a unit or a texture the value that it has. */
static bool repeats_value(const struct step *step, const struct ref_state *row)
{
    const struct ref_call *call = step->call;
    if (row->name == GL_ACTIVE_TEXTURE)
        return call->args[0].u == state_enum(step->state, GL_ACTIVE_TEXTURE);
    if (row->scope == REF_SCOPE_CONTEXT || !call_pname(call))
        return false;
    if (row->scope == REF_SCOPE_OBJECT && !addressed_texture(step->state, call).target)
        return true;
    const struct ref_value old =
        ref_state_value(step->state, row, step->status.active_unit, call->args[0].u);
    bool repeats = old.given || row->count == 1;
    for (int i = 0; i < row->count; i++)
        repeats &= old.at[i] == ref_arg_number(call, 2, i);
    return repeats;
}

GLbitfield changed_groups(const struct step *step)
{
    if (!step_takes_effect(step))
        return 0;
    const enum ref_family family = ref_call_family(step->call->op);
    if (family == REF_FAMILY_tex_coord || family == REF_FAMILY_window_pos ||
        family == REF_FAMILY_bitmap)
        return GL_CURRENT_BIT;
    if (ref_call_role(step->call->op) == REF_ROLE_TEX_IMAGE ||
        family == REF_FAMILY_delete_textures || family == REF_FAMILY_prioritize_textures)
        return GL_TEXTURE_BIT;
    const struct ref_state *row = ref_state_set_by(step->call, NULL);
    return row && !repeats_value(step, row) ? row->groups : 0;
}
