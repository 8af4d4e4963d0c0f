/* The colour, depth and stencil buffers (chapter 4), and the way of fragments into them. */
#ifndef REFERENCE_RASTER_FRAMEBUFFER_H
#define REFERENCE_RASTER_FRAMEBUFFER_H

#include "reference/span/span.h"

void init_framebuffer(struct ref_context *context);
void free_framebuffer(struct ref_context *context);

/* A pixel of the read buffer, or of the depth buffer, with all that a driver may hold there. */
struct pixel read_framebuffer(struct ref_context *context, int64_t x, int64_t y, bool depth);

struct outcomes {
    bool may_pass, may_fail;
};

static inline void add_outcomes(struct outcomes *outcomes, struct outcomes more)
{
    outcomes->may_pass |= more.may_pass;
    outcomes->may_fail |= more.may_fail;
}

/* 4.1.6, and table 3.26: whether an incoming value passes a function from NEVER to ALWAYS, when it
 * and the stored one are known only to lie in ranges. */
static inline struct outcomes compare_ranges(GLenum function, double incoming_low,
                                             double incoming_high, double stored_low,
                                             double stored_high)
{
    const GLenum possible = (incoming_low < stored_high ? 1U : 0) |
                            (incoming_low <= stored_high && stored_low <= incoming_high ? 2U : 0) |
                            (incoming_high > stored_low ? 4U : 0);
    return (struct outcomes){possible & (function - GL_NEVER), possible & ~(function - GL_NEVER)};
}

/* Gathers the fragments of one primitive into spans. */
struct painter {
    struct ref_context *context;
    struct primitive *primitive;
    struct span span;
};

/* Gives the primitive the per-fragment operations that are in force. */
void start_painting(struct painter *painter, struct ref_context *context,
                    struct primitive *primitive);
/* The fragments from `first` up to `end` in row `y`; those out of reach are dropped. */
void paint_row(struct painter *painter, int y, int first, int end);
/* Shades what is left, and enters the primitive in the history, which takes over its cells. */
void finish_painting(struct painter *painter);

#endif
