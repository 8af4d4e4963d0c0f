/* Compressed textures (3.8.3), in four parts. */
#include "cases/groups/compression/parts.h"

void generate_compression(struct suite *suite)
{
    add_s3tc_cases(suite);
    add_compressor_cases(suite);
    add_paletted_cases(suite);
    add_later_block_cases(suite);
}
