/* The parts of OpenGL 2.1 that the reference does not model. Antialiasing, stipple and CopyPixels
 * reach the driver. The other calls do not: a list has an Unplayed() in their place. Either way,
 * the pixels that they bear on may have any colour, and the context keeps why. */
#ifndef REFERENCE_OUTSIDE_H
#define REFERENCE_OUTSIDE_H

#include "reference/reference.h"

enum ref_outside {
    REF_OUTSIDE_NOTHING, /* a call that changes no result by itself */
    REF_OUTSIDE_ANTIALIASING,
    REF_OUTSIDE_STIPPLE,
    REF_OUTSIDE_COPY_PIXELS,
    /* These two hold for all draws from an Unplayed() that switches them on to one that switches
     * them off: any `value` but 0, or RENDER, is on. */
    REF_OUTSIDE_SHADERS,
    REF_OUTSIDE_SELECTION,
    REF_OUTSIDE_EVALUATORS,
    REF_OUTSIDE_ACCUMULATION,
    REF_OUTSIDE_QUERIES,
    REF_OUTSIDE_OTHER,
    REF_OUTSIDE_COUNT
};

/* A bit for each enum ref_outside that has taken effect so far. */
unsigned ref_unjudged(const struct ref_context *context);
/* Such as "antialiased primitives". */
const char *ref_outside_name(enum ref_outside subject);

/* The rest is the reference's own. */

struct primitive;

/* Before a primitive is painted: lets its fragments have any colour, if state that is outside bears
 * on them. */
void doubt_colors(struct ref_context *context, struct primitive *primitive);
/* After it is painted: likewise lets a driver leave any of them out, or add some around them.
 * True if it has changed the primitive. */
bool doubt_coverage(const struct ref_context *context, struct primitive *primitive);
void leave_unjudged(struct ref_context *context, enum ref_outside subject);

#endif
