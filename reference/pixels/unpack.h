/* Pixel storage modes (3.6.1), and reading client images as RGBA or depth groups (3.6.4). */
#ifndef REFERENCE_PIXELS_UNPACK_H
#define REFERENCE_PIXELS_UNPACK_H

#include "reference/context.h"

struct client_image {
    int size[3], dimensions;
    struct ref_layout layout;
    const uint8_t *bytes; /* borrowed; NULL for a null pointer */
};

/* The image that a call's arguments describe, unchecked. Bitmap has no format or type of its own.
 */
struct image_shape {
    int size[3], dimensions;
    GLenum format, type;
};

struct image_shape image_shape(const struct ref_call *call);

/* Raises the errors of the call's format, type and negative sizes. */
bool require_image_arguments(struct ref_context *context, const struct ref_call *call);

/* The image behind a DATA argument, by the call's other arguments and the unpack state. Without
 * bytes, and with the call rejected, if they are not all there. */
struct client_image client_image(struct ref_context *context, const struct ref_call *call, int arg);

/* The bytes that the call reads through a DATA argument, be they an image or compressed. */
const uint8_t *unpack_bytes(struct ref_context *context, const struct ref_call *call, int arg,
                            size_t *size);

/* `size` bytes of `type` to unpack from or pack into, as locate_data(). */
uint8_t *locate_pixels(struct ref_context *context, struct ref_data data, struct buffer *buffer,
                       size_t size, const struct ref_pixel_type *type);

/* One row, up to the final expansion to RGBA; indices go through their arithmetic and lookup. */
void unpack_row(struct ref_context *context, const struct client_image *image, int y, int z,
                struct pixel *row);

#endif
