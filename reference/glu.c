/* GLU 1.3, chapter 3: scaling images and building mipmaps. */
#include <stdlib.h>

#include "reference/pixels/transfer.h"
#include "reference/pixels/unpack.h"
#include "reference/query/answer.h"
#include "reference/query/packed_image.h"
#include "reference/texture/compressed.h"
#include "reference/texture/mipmap.h"
#include "reference/texture/objects.h"

enum { GLU_BAD_ENUM = 100900, GLU_BAD_VALUE = 100901, GLU_BAD_OPERATION = 100904 };

static bool check_image(struct ref_context *context, const int size[3], GLenum format, GLenum type)
{
    const GLenum error = ref_format_type_error(format, type);
    if (context->result == 0 && (size[0] < 1 || size[1] < 1))
        context->result = GLU_BAD_VALUE;
    if (context->result == 0 && error)
        context->result = error == GL_INVALID_ENUM ? GLU_BAD_ENUM : GLU_BAD_OPERATION;
    if (context->result == 0 && IS_ONE_OF(format, GL_COLOR_INDEX, GL_ABGR_EXT, GL_RG))
        mark_overrun(context, "the reference does not scale indices, ABGR or RG");
    return context->result == 0 && !context->rejected;
}

/* An RGBA image that keeps what it is given, for the filter to work on. */
static struct image *scratch_image(struct ref_context *context, const int size[3])
{
    return create_image(context, &(struct image){.dimensions = 2,
                                                 .size = {size[0], size[1], 1},
                                                 .format = ref_internal_format(GL_RGBA),
                                                 .storage = {{32, 32, 32, 32}}});
}

static struct image *read_image(struct ref_context *context, const struct client_image *given)
{
    if (!given->bytes || context->client.unpack.buffer)
        mark_overrun(context, "GLU needs its data in client memory");
    struct image *image = context->rejected ? NULL : scratch_image(context, given->size);
    if (!image || context->state_only)
        return image;
    image->unspecified = false;
    struct pixel *row = allocate((size_t)given->size[0], sizeof *row);
    for (int y = 0; y < given->size[1]; y++) {
        unpack_row(context, given, y, 0, row);
        for (int x = 0; x < given->size[0]; x++) {
            for (int c = 0; c < 4; c++) {
                row[x].value[c] = saturate(row[x].value[c]);
                bounds_widen(&row[x].legal, c, 0);
            }
            store_texel(context, image, texel_index(image, (const int[]){x, y, 0}), &row[x]);
        }
    }
    free(row);
    return image;
}

/* The text asks for linear reconstruction and a box filter, and leaves the details open, so a
 * resampled texel may be any mix of those near it. An exact half is the mean of its four. Each
 * result is rounded to the client's type, which costs up to `step`. */
static struct image *scaled(struct ref_context *context, const struct image *source,
                            const int size[3], float step)
{
    struct image *image = scratch_image(context, size);
    if (!image || context->state_only)
        return image;
    image->unspecified = false;
    for (int axis = 0; axis < 2; axis++)
        image->resampled |=
            source->size[axis] != size[axis] && source->size[axis] != 2 * size[axis];
    const bool same = texel_count(source) == texel_count(image) && !image->resampled;
    for (int y = 0; y < size[1]; y++)
        for (int x = 0; x < size[0]; x++) {
            const int at[3] = {x, y, 0};
            struct pixel pixel =
                box_filter(source, image->size, at, image->resampled ? NEAR_RANGE : MEAN_RANGE);
            for (int c = 0; c < 4; c++)
                bounds_widen(&pixel.legal, c, same ? 0 : step);
            store_texel(context, image, texel_index(image, at), &pixel);
        }
    return image;
}

/* GLU works in at most 16 bits. */
static float type_step(GLenum name)
{
    const struct ref_pixel_type *type = ref_pixel_type(name);
    double steps = 32767;
    for (int i = 0; i < max_int(type->field_count, 1) && name != GL_FLOAT; i++)
        steps = smaller(steps, ref_element_maximum(type, i));
    return (float)(1 / steps);
}

