#include "reference/formats.h"

#include <string.h>

#include "reference/numbers.h"

static const struct ref_pixel_format pixel_formats[] = {
    {GL_RGBA, 4, {REF_RED, REF_GREEN, REF_BLUE, REF_ALPHA}},
    {GL_RGB, 3, {REF_RED, REF_GREEN, REF_BLUE}},
    {GL_RED, 1, {REF_RED}},
    {GL_GREEN, 1, {REF_GREEN}},
    {GL_BLUE, 1, {REF_BLUE}},
    {GL_ALPHA, 1, {REF_ALPHA}},
    {GL_BGR, 3, {REF_BLUE, REF_GREEN, REF_RED}},
    {GL_BGRA, 4, {REF_BLUE, REF_GREEN, REF_RED, REF_ALPHA}},
    {GL_ABGR_EXT, 4, {REF_ALPHA, REF_BLUE, REF_GREEN, REF_RED}},
    {GL_LUMINANCE, 1, {REF_LUMINANCE}},
    {GL_LUMINANCE_ALPHA, 2, {REF_LUMINANCE, REF_ALPHA}},
    {GL_COLOR_INDEX, 1, {REF_INDEX}},
    {GL_DEPTH_COMPONENT, 1, {REF_DEPTH}},
    {GL_RG, 2, {REF_RED, REF_GREEN}},
};

static const struct ref_pixel_type pixel_types[] = {
    {GL_UNSIGNED_BYTE, 1, false},
    {GL_BYTE, 1, true},
    {GL_UNSIGNED_SHORT, 2, false},
    {GL_SHORT, 2, true},
    {GL_UNSIGNED_INT, 4, false},
    {GL_INT, 4, true},
    {GL_FLOAT, 4, false},
    {GL_BITMAP, 0, false},
    {GL_UNSIGNED_BYTE_3_3_2, 1, false, 3, false, {3, 3, 2}},
    {GL_UNSIGNED_BYTE_2_3_3_REV, 1, false, 3, true, {3, 3, 2}},
    {GL_UNSIGNED_SHORT_5_6_5, 2, false, 3, false, {5, 6, 5}},
    {GL_UNSIGNED_SHORT_5_6_5_REV, 2, false, 3, true, {5, 6, 5}},
    {GL_UNSIGNED_SHORT_4_4_4_4, 2, false, 4, false, {4, 4, 4, 4}},
    {GL_UNSIGNED_SHORT_4_4_4_4_REV, 2, false, 4, true, {4, 4, 4, 4}},
    {GL_UNSIGNED_SHORT_5_5_5_1, 2, false, 4, false, {5, 5, 5, 1}},
    {GL_UNSIGNED_SHORT_1_5_5_5_REV, 2, false, 4, true, {5, 5, 5, 1}},
    {GL_UNSIGNED_INT_8_8_8_8, 4, false, 4, false, {8, 8, 8, 8}},
    {GL_UNSIGNED_INT_8_8_8_8_REV, 4, false, 4, true, {8, 8, 8, 8}},
    {GL_UNSIGNED_INT_10_10_10_2, 4, false, 4, false, {10, 10, 10, 2}},
    {GL_UNSIGNED_INT_2_10_10_10_REV, 4, false, 4, true, {10, 10, 10, 2}},
};

// clang-format off
#define A(a)             GL_ALPHA, {0, 0, 0, a}
#define L(l)             GL_LUMINANCE, {l, l, l, 0}
#define LA(l, a)         GL_LUMINANCE_ALPHA, {l, l, l, a}
#define I(i)             GL_INTENSITY, {i, i, i, i}
#define R(r)             GL_RED, {r, 0, 0, 0}
#define RG(r, g)         GL_RG, {r, g, 0, 0}
#define RGB(r, g, b)     GL_RGB, {r, g, b, 0}
#define RGBA(r, g, b, a) GL_RGBA, {r, g, b, a}
#define D(d)             GL_DEPTH_COMPONENT, {d, d, d, 0}
#define INDEX(i)         GL_COLOR_INDEX, {i, 0, 0, 0}, .encoding = REF_INDEXED
#define BLOCKS(kind, bytes) .encoding = REF_##kind, .block_size = (bytes)
// clang-format on

