#include "reference/query/readback.h"

#include <stdlib.h>
#include <string.h>

#include "reference/pixels/unpack.h"
#include "reference/query/answer.h"
#include "reference/texture/compressed.h"
#include "reference/texture/objects.h"
#include "reference/texture/s3tc.h"
#include "reference/versions.h"
#include "reference/vertex/buffers.h"

/* Table 6.1: the channel of a texel that an element returns, or one of two constants. */
enum { RETURNS_ZERO = -1, RETURNS_ONE = -2 };

static int returned_channel(const struct packed_image *packed, int index)
{
    const enum ref_element element = packed->layout.format->elements[index];
    const int channel = element <= REF_ALPHA ? (int)element : 0;
    const GLenum base = packed->image->format->base;
    if (packed->raw_channels || base == GL_RGBA)
        return channel;
    if (channel == 3)
        return base == GL_ALPHA || base == GL_LUMINANCE_ALPHA ? 3 : RETURNS_ONE;
    return base == GL_RGB || (channel == 0 && base != GL_ALPHA) ? channel : RETURNS_ZERO;
}

static double pick(const float color[4], int channel)
{
    return channel >= 0 ? color[channel] : channel == RETURNS_ONE;
}

/* Table 4.7, before rounding. */
static double to_stored(const struct ref_pixel_type *type, int index, double value, bool symmetric)
{
    const double maximum = ref_element_maximum(type, index);
    return type->is_signed && !symmetric ? ((2 * maximum + 1) * value - 1) / 2 : maximum * value;
}

static void texel_position(const struct image *image, size_t index, int at[3])
{
    for (int axis = 0; axis < 3; axis++) {
        at[axis] = (int)(index % (size_t)image->size[axis]);
        index /= (size_t)image->size[axis];
    }
}

static void pack(const struct ref_context *context, const struct packed_image *packed, void *bytes)
{
    const struct ref_pixel_type *type = packed->layout.type;
    for (size_t index = 0; index < texel_count(packed->image); index++) {
        int at[3];
        float value[4];
        double elements[4];
        texel_position(packed->image, index, at);
        texel_value(packed->image, index, value);
        for (int i = 0; i < packed->layout.format->element_count; i++) {
            const double stored = to_stored(type, i, pick(value, returned_channel(packed, i)),
                                            context->config.choices.symmetric_signed);
            elements[i] = type->name == GL_FLOAT ? stored : floor(stored + 0.5);
        }
        ref_write_group(&packed->layout, bytes, at, elements);
    }
}

/* The sums of squared differences from the ideal texels: the driver's, and the reference's own. */
struct quality {
    double driver, reference, count;
    double strays; /* compressed values outside the range of their block */
};

/* Takes over a value that was the driver's to choose. It is known to within `error`. */
static void adopt(struct image *image, size_t index, int channel, double observed, double error,
                  struct quality *quality)
{
    float value[4];
    texel_value(image, index, value);
    struct bounds bounds = texel_bounds(image, index);
    const double ideal = image->ideal[index][channel];
    if (bounds.high[channel] - bounds.low[channel] < 1) {
        quality->driver += (observed - ideal) * (observed - ideal);
        quality->reference += (value[channel] - ideal) * (value[channel] - ideal);
        quality->count++;
    }
    value[channel] = saturate(observed);
    bounds.low[channel] = saturate(observed - error);
    bounds.high[channel] = saturate(observed + error);
    select_components(image->format->base, value, value);
    select_components(image->format->base, bounds.low, bounds.low);
    select_components(image->format->base, bounds.high, bounds.high);
    set_texel_bounds(image, index, &bounds);
    set_texel_value(image, index, value);
}

