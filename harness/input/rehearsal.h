/* A case at its full size on the reference, before a command records it. */
#ifndef HARNESS_INPUT_REHEARSAL_H
#define HARNESS_INPUT_REHEARSAL_H

#include "cases/call_list.h"
#include "harness/input/allowance.h"

/* False, with the limit that it passes, unless the list can be run and recorded within the
 * allowance. `*undefined` is then as ref_undefined(). */
bool rehearse(const struct call_list *list, const char *subject, struct allowance allowance,
              const char **undefined, struct error *error);

#endif
