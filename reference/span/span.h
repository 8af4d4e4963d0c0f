/* The fragment path, from interpolation to the render target. The files of this folder are built
 * once for each vector width. No lane's result depends on another's, so all give the same bytes. */
#ifndef REFERENCE_SPAN_SPAN_H
#define REFERENCE_SPAN_SPAN_H

#include "reference/raster/target.h"

enum {
    SPAN_LENGTH = 256,  /* short enough that every stage's arrays stay in the first-level cache */
    RUN_ALIGNMENT = 16, /* the widest vector */
    MIN_LANES = 4,
};

/* Fragments side by side in one row. */
struct run {
    int x, y, length;
};

/* Up to SPAN_LENGTH fragments of one primitive, each run padded to RUN_ALIGNMENT. */
struct span {
    int run_count, length;
    struct run runs[SPAN_LENGTH / MIN_LANES]; /* a test may leave each vector on its own */
};

typedef void span_shader(const struct ref_context *context, const struct primitive *primitive,
                         const struct span *span);

/* The first picks one of the others, by the context's configuration and the processor. */
span_shader shade_span, shade_span_4, shade_span_8, shade_span_16;

#endif