static const struct ref_internal_format internal_formats[] = {
    {GL_RGBA, RGBA(8, 8, 8, 8)},
    {GL_RGBA8, RGBA(8, 8, 8, 8)},
    {GL_RGBA2, RGBA(2, 2, 2, 2)},
    {GL_RGBA4, RGBA(4, 4, 4, 4)},
    {GL_RGB5_A1, RGBA(5, 5, 5, 1)},
    {GL_RGB10_A2, RGBA(10, 10, 10, 2)},
    {GL_RGBA12, RGBA(12, 12, 12, 12)},
    {GL_RGBA16, RGBA(16, 16, 16, 16)},
    {GL_RGB, RGB(8, 8, 8)},
    {GL_R3_G3_B2, RGB(3, 3, 2)},
    {GL_RGB4, RGB(4, 4, 4)},
    {GL_RGB5, RGB(5, 5, 5)},
    {GL_RGB8, RGB(8, 8, 8)},
    {GL_RGB10, RGB(10, 10, 10)},
    {GL_RGB12, RGB(12, 12, 12)},
    {GL_RGB16, RGB(16, 16, 16)},
    {GL_ALPHA, A(8)},
    {GL_ALPHA4, A(4)},
    {GL_ALPHA8, A(8)},
    {GL_ALPHA12, A(12)},
    {GL_ALPHA16, A(16)},
    {GL_LUMINANCE, L(8)},
    {GL_LUMINANCE4, L(4)},
    {GL_LUMINANCE8, L(8)},
    {GL_LUMINANCE12, L(12)},
    {GL_LUMINANCE16, L(16)},
    {GL_LUMINANCE_ALPHA, LA(8, 8)},
    {GL_LUMINANCE4_ALPHA4, LA(4, 4)},
    {GL_LUMINANCE6_ALPHA2, LA(6, 2)},
    {GL_LUMINANCE8_ALPHA8, LA(8, 8)},
    {GL_LUMINANCE12_ALPHA4, LA(12, 4)},
    {GL_LUMINANCE12_ALPHA12, LA(12, 12)},
    {GL_LUMINANCE16_ALPHA16, LA(16, 16)},
    {GL_INTENSITY, I(8)},
    {GL_INTENSITY4, I(4)},
    {GL_INTENSITY8, I(8)},
    {GL_INTENSITY12, I(12)},
    {GL_INTENSITY16, I(16)},
    {1, L(8)},
    {2, LA(8, 8)},
    {3, RGB(8, 8, 8)},
    {4, RGBA(8, 8, 8, 8)},
    {GL_DEPTH_COMPONENT, D(24)},
    {GL_DEPTH_COMPONENT16, D(16)},
    {GL_DEPTH_COMPONENT24, D(24)},
    {GL_DEPTH_COMPONENT32, D(32)},
    {GL_SRGB, RGB(8, 8, 8), true},
    {GL_SRGB8, RGB(8, 8, 8), true},
    {GL_SRGB_ALPHA, RGBA(8, 8, 8, 8), true},
    {GL_SRGB8_ALPHA8, RGBA(8, 8, 8, 8), true},
    {GL_SLUMINANCE, L(8), true},
    {GL_SLUMINANCE8, L(8), true},
    {GL_SLUMINANCE_ALPHA, LA(8, 8), true},
    {GL_SLUMINANCE8_ALPHA8, LA(8, 8), true},
    {GL_COMPRESSED_ALPHA, A(8), false, REF_GENERIC_COMPRESSED},
    {GL_COMPRESSED_LUMINANCE, L(8), false, REF_GENERIC_COMPRESSED},
    {GL_COMPRESSED_LUMINANCE_ALPHA, LA(8, 8), false, REF_GENERIC_COMPRESSED},
    {GL_COMPRESSED_INTENSITY, I(8), false, REF_GENERIC_COMPRESSED},
    {GL_COMPRESSED_RGB, RGB(8, 8, 8), false, REF_GENERIC_COMPRESSED},
    {GL_COMPRESSED_RGBA, RGBA(8, 8, 8, 8), false, REF_GENERIC_COMPRESSED},
    {GL_COMPRESSED_SRGB, RGB(8, 8, 8), true, REF_GENERIC_COMPRESSED},
    {GL_COMPRESSED_SRGB_ALPHA, RGBA(8, 8, 8, 8), true, REF_GENERIC_COMPRESSED},
    {GL_COMPRESSED_SLUMINANCE, L(8), true, REF_GENERIC_COMPRESSED},
    {GL_COMPRESSED_SLUMINANCE_ALPHA, LA(8, 8), true, REF_GENERIC_COMPRESSED},
    {GL_COMPRESSED_RGB_S3TC_DXT1_EXT, RGB(8, 8, 8), BLOCKS(S3TC, 8)},
    {GL_COMPRESSED_RGBA_S3TC_DXT1_EXT, RGBA(8, 8, 8, 8), BLOCKS(S3TC, 8)},
    {GL_COMPRESSED_RGBA_S3TC_DXT3_EXT, RGBA(8, 8, 8, 8), BLOCKS(S3TC, 16)},
    {GL_COMPRESSED_RGBA_S3TC_DXT5_EXT, RGBA(8, 8, 8, 8), BLOCKS(S3TC, 16)},
    {GL_PALETTE4_RGB8_OES, RGB(8, 8, 8), false, REF_PALETTED},
    {GL_PALETTE4_RGBA8_OES, RGBA(8, 8, 8, 8), false, REF_PALETTED},
    {GL_PALETTE4_R5_G6_B5_OES, RGB(5, 6, 5), false, REF_PALETTED},
    {GL_PALETTE4_RGBA4_OES, RGBA(4, 4, 4, 4), false, REF_PALETTED},
    {GL_PALETTE4_RGB5_A1_OES, RGBA(5, 5, 5, 1), false, REF_PALETTED},
    {GL_PALETTE8_RGB8_OES, RGB(8, 8, 8), false, REF_PALETTED},
    {GL_PALETTE8_RGBA8_OES, RGBA(8, 8, 8, 8), false, REF_PALETTED},
    {GL_PALETTE8_R5_G6_B5_OES, RGB(5, 6, 5), false, REF_PALETTED},
    {GL_PALETTE8_RGBA4_OES, RGBA(4, 4, 4, 4), false, REF_PALETTED},
    {GL_PALETTE8_RGB5_A1_OES, RGBA(5, 5, 5, 1), false, REF_PALETTED},
    {GL_RED, R(8)},
    {GL_R8, R(8)},
    {GL_R16, R(16)},
    {GL_RG, RG(8, 8)},
    {GL_RG8, RG(8, 8)},
    {GL_RG16, RG(16, 16)},
    {GL_BGRA, RGBA(8, 8, 8, 8)},
    {GL_COMPRESSED_RED, R(8), false, REF_GENERIC_COMPRESSED},
    {GL_COMPRESSED_RG, RG(8, 8), false, REF_GENERIC_COMPRESSED},
    {GL_COMPRESSED_SRGB_S3TC_DXT1_EXT, RGB(8, 8, 8), true, BLOCKS(S3TC, 8)},
    {GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT1_EXT, RGBA(8, 8, 8, 8), true, BLOCKS(S3TC, 8)},
    {GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT3_EXT, RGBA(8, 8, 8, 8), true, BLOCKS(S3TC, 16)},
    {GL_COMPRESSED_SRGB_ALPHA_S3TC_DXT5_EXT, RGBA(8, 8, 8, 8), true, BLOCKS(S3TC, 16)},
    {GL_COMPRESSED_RED_RGTC1, R(8), BLOCKS(RGTC, 8)},
    {GL_COMPRESSED_SIGNED_RED_RGTC1, R(8), BLOCKS(RGTC, 8), .is_signed = true},
    {GL_COMPRESSED_RG_RGTC2, RG(8, 8), BLOCKS(RGTC, 16)},
    {GL_COMPRESSED_SIGNED_RG_RGTC2, RG(8, 8), BLOCKS(RGTC, 16), .is_signed = true},
    {GL_COMPRESSED_LUMINANCE_LATC1_EXT, L(8), BLOCKS(RGTC, 8)},
    {GL_COMPRESSED_SIGNED_LUMINANCE_LATC1_EXT, L(8), BLOCKS(RGTC, 8), .is_signed = true},
    {GL_COMPRESSED_LUMINANCE_ALPHA_LATC2_EXT, LA(8, 8), BLOCKS(RGTC, 16)},
    {GL_COMPRESSED_SIGNED_LUMINANCE_ALPHA_LATC2_EXT, LA(8, 8), BLOCKS(RGTC, 16), .is_signed = true},
    {GL_ETC1_RGB8_OES, RGB(8, 8, 8), BLOCKS(ETC1, 8)},
    {GL_COLOR_INDEX1_EXT, INDEX(1)},
    {GL_COLOR_INDEX2_EXT, INDEX(2)},
    {GL_COLOR_INDEX4_EXT, INDEX(4)},
    {GL_COLOR_INDEX8_EXT, INDEX(8)},
    {GL_COLOR_INDEX12_EXT, INDEX(12)},
    {GL_COLOR_INDEX16_EXT, INDEX(16)},
};

