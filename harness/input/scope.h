/* A driver knows more of GL than the reference does. Where the reference would raise an error for
 * want of a feature, a correct driver may raise none, so a user's case must not go there. */
#ifndef HARNESS_INPUT_SCOPE_H
#define HARNESS_INPUT_SCOPE_H

#include "cases/call_list.h"

/* On failure `*index` is the first call that leaves the part of GL that the reference has. */
bool check_scope(const struct call_list *list, size_t *index, struct error *error);

#endif
