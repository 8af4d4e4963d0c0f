/* One 4x4 block of EXT_texture_compression_s3tc. `format` is none of the sRGB ones. */
#ifndef REFERENCE_TEXTURE_S3TC_H
#define REFERENCE_TEXTURE_S3TC_H

#include "reference/texture/blocks.h"

struct block_texels s3tc_decode(GLenum format, const uint8_t *block);
/* As NVIDIA's hardware does it, in bytes and with weights that are up to 0.025 off. */
struct block_texels s3tc_decode_as_nvidia(GLenum format, const uint8_t *block);
/* For each value that is mixed from the two ends of its block, the distance between them; else 0.
 */
struct block_texels s3tc_mixed_spans(GLenum format, const uint8_t *block);
void s3tc_encode(GLenum format, const struct block_texels *texels, uint8_t *block);

#endif
