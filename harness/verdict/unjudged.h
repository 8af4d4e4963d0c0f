/* What a case leaves unjudged by using GL that the reference does not model (reference/outside.h),
 * and whether anything is left that a driver could get wrong. */
#ifndef HARNESS_VERDICT_UNJUDGED_H
#define HARNESS_VERDICT_UNJUDGED_H

#include "harness/verdict/verdict.h"

/* Fills in the sight of a verdict that did not fail. If the case reads the framebuffer, a clear
 * colour and queries of state do not count as something judged. A frame has its shares to say if
 * anything was. */
void note_unjudged(const struct ref_config *config, const struct call_list *list,
                   struct verdict *verdict);

#endif
