/* Reading images back (6.1.4): packing them, or judging what a driver packed. */
#ifndef REFERENCE_QUERY_READBACK_H
#define REFERENCE_QUERY_READBACK_H

#include "reference/texture/image.h"

/* An image and where its groups go. */
struct packed_image {
    struct image *image;
    struct ref_layout layout;
    bool raw_channels; /* no table 6.1: for GLU, whose images are not textures */
    size_t offset;     /* in a pack buffer */
    struct packed_image *next;
};

/* Writes the groups to the call's output, or judges the driver's. */
void answer_image(struct ref_context *context, struct ref_data output,
                  const struct packed_image *packed);

/* Whether a buffer holds read-back data that a driver may have made differently. */
bool has_unread_images(const struct buffer *buffer);
void free_packed_images(struct ref_context *context, struct buffer *buffer);

#endif
