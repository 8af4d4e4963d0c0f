#include "reference/texture/s3tc.h"

static uint64_t read_little_endian(const uint8_t *bytes, int count)
{
    uint64_t value = 0;
    for (int i = 0; i < count; i++)
        value |= (uint64_t)bytes[i] << 8 * i;
    return value;
}

static void write_little_endian(uint8_t *bytes, int count, uint64_t value)
{
    for (int i = 0; i < count; i++)
        bytes[i] = (uint8_t)(value >> 8 * i);
}

static bool is_dxt1(GLenum format)
{
    return format <= GL_COMPRESSED_RGBA_S3TC_DXT1_EXT;
}

static const unsigned field_shifts[3] = {11, 5, 0};
static const unsigned field_maxima[3] = {31, 63, 31};

static void color_palette(GLenum format, unsigned color0, unsigned color1, float palette[4][4])
{
    /* DXT3 and DXT5 always use the encoding without transparency. */
    const bool four_colors = color0 > color1 || !is_dxt1(format);
    for (int c = 0; c < 3; c++) {
        const float rgb0 =
            (float)(color0 >> field_shifts[c] & field_maxima[c]) / (float)field_maxima[c];
        const float rgb1 =
            (float)(color1 >> field_shifts[c] & field_maxima[c]) / (float)field_maxima[c];
        palette[0][c] = rgb0;
        palette[1][c] = rgb1;
        palette[2][c] = four_colors ? (2 * rgb0 + rgb1) / 3 : (rgb0 + rgb1) / 2;
        palette[3][c] = four_colors ? (rgb0 + 2 * rgb1) / 3 : 0;
    }
    palette[0][3] = palette[1][3] = palette[2][3] = 1;
    palette[3][3] = four_colors || format == GL_COMPRESSED_RGB_S3TC_DXT1_EXT ? 1 : 0;
}

static float dxt5_alpha(int alpha0, int alpha1, int code)
{
    const int parts = alpha0 > alpha1 ? 7 : 5;
    if (code < 2)
        return (float)(code ? alpha1 : alpha0) / 255;
    if (code > parts)
        return (float)(code - 6);
    return (float)((parts + 1 - code) * alpha0 + (code - 1) * alpha1) / (float)(255 * parts);
}

struct block_texels s3tc_decode(GLenum format, const uint8_t *block)
{
    const uint8_t *colors = is_dxt1(format) ? block : block + 8;
    float palette[4][4];
    color_palette(format, (unsigned)read_little_endian(colors, 2),
                  (unsigned)read_little_endian(colors + 2, 2), palette);
    const uint64_t codes = read_little_endian(colors + 4, 4);
    const uint64_t alphas = read_little_endian(block, 8);
    struct block_texels texels;
    for (int i = 0; i < 16; i++) {
        for (int c = 0; c < 4; c++)
            texels.rgba[i][c] = palette[codes >> 2 * i & 3][c];
        if (format == GL_COMPRESSED_RGBA_S3TC_DXT3_EXT)
            texels.rgba[i][3] = (float)(alphas >> 4 * i & 15) / 15;
        if (format == GL_COMPRESSED_RGBA_S3TC_DXT5_EXT)
            texels.rgba[i][3] = dxt5_alpha(block[0], block[1], (int)(alphas >> (16 + 3 * i) & 7));
    }
    return texels;
}

static uint64_t encode_alpha(GLenum format, const struct block_texels *texels,
                             const struct bounds *box)
{
    const int alpha0 = round_int(box->high[3] * 255);
    const int alpha1 = round_int(box->low[3] * 255);
    const bool explicit_alpha = format == GL_COMPRESSED_RGBA_S3TC_DXT3_EXT;
    uint64_t bits = explicit_alpha ? 0 : (uint64_t)(alpha0 | alpha1 << 8);
    for (int i = 0; i < 16; i++) {
        const float alpha = texels->rgba[i][3];
        int best = 0;
        for (int code = 1; code < 8; code++)
            if (fabsf(dxt5_alpha(alpha0, alpha1, code) - alpha) <
                fabsf(dxt5_alpha(alpha0, alpha1, best) - alpha))
                best = code;
        bits |= explicit_alpha ? (uint64_t)round_int(alpha * 15) << 4 * i
                               : (uint64_t)best << (16 + 3 * i);
    }
    return bits;
}

static unsigned to_565(const float color[4])
{
    unsigned packed = 0;
    for (int c = 0; c < 3; c++)
        packed |= (unsigned)round_int((double)color[c] * field_maxima[c]) << field_shifts[c];
    return packed;
}

static float squared_distance(const float a[4], const float b[4])
{
    float sum = 0;
    for (int c = 0; c < 3; c++)
        sum += (a[c] - b[c]) * (a[c] - b[c]);
    return sum;
}

void s3tc_encode(GLenum format, const struct block_texels *texels, uint8_t *block)
{
    struct bounds box = NO_COLOR;
    for (int i = 0; i < 16; i++) {
        const struct bounds texel = bounds_at(texels->rgba[i]);
        bounds_include(&box, &texel);
    }
    if (!is_dxt1(format)) {
        write_little_endian(block, 8, encode_alpha(format, texels, &box));
        block += 8;
    }
    const bool punched = format == GL_COMPRESSED_RGBA_S3TC_DXT1_EXT && box.low[3] < 0.5f;
    const unsigned color0 = to_565(punched ? box.low : box.high);
    const unsigned color1 = to_565(punched ? box.high : box.low);
    float palette[4][4];
    color_palette(format, color0, color1, palette);
    uint64_t codes = 0;
    for (int i = 0; i < 16; i++) {
        const float *texel = texels->rgba[i];
        int best = 0;
        for (int code = 1; code < (color0 > color1 ? 4 : 3); code++)
            if (squared_distance(palette[code], texel) < squared_distance(palette[best], texel))
                best = code;
        codes |= (uint64_t)(punched && texel[3] < 0.5f ? 3 : best) << 2 * i;
    }
    write_little_endian(block, 8, color0 | (uint64_t)color1 << 16 | codes << 32);
}
