/* Table 3.17.1 of the extension: a byte each for red, green and blue, one for the two modifier
 * tables and the two mode bits, then 16 high and 16 low bits of the texels' indices. */
#include "reference/texture/etc1.h"

enum { MODE_BYTE = 3, FLIP_BIT = 1, DIFF_BIT = 2 };

/* Table 3.17.2: the small and the large modifier. */
static const int modifiers[8][2] = {{2, 8},   {5, 17},  {9, 29},   {13, 42},
                                    {18, 60}, {24, 80}, {33, 106}, {47, 183}};

/* Of the differential mode: five bits, and three of a signed difference. */
static int second_base(uint8_t byte)
{
    return (byte >> 3) + (byte & 3) - (byte & 4);
}

static int base_color(const uint8_t *block, int subblock, int channel)
{
    const uint8_t byte = block[channel];
    if (!(block[MODE_BYTE] & DIFF_BIT))
        return 17 * (subblock ? byte & 15 : byte >> 4);
    const int bits = subblock ? second_base(byte) & 31 : byte >> 3;
    return bits << 3 | bits >> 2;
}

bool etc1_is_defined(const uint8_t *block)
{
    for (int c = 0; c < 3 && (block[MODE_BYTE] & DIFF_BIT); c++)
        if (second_base(block[c]) < 0 || second_base(block[c]) > 31)
            return false;
    return true;
}

struct block_texels etc1_decode(const uint8_t *block)
{
    const int negatives = block[4] << 8 | block[5];
    const int larges = block[6] << 8 | block[7];
    struct block_texels texels;
    for (int i = 0; i < 16; i++) {
        const int x = i % 4;
        const int y = i / 4;
        const int bit = 4 * x + y; /* figure 3.9.1 counts down the columns */
        const int subblock = (block[MODE_BYTE] & FLIP_BIT ? y : x) / 2;
        const int table = block[MODE_BYTE] >> (subblock ? 2 : 5) & 7;
        const int size = modifiers[table][larges >> bit & 1];
        const int modifier = negatives >> bit & 1 ? -size : size;
        for (int c = 0; c < 3; c++)
            texels.rgba[i][c] =
                (float)clamp_int(base_color(block, subblock, c) + modifier, 0, 255) * STEP;
        texels.rgba[i][3] = 1;
    }
    return texels;
}
