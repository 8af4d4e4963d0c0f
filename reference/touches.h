/* Which state a list of calls may have changed in a driver, for ref_is_touched(). */
#ifndef REFERENCE_TOUCHES_H
#define REFERENCE_TOUCHES_H

#include "reference/context.h"

void note_touches(struct ref_context *context, const struct ref_call *call);

#endif
