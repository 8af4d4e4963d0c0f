/* Calls that define, change or fetch an image, each with one argument spoilt. The texture is shown
 * afterwards, and must be as it was. */
#include "cases/groups/errors/parts.h"
#include "cases/kit/blocks.h"
#include "cases/kit/readback.h"
#include "cases/kit/regions.h"
#include "cases/kit/released.h"

#include <limits.h>
#include <string.h>

/* What a fault suits, beyond a call that has its argument. */
enum scope { ANY, WHOLE_IMAGE, SUB_IMAGE, COPY_IMAGE, CUBE_IMAGE };

struct fault {
    const char *label, *argument;
    int value;
    enum scope scope;
    const char *second_argument;
    int second_value;
};

static const struct fault faults[] = {
    {"unknown_target", "target", WRONG_ENUM},
    {"whole_cube_target", "target", GL_TEXTURE_CUBE_MAP},
    {"negative_level", "level", -1},
    {"level_too_high", "level", 40},
    {"negative_width", "width", -1},
    {"negative_height", "height", -2},
    {"negative_depth", "depth", -4},
    {"negative_border", "border", -1},
    {"wide_border", "border", 2},
    {"unknown_internal_format", "internal_format", WRONG_ENUM},
    {"internal_format_0", "internal_format", 0},
    {"internal_format_5", "internal_format", 5},
    {"internal_format_bgr", "internal_format", GL_BGR},
    {"internal_format_3", "internal_format", 3, COPY_IMAGE},
    {"unknown_format", "format", WRONG_ENUM},
    {"intensity_format", "format", GL_INTENSITY},
    {"sized_format", "format", GL_RGBA8},
    {"stencil_format", "format", GL_STENCIL_INDEX},
    {"depth_into_color", "format", GL_DEPTH_COMPONENT},
    {"color_into_depth", "format", GL_RGBA, ANY, "internal_format", GL_DEPTH_COMPONENT16},
    {"unknown_type", "type", WRONG_ENUM},
    {"double_type", "type", GL_DOUBLE},
    {"bitmap_of_colors", "type", GL_BITMAP},
    {"three_fields_for_rgba", "type", GL_UNSIGNED_SHORT_5_6_5},
    {"four_fields_for_rgb", "type", GL_UNSIGNED_SHORT_4_4_4_4, ANY, "format", GL_RGB},
    {"too_wide", "width", 1 << 17, WHOLE_IMAGE},
    {"too_high", "height", 1 << 17, WHOLE_IMAGE},
    {"too_deep", "depth", 1 << 17, WHOLE_IMAGE},
    {"smaller_than_border", "width", 1, WHOLE_IMAGE, "border", 1},
    {"oblong_face", "height", 2, CUBE_IMAGE},
    {"x_before_start", "x_offset", -1},
    {"y_before_start", "y_offset", -1},
    {"z_before_start", "z_offset", -1},
    {"x_overflows", "x_offset", INT_MAX},
    {"y_overflows", "y_offset", INT_MAX},
    {"level_without_image", "level", 6, SUB_IMAGE},
};

struct image_error {
    struct delivery delivery;
    struct fault fault;
};

static void spoil_last_call(struct call_list *list, const struct fault *fault)
{
    struct ref_call *call = &list->calls[list->count - 1];
    call->args[ref_arg_named(call->op, fault->argument)].i = fault->value;
    if (fault->second_argument)
        call->args[ref_arg_named(call->op, fault->second_argument)].i = fault->second_value;
    /* A driver that accepts the size must not be led to read beyond the image. */
    const int pixels = ref_arg_named(call->op, "pixels");
    if (fault->scope == WHOLE_IMAGE && pixels >= 0)
        call->args[pixels].data = NULL_DATA;
}

static void prepare_whole_texture(struct call_list *list, const struct delivery *delivery)
{
    struct delivery part = *delivery;
    part.route = delivery->route < ROUTE_COPY_IMAGE ? ROUTE_SUB_IMAGE : ROUTE_COPY_SUB_IMAGE;
    prepare_delivery(list, &part);
}

static void build_spoilt(struct call_list *list, const void *parameters)
{
    const struct image_error *test = parameters;
    prepare_whole_texture(list, &test->delivery);
    deliver(list, &test->delivery);
    spoil_last_call(list, &test->fault);
    gl_GetError(list);
    show_delivery(list, &test->delivery);
}

static enum ref_op op_of(const struct delivery *delivery)
{
    static const enum ref_op first[ROUTE_COUNT] = {REF_OP_TexImage1D, REF_OP_TexSubImage1D,
                                                   REF_OP_CopyTexImage1D, REF_OP_CopyTexSubImage1D};
    return first[delivery->route] + (unsigned)target_info(delivery->site.target)->dimensions - 1;
}

