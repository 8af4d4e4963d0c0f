/* Calls that the specification defines as a sequence of others: Rect (2.10), and InterleavedArrays,
 * MultiDrawArrays and DrawRangeElements (2.8). */
#ifndef REFERENCE_EXPANSION_H
#define REFERENCE_EXPANSION_H

#include "reference/calls.h"

/* Its pointers lead into the data of the call that is expanded. */
typedef void ref_call_sink(void *user, const struct ref_call *call);

/* Gives `sink` the calls that this one stands for. False, and nothing given, for any other call,
 * and for one with an error that none of those calls would raise. */
bool ref_expand(const struct ref_call *call, ref_call_sink *sink, void *user);

/* Whether it draws whole primitives from the vertex arrays. */
bool ref_draws_arrays(enum ref_op op);

#endif
