#include "harness/tests/quick/effects.h"

#include <stdlib.h>
#include <string.h>

#include "harness/rewrite/rewrite.h"
#include "harness/tests/quick/keys.h"
#include "harness/verdict/exact.h"

enum {
    /* Each trial runs the whole list. The last calls are tried, as the first only set the scene. */
    MOST_CALLS_TRIED = 48,
    /* A smaller change of a colour, in 255ths, may well stay within the legal set. */
    LEAST_VISIBLE_STEP = 8,
};

struct trials {
    const struct call_list *list;
    struct recording results; /* of the list as it is */
    uint64_t *sorts;          /* for each call, a key that it shares with its like; 0 if it stays */
    struct call_list changed; /* it owns its array of calls, and borrows their data */
    struct effects effects;
};

static bool may_be_changed(const struct ref_call *call)
{
    const enum ref_family family = ref_call_family(call->op);
    return !call_is_observed(call) && ref_call_role(call->op) != REF_ROLE_DRAW &&
           family != REF_FAMILY_end && family != REF_FAMILY_vertex &&
           family != REF_FAMILY_end_list && family != REF_FAMILY_new_list;
}

static uint64_t *sort_calls(const struct call_list *list)
{
    uint64_t *sorts = allocate(list->count, sizeof *sorts);
    GLenum unit = GL_TEXTURE0;
    bool has_drawn = false;
    for (size_t i = 0; i < list->count; i++) {
        const struct ref_call *call = &list->calls[i];
        has_drawn |= ref_call_role(call->op) == REF_ROLE_DRAW;
        unit = call->op == REF_OP_ActiveTexture ? call->args[0].u : unit;
        if (!may_be_changed(call))
            continue;
        sorts[i] = key_with(key_with(key_with(call->op, unit), has_drawn),
                            call_integer(call, "level", 0) > 0);
        GLenum enums[REF_MAX_ARGS];
        for (int j = 0, count = call_enums(call, enums); j < count; j++)
            sorts[i] = key_with(sorts[i], enums[j]);
    }
    return sorts;
}

static bool differ(const struct observation *a, const struct observation *b, int least_step)
{
    if (a->result != b->result || a->size != b->size)
        return true;
    if (!a->size || memcmp(a->bytes, b->bytes, a->size) == 0)
        return false;
    for (size_t i = 0; i < a->size; i++)
        if (abs(a->bytes[i] - b->bytes[i]) >= least_step)
            return true;
    return false;
}

static void record(const struct call_list *list, struct recording *recording)
{
    const struct ref_config config = ref_default_config(list->width, list->height);
    run_exact(&config, list, recording);
}

/* Runs the list with a call and its like left out, or with `substitute` in the place of each. */
static void try_change(struct trials *trials, struct effect effect,
                       const struct ref_call *substitute)
{
    struct call_list *changed = &trials->changed;
    changed->count = 0;
    for (size_t i = 0; i < trials->list->count; i++)
        if (trials->sorts[i] != trials->sorts[effect.call_index])
            changed->calls[changed->count++] = trials->list->calls[i];
        else if (substitute)
            changed->calls[changed->count++] = *substitute;

    struct recording results = {0};
    record(changed, &results);
    bool shows = false;
    for (size_t i = 0, seen = 0; i <= changed->count && !effect.shows_in_image; i++) {
        const struct ref_call *call = call_or_last_check(changed, i);
        if (!call_is_observed(call))
            continue;
        const bool is_image = ref_call_info(call->op)->call_class == REF_CLASS_CHECK;
        const bool differs =
            differ(&results.observations[seen], &trials->results.observations[seen],
                   is_image ? LEAST_VISIBLE_STEP : 1);
        shows |= differs;
        effect.shows_in_image = differs && is_image;
        seen++;
    }
    recording_clear(&results);
    if (!shows)
        return;
    struct effects *effects = &trials->effects;
    effects->items = make_room(effects->items, effects->count, &effects->capacity, sizeof effect);
    effects->items[effects->count++] = effect;
}

/* The row that the call sets and that takes this enum, or NULL. */
static const struct ref_state *row_taking(const struct ref_call *call, double value)
{
    for (const struct ref_state *row = NULL; (row = ref_state_set_by(call, row));)
        for (size_t i = 0; row->type == REF_VALUE_ENUM && i < row->choices.count; i++)
            if (row->choices.values[i] == value)
                return row;
    return NULL;
}

/* Tries each other legal value of the enums that a call gives as scalars. */
static void try_other_enums(struct trials *trials, size_t index)
{
    const struct ref_call *call = &trials->list->calls[index];
    const struct ref_call_info *info = ref_call_info(call->op);
    for (int arg = 0; arg < info->arg_count; arg++) {
        if (ref_kind_info(info->args[arg].kind)->shape != REF_SHAPE_SCALAR)
            continue;
        const double value = ref_arg_number(call, arg, 0);
        const struct ref_state *row = row_taking(call, value);
        for (size_t i = 0; row && i < row->choices.count; i++) {
            const GLenum other = row->choices.values[i];
            const uint64_t from = key_with(key_with(row->name, (uint64_t)arg), (GLenum)value);
            struct ref_call substitute = *call;
            ref_set_arg_number(&substitute, arg, other);
            if (other != value)
                try_change(trials, (struct effect){index, .exchange = key_with(from, other)},
                           &substitute);
        }
    }
}

static bool is_first_of_its_sort(const struct trials *trials, size_t index)
{
    for (size_t i = index; i-- > 0;)
        if (trials->sorts[i] == trials->sorts[index])
            return false;
    return true;
}

struct effects effects_of(const struct call_list *list)
{
    struct trials trials = {list, .sorts = sort_calls(list), .changed = *list};
    trials.changed.calls = allocate(list->count, sizeof *list->calls);
    record(list, &trials.results);
    for (size_t i = list->count, tried = 0; i-- > 0 && tried < MOST_CALLS_TRIED;) {
        if (!trials.sorts[i] || !is_first_of_its_sort(&trials, i))
            continue;
        try_change(&trials, (struct effect){i}, NULL);
        try_other_enums(&trials, i);
        tried++;
    }
    free(trials.changed.calls);
    free(trials.sorts);
    recording_clear(&trials.results);
    return trials.effects;
}