static bool has_arguments(enum ref_op op, const struct fault *fault)
{
    return ref_arg_named(op, fault->argument) >= 0 &&
           (!fault->second_argument || ref_arg_named(op, fault->second_argument) >= 0);
}

static bool suits(const struct fault *fault, const struct delivery *delivery)
{
    const bool whole = delivery->route == ROUTE_IMAGE || delivery->route == ROUTE_COPY_IMAGE;
    const bool in_scope[] = {
        [ANY] = true,
        [WHOLE_IMAGE] = whole,
        [SUB_IMAGE] = !whole,
        [COPY_IMAGE] = delivery->route == ROUTE_COPY_IMAGE,
        [CUBE_IMAGE] = whole && delivery->site.target == GL_TEXTURE_CUBE_MAP,
    };
    return in_scope[fault->scope] && has_arguments(op_of(delivery), fault);
}

static void add_fault(struct suite *suite, const struct delivery *delivery, struct fault fault)
{
    const struct image_error test = {*delivery, fault};
    if (suits(&fault, delivery))
        ADD_CASE(suite, build_spoilt, test, "errors.%s.%s.%s", ref_call_info(op_of(delivery))->name,
                 delivery->site.label, fault.label);
}

static void add_faults(struct suite *suite, const struct delivery *delivery)
{
    static const char *const offsets[3] = {"x_offset", "y_offset", "z_offset"};
    static const char *const past_end[3] = {"x_past_end", "y_past_end", "z_past_end"};
    const struct target *target = target_info(delivery->site.target);
    const struct texture texture = delivery_texture(delivery);
    const struct region region = delivery_region(delivery);
    int size[3];
    texture_level_size(&texture, delivery->site.level, size);
    /* By one texel, of this level and not of level 0. */
    for (int axis = 0; axis < 3; axis++)
        add_fault(
            suite, delivery,
            (struct fault){past_end[axis], offsets[axis], size[axis] - region.size[axis] + 1});
    if (delivery->site.level || delivery->site.unit)
        return;
    for (size_t i = 0; i < COUNT_OF(faults); i++)
        add_fault(suite, delivery, faults[i]);
    add_fault(suite, delivery,
              (struct fault){"target_of_other_dimension", "target",
                             target->dimensions == 2 ? GL_TEXTURE_1D : GL_TEXTURE_2D});
    if (delivery->route != ROUTE_IMAGE)
        add_fault(suite, delivery, (struct fault){"proxy_target", "target", (int)target->proxy});
    if (target->dimensions == 3)
        add_fault(suite, delivery,
                  (struct fault){"depth_texture", "format", GL_DEPTH_COMPONENT, ANY,
                                 "internal_format", GL_DEPTH_COMPONENT});
}

static void add_packed_mismatches(struct suite *suite)
{
    static const GLenum formats[] = {GL_RGB, GL_BGR, GL_RGBA, GL_BGRA, GL_LUMINANCE, GL_ALPHA};
    const struct delivery delivery = delivery_to(&sites[SITE_2D], ROUTE_IMAGE);
    const struct ref_pixel_type *types = released_pixel_types();
    for (size_t type = 0; type < CLIENT_TYPE_COUNT; type++) {
        for (size_t i = 0; i < COUNT_OF(formats); i++) {
            const struct client client = {formats[i], types[type].name};
            const bool among_faults =
                client.type == (client.format == GL_RGB ? GL_UNSIGNED_SHORT_4_4_4_4
                                                        : GL_UNSIGNED_SHORT_5_6_5) &&
                (client.format == GL_RGB || client.format == GL_RGBA);
            if (ref_format_type_error(client.format, client.type) == GL_INVALID_OPERATION &&
                !among_faults)
                add_fault(suite, &delivery,
                          (struct fault){make_phrase("mismatch.%s", client_label(client).text).text,
                                         "type", (int)client.type, ANY, "format",
                                         (int)client.format});
        }
    }
}

struct buffer_error {
    struct delivery delivery;
    bool misaligned; /* or else one byte short */
    bool pack;
};

