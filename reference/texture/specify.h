/* Specifying images and sub-images (3.8.1, 3.8.2) and proxies (3.8.11). */
#ifndef REFERENCE_TEXTURE_SPECIFY_H
#define REFERENCE_TEXTURE_SPECIFY_H

#include "reference/pixels/source.h"
#include "reference/texture/image.h"

/* The dimensions, size, border and internal format that a call gives, unchecked. */
struct image described_image(const struct ref_call *call);

/* Checks the size and border of a new image. For a proxy target it updates the proxy. True if the
 * caller is to go on and put a real image into `slot`. */
bool admit_image(struct ref_context *context, const struct ref_call *call,
                 struct image *description, struct image **slot);

/* Checks that `image` exists and holds the call's region, and gives the region's offset from the
 * border's corner. */
bool admit_region(struct ref_context *context, const struct ref_call *call,
                  const struct image *image, const int size[3], int offset[3]);

/* Reads all of a source into the image, from `offset` on, and closes it. */
void store_region(struct ref_context *context, struct image *image, const int offset[3],
                  struct pixel_source *source);

/* The errors of an internal format that this target, or an image of this shape, cannot have. */
void require_format_suits_target(struct ref_context *context,
                                 const struct ref_internal_format *format,
                                 const struct image *description, enum target target);

/* Gives the texels of a new image that has no data their arbitrary value. */
void fill_unspecified(struct ref_context *context, struct image *image);

void set_proxy(struct ref_context *context, struct image **slot, const struct image *description);
/* Zeroes the state of a proxy (3.8.11). */
void refuse_proxy(struct ref_context *context, struct image **slot);

#endif
