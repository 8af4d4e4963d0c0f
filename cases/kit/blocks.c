#include "cases/kit/blocks.h"

const char *const endpoint_order_labels[ENDPOINT_ORDER_COUNT] = {
    "mixed",          "falling",       "rising",    "equal",
    "widest_falling", "widest_rising", "one_above", "one_below",
};

const GLenum s3tc_formats[S3TC_FORMAT_COUNT] = {
    GL_COMPRESSED_RGB_S3TC_DXT1_EXT,
    GL_COMPRESSED_RGBA_S3TC_DXT1_EXT,
    GL_COMPRESSED_RGBA_S3TC_DXT3_EXT,
    GL_COMPRESSED_RGBA_S3TC_DXT5_EXT,
};

const GLenum srgb_s3tc_formats[S3TC_FORMAT_COUNT] = {
    GL_COMPRESSED_SRGB_S3TC_DXT1_EXT,
    GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT,
    GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT,
    GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT,
};

const GLenum ramp_formats[RAMP_FORMAT_COUNT] = {
    GL_COMPRESSED_RED_RGTC1,
    GL_COMPRESSED_SIGNED_RED_RGTC1,
    GL_COMPRESSED_RG_RGTC2,
    GL_COMPRESSED_SIGNED_RG_RGTC2,
    GL_COMPRESSED_LUMINANCE_LATC1_EXT,
    GL_COMPRESSED_SIGNED_LUMINANCE_LATC1_EXT,
    GL_COMPRESSED_LUMINANCE_ALPHA_LATC2_EXT,
    GL_COMPRESSED_SIGNED_LUMINANCE_ALPHA_LATC2_EXT,
};

const char *compressed_format_label(GLenum format)
{
    static const char *const s3tc_labels[S3TC_FORMAT_COUNT][2] = {{"dxt1_rgb", "srgb_dxt1_rgb"},
                                                                  {"dxt1_rgba", "srgb_dxt1_rgba"},
                                                                  {"dxt3", "srgb_dxt3"},
                                                                  {"dxt5", "srgb_dxt5"}};
    static const char *const ramp_labels[RAMP_FORMAT_COUNT] = {
        "rgtc1", "signed_rgtc1", "rgtc2", "signed_rgtc2",
        "latc1", "signed_latc1", "latc2", "signed_latc2"};
    for (int i = 0; i < S3TC_FORMAT_COUNT; i++)
        if (format == s3tc_formats[i] || format == srgb_s3tc_formats[i])
            return s3tc_labels[i][format == srgb_s3tc_formats[i]];
    for (int i = 0; i < RAMP_FORMAT_COUNT; i++)
        if (format == ramp_formats[i])
            return ramp_labels[i];
    return format == GL_ETC1_RGB8_OES ? "etc1" : ref_enum_name(format);
}

/* Two endpoints of `bits` bits, the first in the low half. */
static uint64_t random_endpoints(struct random *random, int bits, enum endpoint_order order)
{
    const int half = 1 << (bits - 1);
    const int low = random_below(random, half);
    const int high = half + random_below(random, half);
    if (order == ENDPOINTS_MIXED)
        order = random_below(random, 2) ? ENDPOINTS_FALLING : ENDPOINTS_RISING;
    const int pairs[ENDPOINT_ORDER_COUNT][2] = {
        [ENDPOINTS_FALLING] = {high, low},
        [ENDPOINTS_RISING] = {low, high},
        [ENDPOINTS_EQUAL] = {high, high},
        [ENDPOINTS_WIDEST_FALLING] = {2 * half - 1, 0},
        [ENDPOINTS_WIDEST_RISING] = {0, 2 * half - 1},
        [ENDPOINTS_ONE_ABOVE] = {high, high - 1},
        [ENDPOINTS_ONE_BELOW] = {high - 1, high},
    };
    return (uint64_t)pairs[order][0] | (uint64_t)pairs[order][1] << bits;
}

