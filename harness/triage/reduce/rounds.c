#include "harness/triage/reduce/rounds.h"

#include <string.h>

static bool is_first_binding(const struct call_list *list, const struct ref_call *call)
{
    if (call->op != REF_OP_BindTexture || !call->args[1].u)
        return false;
    for (const struct ref_call *earlier = list->calls; earlier < call; earlier++)
        if (earlier->op == REF_OP_BindTexture && earlier->args[1].u == call->args[1].u)
            return false;
    return true;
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

bool rounds_are_alike(const struct call_list *round, int rounds, const struct recording *exact)
{
    size_t per_round = 0;
    for (size_t i = 0; i < round->count; i++) {
        if (rounds > 1 && round->calls[i].op == REF_OP_GenTextures)
            return false;
        per_round += call_is_observed(&round->calls[i]);
    }
    for (size_t i = per_round; i < per_round * (size_t)rounds; i++)
        if (!are_equal(&exact->observations[i], &exact->observations[i - per_round]))
            return false;
    return true;
}

size_t index_in_round(const struct call_list *round, int rounds, size_t index)
{
    return index < (size_t)rounds * round->count ? index % round->count : round->count;
}
