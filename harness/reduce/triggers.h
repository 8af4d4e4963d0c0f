/* The settings that a failure needs, found by trying its list without each. They are the facts of
 * its cause: a smaller list that fails without one of them has met another bug. */
#ifndef HARNESS_REDUCE_TRIGGERS_H
#define HARNESS_REDUCE_TRIGGERS_H

#include "cases/call_list.h"

/* All calls of one family with the same enums, such as TexParameter(TEXTURE_2D, WRAP_S, CLAMP). */
struct trigger {
    enum ref_family family;
    GLenum enums[REF_MAX_ARGS]; /* then zeros */
};

/* It owns its items. */
struct triggers {
    struct trigger *items;
    size_t count, capacity;
};

enum presence { FAILURE_PRESENT, FAILURE_GONE, FAILURE_UNKNOWN };
typedef enum presence failure_test(void *user, const struct call_list *list);

/* Of a list that fails. */
struct triggers triggers_find(const struct call_list *list, failure_test *test, void *user);
/* Tries nothing on the driver. */
bool triggers_are_set(const struct triggers *triggers, const struct call_list *list);
/* Of a list that fails: whether it does so only with all of them. */
bool triggers_are_needed(const struct triggers *triggers, const struct call_list *list,
                         failure_test *test, void *user);
void triggers_clear(struct triggers *triggers);

/* Dropping an image or a filter leads there, and so to a fault that many drivers have. */
bool draws_incomplete_texture(const struct call_list *list);

#endif
