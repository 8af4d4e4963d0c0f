#include "reference/pixels/imaging.h"

#include <stdlib.h>

#include "reference/pixels/transfer.h"
#include "reference/pixels/unpack.h"
#include "reference/texture/image.h"

/* The limits are the driver's. Beyond these, nothing is judged. */
enum { MAX_TABLE_WIDTH = 256, MAX_FILTER_SIZE = 9 };

/* Reads the image behind a DATA argument into table entries of the call's internal format. */
static float (*read_entries(struct ref_context *context, const struct ref_call *call, int arg,
                            const struct scale_bias *factors))[4]
{
    const struct client_image image = client_image(context, call, arg);
    const size_t width = (size_t)image.size[0];
    const size_t count = width * (size_t)image.size[1];
    if (count && !image.bytes && !context->rejected)
        mark_overrun(context, "it has no data");
    float(*entries)[4] = allocate(count, sizeof *entries);
    struct pixel *row = allocate(width, sizeof *row);
    const GLenum base = ref_internal_format(call->args[1].u)->base;
    for (size_t i = 0; i < count && !context->rejected; i++) {
        if (i % width == 0)
            unpack_row(context, &image, (int)(i / width), 0, row);
        apply_scale_bias(factors, &row[i % width]);
        select_components(base, row[i % width].value, entries[i]);
    }
    free(row);
    return entries;
}

bool is_table_format(const struct ref_internal_format *format)
{
    return format->encoding == REF_PLAIN && format->name != GL_BGRA &&
           !IS_ONE_OF(format->base, GL_DEPTH_COMPONENT, GL_RED, GL_RG);
}

static bool require_table_arguments(struct ref_context *context, const struct ref_call *call,
                                    int limit)
{
    const struct ref_internal_format *internal = ref_internal_format(call->args[1].u);
    require(
        context,
        internal && is_table_format(internal) &&
            !IS_ONE_OF(enum_argument(call, "format"), GL_COLOR_INDEX, GL_DEPTH_COMPONENT, GL_RG),
        GL_INVALID_ENUM);
    require_image_arguments(context, call);
    if (int_argument(call, "width", 1) > limit || int_argument(call, "height", 1) > limit) {
        mark_undefined(context, "a colour table or filter is larger than the reference holds");
        return false;
    }
    return !context->rejected;
}

/* Takes `entries` over, or frees them if the call has been rejected. */
static void replace_table(const struct ref_context *context, const struct ref_call *call,
                          struct lookup_table *table, float (*entries)[4])
{
    if (context->rejected) {
        free(entries);
        return;
    }
    const uint8_t *bits = ref_internal_format(call->args[1].u)->bits;
    free(table->entries);
    *table = (struct lookup_table){int_argument(call, "width", 1),
                                   int_argument(call, "height", 1),
                                   {bits[0] != 0, bits[1] != 0, bits[2] != 0, bits[3] != 0},
                                   entries};
}

void gl_color_table(struct ref_context *context, const struct ref_call *call)
{
    const GLenum which = call->args[0].u - GL_COLOR_TABLE;
    const int width = call->args[2].i;
    require(context, which < TABLE_COUNT, GL_INVALID_ENUM); /* their names are consecutive */
    require(context, width < 0 || is_power_of_two(width), GL_INVALID_VALUE);
    if (!require_table_arguments(context, call, MAX_TABLE_WIDTH))
        return;
    float(*entries)[4] = read_entries(context, call, 5, &context->state.pixel.tables[which]);
    for (int i = 0; i < 4 * width; i++)
        entries[i / 4][i % 4] = saturate(entries[i / 4][i % 4]);
    replace_table(context, call, &context->tables[which], entries);
}

void gl_convolution_filter(struct ref_context *context, const struct ref_call *call)
{
    const GLenum which = (GLenum)(call->op - REF_OP_ConvolutionFilter1D);
    require(context, call->args[0].u == GL_CONVOLUTION_1D + which, GL_INVALID_ENUM);
    if (!require_table_arguments(context, call, MAX_FILTER_SIZE))
        return;
    const struct scale_bias *factors = &context->state.pixel.filters[which];
    const int arg = ref_arg_of_kind(call->op, REF_ARG_DATA);
    float(*entries)[4] = read_entries(context, call, arg, factors);
    if (which == FILTER_SEPARABLE) {
        /* Stored as the full filter that the row and the column multiply out to. */
        const int width = call->args[2].i;
        const int count = width * call->args[3].i;
        float(*row)[4] = entries;
        float(*column)[4] = read_entries(context, call, arg + 1, factors);
        entries = allocate((size_t)count, sizeof *entries);
        for (int i = 0; i < count; i++)
            for (int c = 0; c < 4; c++)
                entries[i][c] = row[i % width][c] * column[i / width][c];
        free(row);
        free(column);
    }
    replace_table(context, call, &context->filters[which], entries);
}

enum filter active_filter(const struct ref_context *context, int dimensions)
{
    for (enum filter filter = 0; filter < FILTER_COUNT; filter++)
        if (is_enabled(context, CAP_FILTER + (int)filter) &&
            dimensions == (filter == FILTER_1D ? 1 : 2))
            return filter;
    return FILTER_COUNT;
}

void convolved_size(const struct ref_context *context, enum filter filter, int size[2])
{
    if (filter == FILTER_COUNT || context->state.pixel.border_modes[filter] != GL_REDUCE)
        return;
    size[0] = max_int(size[0] - max_int(context->filters[filter].width - 1, 0), 0);
    size[1] = max_int(size[1] - max_int(context->filters[filter].height - 1, 0), 0);
}

/* C'_s: the source, extended as the border mode says. */
static struct pixel extended(const struct pixel_mode *mode, enum filter filter,
                             const struct pixel *source, const int size[2], int x, int y)
{
    const int column = clamp_int(x, 0, size[0] - 1);
    const int row = clamp_int(y, 0, size[1] - 1);
    const float *color = mode->border_colors[filter];
    if ((column != x || row != y) && mode->border_modes[filter] == GL_CONSTANT_BORDER)
        return (struct pixel){{color[0], color[1], color[2], color[3]}, bounds_at(color)};
    return source[row * size[0] + column];
}

struct pixel *convolve(const struct ref_context *context, enum filter filter,
                       const struct pixel *source, const int size[2])
{
    const struct pixel_mode *mode = &context->state.pixel;
    const struct lookup_table *kernel = &context->filters[filter];
    const int center[2] = {kernel->width / 2, kernel->height / 2};
    const bool reduce = mode->border_modes[filter] == GL_REDUCE;
    int out[2] = {size[0], size[1]};
    convolved_size(context, filter, out);
    struct pixel *result = allocate((size_t)out[0] * (size_t)out[1], sizeof *result);
    for (int i = 0; i < out[0] * out[1]; i++) {
        const int x = i % out[0] - (reduce ? 0 : center[0]);
        const int y = i / out[0] - (reduce ? 0 : center[1]);
        for (int tap = 0; tap < kernel->width * kernel->height; tap++) {
            const int n = tap % kernel->width;
            const int m = tap / kernel->width;
            const struct pixel pixel = extended(mode, filter, source, size, x + n, y + m);
            /* Table 3.14: a channel that the filter lacks passes from under its centre. */
            const float pass = n == center[0] && m == center[1] ? 1 : 0;
            for (int c = 0; c < 4; c++)
                add_weighted(&result[i], c, &pixel, c,
                             kernel->used[c] ? kernel->entries[tap][c] : pass);
        }
        apply_scale_bias(&mode->post_convolution, &result[i]);
    }
    return result;
}