#define DEFINE_LOOKUPS(row)                                                                        \
    const struct ref_##row *ref_##row(GLenum name)                                                 \
    {                                                                                              \
        for (size_t i = 0; i < COUNT_OF(row##s); i++)                                              \
            if (row##s[i].name == name)                                                            \
                return &row##s[i];                                                                 \
        return NULL;                                                                               \
    }                                                                                              \
    const struct ref_##row *ref_##row##s(size_t *count)                                            \
    {                                                                                              \
        *count = COUNT_OF(row##s);                                                                 \
        return row##s;                                                                             \
    }
DEFINE_LOOKUPS(pixel_format)
DEFINE_LOOKUPS(pixel_type)
DEFINE_LOOKUPS(internal_format)

enum ref_arg_kind ref_kind_of_type(GLenum name)
{
    if (name == GL_FLOAT || name == GL_DOUBLE)
        return name == GL_FLOAT ? REF_ARG_FLOAT : REF_ARG_DOUBLE;
    if (name == GL_FIXED)
        return REF_ARG_FIXED;
    const struct ref_pixel_type *type = ref_pixel_type(name);
    if (!type)
        return REF_ARG_NONE;
    if (type->size == 4)
        return type->is_signed ? REF_ARG_INT : REF_ARG_UINT;
    if (type->size == 2)
        return type->is_signed ? REF_ARG_SHORT : REF_ARG_USHORT;
    return type->is_signed ? REF_ARG_BYTE : REF_ARG_UBYTE;
}

GLenum ref_format_type_error(GLenum format, GLenum type)
{
    const struct ref_pixel_format *elements = ref_pixel_format(format);
    const struct ref_pixel_type *encoding = ref_pixel_type(type);
    if (!elements || !encoding || (type == GL_BITMAP && format != GL_COLOR_INDEX))
        return GL_INVALID_ENUM;
    /* Table 3.8; EXT_packed_pixels adds ABGR to the four-field types. */
    if (encoding->field_count &&
        (encoding->field_count != elements->element_count || format == GL_BGR))
        return GL_INVALID_OPERATION;
    return GL_NO_ERROR;
}

/* sum + a * b, or SIZE_MAX: sizes and skips come from the caller and can be anything. */
static size_t add_product(size_t sum, size_t a, size_t b)
{
    size_t product;
    if (__builtin_mul_overflow(a, b, &product) || __builtin_add_overflow(sum, product, &sum))
        return SIZE_MAX;
    return sum;
}

struct ref_layout ref_layout(const struct ref_pixel_store *store, int dimensions, const int size[3],
                             GLenum format, GLenum type)
{
    struct ref_layout layout = {ref_pixel_format(format), ref_pixel_type(type), store->swap_bytes,
                                store->lsb_first};
    const int per_group = layout.type->field_count ? 1 : layout.format->element_count;
    layout.group_bits = type == GL_BITMAP ? 1 : (size_t)(8 * layout.type->size * per_group);

    /* Equations 3.13 and 3.14. Sizes and alignments are powers of two, so both round a row up. */
    const size_t length = (size_t)(store->row_length > 0 ? store->row_length : size[0]);
    const size_t alignment = (size_t)store->alignment;
    layout.row_bytes =
        (length * layout.group_bits + 8 * alignment - 1) / (8 * alignment) * alignment;
    const bool solid = dimensions == 3;
    const int rows = solid && store->image_height > 0 ? store->image_height : size[1];
    layout.image_bytes = add_product(0, layout.row_bytes, (size_t)rows);

    size_t skipped = add_product(0, (size_t)store->skip_rows, layout.row_bytes);
    skipped = add_product(skipped, solid ? (size_t)store->skip_images : 0, layout.image_bytes);
    const size_t skipped_bits = (size_t)store->skip_pixels * layout.group_bits;
    layout.first_bit = add_product(skipped_bits, skipped, 8);
    if (size[0] > 0 && size[1] > 0 && size[2] > 0) {
        const size_t last_row = (skipped_bits + (size_t)size[0] * layout.group_bits + 7) / 8;
        layout.size = add_product(skipped, 1, last_row);
        layout.size = add_product(layout.size, (size_t)size[1] - 1, layout.row_bytes);
        layout.size = add_product(layout.size, (size_t)size[2] - 1, layout.image_bytes);
    }
    return layout;
}

static size_t group_bit(const struct ref_layout *layout, const int at[3])
{
    return layout->first_bit + (size_t)at[0] * layout->group_bits +
           8 * ((size_t)at[1] * layout->row_bytes + (size_t)at[2] * layout->image_bytes);
}

static unsigned bitmap_mask(const struct ref_layout *layout, size_t bit)
{
    return layout->lsb_first ? 1U << bit % 8 : 0x80U >> bit % 8;
}

static uint32_t read_word(const struct ref_layout *layout, const uint8_t *from)
{
    if (layout->type->size == 1)
        return *from;
    if (layout->type->size == 2) {
        uint16_t half;
        memcpy(&half, from, sizeof half);
        return layout->swap_bytes ? __builtin_bswap16(half) : half;
    }
    uint32_t word;
    memcpy(&word, from, sizeof word);
    return layout->swap_bytes ? __builtin_bswap32(word) : word;
}

static void write_word(const struct ref_layout *layout, uint8_t *to, uint32_t word)
{
    if (layout->type->size == 1) {
        *to = (uint8_t)word;
    } else if (layout->type->size == 2) {
        const uint16_t half =
            layout->swap_bytes ? __builtin_bswap16((uint16_t)word) : (uint16_t)word;
        memcpy(to, &half, sizeof half);
    } else {
        word = layout->swap_bytes ? __builtin_bswap32(word) : word;
        memcpy(to, &word, sizeof word);
    }
}

static int field_shift(const struct ref_pixel_type *type, int field)
{
    int before = 0;
    for (int i = 0; i < field; i++)
        before += type->field_bits[i];
    return type->reversed ? before : 8 * type->size - before - type->field_bits[field];
}

union word {
    uint32_t bits;
    float real;
};

static double plain_value(const struct ref_pixel_type *type, uint32_t word)
{
    if (type->name == GL_FLOAT)
        return (union word){.bits = word}.real;
    const uint32_t sign = 1U << (8 * type->size - 1);
    return type->is_signed && (word & sign) ? word - 2.0 * sign : word;
}

void ref_read_group(const struct ref_layout *layout, const void *bytes, const int at[3],
                    double elements[4])
{
    const struct ref_pixel_type *type = layout->type;
    const size_t bit = group_bit(layout, at);
    const uint8_t *from = (const uint8_t *)bytes + bit / 8;
    if (type->name == GL_BITMAP) {
        elements[0] = (*from & bitmap_mask(layout, bit)) != 0;
    } else if (type->field_count) {
        const uint32_t word = read_word(layout, from);
        for (int i = 0; i < type->field_count; i++)
            elements[i] = word >> field_shift(type, i) & ((1U << type->field_bits[i]) - 1);
    } else {
        for (int i = 0; i < layout->format->element_count; i++)
            elements[i] = plain_value(type, read_word(layout, from + i * type->size));
    }
}

void ref_write_group(const struct ref_layout *layout, void *bytes, const int at[3],
                     const double elements[4])
{
    const struct ref_pixel_type *type = layout->type;
    const size_t bit = group_bit(layout, at);
    uint8_t *to = (uint8_t *)bytes + bit / 8;
    if (type->name == GL_BITMAP) {
        const unsigned mask = bitmap_mask(layout, bit);
        *to = (uint8_t)(elements[0] != 0 ? *to | mask : *to & ~mask);
    } else if (type->field_count) {
        uint32_t word = 0;
        for (int i = 0; i < type->field_count; i++)
            word |= (uint32_t)elements[i] << field_shift(type, i);
        write_word(layout, to, word);
    } else {
        for (int i = 0; i < layout->format->element_count; i++)
            write_word(layout, to + i * type->size,
                       type->name == GL_FLOAT ? (union word){.real = (float)elements[i]}.bits
                                              : (uint32_t)(int64_t)elements[i]);
    }
}

double ref_element_maximum(const struct ref_pixel_type *type, int element)
{
    if (type->name == GL_FLOAT || type->name == GL_BITMAP)
        return 1;
    const int bits =
        type->field_count ? type->field_bits[element] : 8 * type->size - type->is_signed;
    return (double)((UINT64_C(1) << bits) - 1);
}

size_t ref_compressed_size(GLenum internal_format, int width, int height, int level_count)
{
    const struct ref_internal_format *format = ref_internal_format(internal_format);
    if (format && format->block_size)
        return ((size_t)width + 3) / 4 * (((size_t)height + 3) / 4) * format->block_size;
    if (!format || format->encoding != REF_PALETTED)
        return 0;
    const size_t index_bits = internal_format < GL_PALETTE8_RGB8_OES ? 4 : 8;
    const int entry_bits = format->bits[0] + format->bits[1] + format->bits[2] + format->bits[3];
    size_t size = ((size_t)entry_bits / 8) << index_bits;
    for (int level = 0; level < level_count; level++) {
        size += ((size_t)width * (size_t)height * index_bits + 7) / 8;
        width = width > 1 ? width / 2 : width;
        height = height > 1 ? height / 2 : height;
    }
    return size;
}

bool ref_is_sized_format(const struct ref_internal_format *format)
{
    const GLenum name = format->name;
    const bool counts_components = name <= 4;
    return !counts_components && name != format->base && name != GL_BGRA && name != GL_SRGB &&
           name != GL_SRGB_ALPHA && name != GL_SLUMINANCE && name != GL_SLUMINANCE_ALPHA &&
           format->encoding != REF_GENERIC_COMPRESSED && format->encoding != REF_PALETTED;
}
