/* Walks a call list and shows each call together with the GL state that it meets. */
#ifndef HARNESS_REWRITE_TRACKER_H
#define HARNESS_REWRITE_TRACKER_H

#include "cases/call_list.h"
#include "harness/rewrite/state.h"

/* It borrows all that it points to, for the length of the visit. */
struct step {
    const struct ref_context *state; /* before the call; state-only */
    struct ref_status status;        /* of `state` */
    const struct ref_call *call;
    size_t index;   /* in the case; for a call that a display list runs, that of the CallList */
    bool from_list; /* such a call is shown after its CallList, and before when it is compiled */
    bool executed;  /* false if it is only compiled */
    bool rejected;  /* it raises an error, and so changes nothing */
};

/* False ends the walk. */
typedef bool step_visitor(void *user, const struct step *step);

/* With a `config`, `rejected` is set for each call that raises an error under it, other than those
 * that a display list runs. With NULL, which is twice as fast, it is only set between Begin and
 * End. The last step is the implied GetError, with the list's count for its index. */
void track_list(const struct call_list *list, const struct ref_config *config, step_visitor *visit,
                void *user);

#endif
