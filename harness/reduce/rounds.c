#include "harness/reduce/rounds.h"

#include <string.h>

#include "harness/rewrite/matrices.h"

static bool is_first_binding(const struct call_list *list, const struct ref_call *call)
{
    if (call->op != REF_OP_BindTexture || !call->args[1].u)
        return false;
    for (const struct ref_call *earlier = list->calls; earlier < call; earlier++)
        if (earlier->op == REF_OP_BindTexture && earlier->args[1].u == call->args[1].u)
            return false;
    return true;
}

static bool has_call(const struct call_list *list, enum ref_op op)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->calls[i].op == op)
            return true;
    return false;
}

enum { SINGLE_STACKS = 3, STACK_COUNT = SINGLE_STACKS + REF_MAX_UNITS };

static struct matrix_stack_name stack_at(int index)
{
    static const GLenum modes[SINGLE_STACKS] = {GL_PROJECTION, GL_MODELVIEW, GL_COLOR};
    return index < SINGLE_STACKS ? (struct matrix_stack_name){modes[index]}
                                 : (struct matrix_stack_name){GL_TEXTURE, index - SINGLE_STACKS};
}

/* The caller destroys it. */
static struct ref_context *state_after(const struct call_list *list, int rounds)
{
    const struct ref_config config = ref_default_config(list->width, list->height);
    struct ref_context *state = ref_create_state_only(&config);
    for (size_t i = 0; i < (size_t)rounds * list->count; i++)
        ref_execute(state, &list->calls[i % list->count]);
    return state;
}

static void reset_matrices(struct call_list *round, const struct call_list *list)
{
    struct ref_context *state = state_after(list, 1);
    const bool selects_units = has_call(list, REF_OP_ActiveTexture);
    for (int i = 0; i < STACK_COUNT; i++) {
        const struct matrix_stack_name stack = stack_at(i);
        if (ref_is_initial(state, ref_matrix_state(stack.mode), stack.unit, 0))
            continue;
        if (selects_units && stack.mode == GL_TEXTURE)
            gl_ActiveTexture(round, GL_TEXTURE0 + (GLenum)stack.unit);
        gl_MatrixMode(round, stack.mode);
        gl_LoadIdentity(round);
    }
    ref_destroy(state);
    if (has_call(round, REF_OP_MatrixMode))
        gl_MatrixMode(round, GL_MODELVIEW);
    if (selects_units)
        gl_ActiveTexture(round, GL_TEXTURE0);
}

struct call_list *make_repeatable(const struct call_list *list)
{
    struct call_list *round = call_list_create_like(list);
    gl_Clear(round, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    for (size_t i = 0; i < list->count; i++)
        call_list_append(round, &list->calls[i]);
    for (const struct ref_call *call = list->calls; call < list->calls + list->count; call++)
        if (is_first_binding(list, call))
            gl_DeleteTextures(round, 1, &call->args[1].u);
    reset_matrices(round, list);
    return round;
}

struct call_list *repeat_calls(const struct call_list *round, int rounds)
{
    struct call_list *all = call_list_create_like(round);
    for (size_t i = 0; i < (size_t)rounds * round->count; i++)
        call_list_append(all, &round->calls[i % round->count]);
    return all;
}

static bool are_equal(const struct observation *a, const struct observation *b)
{
    return a->result == b->result && a->size == b->size &&
           (!a->size || memcmp(a->bytes, b->bytes, a->size) == 0);
}

/* The program makes more rounds than the reference has judged. A matrix that changes a little in
 * each may spoil only those, on any driver. */
static bool matrices_drift(const struct call_list *round)
{
    struct ref_context *once = state_after(round, 1);
    struct ref_context *twice = state_after(round, 2);
    bool drifts = false;
    for (int i = 0; i < STACK_COUNT; i++) {
        const struct ref_value first = matrix_top(once, stack_at(i));
        const struct ref_value second = matrix_top(twice, stack_at(i));
        for (int element = 0; element < 16; element++)
            drifts |= first.at[element] != second.at[element];
    }
    ref_destroy(once);
    ref_destroy(twice);
    return drifts;
}

bool rounds_are_alike(const struct call_list *round, int rounds, const struct recording *exact)
{
    if (rounds > 1 && (has_call(round, REF_OP_GenTextures) || matrices_drift(round)))
        return false;
    size_t per_round = 0;
    for (size_t i = 0; i < round->count; i++)
        per_round += call_is_observed(&round->calls[i]);
    for (size_t i = per_round; i < per_round * (size_t)rounds; i++)
        if (!are_equal(&exact->observations[i], &exact->observations[i - per_round]))
            return false;
    return true;
}

size_t index_in_round(const struct call_list *round, int rounds, size_t index)
{
    return index < (size_t)rounds * round->count ? index % round->count : round->count;
}
