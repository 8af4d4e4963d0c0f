/* One block of OES_compressed_ETC1_RGB8_texture. */
#ifndef REFERENCE_TEXTURE_ETC1_H
#define REFERENCE_TEXTURE_ETC1_H

#include "reference/texture/blocks.h"

struct block_texels etc1_decode(const uint8_t *block);
/* False if the second base colour overflows, which ETC2 takes for modes of its own. */
bool etc1_is_defined(const uint8_t *block);

#endif
