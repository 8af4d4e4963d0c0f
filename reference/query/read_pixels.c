/* ReadPixels (4.3.2): a rectangle of the read buffer becomes an image, which is packed or judged as
 * that of GetTexImage is. */
#include "reference/outside.h"
#include "reference/pixels/source.h"
#include "reference/pixels/transfer.h"
#include "reference/query/answer.h"
#include "reference/query/readback.h"
#include "reference/raster/target.h"
#include "reference/vertex/buffers.h"

static void require_arguments(struct ref_context *context, const struct ref_call *call)
{
    const GLenum format = call->args[4].u;
    const GLenum error = ref_format_type_error(format, call->args[5].u);
    const struct render_target *target = context->read_target;
    require(context, call->args[2].i >= 0 && call->args[3].i >= 0, GL_INVALID_VALUE);
    require(context, error == GL_NO_ERROR, error);
    require(context,
            format != GL_COLOR_INDEX && (format != GL_DEPTH_COMPONENT || target->depth_bits) &&
                (format != GL_STENCIL_INDEX || target->stencil_bits),
            GL_INVALID_OPERATION);
}

/* L = R + G + B, in the first channel. */
static void sum_luminance(struct pixel *pixel)
{
    float *colors[] = {pixel->value, pixel->legal.low, pixel->legal.high};
    for (size_t i = 0; i < COUNT_OF(colors); i++) {
        colors[i][0] = saturate(colors[i][0] + colors[i][1] + colors[i][2]);
        colors[i][1] = colors[i][2] = 0;
    }
}

static void fill_image(struct ref_context *context, struct pixel_source *source,
                       struct image *image, GLenum format)
{
    const bool sums = ref_pixel_format(format)->elements[0] == REF_LUMINANCE;
    size_t index = 0;
    for (int y = 0; y < source->size[1] && source->size[0]; y++) {
        const struct pixel *row = source_row(context, source, y, 0);
        for (int x = 0; x < source->size[0]; x++, index++) {
            struct pixel pixel = row[x];
            if (sums)
                sum_luminance(&pixel);
            set_texel_value(image, index, pixel.value);
            if (context->config.judging)
                set_texel_bounds(image, index, &pixel.legal);
        }
    }
}

/* Stencil indices may come back as anything. */
static void skip_answer(struct ref_context *context, struct ref_data output, size_t size)
{
    struct buffer *buffer = context->client.pack.buffer;
    leave_unjudged(context, REF_OUTSIDE_QUERIES);
    if (!buffer)
        output_memory(context, output, size);
    else if (locate_data(context, output, buffer, size))
        buffer->unspecified = true;
}

void gl_read_pixels(struct ref_context *context, const struct ref_call *call)
{
    require_arguments(context, call);
    if (context->rejected)
        return;
    const GLenum format = call->args[4].u;
    struct pixel_source source = open_source(context, call, format == GL_DEPTH_COMPONENT);
    if (format == GL_STENCIL_INDEX) {
        skip_answer(
            context, call->args[6].data,
            ref_layout(&context->client.pack.modes, 2, source.size, format, call->args[5].u).size);
        return;
    }
    const bool has_bytes =
        !source.is_depth && source.filter == FILTER_COUNT && !transfer_is_active(context);
    const uint8_t bits = has_bytes ? 8 : 32;
    struct image *image =
        create_image(context, &(struct image){.dimensions = 2,
                                              .size = {source.size[0], source.size[1], 1},
                                              .format = ref_internal_format(GL_RGBA),
                                              .storage = {{bits, bits, bits, bits}}});
    if (image && !context->rejected) {
        if (!context->state_only)
            fill_image(context, &source, image, format);
        read_back(context, image, call);
        context->finding.section = "4.3.2";
    }
    release_image(context, image);
    close_source(&source);
}
