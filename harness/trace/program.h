/* Follows the traced program: its calls in the frame's context, as calls of the table, in steps and
 * with the state that they meet. A step is one call, or all from a Begin to its End, or from a
 * NewList to its EndList. Each pass over a trace has the same steps. */
#ifndef HARNESS_TRACE_PROGRAM_H
#define HARNESS_TRACE_PROGRAM_H

#include "harness/trace/effects.h"
#include "harness/trace/frame.h"

struct program;

/* Good until a hook returns. */
struct program_call {
    const struct ref_call *call;
    uint32_t number; /* apitrace's */
    size_t step;
    bool starts_step, in_frame;
    bool is_client_pointer; /* the tracer gives these anew before each draw */
};

struct program_hooks {
    void *user;
    /* These may be NULL. The first may give the program calls that leave its state as it was. */
    void (*before)(void *user, struct program *program, const struct program_call *call);
    /* Not for a call that raises an error, and so changes nothing. */
    void (*after)(void *user, const struct program_call *call);
    void (*end_step)(void *user, const struct program_call *last, size_t call_count,
                     const struct effects *effects);
};

/* Up to the end of the frame. */
bool program_follow(const char *path, const struct frame *frame, const struct program_hooks *hooks,
                    struct error *error);
/* The same for the calls of a list, each with its index for a number. */
void program_follow_list(const struct call_list *list, const struct program_hooks *hooks);

/* A state-only context. Its arrays in client memory are all NULL. */
const struct ref_context *program_state(const struct program *program);
void program_execute(struct program *program, const struct ref_call *call);

/* In the state that a case starts in. The caller destroys it. */
struct ref_context *create_case_state(int width, int height);

#endif
