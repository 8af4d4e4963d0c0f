/* The record of a deleted object stays as long as its context, since other state may point to it.
 * A context that follows a whole program must be rid of them, or it grows and slows without end. */
#ifndef REFERENCE_SWEEP_H
#define REFERENCE_SWEEP_H

#include "reference/reference.h"

/* Frees those that nothing points to, in a state-only context. Serial numbers may then recur. */
void ref_sweep_deleted(struct ref_context *context);

#endif
