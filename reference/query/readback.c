#include "reference/query/readback.h"

#include <stdlib.h>
#include <string.h>

#include "reference/pixels/unpack.h"
#include "reference/query/answer.h"
#include "reference/query/packed_image.h"
#include "reference/texture/blocks.h"
#include "reference/texture/compressed.h"
#include "reference/texture/objects.h"
#include "reference/texture/palette.h"
#include "reference/vertex/buffers.h"

void read_back(struct ref_context *context, struct image *image, const struct ref_call *call)
{
    const struct ref_data output = call->args[ref_arg_of_kind(call->op, REF_ARG_OUT_DATA)].data;
    const struct pixel_store *store = &context->client.pack;
    struct packed_image packed = {image,
                                  ref_layout(&store->modes, image->dimensions, image->size,
                                             enum_argument(call, "format"),
                                             enum_argument(call, "type")),
                                  .level = int_argument(call, "level", 0)};
    if (!store->buffer) {
        if (!context->state_only)
            answer_image(context, output, &packed);
        return;
    }
    if (output.source == REF_SOURCE_MEMORY && output.size)
        mark_overrun(context, "it gives memory, but a buffer is bound");
    uint8_t *bytes =
        locate_pixels(context, output, store->buffer, packed.layout.size, packed.layout.type);
    if (!bytes || context->rejected || context->state_only)
        return;
    pack_image(context, &packed, bytes);
    packed.offset = (size_t)(bytes - store->buffer->bytes);
    packed.next = store->buffer->packed;
    retain_image(image);
    store->buffer->packed = duplicate(&packed, sizeof packed);
}

void gl_get_tex_image(struct ref_context *context, const struct ref_call *call)
{
    struct image **slot = image_slot(context, call, 0, false);
    struct image *image = slot ? *slot : NULL;
    const GLenum format = call->args[2].u;
    const GLenum error = ref_format_type_error(format, call->args[3].u);
    const bool has_indices = image && image->format->encoding == REF_INDEXED;
    require(context, error == GL_NO_ERROR, error);
    require(context, format != GL_STENCIL_INDEX && (format != GL_COLOR_INDEX || has_indices),
            GL_INVALID_ENUM);
    if (!image) {
        if (format == GL_DEPTH_COMPONENT)
            tolerate_error(context, GL_INVALID_OPERATION);
        return;
    }
    require(context,
            (format == GL_DEPTH_COMPONENT) == (image->format->base == GL_DEPTH_COMPONENT) &&
                format != GL_STENCIL_INDEX,
            GL_INVALID_OPERATION);
    if (context->rejected)
        return;
    note_image_use(context, image);
    const struct texture *texture =
        active_unit(context)->bound[image_target_of(call->args[0].u).target];
    read_back(context, format == GL_COLOR_INDEX ? image : in_colors(context, texture, image), call);
}

static void judge_blocks(struct ref_context *context, struct image *image, const uint8_t *blocks)
{
    const struct ref_internal_format *format = image->format;
    const float error = context->config.precision.decoder_error * STEP;
    const int across = (image->size[0] + 3) / 4;
    for (size_t index = 0; index < texel_count(image); index++) {
        int at[3];
        texel_position(image, index, at);
        const int block = at[1] / 4 * across + at[0] / 4;
        const struct block_texels texels =
            decode_block(format, blocks + (size_t)block * format->block_size);
        const float *texel = texels.rgba[at[1] % 4 * 4 + at[0] % 4];
        const struct bounds bounds = texel_bounds(image, index);
        for (int c = 0; c < 4; c++)
            if (texel[c] < bounds.low[c] - error || texel[c] > bounds.high[c] + error)
                object_to(
                    context, REF_ILLEGAL, "6.1.4",
                    "texel (%d, %d), channel %d: legal %.0f to %.0f, but its block gives %.0f",
                    at[0], at[1], c, 255.0 * bounds.low[c], 255.0 * bounds.high[c],
                    255.0 * texel[c]);
    }
    store_blocks(context, image, (const int[3]){0}, image->size, blocks);
}

void gl_get_compressed_tex_image(struct ref_context *context, const struct ref_call *call)
{
    struct image **slot = image_slot(context, call, 0, false);
    struct image *image = slot ? *slot : NULL;
    if (slot && !image)
        require(context, false, GL_INVALID_VALUE); /* as later versions have it */
    if (!slot || !require(context, image && image->lossy, GL_INVALID_OPERATION) || !image)
        return;
    if (!image->format->block_size) {
        mark_overrun(context, "it reads an image whose compressed size is the driver's choice");
        return;
    }
    const size_t size = ref_compressed_size(image->format->name, image->size[0], image->size[1], 1);
    struct buffer *buffer = context->client.pack.buffer;
    uint8_t *bytes = buffer ? locate_data(context, call->args[2].data, buffer, size)
                            : output_memory(context, call->args[2].data, size);
    if (context->state_only)
        return;
    if (buffer && image->ideal)
        mark_undefined(context, "blocks that the driver chose are read into a buffer");
    if (bytes && (buffer || !context->answer))
        memcpy(bytes, image->blocks, size);
    if (bytes && !buffer && context->config.judging)
        judge_blocks(context, image, bytes);
}

/* What was packed into a buffer is judged as an image; all else must be as it was given. */
static void answer_from_buffer(struct ref_context *context, const struct ref_call *call,
                               const struct buffer *buffer)
{
    if (!buffer || call->args[2].u == 0)
        return;
    const size_t offset = call->args[1].u;
    const size_t size = call->args[2].u;
    uint8_t *bytes = output_memory(context, call->args[3].data, size);
    if (bytes && !context->answer)
        memcpy(bytes, buffer->bytes + offset, size);
    if (!bytes || !context->answer)
        return;
    uint8_t *observed = duplicate(buffer->bytes, buffer->size);
    memcpy(observed + offset, bytes, size);
    for (const struct packed_image *packed = buffer->packed; packed; packed = packed->next)
        judge_groups(context, packed, observed + packed->offset, buffer->bytes + packed->offset);
    if (!buffer->unspecified)
        compare_bytes(context, bytes, buffer->bytes + offset, size);
    free(observed);
}

void gl_get_buffer_sub_data(struct ref_context *context, const struct ref_call *call)
{
    answer_from_buffer(context, call, bound_range(context, call));
}

void gl_read_mapping(struct ref_context *context, const struct ref_call *call)
{
    answer_from_buffer(context, call, mapped_range(context, call, GL_WRITE_ONLY));
}

bool has_unread_images(const struct buffer *buffer)
{
    for (const struct packed_image *packed = buffer->packed; packed; packed = packed->next)
        if (packed->image->ideal || packed->image->unspecified)
            return true;
    return false;
}

void free_packed_images(struct ref_context *context, struct buffer *buffer)
{
    for (struct packed_image *packed; (packed = buffer->packed); free(packed)) {
        buffer->packed = packed->next;
        release_image(context, packed->image);
    }
}
