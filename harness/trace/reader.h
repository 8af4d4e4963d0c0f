/* The calls of a trace, one after another, as the program `apitrace` decodes them. */
#ifndef HARNESS_TRACE_READER_H
#define HARNESS_TRACE_READER_H

#include "harness/trace/pickle.h"

/* Good until the visitor returns. */
struct traced_call {
    uint32_t number; /* as apitrace and qapitrace show it */
    const char *name;
    const struct pickled *arguments; /* a list of pairs: a name and a value */
    const struct pickled *result;
    bool is_fake; /* the tracer's own, as for a window's size or a client array */
    bool changes_nothing, draws, ends_frame;
    /* Contexts count from 1 in the order of their making; 0 is none. Those that share objects have
     * the same group. */
    unsigned context, share_group;
};

/* NONE if the call has fewer. */
const struct pickled *traced_argument(const struct traced_call *call, size_t index);

/* False ends the reading. */
typedef bool traced_call_visitor(void *user, const struct traced_call *call);

/* A trace that is cut short ends early, without an error. A killed apitrace is one. */
bool trace_read(const char *path, traced_call_visitor *visit, void *user, struct error *error);

/* Whether the calls of these rising numbers are of more than one thread. The visitor cannot see
 * that. */
bool trace_spans_threads(const char *path, const uint32_t *numbers, size_t count);

#endif
