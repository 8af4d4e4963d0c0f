/* An image in client memory (6.1.4): packing it, or judging what a driver packed. */
#ifndef REFERENCE_QUERY_PACKED_IMAGE_H
#define REFERENCE_QUERY_PACKED_IMAGE_H

#include "reference/texture/image.h"

/* An image and where its groups go. */
struct packed_image {
    struct image *image;
    struct ref_layout layout;
    bool raw_channels;   /* no table 6.1: for GLU, whose images are not textures */
    bool sums_luminance; /* L is R + G + B, as for ReadPixels; only while judging */
    int level;           /* of a texture's image */
    size_t offset;       /* in a pack buffer */
    struct packed_image *next;
};

/* Writes the groups to the call's output, or judges the driver's. */
void answer_image(struct ref_context *context, struct ref_data output,
                  const struct packed_image *packed);

void pack_image(const struct ref_context *context, const struct packed_image *packed, void *bytes);
/* Judges each group, and copies it to `expected` so that only the bytes between remain to compare.
 */
void judge_groups(struct ref_context *context, const struct packed_image *given,
                  const uint8_t *observed, uint8_t *expected);
void compare_bytes(struct ref_context *context, const uint8_t *observed, const uint8_t *expected,
                   size_t size);

#endif