static void build_buffer_error(struct call_list *list, const void *parameters)
{
    const struct buffer_error *test = parameters;
    const struct delivery *delivery = &test->delivery;
    const GLenum face = delivery_face(delivery);
    const GLenum binding = test->pack ? GL_PIXEL_PACK_BUFFER : GL_PIXEL_UNPACK_BUFFER;
    const struct region region = delivery_region(delivery);
    struct ref_data data = random_image(list, 3, region.size, GL_RGBA, GL_UNSIGNED_SHORT, NULL);
    const GLenum format = test->misaligned ? GL_LUMINANCE_ALPHA : GL_RGBA;
    const struct ref_data offset = buffer_offset(test->misaligned);
    prepare_whole_texture(list, delivery);
    data.size--;
    gl_BindBuffer(list, binding, 1);
    gl_BufferData(list, binding, data.size, data, GL_STREAM_DRAW);
    if (test->pack)
        gl_GetTexImage(list, face, 0, format, GL_UNSIGNED_SHORT, offset);
    else if (delivery->route == ROUTE_IMAGE)
        tex_image(list, face, 0, GL_RGBA, region.size, 0, format, GL_UNSIGNED_SHORT, offset);
    else
        tex_sub_image(list, face, 0, region.offset, region.size, format, GL_UNSIGNED_SHORT, offset);
    gl_GetError(list);
    gl_GetBufferSubData(list, binding, 0, data.size, OUTPUT_OF(data.size));
    gl_BindBuffer(list, binding, 0);
    show_delivery(list, delivery);
}

static void add_buffer_errors(struct suite *suite, const struct site *site)
{
    for (int i = 0; i < 6; i++) {
        const struct buffer_error test = {
            delivery_to(site, i / 2 == 1 ? ROUTE_SUB_IMAGE : ROUTE_IMAGE), i % 2, i / 2 == 2};
        ADD_CASE(suite, build_buffer_error, test, "errors.%s.%s.%s",
                 test.pack ? "GetTexImage" : ref_call_info(op_of(&test.delivery))->name,
                 site->label, test.misaligned ? "buffer_offset_misaligned" : "buffer_too_small");
    }
}

struct query_error {
    const struct site *site;
    enum ref_op op;
    struct fault fault;
};

/* Nothing may be written. */
static void build_query_error(struct call_list *list, const void *parameters)
{
    const struct query_error *test = parameters;
    const struct texture texture =
        define_texture(list, &(struct texture){.target = test->site->target});
    const GLenum face = target_face(texture.target, test->site->face);
    list->draws_nothing = true;
    if (test->op == REF_OP_GetTexImage)
        read_image(list, &texture, test->site->face, 0, GL_RGBA, GL_UNSIGNED_BYTE);
    else if (test->op == REF_OP_GetCompressedTexImage)
        gl_GetCompressedTexImage(list, face, 0, OUTPUT_OF(QUERY_BYTES));
    else if (test->op == REF_OP_GetTexLevelParameteriv)
        gl_GetTexLevelParameteriv(list, face, 0, GL_TEXTURE_WIDTH);
    else
        gl_GetTexLevelParameterfv(list, face, 0, GL_TEXTURE_WIDTH);
    spoil_last_call(list, &test->fault);
    gl_GetError(list);
}

static void add_query_errors(struct suite *suite, const struct site *site, enum ref_op op)
{
    const int proxy = (int)target_info(site->target)->proxy;
    const struct fault more[] = {
        {"proxy_target", "target", proxy, ANY, "format", GL_RGBA},
        {"index_format", "format", GL_COLOR_INDEX},
        {"unknown_pname", "pname", WRONG_ENUM},
        {"pname_of_object", "pname", GL_TEXTURE_MIN_FILTER},
        {"compressed_size_of_plain", "pname", GL_TEXTURE_COMPRESSED_IMAGE_SIZE},
        {"compressed_size_of_proxy", "pname", GL_TEXTURE_COMPRESSED_IMAGE_SIZE, ANY, "target",
         proxy},
    };
    for (size_t i = 0; i < COUNT_OF(faults) + COUNT_OF(more); i++) {
        const struct fault *fault = i < COUNT_OF(faults) ? &faults[i] : &more[i - COUNT_OF(faults)];
        const struct query_error test = {site, op, *fault};
        if (fault->scope == ANY && has_arguments(op, fault))
            ADD_CASE(suite, build_query_error, test, "errors.%s.%s.%s", ref_call_info(op)->name,
                     site->label, fault->label);
    }
}

struct block_error {
    GLenum format;
    enum ref_op op;
    struct fault fault;
};

