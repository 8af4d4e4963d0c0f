/* One 4x4 block of any format that has a `block_size`. Texels are in rows, from the first. */
#ifndef REFERENCE_TEXTURE_BLOCKS_H
#define REFERENCE_TEXTURE_BLOCKS_H

#include "reference/context.h"

struct block_texels {
    float rgba[16][4];
};

/* As the extension's text has it. */
struct block_texels decode_block(const struct ref_internal_format *format, const uint8_t *block);
/* The same by the context's choice of decoder. */
struct block_texels decode_block_as_chosen(const struct ref_context *context,
                                           const struct ref_internal_format *format,
                                           const uint8_t *block);
/* How far a driver's decoder may stray from each value. */
struct block_texels decoder_errors(const struct ref_precision *precision,
                                   const struct ref_internal_format *format, const uint8_t *block);

/* A plain encoder, whose ends are the corners of the texels' bounding box. It sets the bar that a
 * driver's compressor is held to. Nothing compresses into ETC1. */
void encode_block(const struct ref_internal_format *format, const struct block_texels *texels,
                  uint8_t *block);

/* Whether it is DXT1 with transparent texels, in either colour space. */
bool is_punched_through(GLenum format);

static inline uint64_t read_little_endian(const uint8_t *bytes, int count)
{
    uint64_t value = 0;
    for (int i = 0; i < count; i++)
        value |= (uint64_t)bytes[i] << 8 * i;
    return value;
}

static inline void write_little_endian(uint8_t *bytes, int count, uint64_t value)
{
    for (int i = 0; i < count; i++)
        bytes[i] = (uint8_t)(value >> 8 * i);
}

#endif
