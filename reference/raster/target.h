/* A render target: the buffers that fragments end in, and the history of what was drawn there. */
#ifndef REFERENCE_RASTER_TARGET_H
#define REFERENCE_RASTER_TARGET_H

#include "reference/raster/primitive.h"

struct color_buffer {
    uint8_t *pixels;     /* RGBA; NULL until the buffer is first selected */
    uint8_t *tolerances; /* one a pixel; NULL unless judging */
};

/* All that was drawn and may still show, oldest first. Only kept while judging. */
struct history {
    struct primitive *primitives;
    struct box *boxes; /* where each can reach, apart so that a search stays in the cache */
    size_t count, capacity;
    bool wrote_depth;
};

/* It owns its buffers. A whole vector may be read from any of their pixels. */
struct render_target {
    int width, height;
    int color_bits[4], depth_bits,
        stencil_bits;              /* the driver's; the exact image always has bytes and floats */
    struct color_buffer colors[2]; /* by BACK_BUFFER and FRONT_BUFFER */
    float *depths;                 /* NULL stands for 1 everywhere */
    struct history history;
};

/* Only the size and the bits of `format` count. Colour and stencil start at 0 and depth at 1. A
 * colour channel of 0 bits is never written, and reads as 0, or for alpha as 1. */
struct render_target *create_target(const struct ref_context *context,
                                    const struct render_target *format);
void free_target(struct ref_context *context, struct render_target *target);

enum aspect { ASPECT_COLOR, ASPECT_DEPTH, ASPECT_STENCIL };

/* These two pass all that a driver may hold, so ANY_COLOR stands for undefined contents. Depth and
 * stencil are in the first channel, from 0 to 1. The colours are those of BACK_BUFFER. */

/* Replaces one buffer by `pixels`, bottom row first. The others keep what they hold. */
void load_target(struct ref_context *context, struct render_target *target, enum aspect aspect,
                 const struct pixel *pixels);
struct pixel read_target(const struct ref_context *context, const struct render_target *target,
                         enum aspect aspect, int x, int y);

#endif
