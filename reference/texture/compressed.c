#include "reference/texture/compressed.h"

#include <string.h>

#include "reference/pixels/unpack.h"
#include "reference/texture/blocks.h"
#include "reference/texture/mipmap.h"
#include "reference/texture/objects.h"
#include "reference/texture/specify.h"

/* Texel `i` of the block at (x, y, z). Past the edge, the nearest one stands in. */
static size_t block_texel(const struct image *image, const int block[3], int i)
{
    return texel_index(image,
                       (const int[]){min_int(block[0] + i % 4, image->size[0] - 1),
                                     min_int(block[1] + i / 4, image->size[1] - 1), block[2]});
}

static bool is_in_image(const struct image *image, const int block[3], int i)
{
    return block[0] + i % 4 < image->size[0] && block[1] + i / 4 < image->size[1];
}

static uint8_t *stored_block(const struct image *image, const int block[3])
{
    const int index = block[1] / 4 * ((image->size[0] + 3) / 4) + block[0] / 4;
    return image->blocks + (size_t)index * image->format->block_size;
}

/* A compressor may put a texel anywhere in its block's range, and somewhat beyond. */
static struct bounds block_range(const struct ref_context *context, const struct image *image,
                                 const int block[3])
{
    struct bounds range = NO_COLOR;
    for (int i = 0; i < 16; i++) {
        const struct bounds texel = texel_bounds(image, block_texel(image, block, i));
        bounds_include(&range, &texel);
    }
    for (int c = 0; c < 4; c++)
        if (image->storage.bits[c])
            bounds_widen(&range, c, context->config.precision.compressor_error * STEP);
    return range;
}

/* DXT1 has one bit of alpha, set from a half upwards, and a transparent texel is black. */
static struct bounds punch_through(struct bounds range, struct bounds texel)
{
    range.low[3] = texel.low[3] > 0.51f ? 1 : 0;
    range.high[3] = texel.high[3] > 0.49f ? 1 : 0;
    for (int c = 0; c < 3; c++) {
        range.low[c] *= range.low[3];
        range.high[c] *= range.high[3];
    }
    return range;
}

static void compress_block(const struct ref_context *context, struct image *image,
                           const int block[3])
{
    if (context->config.judging) {
        const struct bounds range = block_range(context, image, block);
        const bool punched =
            is_punched_through(image->storage.internal_format) && !image->format_open;
        for (int i = 0; i < 16; i++) {
            const size_t index = block_texel(image, block, i);
            const struct bounds legal =
                punched ? punch_through(range, texel_bounds(image, index)) : range;
            if (is_in_image(image, block, i))
                set_texel_bounds(image, index, &legal);
        }
    }
    if (!image->blocks || image->format->encoding == REF_ETC1)
        return;
    struct block_texels texels;
    for (int i = 0; i < 16; i++)
        texel_value(image, block_texel(image, block, i), texels.rgba[i]);
    encode_block(image->format, &texels, stored_block(image, block));
    texels = decode_block_as_chosen(context, image->format, stored_block(image, block));
    for (int i = 0; i < 16; i++)
        if (is_in_image(image, block, i))
            set_texel_value(image, block_texel(image, block, i), texels.rgba[i]);
}

void leave_to_driver(const struct ref_context *context, struct image *image, const int offset[3],
                     const int size[3])
{
    if (context->config.judging) {
        const size_t count = texel_count(image);
        image->ideal = reallocate(image->ideal, count, sizeof *image->ideal);
        for (size_t i = 0; i < count; i++)
            texel_value(image, i, image->ideal[i]);
    }
    int block[3];
    for (block[2] = offset[2]; block[2] < offset[2] + size[2] && image->lossy; block[2]++)
        for (block[1] = offset[1] & ~3; block[1] < offset[1] + size[1]; block[1] += 4)
            for (block[0] = offset[0] & ~3; block[0] < offset[0] + size[0]; block[0] += 4)
                compress_block(context, image, block);
}

