/* A driver knows more of GL than the reference does. Where the reference would raise an error for
 * want of a feature, a correct driver may raise none, so a user's case must not go there. */
#ifndef HARNESS_INPUT_SCOPE_H
#define HARNESS_INPUT_SCOPE_H

#include "cases/call_list.h"

/* False if the call leaves the part of GL that the reference has. */
bool check_scope(const struct ref_call *call, struct error *error);

#endif