/* Sixteen codes of `bits` bits: all of them equally often, shuffled. */
static uint64_t random_codes(struct random *random, int bits, struct block_style style)
{
    int codes[16];
    random_order(random, codes, 16);
    uint64_t packed = 0;
    for (int i = 0; i < 16; i++) {
        const int code = style.single_code ? style.code : codes[i];
        packed |= (uint64_t)(code & ((1 << bits) - 1)) << bits * i;
    }
    return packed;
}

static uint8_t *put_half_block(uint8_t *to, uint64_t bits)
{
    for (int i = 0; i < 8; i++)
        *to++ = (uint8_t)(bits >> 8 * i);
    return to;
}

/* One component, as DXT5 has its alpha. Flipping the signs keeps the order of signed ends. */
static uint64_t random_ramp(struct random *random, enum endpoint_order order, bool is_signed,
                            struct block_style style)
{
    const uint64_t ends = random_endpoints(random, 8, order) ^ (is_signed ? 0x8080 : 0);
    return ends | random_codes(random, 3, style) << 16;
}

static void put_s3tc_block(struct random *random, GLenum format, struct block_style style,
                           uint8_t *to)
{
    if (format == GL_COMPRESSED_RGBA_S3TC_DXT3_EXT ||
        format == GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT)
        to = put_half_block(to, random_codes(random, 4, style));
    if (format == GL_COMPRESSED_RGBA_S3TC_DXT5_EXT ||
        format == GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT)
        to = put_half_block(to, random_ramp(random, style.alpha, false, style));
    const uint64_t colors = random_endpoints(random, 16, style.color);
    put_half_block(to, colors | random_codes(random, 2, style) << 32);
}

static bool is_rising(struct random *random, enum endpoint_order order)
{
    return order == ENDPOINTS_MIXED ? random_below(random, 2) : order == ENDPOINTS_RISING;
}

static void put_etc1_block(struct random *random, struct block_style style, uint8_t *to)
{
    put_half_block(to, random_next(random));
    const bool differential = is_rising(random, style.color);
    const bool flipped = is_rising(random, style.alpha);
    const int tables = style.single_code ? style.code << 3 | (7 - style.code) : to[3] >> 2;
    to[3] = (uint8_t)(tables << 2 | differential << 1 | flipped);
    for (int c = 0; c < 3 && differential; c++) {
        const int second = (to[c] >> 3) + (to[c] & 3) - (to[c] & 4);
        if (second < 0 || second > 31) /* which is undefined */
            to[c] ^= 4;
    }
}

struct ref_data random_blocks(struct call_list *list, GLenum format, const int size[3],
                              struct block_style style)
{
    const struct ref_internal_format *info = ref_internal_format(format);
    struct random *random = &list->random;
    const struct ref_data data =
        call_list_data(list, ref_compressed_size(format, size[0], size[1], 1));
    for (size_t at = 0; at < data.size; at += info->block_size) {
        uint8_t *to = (uint8_t *)data.bytes + at;
        if (info->encoding == REF_S3TC)
            put_s3tc_block(random, format, style, to);
        else if (info->encoding == REF_ETC1)
            put_etc1_block(random, style, to);
        else
            for (int half = 0; half < info->block_size / 8; half++)
                to = put_half_block(to, random_ramp(random, half ? style.alpha : style.color,
                                                    info->is_signed, style));
    }
    return data;
}

void upload_blocks(struct call_list *list, const struct texture *texture, int face, int level,
                   struct block_style style)
{
    int size[3];
    texture_level_size(texture, level, size);
    const struct ref_data data = random_blocks(list, texture->internal_format, size, style);
    gl_CompressedTexImage2D(list, target_face(texture_with_defaults(texture).target, face), level,
                            texture->internal_format, size[0], size[1], 0, (GLint)data.size, data);
}

struct texture make_block_texture(struct call_list *list, const struct texture *texture,
                                  struct block_style style)
{
    const struct texture full = bind_texture(list, texture);
    const int level_count = full.mipmapped ? texture_level_count(&full) : 1;
    for (int level = 0; level < level_count; level++)
        for (int face = 0; face < target_info(full.target)->face_count; face++)
            upload_blocks(list, &full, face, level, style);
    gl_Enable(list, full.target);
    return full;
}
