/* Where a fragment may sample a texture: its coordinates with their errors (2.1.1, 3.8.6), and the
 * range of its level of detail (3.8.8). */
#ifndef REFERENCE_LEGAL_FOOTPRINT_H
#define REFERENCE_LEGAL_FOOTPRINT_H

#include "reference/raster/primitive.h"

/* A fragment of a primitive, at a pixel counted from the corner of its box. */
struct fragment {
    const struct ref_context *context;
    const struct primitive *primitive;
    double i, j; /* whole, unless the fault shifts it */
    struct ref_fault fault;
};

struct footprint {
    int face;
    double coords[3], errors[3]; /* s, t and r; from 0 to 1 across a rectangle too */
    double reach[3];             /* how far the coordinates move in a pixel */
    /* After bias and clamping. Left at 0 where the sampler has no use for them. */
    double lambda, lambda_low, lambda_high;
};

/* Gives their number: one, or one for each cube face that may be chosen, the likeliest first. */
int find_footprints(const struct fragment *fragment, int index,
                    struct footprint footprints[FACE_COUNT]);

#endif
