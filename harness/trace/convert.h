/* From a call as apitrace shows it to a call of the table. */
#ifndef HARNESS_TRACE_CONVERT_H
#define HARNESS_TRACE_CONVERT_H

#include "cases/call_list.h"
#include "harness/trace/reader.h"
#include "reference/inspect.h"

enum { MOST_MAPPINGS = 16, MOST_CONVERTED_NAMES = 4096 };

/* Starts zeroed. */
struct converter {
    struct mapping {
        GLuint buffer;
        uint64_t address; /* that its first byte has, or would have, in the program */
    } mappings[MOST_MAPPINGS];
    unsigned programs;                           /* a bit for each kind of shader that is in use */
    double vectors[2][MOST_CONVERTED_NAMES / 2]; /* room for the call's */
};

/* False if the call is dropped: one of the window system, or a query that changes nothing. One that
 * is outside texproof becomes an Unplayed(). `call` borrows from both the converter and `traced`.
 * `state` is that which the call meets. */
bool convert_call(struct converter *converter, const struct ref_context *state,
                  const struct traced_call *traced, struct ref_call *call);

#endif