static void store_block(const struct ref_context *context, struct image *image, const int block[3],
                        const uint8_t *bytes)
{
    const struct ref_internal_format *format = image->format;
    const struct block_texels texels = decode_block_as_chosen(context, format, bytes);
    const struct block_texels errors =
        context->config.judging ? decoder_errors(&context->config.precision, format, bytes)
                                : (struct block_texels){0};
    memmove(stored_block(image, block), bytes, format->block_size);
    for (int i = 0; i < 16; i++) {
        if (!is_in_image(image, block, i))
            continue;
        const size_t index = block_texel(image, block, i);
        struct bounds bounds;
        for (int c = 0; c < 4; c++) {
            const float low = texels.rgba[i][c] - errors.rgba[i][c];
            bounds.low[c] = (float)clamp(low, format->is_signed ? -1 : 0, 1);
            bounds.high[c] = (float)smaller(texels.rgba[i][c] + errors.rgba[i][c], 1);
        }
        set_texel_value(image, index, texels.rgba[i]);
        if (context->config.judging)
            set_texel_bounds(image, index, &bounds);
        if (image->ideal)
            memcpy(image->ideal[index], texels.rgba[i], sizeof *image->ideal);
    }
}

void store_blocks(const struct ref_context *context, struct image *image, const int offset[3],
                  const int size[3], const uint8_t *blocks)
{
    for (int y = offset[1]; y < offset[1] + size[1]; y += 4)
        for (int x = offset[0]; x < offset[0] + size[0]; x += 4) {
            store_block(context, image, (const int[]){x, y, 0}, blocks);
            blocks += image->format->block_size;
        }
}

bool is_block_aligned(const struct image *image, const int offset[3], const int size[3])
{
    for (int axis = 0; axis < 2; axis++)
        if (offset[axis] % 4 != 0 ||
            (size[axis] % 4 != 0 && (int64_t)offset[axis] + size[axis] != image->size[axis]))
            return false;
    return true;
}

/* OES_compressed_paletted_texture: a palette, then each level's indices without row padding. */
static const uint8_t *store_paletted(struct ref_context *context, struct image *image,
                                     const uint8_t *palette, const uint8_t *indices)
{
    static const GLenum types[] = {GL_UNSIGNED_BYTE, GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT_5_6_5,
                                   GL_UNSIGNED_SHORT_4_4_4_4, GL_UNSIGNED_SHORT_5_5_5_1};
    const GLenum variant = image->internal_format - GL_PALETTE4_RGB8_OES;
    const bool nibbles = variant < COUNT_OF(types);
    struct client_image entries = {{nibbles ? 16 : 256, 1, 1}, 1, .bytes = palette};
    entries.layout = ref_layout(&(struct ref_pixel_store){.alignment = 1}, 1, entries.size,
                                image->format->base, types[variant % COUNT_OF(types)]);
    struct pixel colors[256];
    unpack_row(context, &entries, 0, 0, colors);
    indices = indices ? indices : palette + entries.layout.size;
    const size_t count = texel_count(image);
    image->unspecified = false;
    for (size_t i = 0; i < count; i++)
        store_texel(context, image, i,
                    &colors[nibbles ? indices[i / 2] >> (i % 2 ? 0 : 4) & 15 : indices[i]]);
    return indices + (nibbles ? (count + 1) / 2 : count);
}

static void store_levels(struct ref_context *context, const struct image *base, int level_count,
                         const uint8_t *bytes, struct image **slot)
{
    const uint8_t *indices = NULL;
    for (int step = 0; step < level_count; step++) {
        struct image description = *base;
        for (int axis = 0; axis < 2 && step > 0; axis++)
            description.size[axis] = level_size(base->size[axis], step);
        struct image *image = create_image(context, &description);
        if (!image)
            return;
        if (bytes && image->blocks) {
            image->unspecified = false;
            store_blocks(context, image, (const int[3]){0}, image->size, bytes);
        } else if (bytes && !context->state_only) {
            indices = store_paletted(context, image, bytes, indices);
        }
        release_image(context, slot[step]);
        slot[step] = image;
    }
}

