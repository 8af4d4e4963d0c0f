/* Patterns and image files as a call's pixels: converted to the call's format and type, and laid
 * out by the unpack state that the case has set. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cases/kit/upload.h"
#include "cases/support/png.h"
#include "cases/text/names.h"
#include "cases/text/parser.h"

enum { MAX_PICTURE_TEXELS = MAX_PNG_SIZE * MAX_PNG_SIZE };

/* The client image that a call reads. */
struct shape {
    int dimensions, size[3];
    GLenum format, type;
};

/* GLU's scaling has two of each argument, and reads by those that end in _in. */
static int input_arg(enum ref_op op, const char *name, const char *name_in)
{
    const int arg = ref_arg_named(op, name);
    return arg >= 0 ? arg : ref_arg_named(op, name_in);
}

static bool find_shape(const struct ref_call *call, int arg, struct shape *shape)
{
    const int format = ref_arg_named(call->op, "format");
    const int type = input_arg(call->op, "type", "type_in");
    if (format < 0 || type < 0)
        return false;
    *shape = (struct shape){0, {1, 1, 1}, call->args[format].u, call->args[type].u};
    const int sizes[] = {input_arg(call->op, "width", "width_in"),
                         input_arg(call->op, "height", "height_in"),
                         ref_arg_named(call->op, "depth")};
    for (; shape->dimensions < 3 && sizes[shape->dimensions] >= 0; shape->dimensions++)
        shape->size[shape->dimensions] = call->args[sizes[shape->dimensions]].i;
    if (call->op == REF_OP_SeparableFilter2D) {
        shape->size[0] = shape->size[arg == ref_arg_named(call->op, "column")];
        shape->size[1] = shape->dimensions = 1;
    }
    return true;
}

static bool check_shape(struct parser *parser, const char *at, const struct shape *shape)
{
    const int *size = shape->size;
    if (ref_format_type_error(shape->format, shape->type) != GL_NO_ERROR ||
        !ref_pixel_format(shape->format) || !ref_pixel_type(shape->type))
        return parse_fail(parser, at,
                          "this format and type describe no pixels; to test the error, "
                          "give zeros(BYTES)");
    if (size[0] < 1 || size[1] < 1 || size[2] < 1 ||
        (double)size[0] * size[1] * size[2] > MAX_PICTURE_TEXELS)
        return parse_fail(parser, at, "a picture has from 1 to %d texels, not %dx%dx%d",
                          MAX_PICTURE_TEXELS, size[0], size[1], size[2]);
    const struct ref_layout layout =
        ref_layout(&parser->unpack, shape->dimensions, size, shape->format, shape->type);
    return reserve_data(parser, at, layout.size);
}

static bool read_color(struct parser *parser, float rgba[4])
{
    const char *at = parser->token.text.start;
    struct ref_data color;
    if (!read_array(parser, REF_ARG_FLOAT, &color))
        return false;
    if (color.size != 4 * sizeof *rgba)
        return parse_fail(parser, at, "a colour has four values");
    memcpy(rgba, color.bytes, color.size);
    for (int i = 0; i < 4; i++)
        if (!(fabsf(rgba[i]) <= 1e6f))
            return parse_fail(parser, at, "a colour's values lie within a million of zero");
    return true;
}

static bool read_pattern_option(struct parser *parser, struct pattern *pattern)
{
    enum { SEED, PERIOD, LOW, HIGH };
    static const char *const options[] = {"seed", "period", "low", "high", NULL};
    int option, seed;
    if (!read_choice(parser, "a pattern's option", options, &option) || !expect_mark(parser, '='))
        return false;
    if (option == PERIOD)
        return read_integer(parser, "the period", 1, MAX_PNG_SIZE, &pattern->period);
    if (option != SEED)
        return read_color(parser, option == LOW ? pattern->low : pattern->high);
    if (!read_integer(parser, "the seed", 0, INT32_MAX, &seed))
        return false;
    pattern->seed = (uint64_t)seed;
    return true;
}