void gl_scale_image(struct ref_context *context, const struct ref_call *call)
{
    const GLenum format = call->args[0].u;
    const int out[3] = {call->args[5].i, call->args[6].i, 1};
    struct client_image given = {{call->args[1].i, call->args[2].i, 1}, 2};
    if (given.size[0] == 0 || given.size[1] == 0 || out[0] == 0 || out[1] == 0 ||
        !check_image(context, given.size, format, call->args[3].u) ||
        !check_image(context, out, format, call->args[7].u))
        return;
    given.layout =
        ref_layout(&context->client.unpack.modes, 2, given.size, format, call->args[3].u);
    given.bytes = locate_pixels(context, call->args[4].data, NULL, given.layout.size, NULL);
    const struct ref_layout wanted =
        ref_layout(&context->client.pack.modes, 2, out, format, call->args[7].u);
    if (context->state_only || !output_memory(context, call->args[8].data, wanted.size))
        return;
    struct image *source = read_image(context, &given);
    struct image *result = source ? scaled(context, source, out, type_step(call->args[7].u)) : NULL;
    for (size_t i = 0; result && context->config.judging && i < texel_count(result); i++) {
        struct bounds bounds = texel_bounds(result, i);
        for (int c = 0; c < 4; c++)
            bounds_widen(&bounds, c, type_step(call->args[3].u));
        set_texel_bounds(result, i, &bounds);
    }
    if (result)
        answer_image(context, call->args[8].data, &(struct packed_image){result, wanted, true});
    release_image(context, source);
    release_image(context, result);
}

/* The nearest power of two; halfway goes up. */
static int nearest_power(int size)
{
    const int below = 1 << floor_log2(size);
    return size - below >= (below + 1) / 2 && below < 1 << 30 ? 2 * below : below;
}

static void upload_level(struct ref_context *context, const struct ref_call *call,
                         struct image description, const struct image *texels, int level,
                         bool resampled)
{
    description.size[0] = texels->size[0];
    description.size[1] = texels->size[1];
    struct image *image = create_image(context, &description);
    if (!image)
        return;
    image->unspecified = false;
    image->generated = true;
    image->resampled = resampled;
    for (size_t i = 0; i < texel_count(image) && !context->state_only; i++) {
        struct pixel pixel = {.legal = texel_bounds(texels, i)};
        texel_value(texels, i, pixel.value);
        store_texel(context, image, i, &pixel);
    }
    if ((resampled || image->lossy) && !context->state_only)
        leave_to_driver(context, image, (const int[3]){0}, image->size);
    const struct image_target named = image_target_of(call->args[0].u);
    struct image **slot = &active_unit(context)->bound[named.target]->images[named.face][level];
    release_image(context, *slot);
    *slot = image;
}

void gl_build_mipmaps(struct ref_context *context, const struct ref_call *call)
{
    const GLenum format = enum_argument(call, "format");
    const GLenum type = enum_argument(call, "type");
    const struct image_target named = image_target_of(call->args[0].u);
    const struct client_image given =
        client_image(context, call, ref_arg_of_kind(call->op, REF_ARG_DATA));
    if (!check_image(context, given.size, format, type))
        return;
    int size[3] = {nearest_power(given.size[0]), nearest_power(given.size[1]), 1};
    const struct ref_internal_format *internal = ref_internal_format(call->args[1].u);
    if (named.dimensions != given.dimensions || named.proxy || !internal ||
        IS_ONE_OF(internal->encoding, REF_PALETTED, REF_ETC1, REF_INDEXED) ||
        internal->name == GL_BGRA || context->lists.open || transfer_is_active(context) ||
        max_int(size[0], size[1]) > max_size(context, named.target) ||
        named.target == TARGET_RECTANGLE ||
        active_unit(context)->bound[named.target]->immutable_levels ||
        (named.target == TARGET_CUBE && size[0] != size[1]) ||
        (internal->base == GL_DEPTH_COMPONENT) != (format == GL_DEPTH_COMPONENT)) {
        mark_undefined(context, "GLU builds mipmaps in a way that the reference does not follow");
        return;
    }
    struct image description = {
        .dimensions = given.dimensions, .size = {1, 1, 1}, .internal_format = internal->name};
    choose_storage(context, &description, format, type);
    struct image *texels = read_image(context, &given);
    bool resampled = false;
    for (int level = 0; texels; level++) {
        struct image *next = scaled(context, texels, size, type_step(type));
        release_image(context, texels);
        texels = next;
        if (!texels)
            break;
        resampled |= texels->resampled;
        upload_level(context, call, description, texels, level, resampled);
        if (size[0] == 1 && size[1] == 1)
            break;
        size[0] = level_size(size[0], 1);
        size[1] = level_size(size[1], 1);
    }
    release_image(context, texels);
}