static bool require_specific_format(struct ref_context *context, const struct ref_call *call,
                                    const struct ref_internal_format *format)
{
    /* All of them have only two-dimensional images. */
    const int dimensions = image_shape(call).dimensions;
    if (dimensions == 3 && format && format->block_size)
        require(context, false, GL_INVALID_OPERATION); /* 3.8.3; the extension says INVALID_ENUM */
    return require(context,
                   dimensions == 2 && format &&
                       (format->block_size || format->encoding == REF_PALETTED),
                   GL_INVALID_ENUM);
}

static bool require_image_size(struct ref_context *context, const struct ref_call *call,
                               size_t expected)
{
    const int given = int_argument(call, "image_size", 0);
    return require(context, given >= 0 && (size_t)given == expected, GL_INVALID_VALUE);
}

static const uint8_t *compressed_bytes(struct ref_context *context, const struct ref_call *call)
{
    size_t size;
    return unpack_bytes(context, call, ref_arg_of_kind(call->op, REF_ARG_DATA), &size);
}

void gl_compressed_tex_image(struct ref_context *context, const struct ref_call *call)
{
    const struct ref_internal_format *format = ref_internal_format(call->args[2].u);
    /* A paletted image brings its whole chain: the level is minus the last one's. */
    struct ref_call first = *call;
    int level_count = 1;
    if (format && format->encoding == REF_PALETTED) {
        const int largest = max_int(call->args[3].i, int_argument(call, "height", 1));
        if (require(context, call->args[1].i <= 0 && call->args[1].i >= -floor_log2(largest),
                    GL_INVALID_VALUE))
            level_count = 1 - call->args[1].i;
        first.args[1].i = 0;
    }
    struct image description = described_image(call);
    struct image **slot = image_slot(context, &first, description.dimensions, true);
    if (!require_specific_format(context, call, format) || !format)
        return;
    if (description.border[0] != 0) {
        require(context, false, GL_INVALID_OPERATION);
        require(context, false, GL_INVALID_VALUE); /* as ES and the core profiles have it */
    }
    /* 3.8.3 makes no exception for a proxy. */
    require_image_size(
        context, call,
        ref_compressed_size(format->name, description.size[0], description.size[1], level_count));
    if (!slot || !admit_image(context, &first, &description, slot))
        return;
    const uint8_t *bytes = compressed_bytes(context, call);
    if (context->rejected)
        return;
    choose_storage(context, &description, format->base, GL_UNSIGNED_BYTE);
    store_levels(context, &description, level_count, bytes, slot);
    if (!context->rejected)
        update_mipmaps(context, &first);
}

static bool takes_blocks(const struct ref_context *context,
                         const struct ref_internal_format *format)
{
    return format->encoding == REF_ETC1 ? has_feature(context, REF_FEATURE_ETC1_SUB_IMAGE)
                                        : format->block_size > 0;
}

void gl_compressed_tex_sub_image(struct ref_context *context, const struct ref_call *call)
{
    const struct ref_internal_format *format = ref_internal_format(enum_argument(call, "format"));
    const struct image region = described_image(call);
    struct image **slot = image_slot(context, call, region.dimensions, false);
    require_specific_format(context, call, format);
    int offset[3];
    if (!slot || !admit_region(context, call, *slot, region.size, offset))
        return;
    if ((*slot)->format->encoding == REF_GENERIC_COMPRESSED)
        mark_undefined(context, "blocks are put into an image whose format the driver chose");
    if (!require(context,
                 format && takes_blocks(context, format) && format == (*slot)->format &&
                     is_block_aligned(*slot, offset, region.size),
                 GL_INVALID_OPERATION) ||
        !format)
        return;
    const size_t size = ref_compressed_size(format->name, region.size[0], region.size[1], 1);
    const uint8_t *bytes =
        require_image_size(context, call, size) ? compressed_bytes(context, call) : NULL;
    if (!bytes && size && !context->rejected)
        mark_overrun(context, "it has no data");
    if (!bytes || size == 0 || context->rejected || !make_writable(context, slot))
        return;
    if (!context->state_only)
        store_blocks(context, *slot, offset, region.size, bytes);
    update_mipmaps(context, call);
}