static bool read_pattern(struct parser *parser, struct pattern *pattern)
{
    const char *names[PATTERN_KIND_COUNT + 1] = {0};
    for (enum pattern_kind kind = 0; kind < PATTERN_KIND_COUNT; kind++)
        names[kind] = pattern_name(kind);
    int kind;
    if (!expect_mark(parser, '(') || !read_choice(parser, "a pattern", names, &kind))
        return false;
    pattern->kind = (enum pattern_kind)kind;
    while (accept_mark(parser, ','))
        if (!read_pattern_option(parser, pattern))
            return false;
    return expect_mark(parser, ')');
}

/* The slices of a 3D image stand one above the other. */
static void paint_file(const void *data, const int size[3], const int at[3], float rgba[4])
{
    const int texel = (at[2] * size[1] + at[1]) * size[0] + at[0];
    for (int i = 0; i < 4; i++)
        rgba[i] = (float)((const uint16_t *)data)[4 * texel + i] / UINT16_MAX;
}

static bool decode_png(const void *bytes, size_t size, struct png_pixels *wanted,
                       struct error *error)
{
    struct png_pixels image;
    if (!png_decode("this file", bytes, size, &image, error))
        return false;
    wanted->rgba = image.rgba;
    if (image.width != wanted->width || image.height != wanted->height)
        return fail(error, "this PNG is %dx%d, but the call reads %dx%d", image.width, image.height,
                    wanted->width, wanted->height);
    return true;
}

static bool decode_rows(const uint8_t *bytes, size_t size, size_t channels,
                        struct png_pixels *wanted, struct error *error)
{
    const size_t width = (size_t)wanted->width;
    const size_t height = (size_t)wanted->height;
    if (size != width * height * channels)
        return fail(error, "this file has %zu bytes, but %zux%zu pixels of %zu bytes take %zu",
                    size, width, height, channels, width * height * channels);
    wanted->rgba = allocate(4 * width * height, sizeof *wanted->rgba);
    for (size_t y = 0; y < height; y++) {
        uint16_t *row = &wanted->rgba[4 * width * (height - 1 - y)];
        for (size_t i = 0; i < 4 * width; i++)
            row[i] = i % 4 < channels ? (uint16_t)(*bytes++ * 257) : UINT16_MAX;
    }
    return true;
}

/* The caller frees image->rgba, also after a failure. */
static bool read_image_file(struct parser *parser, enum picture_source source, const char *at,
                            struct png_pixels *image)
{
    size_t size;
    void *bytes = read_named_file(parser, &size);
    if (!bytes)
        return false;
    struct error cause;
    const bool done = source == PICTURE_PNG
                          ? decode_png(bytes, size, image, &cause)
                          : decode_rows(bytes, size, source == PICTURE_RGB ? 3 : 4, image, &cause);
    free(bytes);
    return done || parse_fail(parser, at, "%s", cause.message);
}

bool read_picture(struct parser *parser, enum picture_source source, const char *at,
                  struct ref_call *call, int arg)
{
    struct shape shape;
    if (!find_shape(call, arg, &shape))
        return parse_fail(parser, at, "%s%s takes bytes, not a picture: use raw(\"FILE\") or hex{}",
                          call_prefix(call->op), ref_call_info(call->op)->name);
    if (!check_shape(parser, at, &shape))
        return false;
    struct pattern pattern = {0};
    struct png_pixels image = {shape.size[0], shape.size[1] * shape.size[2], NULL};
    const bool done = source == PICTURE_PATTERN ? read_pattern(parser, &pattern)
                                                : read_image_file(parser, source, at, &image);
    if (image.rgba)
        pattern = (struct pattern){.paint = paint_file, .data = image.rgba};
    if (done)
        call->args[arg].data = encode_pattern(parser->list, &pattern, shape.dimensions, shape.size,
                                              shape.format, shape.type, &parser->unpack);
    free(image.rgba);
    return done;
}
