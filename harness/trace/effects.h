/* What a call reads and writes of textures, buffers, lists and render targets. Plain state is left
 * out, as it can be set again from its values. */
#ifndef HARNESS_TRACE_EFFECTS_H
#define HARNESS_TRACE_EFFECTS_H

#include "harness/trace/liveness.h"
#include "reference/inspect.h"

/* Starts zeroed, and owns its arrays. */
struct effects {
    struct effect *items;
    size_t count, capacity;
    struct attachment *attachments; /* of all framebuffers, as the calls so far have left them */
    size_t attachment_count, attachment_capacity;
};

/* Of a call that is about to be carried out in this state. A list's calls come one by one. */
void effects_add_call(struct effects *effects, const struct ref_context *state,
                      const struct ref_call *call);
/* Of one that is about to be compiled, or carried out: it reads the buffers that are bound. */
void effects_add_sources(struct effects *effects, const struct ref_context *state,
                         const struct ref_call *call);
void effects_clear(struct effects *effects);

#endif
