/* A case on the reference alone: its exact results, and whether it is fit to judge a driver. */
#ifndef HARNESS_VERDICT_EXACT_H
#define HARNESS_VERDICT_EXACT_H

#include "harness/recording/recording.h"
#include "reference/reference.h"

struct exact_report {
    const char *undefined; /* as ref_undefined(); NULL for a frame, of which the rest is judged */
    const char *overrun;   /* as ref_overrun(): no driver may be given this list */
    size_t overrun_index;  /* the call that did it */
    GLenum stray_error;    /* what the implied GetError at the end gave */
    size_t stray_error_index; /* the call that raised it */
    /* With config->judging: of the drawn pixels sampled from all images, the share whose legal set
     * is narrow. 0 if the sample found none. */
    double sharp_share;
    bool shows_drawing; /* it found some */
};

/* The size in `config` is ignored. `recording` must be empty, or NULL if it is not wanted. */
struct exact_report run_exact(const struct ref_config *config, const struct call_list *list,
                              struct recording *recording);

/* Of every image and answer. */
uint64_t recording_digest(const struct recording *recording);

/* Whether a colour drawn at random is all but sure to miss the pixel's legal set. */
bool legal_set_is_narrow(const struct ref_context *context, int x, int y);

#endif
