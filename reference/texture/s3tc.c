#include "reference/texture/s3tc.h"

#include "reference/texture/ramp.h"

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
            texels.rgba[i][3] = ramp_value(block, false, i);
    }
    return texels;
}

/* Where a code lies between the ends of its block, in `parts` from the first end. An end, and a
 * constant such as black, has no parts. */
struct mix {
    int first, second; /* the ends, as stored */
    int part, parts;
};

static struct mix color_mix(GLenum format, const uint8_t *block, int texel, int channel)
{
    const uint8_t *colors = is_dxt1(format) ? block : block + 8;
    const unsigned color0 = (unsigned)read_little_endian(colors, 2);
    const unsigned color1 = (unsigned)read_little_endian(colors + 2, 2);
    const int code = (int)(read_little_endian(colors + 4, 4) >> 2 * texel & 3);
    const int parts = color0 > color1 || !is_dxt1(format) ? 3 : 2;
    return (struct mix){(int)(color0 >> field_shifts[channel] & field_maxima[channel]),
                        (int)(color1 >> field_shifts[channel] & field_maxima[channel]), code - 1,
                        code >= 2 && code <= parts ? parts : 0};
}

static struct mix mix_of(GLenum format, const uint8_t *block, int texel, int channel)
{
    if (channel != REF_ALPHA)
        return color_mix(format, block, texel, channel);
    if (format != GL_COMPRESSED_RGBA_S3TC_DXT5_EXT)
        return (struct mix){0};
    const int code = (int)(read_little_endian(block, 8) >> (16 + 3 * texel) & 7);
    const int parts = block[0] > block[1] ? 7 : 5;
    return (struct mix){block[0], block[1], code - 1, code >= 2 && code <= parts ? parts : 0};
}

struct block_texels s3tc_mixed_spans(GLenum format, const uint8_t *block)
{
    struct block_texels spans;
    for (int i = 0; i < 16; i++)
        for (int c = 0; c < 4; c++) {
            const struct mix mix = mix_of(format, block, i, c);
            const float maximum = c == REF_ALPHA ? 255 : (float)field_maxima[c];
            spans.rgba[i][c] = mix.parts ? fabsf((float)(mix.second - mix.first)) / maximum : 0;
        }
    return spans;
}

/* Red and blue are mixed in their 5 bits, and widened by 33/4. */
static int nvidia_red_or_blue(struct mix mix)
{
    const int sum = (mix.parts - mix.part) * mix.first + mix.part * mix.second;
    return 33 * sum / (4 * mix.parts);
}

/* Green is widened first. A third is 80/256 of the way from the nearer end. */
static int nvidia_green(struct mix mix)
{
    const bool from_second = mix.part == 2;
    const int near_bits = from_second ? mix.second : mix.first;
    const int far_bits = from_second ? mix.first : mix.second;
    const int near = near_bits << 2 | near_bits >> 4;
    const int distance = (far_bits << 2 | far_bits >> 4) - near;
    const int weight = mix.parts == 3 ? 80 : 128;
    return (256 * near + weight * distance + distance / 4 + 128) / 256;
}

static int nvidia_alpha(struct mix mix)
{
    /* In 64ths. */
    static const int fifths[] = {0, 12, 24, 40, 52};
    static const int sevenths[] = {0, 9, 18, 28, 36, 46, 55};
    const int weight = mix.parts == 5 ? fifths[mix.part] : sevenths[mix.part];
    return ((64 - weight) * mix.first + weight * mix.second + 32) / 64;
}

struct block_texels s3tc_decode_as_nvidia(GLenum format, const uint8_t *block)
{
    struct block_texels texels = s3tc_decode(format, block);
    for (int i = 0; i < 16; i++)
        for (int c = 0; c < 4; c++) {
            const struct mix mix = mix_of(format, block, i, c);
            const int byte = !mix.parts       ? round_int(texels.rgba[i][c] * 255)
                             : c == REF_ALPHA ? nvidia_alpha(mix)
                             : c == REF_GREEN ? nvidia_green(mix)
                                              : nvidia_red_or_blue(mix);
            texels.rgba[i][c] = (float)byte / 255;
        }
    return texels;
}

static uint64_t explicit_alphas(const struct block_texels *texels)
{
    uint64_t bits = 0;
    for (int i = 0; i < 16; i++)
        bits |= (uint64_t)round_int(texels->rgba[i][3] * 15) << 4 * i;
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
    if (format == GL_COMPRESSED_RGBA_S3TC_DXT3_EXT)
        write_little_endian(block, 8, explicit_alphas(texels));
    if (format == GL_COMPRESSED_RGBA_S3TC_DXT5_EXT)
        ramp_encode(texels, REF_ALPHA, false, block);
    block += is_dxt1(format) ? 0 : 8;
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