/* No filter or compressor is prescribed, so one that is far worse than a plain one only warns. */
static void judge_quality(struct ref_context *context, const struct image *image,
                          const struct quality *quality)
{
    if (8 * quality->strays > quality->count && quality->count > 0)
        object_to(context, REF_ILLEGAL, "3.8.1",
                  "%.0f of its %.0f compressed values are far from any texel of their block",
                  quality->strays, quality->count);
    const bool comparable =
        !image->format->srgb && !image->resampled && image->lossy == (image->blocks != NULL);
    const double driver = 255 * sqrt(quality->driver / larger(quality->count, 1));
    const double reference = 255 * sqrt(quality->reference / larger(quality->count, 1));
    if (comparable && driver > 1.5 * reference + context->config.precision.compressor_error)
        object_to(context, REF_POOR, image->lossy ? "3.8.1" : "3.8.8",
                  "its texels are %.1f of 255 (RMS) from the ideal ones; a plain %s gives %.1f",
                  driver, image->lossy ? "compressor" : "box filter", reference);
}

static void judge_element(struct ref_context *context, const struct packed_image *packed,
                          const int at[3], int element, double observed, struct quality *quality)
{
    struct image *image = packed->image;
    const struct ref_pixel_type *type = packed->layout.type;
    const size_t index = texel_index(image, at);
    const struct bounds bounds = texel_bounds(image, index);
    const int channel = returned_channel(packed, element);
    const double maximum = ref_element_maximum(type, element);
    /* Words are only as good as floats (2.1.1). Narrower types round either way, except that a
     * value which the image holds exactly must come back exactly. */
    const int bits = channel < 0 ? 0 : image->storage.bits[channel];
    const bool exact = bits == 0 || (bits <= 16 && (uint64_t)maximum % ((1U << bits) - 1) == 0);
    const double rounding = type->size == 4 && !type->field_count ? 1e-5 * maximum
                            : exact                               ? -0.02
                                                                  : 0;
    double low = to_stored(type, element, pick(bounds.low, channel), false) - rounding;
    double high = to_stored(type, element, pick(bounds.high, channel),
                            version_allows(context, RULE_SYMMETRIC_SIGNED)) +
                  rounding;
    if (type->name != GL_FLOAT) {
        low = floor(low);
        high = ceil(high);
    }
    /* 3.8.1 sets a compressor no bound, so a few strays only warn. */
    const bool legal = observed >= low && observed <= high;
    const bool stray = !legal && image->lossy && image->ideal && channel >= 0;
    quality->strays += stray;
    if (!legal)
        object_to(context, stray ? REF_POOR : REF_ILLEGAL,
                  packed->raw_channels ? "GLU 1.3, 3.1" : "6.1.4",
                  "texel (%d, %d, %d), element %d: legal %.9g to %.9g, observed %.9g",
                  at[0] - image->border[0], at[1] - image->border[1], at[2] - image->border[2],
                  element, low, high, observed);
    if (!legal && !stray)
        return;
    if (image->ideal && channel >= 0 && maximum >= 255 && !type->is_signed)
        adopt(image, index, channel, observed / maximum,
              image->lossy ? context->config.precision.decoder_error * STEP : 0.5 / maximum,
              quality);
    else if (image->ideal && channel >= 0 && type->name == GL_FLOAT)
        adopt(image, index, channel, observed, 0.5 * STEP, quality);
}

/* Judges each group, and copies it to `expected` so that only the bytes between remain to compare.
 */
static void judge_groups(struct ref_context *context, const struct packed_image *packed,
                         const uint8_t *observed, uint8_t *expected)
{
    struct quality quality = {0};
    for (size_t index = 0; index < texel_count(packed->image); index++) {
        int at[3];
        double elements[4];
        texel_position(packed->image, index, at);
        ref_read_group(&packed->layout, observed, at, elements);
        for (int i = 0; i < packed->layout.format->element_count; i++)
            judge_element(context, packed, at, i, elements[i], &quality);
        ref_write_group(&packed->layout, expected, at, elements);
    }
    judge_quality(context, packed->image, &quality);
}

