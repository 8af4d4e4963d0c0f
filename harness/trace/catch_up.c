#include "harness/trace/catch_up.h"

#include <stdlib.h>
#include <string.h>

#include "harness/rewrite/state.h"
#include "reference/names.h"

/* One setting may undo another, as a colour does a material. */
enum { MOST_ROUNDS = 3 };

#define CALL(name, ...) (&(const struct ref_call){REF_OP_##name, {__VA_ARGS__}})

bool draft_add(struct draft *draft, const struct ref_call *call)
{
    ref_execute(draft->state, call_list_append(draft->list, call));
    const bool runs_lists = call->op == REF_OP_CallList || call->op == REF_OP_CallLists;
    const bool is_refused = ref_status(draft->state).raised_error && !runs_lists;
    draft->list->count -= is_refused;
    return !is_refused;
}

void draft_write_without_mapping(struct draft *draft, const struct ref_call *write)
{
    const GLuint bound = ref_bound_buffer(draft->state, GL_ARRAY_BUFFER);
    draft_add(draft, &(struct ref_call){REF_OP_BindBuffer, {{GL_ARRAY_BUFFER}, write->args[0]}});
    draft_add(draft, &(struct ref_call){
                         REF_OP_BufferSubData,
                         {{GL_ARRAY_BUFFER}, write->args[1], write->args[2], write->args[3]}});
    draft_add(draft, &(struct ref_call){REF_OP_BindBuffer, {{GL_ARRAY_BUFFER}, {.u = bound}}});
}

static void select_unit(struct draft *draft, enum ref_scope scope, int unit)
{
    const struct ref_status status = ref_status(draft->state);
    if (scope == REF_SCOPE_CLIENT_UNIT && status.client_active_unit != unit)
        draft_add(draft, CALL(ClientActiveTexture, {GL_TEXTURE0 + unit}));
    else if ((scope == REF_SCOPE_UNIT || scope == REF_SCOPE_OBJECT) && status.active_unit != unit)
        draft_add(draft, CALL(ActiveTexture, {GL_TEXTURE0 + unit}));
}

static void select_matrix(struct draft *draft, GLenum mode)
{
    if (state_enum(draft->state, GL_MATRIX_MODE) != mode)
        draft_add(draft, CALL(MatrixMode, {.u = mode}));
}

/* Setters take floats, so only those can be made equal. */
static bool differs(const struct ref_value *a, const struct ref_value *b, int count)
{
    for (int i = 0; i < count; i++)
        if (a->at[i] != b->at[i] && (float)a->at[i] != (float)b->at[i])
            return true;
    return false;
}

static bool is_given_in_eye_space(const struct ref_state *row)
{
    return row->name == GL_POSITION || row->name == GL_SPOT_DIRECTION ||
           row->name == GL_EYE_PLANE || row->setter == REF_OP_ClipPlane;
}

static bool catch_up_on_value(struct draft *draft, const struct ref_context *wanted,
                              const struct ref_state *row, int unit, GLenum target)
{
    const struct ref_value value = ref_state_value(wanted, row, unit, target);
    const struct ref_value present = ref_state_value(draft->state, row, unit, target);
    if (!differs(&value, &present, row->count))
        return false;
    select_unit(draft, row->scope, unit);
    if (row->setter == REF_OP_LoadMatrixf)
        select_matrix(draft, row->target);
    if (is_given_in_eye_space(row) &&
        !ref_is_initial(draft->state, ref_matrix_state(GL_MODELVIEW), 0, 0)) {
        select_matrix(draft, GL_MODELVIEW);
        draft_add(draft, CALL(LoadIdentity, {0}));
    }
    struct ref_setting setting;
    return draft_add(draft, ref_make_setting(wanted, row, unit, target, value.at, &setting));
}

static bool is_same_pointer(const struct ref_array *a, const struct ref_array *b)
{
    const int data = ref_arg_of_kind(a->pointer.op, REF_ARG_DATA);
    bool same = a->buffer == b->buffer &&
                a->pointer.args[data].data.bytes == b->pointer.args[data].data.bytes;
    for (int i = 0; i < data; i++)
        same &= a->pointer.args[i].u == b->pointer.args[i].u;
    return same;
}

static bool catch_up_on_array(struct draft *draft, const struct ref_context *wanted,
                              const struct ref_state *row, int unit)
{
    const struct ref_array array = ref_array(wanted, row, unit);
    const struct ref_array present = ref_array(draft->state, row, unit);
    if (!array.buffer || is_same_pointer(&array, &present))
        return false;
    select_unit(draft, row->scope, unit);
    draft_add(draft, CALL(BindBuffer, {GL_ARRAY_BUFFER}, {.u = array.buffer}));
    return draft_add(draft, &array.pointer);
}

static bool catch_up_on_parameters(struct draft *draft, const struct ref_context *wanted, int unit,
                                   GLenum target)
{
    size_t count;
    bool changed = false;
    for (const struct ref_state *row = ref_states(&count); row->scope == REF_SCOPE_OBJECT; row++)
        changed |=
            ref_is_touched(wanted, row) && catch_up_on_value(draft, wanted, row, unit, target);
    return changed;
}

/* These choose what other calls act on, so they come last. */
static bool is_selector(const struct ref_state *row)
{
    return row->name == GL_ACTIVE_TEXTURE || row->name == GL_CLIENT_ACTIVE_TEXTURE ||
           row->name == GL_MATRIX_MODE || row->name == GL_ARRAY_BUFFER_BINDING;
}

