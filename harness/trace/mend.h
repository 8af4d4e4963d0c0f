/* Real programs do things that their own driver puts up with, and that a case may not ask of every
 * driver. The frame is made to do without them. */
#ifndef HARNESS_TRACE_MEND_H
#define HARNESS_TRACE_MEND_H

#include "cases/call_list.h"
#include "harness/input/allowance.h"

/* A copy in which a matrix is loaded where a stack need not hold it, and a draw that reads outside
 * its arrays is an Unplayed(). The caller destroys it. NULL if the list asks for too much work. */
struct call_list *mend_frame(const struct call_list *list, const char *subject,
                             struct allowance allowance, struct error *error);

#endif
