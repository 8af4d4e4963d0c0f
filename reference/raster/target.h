/* A render target: the buffers that fragments end in. For judging it also has what a driver may
 * have held there when its contents were last settled, and the history of what was drawn since. */
#ifndef REFERENCE_RASTER_TARGET_H
#define REFERENCE_RASTER_TARGET_H

#include "reference/raster/history.h"

struct color_buffer {
    uint8_t *pixels;     /* RGBA; NULL until the buffer is first selected */
    uint8_t *tolerances; /* one a pixel; NULL unless judging */
    /* The settled range of each byte. Without `high` it is `low` alone; without `low`, zero. */
    uint8_t *low, *high;
    uint8_t *grades; /* one a pixel, for sharpness.h; may be NULL */
};

/* What legal/invariance.h needs of the polygon that gave a depth. A shape of 0 stands for any. */
struct depth_origin {
    uint64_t shape : 63, may_be_cut_short : 1;
    float factor, units;
};

/* The ranges of one pixel's depth and stencil value. */
struct depth_stencil {
    float near, far;
    uint16_t least, most;
    struct depth_origin origin;
};

#define FIRST_DEPTH_STENCIL ((struct depth_stencil){1, 1, 0, 0})

/* It owns its buffers. A whole vector may be read from any of their pixels. */
struct render_target {
    int width, height;
    /* The driver's. The exact image always has bytes and floats. */
    int color_bits[4], depth_bits, stencil_bits;
    struct color_buffer colors[2]; /* by BACK_BUFFER and FRONT_BUFFER */
    float *depths;                 /* NULL stands for 1 everywhere */
    uint32_t *stencils;            /* and for 0 */
    struct depth_stencil *settled; /* and for FIRST_DEPTH_STENCIL */
    bool *distrusted;              /* by ref_distrust_pixel(), until it is settled; may be NULL */
    struct history history;
    bool shows_frame; /* both by ref_start_frame() */
    int grading_stride;
};

/* Only the size and the bits of `format` count. Colour and stencil start at 0 and depth at 1. A
 * colour channel of 0 bits is never written, and reads as 0, or for alpha as 1. */
struct render_target *create_target(const struct ref_context *context,
                                    const struct render_target *format);
void free_target(struct ref_context *context, struct render_target *target);

/* Each allocates its buffer, unless it is there. */
void open_color_buffer(const struct ref_context *context, struct render_target *target, int which);
void open_depth_buffer(struct render_target *target);
void open_stencil_buffer(struct render_target *target);

/* Folds the history into one range for each pixel, and forgets it. Legal sets can only grow. */
void settle_target(struct ref_context *context, struct render_target *target);

enum aspect { ASPECT_COLOR, ASPECT_DEPTH, ASPECT_STENCIL };

/* These two pass all that a driver may hold, so ANY_COLOR stands for undefined contents. Depth and
 * stencil are in the first channel, from 0 to 1. The colours are those of BACK_BUFFER, or in the
 * window those of the read buffer. */

/* Replaces one buffer by `pixels`, bottom row first. The others keep what they hold. Not for the
 * window. */
void load_target(struct ref_context *context, struct render_target *target, enum aspect aspect,
                 const struct pixel *pixels);
struct pixel read_target(const struct ref_context *context, const struct render_target *target,
                         enum aspect aspect, int x, int y);

#endif