static void compare_bytes(struct ref_context *context, const uint8_t *observed,
                          const uint8_t *expected, size_t size)
{
    for (size_t i = 0; i < size; i++)
        if (observed[i] != expected[i]) {
            object_to(context, REF_ILLEGAL, "4.3.2", "byte %zu: expected %u, observed %u", i,
                      expected[i], observed[i]);
            return;
        }
}

void answer_image(struct ref_context *context, struct ref_data output,
                  const struct packed_image *packed)
{
    const size_t size = packed->layout.size;
    uint8_t *bytes = output_memory(context, output, size);
    if (!bytes)
        return;
    if (!context->answer)
        pack(context, packed, bytes);
    /* The reference takes over its own answer too, so that its legal sets are as a driver's. */
    if (!context->answer && !packed->image->ideal)
        return;
    uint8_t *expected = memset(reallocate(NULL, size, 1), REF_UNWRITTEN, size);
    judge_groups(context, packed, bytes, expected);
    if (context->answer)
        compare_bytes(context, bytes, expected, size);
    free(expected);
}

void gl_get_tex_image(struct ref_context *context, const struct ref_call *call)
{
    struct image **slot = image_slot(context, call, 0, false);
    struct image *image = slot ? *slot : NULL;
    const GLenum format = call->args[2].u;
    const GLenum error = ref_format_type_error(format, call->args[3].u);
    require(context, error == GL_NO_ERROR, error);
    require(context, !IS_ONE_OF(format, GL_COLOR_INDEX, GL_STENCIL_INDEX), GL_INVALID_ENUM);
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
    const struct pixel_store *store = &context->client.pack;
    struct packed_image packed = {
        image, ref_layout(&store->modes, image->dimensions, image->size, format, call->args[3].u)};
    if (!store->buffer) {
        answer_image(context, call->args[4].data, &packed);
        return;
    }
    if (call->args[4].data.source == REF_SOURCE_MEMORY && call->args[4].data.size)
        mark_overrun(context, "it gives memory, but a buffer is bound");
    uint8_t *bytes = locate_pixels(context, call->args[4].data, store->buffer, packed.layout.size,
                                   packed.layout.type);
    if (!bytes || context->rejected)
        return;
    pack(context, &packed, bytes);
    packed.offset = (size_t)(bytes - store->buffer->bytes);
    packed.next = store->buffer->packed;
    retain_image(image);
    store->buffer->packed = duplicate(&packed, sizeof packed);
}

static void judge_blocks(struct ref_context *context, struct image *image, const uint8_t *blocks)
{
    const GLenum format = image->format->name;
    const float error = context->config.precision.decoder_error * STEP;
    const int across = (image->size[0] + 3) / 4;
    for (size_t index = 0; index < texel_count(image); index++) {
        int at[3];
        texel_position(image, index, at);
        const int block = at[1] / 4 * across + at[0] / 4;
        const struct block_texels texels =
            s3tc_decode(format, blocks + (size_t)block * s3tc_block_size(format));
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
    if (!image->blocks) {
        mark_overrun(context, "it reads an image whose compressed size is the driver's choice");
        return;
    }
    const size_t size = ref_compressed_size(image->format->name, image->size[0], image->size[1], 1);
    struct buffer *buffer = context->client.pack.buffer;
    uint8_t *bytes = buffer ? locate_data(context, call->args[2].data, buffer, size)
                            : output_memory(context, call->args[2].data, size);
    if (buffer && image->ideal)
        mark_undefined(context, "blocks that the driver chose are read into a buffer");
    if (bytes && (buffer || !context->answer))
        memcpy(bytes, image->blocks, size);
    if (bytes && !buffer && context->config.judging)
        judge_blocks(context, image, bytes);
}

/* What GetTexImage put into a buffer is judged as an image; all else must be as it was given. */
void gl_get_buffer_sub_data(struct ref_context *context, const struct ref_call *call)
{
    struct buffer *buffer = bound_buffer(context, call->args[0].u);
    if (!buffer || !require_buffer_range(context, call, buffer) || call->args[2].u == 0)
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
