/* One pass of the reference over a case. It fills in what a stored call leaves open until it runs:
 * generated names, LAST_RESULT and output memory. */
#ifndef HARNESS_RECORDING_PASS_H
#define HARNESS_RECORDING_PASS_H

#include "harness/recording/changes.h"

struct pass {
    const struct call_list *list; /* borrowed */
    struct ref_context *context;
    /* The rest is the pass's own. */
    GLuint *names; /* from GenTextures */
    size_t name_count, name_capacity;
    GLuint *scratch;
    struct ref_data last_result; /* borrowed from an observation */
    struct recording passing;    /* the answers that the caller does not keep */
    struct draw_picture picture;
};

/* In the state that a case starts in, at the list's size, which the reference must take. */
struct pass pass_start(const struct ref_config *config, const struct call_list *list);
void pass_finish(struct pass *pass);

/* Runs a call, and has the reference answer it. Gives the observation, good until the next call, or
 * NULL if the call has none. It is appended to `recording`; if that is NULL, checks get no image.
 */
struct observation *pass_run(struct pass *pass, const struct ref_call *call,
                             struct recording *recording);

/* For a call that is not observed. */
void pass_execute(struct pass *pass, const struct ref_call *call);
/* Goes by a driver's answers. A call that is not observed is run. Any other is left for the caller
 * to judge, and later calls take their names and data from `answer`, if there is one, which must
 * outlive the pass. Gives the call as it is to be judged, good until the next one. */
struct ref_call pass_follow(struct pass *pass, const struct ref_call *call,
                            const struct observation *answer);
/* For each check in turn: the driver's whole image, good until the next one.
 * NULL if the observation does not give it. */
const uint8_t *pass_image(struct pass *pass, const struct ref_call *check,
                          const struct observation *answer);

#endif
