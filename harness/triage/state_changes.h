/* What each call does to the tracked state. Display lists are the tracker's business. */
#ifndef HARNESS_TRIAGE_STATE_CHANGES_H
#define HARNESS_TRIAGE_STATE_CHANGES_H

#include "harness/triage/state.h"

/* The state with its attribute stacks. It owns all that it points to. */
struct state_machine {
    struct gl_state state;
    struct saved_attributes *server_stack, *client_stack;
};

void state_machine_start(struct state_machine *machine);
/* The call is taken to raise no error. Any arguments are safe. */
void state_machine_apply(struct state_machine *machine, const struct ref_call *call);
void state_machine_clear(struct state_machine *machine);

/* The attribute group that holds a capability, beside the enable group. */
GLbitfield capability_group(GLenum capability);

#endif
