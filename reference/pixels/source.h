/* The whole of figure 3.7: the groups of a client image or of the read buffer, row by row, after
 * pixel transfer and clamped to [0, 1]. */
#ifndef REFERENCE_PIXELS_SOURCE_H
#define REFERENCE_PIXELS_SOURCE_H

#include "reference/pixels/unpack.h"

struct pixel_source {
    struct client_image image; /* for a copy, only the size and the dimensions */
    bool is_copy, is_depth;
    int origin[2]; /* of a copy */
    enum filter filter;
    int size[3];          /* after convolution */
    struct pixel *pixels; /* one row, or all of them once convolved */
};

/* The source that a call names, whose arguments are known to be sound. Reads nothing yet.
 * Indices that stay indices are opened as depth is, which no filter touches. */
struct pixel_source open_source(struct ref_context *context, const struct ref_call *call,
                                bool is_depth);
/* Each row may be read once. The source owns it, until the next one is read. */
const struct pixel *source_row(struct ref_context *context, struct pixel_source *source, int y,
                               int z);
void close_source(struct pixel_source *source);

static inline bool source_has_data(const struct pixel_source *source)
{
    return source->is_copy || source->image.bytes;
}

#endif
