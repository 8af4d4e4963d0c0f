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
    int color_bits[4], depth_bits; /* the driver's; the exact image always has bytes and floats */
    struct color_buffer colors[2]; /* by BACK_BUFFER and FRONT_BUFFER */
    float *depths;                 /* NULL stands for 1 everywhere */
    struct history history;
};

#endif
