/* Which state a list of calls may have changed in a driver. */
#include <string.h>

#include "reference/expansion.h"
#include "reference/variables.h"

static void add_row(struct row_set *set, const struct ref_state *row)
{
    set->words[row_index(row) / 64] |= UINT64_C(1) << row_index(row) % 64;
}

static bool has_row(const struct row_set *set, const struct ref_state *row)
{
    return set->words[row_index(row) / 64] >> row_index(row) % 64 & 1;
}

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
        add_row(&touches->rows, row);
    ref_expand(call, note_part, context);
    /* Whether matrix calls then go to this stack is not followed: a driver may see it otherwise. */
    if (family == REF_FAMILY_matrix_mode && first != GL_MODELVIEW && ref_matrix_state(first))
        add_row(&touches->rows, ref_matrix_state(first));
    if (ref_call_role(call->op) == REF_ROLE_MATRIX)
        add_row(&touches->rows, ref_matrix_state(GL_MODELVIEW));
}

/* Whether a row changes without a call that names it, by the calls of some families. */
static bool is_changed_by(const bool given[REF_FAMILY_COUNT], const struct ref_state *state)
{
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
    return state->name == GL_TEXTURE_PRIORITY && given[REF_FAMILY_prioritize_textures];
}

static bool follows_color(const struct ref_state *state)
{
    return state->setter == REF_OP_Materialfv;
}

bool ref_is_touched(const struct ref_context *context, const struct ref_state *state)
{
    return has_row(&context->touches.rows, state) ||
           is_changed_by(context->touches.families, state) ||
           (follows_color(state) && ref_is_touched(context, ref_state_named(GL_COLOR_MATERIAL, 0)));
}

/* The few rows that may be touched though no call has named them. */
static struct row_set changed_in_passing;

/* 101 puts it before a program's own constructors. */
__attribute__((constructor(101))) static void find_rows_changed_in_passing(void)
{
    bool every_family[REF_FAMILY_COUNT];
    memset(every_family, true, sizeof every_family);
    size_t count;
    const struct ref_state *rows = ref_states(&count);
    for (size_t i = 0; i < count; i++)
        if (is_changed_by(every_family, &rows[i]) || follows_color(&rows[i]))
            add_row(&changed_in_passing, &rows[i]);
}

size_t ref_touched_states(const struct ref_context *context,
                          const struct ref_state *touched[REF_MAX_STATES])
{
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(changed_in_passing.words); i++) {
        uint64_t left = context->touches.rows.words[i] | changed_in_passing.words[i];
        for (; left; left &= left - 1) {
            const struct ref_state *row = &state_rows[64 * i + (size_t)__builtin_ctzll(left)];
            if (ref_is_touched(context, row))
                touched[count++] = row;
        }
    }
    return count;
}