static void build_block_error(struct call_list *list, const void *parameters)
{
    const struct block_error *test = parameters;
    const GLenum format = test->format;
    const int size[3] = {8, 4, 1};
    const struct ref_data blocks =
        random_blocks(list, format, (const int[]){16, 8, 1}, (struct block_style){0});
    const GLint bytes = (GLint)ref_compressed_size(format, size[0], size[1], 1);
    begin_showing(list, 0);
    const struct texture texture =
        make_block_texture(list, &(struct texture){.internal_format = format, .size = {16, 8}},
                           (struct block_style){0});
    if (test->op == REF_OP_CompressedTexImage2D)
        gl_CompressedTexImage2D(list, GL_TEXTURE_2D, 0, format, size[0], size[1], 0, bytes, blocks);
    else if (test->op == REF_OP_CompressedTexSubImage2D)
        gl_CompressedTexSubImage2D(list, GL_TEXTURE_2D, 0, 4, 4, size[0], size[1], format, bytes,
                                   blocks);
    else if (test->op == REF_OP_TexSubImage2D)
        tex_sub_image(list, GL_TEXTURE_2D, 0, (const int[]){4, 4, 0}, size, GL_RGBA,
                      GL_UNSIGNED_BYTE,
                      random_image(list, 2, size, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
    else if (test->op == REF_OP_CopyTexSubImage2D)
        gl_CopyTexSubImage2D(list, GL_TEXTURE_2D, 0, 4, 4, 0, 0, size[0], size[1]);
    else
        gl_GetCompressedTexImage(list, GL_TEXTURE_2D, 0, OUTPUT_OF(blocks.size));
    spoil_last_call(list, &test->fault);
    gl_GetError(list);
    check_texture(list, 0, &texture);
}

static void add_block_errors(struct suite *suite, GLenum format, enum ref_op op)
{
    const int bytes = (int)ref_compressed_size(format, 8, 4, 1);
    const int sibling = (int)s3tc_formats[(format - s3tc_formats[0]) ^ 1];
    const struct fault block_faults[] = {
        {"x_within_block", "x_offset", 2},
        {"y_within_block", "y_offset", 1},
        {"width_within_block", "width", 7, SUB_IMAGE},
        {"height_within_block", "y_offset", 0, SUB_IMAGE, "height", 3},
        {"x_past_end", "x_offset", 12},
        {"unknown_target", "target", WRONG_ENUM},
        {"negative_level", "level", -1},
        {"level_too_high", "level", 40},
        {"level_without_image", "level", 2, SUB_IMAGE},
        {"negative_width", "width", -8},
        {"data_too_short", "image_size", bytes - 1},
        {"data_too_long", "image_size", 2 * bytes},
        {"negative_data_size", "image_size", -bytes},
        {"border", "border", 1, ANY, "height", 4},
        {"oblong_face", "target", GL_TEXTURE_CUBE_MAP_POSITIVE_X, ANY, "border", 0},
        {"generic_internal_format", "internal_format", GL_COMPRESSED_RGBA},
        {"plain_internal_format", "internal_format", GL_RGBA8},
        {"generic_format", "format", GL_COMPRESSED_RGB, ANY, "image_size", bytes},
        {"other_format", "format", sibling, ANY, "image_size", bytes},
    };
    for (size_t i = 0; i < COUNT_OF(block_faults); i++) {
        const struct block_error test = {format, op, block_faults[i]};
        const bool uncompressed = op == REF_OP_TexSubImage2D || op == REF_OP_CopyTexSubImage2D;
        if (has_arguments(op, &test.fault) &&
            (!uncompressed || strstr(test.fault.label, "block")) &&
            (test.fault.scope == ANY || op != REF_OP_CompressedTexImage2D))
            ADD_CASE(suite, build_block_error, test, "errors.%s.%s.%s", ref_call_info(op)->name,
                     compressed_format_label(format), test.fault.label);
    }
}

void add_image_errors(struct suite *suite)
{
    static const enum ref_op queries[] = {REF_OP_GetTexImage, REF_OP_GetTexLevelParameteriv};
    static const enum ref_op block_calls[] = {
        REF_OP_CompressedTexImage2D, REF_OP_CompressedTexSubImage2D, REF_OP_TexSubImage2D,
        REF_OP_CopyTexSubImage2D, REF_OP_GetCompressedTexImage};
    for (int site = 0; site < SITE_COUNT; site++) {
        for (enum route route = 0; route < ROUTE_COUNT; route++) {
            const struct delivery delivery = delivery_to(&sites[site], route);
            if (route_reaches(route, &sites[site]))
                add_faults(suite, &delivery);
        }
    }
    add_packed_mismatches(suite);
    for (int site = 0; site < SITE_LEVEL1; site++) {
        add_buffer_errors(suite, &sites[site]);
        for (size_t i = 0; i < COUNT_OF(queries); i++)
            add_query_errors(suite, &sites[site], queries[i]);
        const struct query_error plain = {
            &sites[site], REF_OP_GetCompressedTexImage, {"", "level", 0}};
        ADD_CASE(suite, build_query_error, plain, "errors.getcompressedteximage.%s.plain_image",
                 sites[site].label);
    }
    add_query_errors(suite, &sites[SITE_2D], REF_OP_GetTexLevelParameterfv);
    for (int format = 0; format < S3TC_FORMAT_COUNT; format++)
        for (size_t i = 0; i < COUNT_OF(block_calls); i++)
            add_block_errors(suite, s3tc_formats[format], block_calls[i]);
}
