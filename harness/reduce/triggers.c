#include "harness/reduce/triggers.h"

#include <stdlib.h>
#include <string.h>

#include "harness/causes/situations.h"
#include "harness/driver/arguments.h"

/* Colours, coordinates and arrays are what is drawn, and any others may do as well. */
static bool is_setting(enum ref_op op)
{
    return ref_call_role(op) == REF_ROLE_STATE &&
           ref_call_info(op)->call_class != REF_CLASS_VERTEX &&
           ref_arg_of_kind(op, REF_ARG_DATA) < 0 && ref_arg_named(op, "array") < 0 &&
           op != REF_OP_Viewport;
}

static struct trigger trigger_of(const struct ref_call *call)
{
    struct trigger trigger = {ref_call_family(call->op)};
    call_enums(call, trigger.enums);
    return trigger;
}

static bool sets(const struct ref_call *call, const struct trigger *trigger)
{
    return ref_call_family(call->op) == trigger->family &&
           memcmp(trigger_of(call).enums, trigger->enums, sizeof trigger->enums) == 0;
}

/* The count of calls if none does. */
static size_t first_to_set(const struct call_list *list, const struct trigger *trigger)
{
    size_t index = 0;
    while (index < list->count && !sets(&list->calls[index], trigger))
        index++;
    return index;
}

static enum presence try_without(const struct call_list *list, const struct trigger *trigger,
                                 failure_test *test, void *user)
{
    struct call_list *rest = call_list_create_like(list);
    for (size_t i = 0; i < list->count; i++)
        if (!sets(&list->calls[i], trigger))
            call_list_append(rest, &list->calls[i]);
    const enum presence presence = test(user, rest);
    call_list_destroy(rest);
    return presence;
}

struct triggers triggers_find(const struct call_list *list, failure_test *test, void *user)
{
    struct triggers triggers = {0};
    for (size_t i = 0; i < list->count; i++) {
        const struct trigger trigger = trigger_of(&list->calls[i]);
        if (!is_setting(list->calls[i].op) || first_to_set(list, &trigger) < i ||
            try_without(list, &trigger, test, user) != FAILURE_GONE)
            continue;
        triggers.items =
            make_room(triggers.items, triggers.count, &triggers.capacity, sizeof trigger);
        triggers.items[triggers.count++] = trigger;
    }
    return triggers;
}

bool triggers_are_set(const struct triggers *triggers, const struct call_list *list)
{
    for (size_t i = 0; i < triggers->count; i++)
        if (first_to_set(list, &triggers->items[i]) == list->count)
            return false;
    return true;
}

bool triggers_are_needed(const struct triggers *triggers, const struct call_list *list,
                         failure_test *test, void *user)
{
    for (size_t i = 0; i < triggers->count; i++)
        if (try_without(list, &triggers->items[i], test, user) == FAILURE_PRESENT)
            return false;
    return true;
}

void triggers_clear(struct triggers *triggers)
{
    free(triggers->items);
    *triggers = (struct triggers){0};
}

static void note_incomplete(void *found, const struct fact_list *facts)
{
    for (size_t i = 0; i < facts->count; i++)
        *(bool *)found |= facts->items[i] == make_fact(FACT_TRAIT, TRAIT_INCOMPLETE, 0, 0);
}

bool draws_incomplete_texture(const struct call_list *list)
{
    bool found = false;
    visit_situations(list, SIZE_MAX, note_incomplete, &found);
    return found;
}
