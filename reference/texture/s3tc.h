/* One 4x4 block of EXT_texture_compression_s3tc. Texels are in rows, from the first. */
#ifndef REFERENCE_TEXTURE_S3TC_H
#define REFERENCE_TEXTURE_S3TC_H

#include "reference/context.h"

struct block_texels {
    float rgba[16][4];
};

static inline size_t s3tc_block_size(GLenum format)
{
    return ref_compressed_size(format, 4, 4, 1);
}

struct block_texels s3tc_decode(GLenum format, const uint8_t *block);
/* As NVIDIA's hardware does it, in bytes and with weights that are up to 0.025 off. */
struct block_texels s3tc_decode_as_nvidia(GLenum format, const uint8_t *block);
/* For each value that is mixed from the two ends of its block, the distance between them; else 0.
 */
struct block_texels s3tc_mixed_spans(GLenum format, const uint8_t *block);
/* A plain encoder, whose ends are the corners of the texels' bounding box. It sets the bar that a
 * driver's compressor is held to. */
void s3tc_encode(GLenum format, const struct block_texels *texels, uint8_t *block);

#endif
