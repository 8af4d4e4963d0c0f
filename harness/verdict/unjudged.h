/* What a case leaves unjudged by using GL that the reference does not model (reference/outside.h),
 * and whether anything is left that a driver could get wrong. */
#ifndef HARNESS_VERDICT_UNJUDGED_H
#define HARNESS_VERDICT_UNJUDGED_H

#include "cases/call_list.h"
#include "harness/verdict/sight.h"

/* For a case that did not fail, and whose ref_unjudged() is `subjects`. If the case reads the
 * framebuffer, a clear colour and queries of state do not count as something judged. A frame has
 * its shares to say if anything was. */
void note_unjudged(const struct ref_config *config, const struct call_list *list, unsigned subjects,
                   struct sight *sight);

#endif
