/* What a case does to a context, found by running it on a state-only reference. The driver may get
 * any of it wrong, so this errs on the side of too much: a call counts even if it fails, or sits in
 * a display list that is never called. */
#ifndef HARNESS_REPLAY_USAGE_H
#define HARNESS_REPLAY_USAGE_H

#include "harness/recording/recording.h"
#include "reference/inspect.h"

enum { MOST_FACES = 6 };

struct usage {
    struct ref_context *model; /* as the case leaves it, but for current coordinates; owned */
    bool calls[REF_OP_COUNT];
    /* What may have gone to the default texture of each target. */
    struct default_texture_usage {
        bool parameters;
        uint32_t levels[MOST_FACES]; /* a bit for each that may have an image */
    } defaults[REF_TARGET_COUNT];
    uint32_t proxy_levels[REF_TARGET_COUNT]; /* a bit for each that the case has set */
    bool depth_buffer, stencil_buffer, scissor_box, two_buffers, changes_pushed_unit;
    bool beyond_undoing; /* only a new context will do after it */
    /* It could tell what earlier cases did, from the names that GenTextures gives or from a proxy
     * that it has not set. Neither can be put back. */
    bool sees_the_past;
    /* A correct driver shows it nothing of earlier cases, but a faulty one may. In a pop of the
     * arrays, or of a texture matrix's unit, it may go by the most changes or units that the
     * context has ever seen. */
    bool is_better_alone;
};

/* Also gives `uploads` an empty entry for each kind of upload that the case makes. */
struct usage usage_scan(const struct call_list *list, const struct ref_limits *limits,
                        struct storage_table *uploads);
void usage_clear(struct usage *usage);

bool call_needs_depth_buffer(const struct ref_call *call);
bool call_needs_stencil_buffer(const struct ref_call *call);

#endif
