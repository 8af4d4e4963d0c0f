/* Wrong calls on palettes, indices and the formats of other extensions change nothing. */
#include "cases/groups/errors/parts.h"
#include "cases/kit/blocks.h"
#include "cases/kit/delivery.h"
#include "cases/kit/palettes.h"
#include "cases/kit/parameters.h"
#include "cases/kit/probes.h"

struct format_error {
    GLenum internal_format; /* of the 8 x 8 texture that the call meets */
    const char *label;
    struct plain_call call;
    bool inside_begin;
};

// clang-format off
#define CALL(op, ...) {REF_OP_##op, {__VA_ARGS__}}
#define FLAT GL_TEXTURE_2D
#define BYTES GL_RGBA, GL_UNSIGNED_BYTE
#define INDEX8 GL_COLOR_INDEX8_EXT
#define ETC1 GL_ETC1_RGB8_OES

static const struct format_error errors[] = {
    {INDEX8, "unknown_target", CALL(ColorTableEXT, WRONG_ENUM, GL_RGBA, 4, BYTES)},
    {INDEX8, "face_as_target", CALL(ColorTableEXT, GL_TEXTURE_CUBE_MAP_POSITIVE_X, GL_RGBA, 4, BYTES)},
    {INDEX8, "index_internal_format", CALL(ColorTableEXT, FLAT, INDEX8, 4, BYTES)},
    {INDEX8, "width_no_power_of_two", CALL(ColorTableEXT, FLAT, GL_RGBA, 6, BYTES)},
    {INDEX8, "negative_width", CALL(ColorTableEXT, FLAT, GL_RGBA, -4, BYTES)},
    {INDEX8, "unknown_type", CALL(ColorTableEXT, FLAT, GL_RGBA, 4, GL_RGBA, WRONG_ENUM)},
    {INDEX8, "inside_begin", CALL(ColorTableEXT, FLAT, GL_RGBA, 4, BYTES), true},
    {INDEX8, "proxy_target", CALL(ColorSubTableEXT, GL_PROXY_TEXTURE_2D, 0, 4, BYTES)},
    {INDEX8, "negative_count", CALL(ColorSubTableEXT, FLAT, 8, -4, BYTES)},
    {INDEX8, "inside_begin", CALL(ColorSubTableEXT, FLAT, 96, 16, BYTES), true},
    {INDEX8, "proxy_target", CALL(GetColorTableEXT, GL_PROXY_TEXTURE_2D, BYTES)},
    {INDEX8, "unknown_target", CALL(GetColorTableParameterivEXT, WRONG_ENUM, GL_COLOR_TABLE_WIDTH)},
    {INDEX8, "unknown_pname", CALL(GetColorTableParameterfvEXT, FLAT, WRONG_ENUM)},
    {INDEX8, "from_colors", CALL(TexImage2D, FLAT, 0, INDEX8, 4, 4, 0, BYTES)},
    {INDEX8, "from_floats", CALL(TexImage2D, FLAT, 0, INDEX8, 4, 4, 0, GL_COLOR_INDEX, GL_FLOAT)},
    {INDEX8, "from_colors", CALL(TexSubImage2D, FLAT, 0, 2, 2, 4, 4, BYTES)},
    {INDEX8, "refused", CALL(CopyTexImage2D, FLAT, 0, INDEX8, 0, 0, 4, 4, 0)},
    {INDEX8, "refused", CALL(CopyTexSubImage2D, FLAT, 0, 2, 2, 0, 0, 4, 4)},
    {GL_RG8, "packed_type", CALL(TexImage2D, FLAT, 0, GL_RG8, 4, 4, 0, GL_RG, GL_UNSIGNED_SHORT_5_6_5)},
    {GL_RG8, "from_depth", CALL(TexSubImage2D, FLAT, 0, 2, 2, 4, 4, GL_DEPTH_COMPONENT, GL_FLOAT)},
    {GL_RG8, "packed_type", CALL(GetTexImage, FLAT, 0, GL_RG, GL_UNSIGNED_SHORT_4_4_4_4)},
    {GL_RG8, "rg_depth_mode", CALL(TexParameteri, FLAT, GL_DEPTH_TEXTURE_MODE, GL_RG)},
    {ETC1, "refused", CALL(TexSubImage2D, FLAT, 0, 4, 4, 4, 4, GL_RGB, GL_UNSIGNED_BYTE)},
    {ETC1, "refused", CALL(CopyTexSubImage2D, FLAT, 0, 4, 4, 0, 0, 4, 4)},
    {ETC1, "refused", CALL(TexImage2D, FLAT, 0, ETC1, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE)},
    {ETC1, "data_too_long", CALL(CompressedTexImage2D, FLAT, 0, ETC1, 4, 4, 0, 16)},
    {ETC1, "x_within_block", CALL(CompressedTexSubImage2D, FLAT, 0, 2, 0, 4, 4, ETC1, 8)},
};
// clang-format on

