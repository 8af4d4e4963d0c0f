/* Compressed images (3.8.3): given as blocks or palettes, or compressed by the driver. */
#ifndef REFERENCE_TEXTURE_COMPRESSED_H
#define REFERENCE_TEXTURE_COMPRESSED_H

#include "reference/texture/image.h"

/* Marks a region that has just been stored as the driver's to choose, keeps its texels as the
 * ideal ones, and compresses it if the image is lossy. */
void leave_to_driver(const struct ref_context *context, struct image *image, const int offset[3],
                     const int size[3]);

/* Stores blocks that cover a region, and their texels. */
void store_blocks(const struct ref_context *context, struct image *image, const int offset[3],
                  const int size[3], const uint8_t *blocks);

/* Whether a region starts on a block and ends on one or at the image's edge. */
bool is_block_aligned(const struct image *image, const int offset[3], const int size[3]);

#endif
