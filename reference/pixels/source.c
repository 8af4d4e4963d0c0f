#include "reference/pixels/source.h"

#include <stdlib.h>

#include "reference/pixels/imaging.h"
#include "reference/pixels/transfer.h"
#include "reference/raster/framebuffer.h"

enum { MAX_CONVOLVED_PIXELS = 1 << 20 };

struct pixel_source open_source(struct ref_context *context, const struct ref_call *call,
                                bool is_depth)
{
    const int data = ref_arg_of_kind(call->op, REF_ARG_DATA);
    struct pixel_source source = {.is_copy = data < 0, .is_depth = is_depth};
    if (source.is_copy) {
        const struct image_shape shape = image_shape(call);
        source.image = (struct client_image){{shape.size[0], shape.size[1], 1}, shape.dimensions};
        source.origin[0] = int_argument(call, "x", 0);
        source.origin[1] = int_argument(call, "y", 0);
    } else {
        source.image = client_image(context, call, data);
    }
    for (int axis = 0; axis < 3; axis++)
        source.size[axis] = source.image.size[axis];
    source.filter = is_depth ? FILTER_COUNT : active_filter(context, source.image.dimensions);
    if (source.filter != FILTER_COUNT &&
        (int64_t)source.size[0] * source.size[1] > MAX_CONVOLVED_PIXELS)
        mark_overrun(context, "a convolved image has more than a million pixels");
    convolved_size(context, source.filter, source.size);
    return source;
}

static void read_row(struct ref_context *context, const struct pixel_source *source, int y, int z,
                     struct pixel *row)
{
    const int width = source->image.size[0];
    if (!source->is_copy)
        unpack_row(context, &source->image, y, z, row);
    for (int x = 0; x < width && source->is_copy; x++)
        row[x] = read_framebuffer(context, (int64_t)source->origin[0] + x,
                                  (int64_t)source->origin[1] + y, source->is_depth);
    const bool indexed = !source->is_copy && source->image.layout.format->name == GL_COLOR_INDEX;
    const bool active = transfer_is_active(context);
    for (int x = 0; x < width; x++) {
        if (source->is_depth)
            apply_scale_bias(&context->state.pixel.depth, &row[x]);
        else if (active)
            transfer_before_convolution(context, indexed, &row[x]);
    }
}

static struct pixel *read_convolved(struct ref_context *context, const struct pixel_source *source)
{
    const int *size = source->image.size;
    struct pixel *whole = allocate((size_t)size[0] * (size_t)size[1], sizeof *whole);
    for (int y = 0; y < size[1]; y++)
        read_row(context, source, y, 0, whole + y * size[0]);
    struct pixel *convolved = convolve(context, source->filter, whole, size);
    free(whole);
    return convolved;
}

const struct pixel *source_row(struct ref_context *context, struct pixel_source *source, int y,
                               int z)
{
    const bool convolving = source->filter != FILTER_COUNT;
    if (!source->pixels)
        source->pixels = convolving ? read_convolved(context, source)
                                    : allocate((size_t)source->size[0], sizeof *source->pixels);
    struct pixel *row = source->pixels + (convolving ? y * source->size[0] : 0);
    if (!convolving)
        read_row(context, source, y, z, row);
    const bool active = !source->is_depth && transfer_is_active(context);
    for (int x = 0; x < source->size[0]; x++) {
        if (active)
            transfer_after_convolution(context, &row[x]);
        for (int c = 0; c < 4; c++) {
            row[x].value[c] = saturate(row[x].value[c]);
            bounds_widen(&row[x].legal, c, 0);
        }
    }
    return row;
}

void close_source(struct pixel_source *source)
{
    free(source->pixels);
    source->pixels = NULL;
}
