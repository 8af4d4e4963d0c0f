#include "reference/pixels/unpack.h"

#include "reference/pixels/transfer.h"
#include "reference/query/readback.h"
#include "reference/versions.h"
#include "reference/vertex/buffers.h"

/* Where a call has the arguments that describe an image; -1 for those that it lacks. */
static struct image_arguments {
    int size[3], format, type;
} image_arguments[REF_OP_COUNT];

/* 101 puts it before a program's own constructors. */
__attribute__((constructor(101))) static void find_image_arguments(void)
{
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++)
        image_arguments[op] = (struct image_arguments){
            {ref_arg_named(op, "width"), ref_arg_named(op, "height"), ref_arg_named(op, "depth")},
            ref_arg_named(op, "format"),
            ref_arg_named(op, "type")};
}

struct image_shape image_shape(const struct ref_call *call)
{
    if (call->op == REF_OP_PolygonStipple)
        return (struct image_shape){{32, 32, 1}, 2, GL_COLOR_INDEX, GL_BITMAP};
    const struct image_arguments *at = &image_arguments[call->op];
    struct image_shape shape = {.dimensions = 1 + (at->size[1] >= 0) + (at->size[2] >= 0),
                                .format = at->format < 0 ? 0 : call->args[at->format].u,
                                .type = at->type < 0 ? 0 : call->args[at->type].u};
    for (int axis = 0; axis < 3; axis++)
        shape.size[axis] = at->size[axis] < 0 ? 1 : call->args[at->size[axis]].i;
    if (call->op == REF_OP_Bitmap) {
        shape.format = GL_COLOR_INDEX;
        shape.type = GL_BITMAP;
    }
    return shape;
}

static bool has_negative_size(const struct image_shape *shape)
{
    return shape->size[0] < 0 || shape->size[1] < 0 || shape->size[2] < 0;
}

bool require_image_arguments(struct ref_context *context, const struct ref_call *call)
{
    const struct image_shape shape = image_shape(call);
    const GLenum error = ref_format_type_error(shape.format, shape.type);
    require(context, !has_negative_size(&shape), GL_INVALID_VALUE);
    require(context, error == GL_NO_ERROR, error);
    /* 3.8.1 forbids this format without naming the error. */
    require(context, shape.format != GL_STENCIL_INDEX, GL_INVALID_OPERATION);
    return error == GL_NO_ERROR && !has_negative_size(&shape);
}

uint8_t *locate_pixels(struct ref_context *context, struct ref_data data, struct buffer *buffer,
                       size_t size, const struct ref_pixel_type *type)
{
    uint8_t *bytes = locate_data(context, data, buffer, size);
    if (buffer && type && type->size > 1 &&
        !require(context, (size_t)data.bytes % (size_t)type->size == 0, GL_INVALID_OPERATION))
        return NULL;
    return bytes;
}

static const uint8_t *locate_source(struct ref_context *context, struct ref_data data, size_t size,
                                    const struct ref_pixel_type *type)
{
    struct buffer *buffer = context->client.unpack.buffer;
    const uint8_t *bytes = locate_pixels(context, data, buffer, size, type);
    if (bytes && buffer && (buffer->unspecified || has_unread_images(buffer)))
        mark_undefined(context, "pixels come from a buffer whose contents are not known");
    return bytes;
}

struct client_image client_image(struct ref_context *context, const struct ref_call *call, int arg)
{
    struct image_shape shape = image_shape(call);
    if (call->op == REF_OP_SeparableFilter2D) {
        shape.size[0] = shape.size[arg == ref_arg_named(call->op, "column")];
        shape.size[1] = shape.dimensions = 1;
    }
    struct client_image image = {{shape.size[0], shape.size[1], shape.size[2]}, shape.dimensions};
    if (has_negative_size(&shape) || ref_format_type_error(shape.format, shape.type))
        return image;
    image.layout = ref_layout(&context->client.unpack.modes, shape.dimensions, shape.size,
                              shape.format, shape.type);
    image.bytes =
        locate_source(context, call->args[arg].data, image.layout.size, image.layout.type);
    return image;
}

const uint8_t *unpack_bytes(struct ref_context *context, const struct ref_call *call, int arg,
                            size_t *size)
{
    if (ref_arg_named(call->op, "image_size") >= 0) {
        *size = (size_t)max_int(int_argument(call, "image_size", 0), 0);
        return locate_source(context, call->args[arg].data, *size, NULL);
    }
    const struct client_image image = client_image(context, call, arg);
    *size = image.layout.size;
    return image.bytes;
}

/* Conversion to floating-point, by table 2.9. */
static void set_component(const struct ref_context *context, const struct ref_pixel_type *type,
                          double stored, double maximum, struct pixel *pixel, int channel)
{
    double low = stored / maximum;
    double high = low;
    pixel->value[channel] = (float)low;
    if (type->is_signed) {
        const double symmetric = larger(low, -1);
        const double offset = (2 * stored + 1) / (2 * maximum + 1);
        const bool either = version_allows(context, RULE_SYMMETRIC_SIGNED);
        low = either ? smaller(symmetric, offset) : offset;
        high = either ? larger(symmetric, offset) : offset;
        pixel->value[channel] = (float)signed_to_float(context, stored, maximum);
    }
    pixel->legal.low[channel] = (float)low;
    pixel->legal.high[channel] = (float)high;
}

void unpack_row(struct ref_context *context, const struct client_image *image, int y, int z,
                struct pixel *row)
{
    const struct ref_pixel_format *format = image->layout.format;
    const struct ref_pixel_type *type = image->layout.type;
    double maxima[4];
    for (int i = 0; i < format->element_count; i++)
        maxima[i] = ref_element_maximum(type, i);
    for (int x = 0; x < image->size[0]; x++) {
        double elements[4];
        ref_read_group(&image->layout, image->bytes, (const int[]){x, y, z}, elements);
        row[x] = (struct pixel){{0, 0, 0, 1}, {{0, 0, 0, 1}, {0, 0, 0, 1}}};
        for (int i = 0; i < format->element_count; i++) {
            const enum ref_element element = format->elements[i];
            if (type->name == GL_FLOAT)
                given_number(context, elements[i]);
            if (element == REF_INDEX)
                look_up_index(context, elements[i], &row[x]);
            else if (element <= REF_ALPHA)
                set_component(context, type, elements[i], maxima[i], &row[x], (int)element);
            else
                for (int c = 0; c < 3; c++)
                    set_component(context, type, elements[i], maxima[i], &row[x], c);
        }
    }
}
