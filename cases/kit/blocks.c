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

const char *compressed_format_label(GLenum format)
{
    static const char *const labels[S3TC_FORMAT_COUNT] = {"dxt1_rgb", "dxt1_rgba", "dxt3", "dxt5"};
    const GLenum index = format - s3tc_formats[0];
    return index < S3TC_FORMAT_COUNT ? labels[index] : ref_enum_name(format);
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

struct ref_data random_blocks(struct call_list *list, GLenum format, const int size[3],
                              struct block_style style)
{
    struct random *random = &list->random;
    const struct ref_data data =
        call_list_data(list, ref_compressed_size(format, size[0], size[1], 1));
    for (uint8_t *to = data.bytes; to < (uint8_t *)data.bytes + data.size;) {
        if (format == GL_COMPRESSED_RGBA_S3TC_DXT3_EXT)
            to = put_half_block(to, random_codes(random, 4, style));
        if (format == GL_COMPRESSED_RGBA_S3TC_DXT5_EXT) {
            const uint64_t alphas = random_endpoints(random, 8, style.alpha);
            to = put_half_block(to, alphas | random_codes(random, 3, style) << 16);
        }
        const uint64_t colors = random_endpoints(random, 16, style.color);
        to = put_half_block(to, colors | random_codes(random, 2, style) << 32);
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
