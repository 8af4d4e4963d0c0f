/* A ramp holds one component of a 4x4 block: two ends of a byte each, and a code of three bits for
 * each texel. DXT5 keeps its alpha so, and RGTC and LATC each of their components. */
#ifndef REFERENCE_TEXTURE_RAMP_H
#define REFERENCE_TEXTURE_RAMP_H

#include "reference/texture/blocks.h"

enum { RAMP_SIZE = 8 };

float ramp_value(const uint8_t *ramp, bool is_signed, int texel);
/* The distance between the ends, if the texel is mixed from them; else 0. */
float ramp_mixed_span(const uint8_t *ramp, bool is_signed, int texel);
/* A decoder may take ends of -127 and -128 for falling, or for equal. */
bool signed_ramp_is_defined(const uint8_t *ramp);

/* With the texels' greatest and least values for its ends. */
void ramp_encode(const struct block_texels *texels, int channel, bool is_signed, uint8_t *ramp);

#endif
