#include "reference/texture/ramp.h"

struct ends {
    int first, second;
    int minimum, maximum; /* of the format */
    int parts;            /* into which the way between the ends is cut */
};

static int stored_end(uint8_t byte, bool is_signed)
{
    return is_signed && byte >= 128 ? byte - 256 : byte;
}

static struct ends ends_of(const uint8_t *ramp, bool is_signed)
{
    const int first = stored_end(ramp[0], is_signed);
    const int second = stored_end(ramp[1], is_signed);
    const int minimum = is_signed ? -127 : 0; /* -128 stands for -1 as well */
    return (struct ends){max_int(first, minimum), max_int(second, minimum), minimum,
                         is_signed ? 127 : 255, first > second ? 7 : 5};
}

static int code_of(const uint8_t *ramp, int texel)
{
    return (int)(read_little_endian(ramp + 2, 6) >> 3 * texel & 7);
}

static float code_value(struct ends ends, int code)
{
    if (code < 2)
        return (float)(code ? ends.second : ends.first) / (float)ends.maximum;
    if (code > ends.parts)
        return (float)(code == 6 ? ends.minimum : ends.maximum) / (float)ends.maximum;
    return (float)((ends.parts + 1 - code) * ends.first + (code - 1) * ends.second) /
           (float)(ends.maximum * ends.parts);
}

float ramp_value(const uint8_t *ramp, bool is_signed, int texel)
{
    return code_value(ends_of(ramp, is_signed), code_of(ramp, texel));
}

float ramp_mixed_span(const uint8_t *ramp, bool is_signed, int texel)
{
    const struct ends ends = ends_of(ramp, is_signed);
    const int code = code_of(ramp, texel);
    return code >= 2 && code <= ends.parts
               ? fabsf((float)(ends.second - ends.first)) / (float)ends.maximum
               : 0;
}

bool signed_ramp_is_defined(const uint8_t *ramp)
{
    return stored_end(ramp[0], true) != -127 || stored_end(ramp[1], true) != -128;
}

void ramp_encode(const struct block_texels *texels, int channel, bool is_signed, uint8_t *ramp)
{
    float low = 1;
    float high = -1;
    for (int i = 0; i < 16; i++) {
        low = (float)smaller(low, texels->rgba[i][channel]);
        high = (float)larger(high, texels->rgba[i][channel]);
    }
    const float maximum = is_signed ? 127 : 255;
    ramp[0] = (uint8_t)round_int(high * maximum);
    ramp[1] = (uint8_t)round_int(low * maximum);
    const struct ends ends = ends_of(ramp, is_signed);
    uint64_t codes = 0;
    for (int i = 0; i < 16; i++) {
        const float value = texels->rgba[i][channel];
        int best = 0;
        for (int code = 1; code < 8; code++)
            if (fabsf(code_value(ends, code) - value) < fabsf(code_value(ends, best) - value))
                best = code;
        codes |= (uint64_t)best << 3 * i;
    }
    write_little_endian(ramp + 2, 6, codes);
}