static void build_format_error(struct call_list *list, const void *parameters)
{
    const struct format_error *test = parameters;
    const struct ref_internal_format *format = ref_internal_format(test->internal_format);
    const struct texture texture = {.internal_format = format->name, .size = {8, 8}};
    begin_showing(list, 0);
    if (format->block_size)
        make_block_texture(list, &texture, (struct block_style){0});
    else if (format->encoding == REF_INDEXED)
        make_indexed_texture(list, &texture);
    else
        make_texture(list, &texture);
    if (test->inside_begin)
        gl_Begin(list, GL_TRIANGLES);
    append_plain_call(list, &test->call);
    if (test->inside_begin)
        gl_End(list);
    gl_GetError(list);
    check_texture(list, 0, &texture);
}

static void add_format_error(struct suite *suite, const struct format_error *error)
{
    ADD_CASE(suite, build_format_error, *error, "errors.%s.%s.%s",
             ref_call_info(error->call.op)->name, compressed_format_label(error->internal_format),
             error->label);
}

static void add_block_errors(struct suite *suite, GLenum format, GLenum sibling)
{
    const int bytes = ref_internal_format(format)->block_size;
    const int half = bytes / 2;
    const struct format_error rows[] = {
        {format, "data_too_short", CALL(CompressedTexImage2D, FLAT, 0, format, 4, 4, 0, half)},
        {format, "data_too_long", CALL(CompressedTexImage2D, FLAT, 0, format, 4, 4, 0, 2 * bytes)},
        {format, "border", CALL(CompressedTexImage2D, FLAT, 0, format, 4, 4, 1, bytes)},
        {format, "refused", CALL(CompressedTexImage1D, GL_TEXTURE_1D, 0, format, 4, 0, bytes)},
        {format, "refused",
         CALL(CompressedTexImage3D, GL_TEXTURE_3D, 0, format, 4, 4, 1, 0, bytes)},
        {format, "x_within_block",
         CALL(CompressedTexSubImage2D, FLAT, 0, 2, 0, 4, 4, format, bytes)},
        {format, "other_format",
         CALL(CompressedTexSubImage2D, FLAT, 0, 4, 0, 4, 4, sibling, bytes)},
        {format, "y_within_block", CALL(TexSubImage2D, FLAT, 0, 0, 1, 4, 4, BYTES)},
        {format, "width_within_block", CALL(CopyTexSubImage2D, FLAT, 0, 0, 4, 0, 0, 3, 4)},
    };
    FOR_EACH (row, rows)
        add_format_error(suite, row);
}

void add_format_errors(struct suite *suite)
{
    FOR_EACH (error, errors)
        add_format_error(suite, error);
    /* Each is beside one with blocks of the same size. */
    for (int i = 0; i < RAMP_FORMAT_COUNT; i++)
        add_block_errors(suite, ramp_formats[i], ramp_formats[i ^ 1]);
    for (int i = 0; i < S3TC_FORMAT_COUNT; i++)
        add_block_errors(suite, srgb_s3tc_formats[i], s3tc_formats[i]);
}