/* The window has one buffer, and a framebuffer's choice is kept as its contents are. */
static bool is_left_alone(const struct ref_state *row)
{
    return row->scope == REF_SCOPE_OBJECT || row->name == GL_DRAW_BUFFER ||
           row->name == GL_READ_BUFFER;
}

static bool catch_up_on_row(struct draft *draft, const struct ref_context *wanted,
                            const struct ref_state *row)
{
    const unsigned units = row->scope == REF_SCOPE_CONTEXT ? 1 : ref_status(wanted).named_units | 1;
    bool changed = false;
    for (int unit = 0; unit < REF_MAX_UNITS; unit++) {
        if (!(units >> unit & 1))
            continue;
        if (is_array_pointer(row))
            changed |= catch_up_on_array(draft, wanted, row, unit);
        else if (row->type != REF_VALUE_NONE)
            changed |= catch_up_on_value(draft, wanted, row, unit, 0);
        if (row->setter == REF_OP_BindTexture)
            changed |= catch_up_on_parameters(draft, wanted, unit, row->target);
    }
    return changed;
}

static bool catch_up_once(struct draft *draft, const struct ref_context *wanted)
{
    size_t count;
    const struct ref_state *rows = ref_states(&count);
    bool changed = false;
    for (int selectors = 0; selectors < 2; selectors++)
        for (const struct ref_state *row = rows; row < rows + count; row++)
            if (is_selector(row) == selectors && !is_left_alone(row) &&
                (selectors || row->setter == REF_OP_LoadMatrixf ||
                 row->setter == REF_OP_BindTexture || ref_is_touched(wanted, row)))
                changed |= catch_up_on_row(draft, wanted, row);
    return changed;
}

/* A texture shows its parameters only while it is bound. */
static void catch_up_on_texture(struct draft *draft, struct program *program, struct object object)
{
    const struct ref_context *wanted = program_state(program);
    const struct ref_target *target = ref_target_of(object.kind);
    if (!target || target->first_face != object.kind ||
        (object.name && !ref_has_texture(wanted, object.name)))
        return;
    const int unit = ref_status(wanted).active_unit;
    const GLuint bound = ref_bound_texture(wanted, unit, target->name).name;
    const struct ref_call *bind = CALL(BindTexture, {.u = target->name}, {.u = object.name});
    program_execute(program, bind);
    if (!ref_status(wanted).raised_error) {
        select_unit(draft, REF_SCOPE_UNIT, unit);
        const GLuint present = ref_bound_texture(draft->state, unit, target->name).name;
        const bool is_new = !ref_has_texture(draft->state, object.name);
        if (draft_add(draft, bind) && !catch_up_on_parameters(draft, wanted, unit, target->name) &&
            !is_new) {
            draft->list->count--;
            ref_glBindTexture(draft->state, target->name, present);
        }
    }
    program_execute(program, CALL(BindTexture, {.u = target->name}, {.u = bound}));
}

void catch_up(struct draft *draft, struct program *program, const struct object *objects,
              size_t object_count)
{
    for (size_t i = 0; i < object_count; i++)
        catch_up_on_texture(draft, program, objects[i]);
    for (int round = 0; round < MOST_ROUNDS && catch_up_once(draft, program_state(program));)
        round++;
}

/* The program's stack is taken apart to be read, and both are then built up. */
static void catch_up_on_stack(struct draft *draft, struct program *program, GLenum mode, int unit)
{
    const struct ref_context *wanted = program_state(program);
    const int depth = ref_pushed_matrices(wanted, mode, unit);
    if (!depth && !ref_pushed_matrices(draft->state, mode, unit))
        return;
    program_execute(program, CALL(ActiveTexture, {GL_TEXTURE0 + unit}));
    program_execute(program, CALL(MatrixMode, {.u = mode}));
    select_unit(draft, REF_SCOPE_UNIT, unit);
    select_matrix(draft, mode);
    for (int i = ref_pushed_matrices(draft->state, mode, unit); i > 0; i--)
        draft_add(draft, CALL(PopMatrix, {0}));
    struct ref_value *matrices = allocate((size_t)depth + 1, sizeof *matrices);
    for (int i = depth; i >= 0; i--) {
        matrices[i] = ref_state_value(wanted, ref_matrix_state(mode), unit, 0);
        if (i > 0)
            program_execute(program, CALL(PopMatrix, {0}));
    }
    for (int i = 0; i <= depth; i++) {
        const struct ref_call *load =
            CALL(LoadMatrixd, {.data = {matrices[i].at, sizeof matrices[i].at}});
        if (i > 0) {
            program_execute(program, CALL(PushMatrix, {0}));
            draft_add(draft, CALL(PushMatrix, {0}));
        }
        program_execute(program, load);
        draft_add(draft, load);
    }
    free(matrices);
}

void catch_up_on_stacks(struct draft *draft, struct program *program)
{
    const struct ref_status status = ref_status(program_state(program));
    const GLenum mode = state_enum(program_state(program), GL_MATRIX_MODE);
    catch_up_on_stack(draft, program, GL_MODELVIEW, status.active_unit);
    catch_up_on_stack(draft, program, GL_PROJECTION, status.active_unit);
    for (int unit = 0; unit < REF_MAX_UNITS; unit++)
        catch_up_on_stack(draft, program, GL_TEXTURE, unit);
    program_execute(program, CALL(ActiveTexture, {GL_TEXTURE0 + status.active_unit}));
    program_execute(program, CALL(MatrixMode, {.u = mode}));
    catch_up(draft, program, NULL, 0);
}
