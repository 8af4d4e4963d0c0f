/* A view is a rewrite of a list that shows faults which the list itself would hide. It observes
 * what the list does, in the same order, and is played after it and judged like any list. */
#ifndef HARNESS_REPLAY_VIEW_H
#define HARNESS_REPLAY_VIEW_H

#include <stddef.h>

#include "harness/stream/view_kind.h"

struct call_list;

/* Adds the view's calls to an empty list, and stops once it has more than `most`. Gives the index
 * of the list's call at which it stopped, or else the list's count. */
typedef size_t view_filler(struct call_list *view, const struct call_list *list, size_t most);

/* "alpha" or "plain", which is also the option that asks for it; static. */
const char *view_name(enum view view);
/* The caller destroys it. NULL if the list has no such view, and for VIEW_NONE. */
struct call_list *view_of(enum view view, const struct call_list *list);
/* The call of the list that a call of its view stands for. The view's count gives the list's. */
size_t view_origin(enum view view, const struct call_list *list, size_t view_index);

#endif
