/* Given blocks of S3TC, RGTC, LATC and ETC1 decode as their extensions say, wherever they lie in an
 * image, a chain or a cube, and come back unchanged. */
#include "cases/kit/blocks.h"
#include "cases/groups/compression/parts.h"
#include "cases/kit/probes.h"
#include "cases/kit/readback.h"
#include "cases/kit/regions.h"

struct block_case {
    struct texture texture;
    struct block_style style;
    int unit, face, level;
    struct region region;
};

static struct block_case block_case_of(GLenum format, GLenum target, int width, int height)
{
    return (struct block_case){
        {.target = target, .internal_format = format, .size = {width, height, 1}}};
}

static void start(struct call_list *list, const struct block_case *test)
{
    begin_showing(list, test->unit);
    make_block_texture(list, &test->texture, test->style);
}

static void build_blocks(struct call_list *list, const void *parameters)
{
    const struct block_case *test = parameters;
    start(list, test);
    check_texture(list, test->unit, &test->texture);
}

/* GetTexImage often has a decoder of its own. */
static void build_decoded(struct call_list *list, const void *parameters)
{
    const struct block_case *test = parameters;
    list->draws_nothing = true;
    start(list, test);
    read_texture(list, &test->texture);
    if (ref_internal_format(test->texture.internal_format)->is_signed)
        read_image(list, &test->texture, 0, 0, GL_RGBA, GL_FLOAT);
}

/* It belongs to OpenGL ES, which has no display lists, and reads no image back. */
static bool is_es_only(GLenum format)
{
    return format == GL_ETC1_RGB8_OES;
}

static void add_modes(struct suite *suite, GLenum format)
{
    const char *label = compressed_format_label(format);
    const bool dxt5 = format == GL_COMPRESSED_RGBA_S3TC_DXT5_EXT;
    struct block_case test = block_case_of(format, GL_TEXTURE_2D, 16, 8);
    for (enum endpoint_order color = ENDPOINTS_FALLING; color < ENDPOINT_ORDER_COUNT; color++) {
        for (enum endpoint_order alpha = dxt5; alpha < (dxt5 ? ENDPOINT_ORDER_COUNT : 1); alpha++) {
            const struct phrase modes =
                make_phrase("color_%s%s%s", endpoint_order_labels[color], dxt5 ? ".alpha_" : "",
                            dxt5 ? endpoint_order_labels[alpha] : "");
            test.style = (struct block_style){color, alpha};
            ADD_CASE(suite, build_blocks, test, "compression.block.%s.%s", label, modes.text);
            if (!dxt5 || alpha == color)
                ADD_CASE(suite, build_decoded, test, "compression.decoded.%s.%s", label,
                         modes.text);
        }
    }
    /* Rising endpoints with code 3 are black in RGB DXT1, and transparent only in RGBA DXT1. */
    const int code_count = dxt5 ? 8 : format == GL_COMPRESSED_RGBA_S3TC_DXT3_EXT ? 16 : 4;
    for (enum endpoint_order order = ENDPOINTS_FALLING; order <= ENDPOINTS_RISING; order++) {
        for (int code = 0; code < code_count; code++) {
            test.style = (struct block_style){order, order, true, code};
            ADD_CASE(suite, build_blocks, test, "compression.code.%s.%s.code%d", label,
                     endpoint_order_labels[order], code);
        }
    }
}

static void add_sizes(struct suite *suite, GLenum format)
{
    static const int sides[] = {1, 2, 3, 4, 5, 8, 14};
    const char *label = compressed_format_label(format);
    for (size_t x = 0; x < COUNT_OF(sides); x++) {
        for (size_t y = 0; y < COUNT_OF(sides); y++) {
            const struct block_case test = block_case_of(format, GL_TEXTURE_2D, sides[x], sides[y]);
            ADD_CASE(suite, build_blocks, test, "compression.size.%s.2d.%dx%d", label, sides[x],
                     sides[y]);
        }
    }
    for (size_t i = 0; i + 1 < COUNT_OF(sides); i++) {
        const struct block_case test =
            block_case_of(format, GL_TEXTURE_CUBE_MAP, sides[i], sides[i]);
        ADD_CASE(suite, build_blocks, test, "compression.size.%s.cube.%dx%d", label, sides[i],
                 sides[i]);
    }
}

static GLenum face_of(const struct block_case *test)
{
    return target_face(test->texture.target, test->face);
}

static void get_blocks(struct call_list *list, const struct block_case *test, int level)
{
    int size[3];
    texture_level_size(&test->texture, level, size);
    gl_GetCompressedTexImage(
        list, face_of(test), level,
        OUTPUT_OF(ref_compressed_size(test->texture.internal_format, size[0], size[1], 1) + 8));
}

static void build_queries(struct call_list *list, const void *parameters)
{
    const struct block_case *test = parameters;
    list->draws_nothing = true;
    start(list, test);
    for (int level = 0; level < texture_level_count(&test->texture); level++) {
        query_image_shape(list, face_of(test), level);
        gl_GetTexLevelParameteriv(list, face_of(test), level, GL_TEXTURE_COMPRESSED);
        gl_GetTexLevelParameteriv(list, face_of(test), level, GL_TEXTURE_COMPRESSED_IMAGE_SIZE);
        get_blocks(list, test, level);
    }
    query_component_sizes(list, face_of(test), 0);
}

static void add_chains(struct suite *suite, GLenum format)
{
    static const int sizes[][2] = {{16, 16}, {32, 4},  {4, 16}, {16, 1},
                                   {1, 8},   {12, 12}, {20, 6}, {8, 8}};
    const char *label = compressed_format_label(format);
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        const GLenum target = i + 1 < COUNT_OF(sizes) ? GL_TEXTURE_2D : GL_TEXTURE_CUBE_MAP;
        struct block_case test = block_case_of(format, target, sizes[i][0], sizes[i][1]);
        const struct phrase name =
            make_phrase("%s.%s.%dx%d", label, target_info(target)->label, sizes[i][0], sizes[i][1]);
        test.texture.mipmapped = true;
        test.face = target_info(target)->face_count - 1;
        ADD_CASE(suite, build_blocks, test, "compression.chain.%s", name.text);
        if (is_es_only(format))
            continue;
        ADD_CASE(suite, build_decoded, test, "compression.chain_decoded.%s", name.text);
        ADD_CASE(suite, build_queries, test, "compression.chain_queries.%s", name.text);
    }
}

/* One image alone has transparent texels, so a format chosen by content differs within the texture.
 */
static void build_one_transparent(struct call_list *list, const void *parameters)
{
    const struct block_case *test = parameters;
    const struct block_style opaque = {ENDPOINTS_FALLING};
    const struct block_style transparent = {ENDPOINTS_RISING};
    begin_showing(list, 0);
    bind_texture(list, &test->texture);
    for (int level = 0; level < texture_level_count(&test->texture); level++)
        for (int face = 0; face < target_info(test->texture.target)->face_count; face++)
            upload_blocks(list, &test->texture, face, level,
                          level == test->level && face == test->face ? transparent : opaque);
    gl_Enable(list, test->texture.target);
    check_texture(list, 0, &test->texture);
}

static void replace_blocks(struct call_list *list, const struct block_case *test,
                           struct ref_data data, size_t size)
{
    const struct region *region = &test->region;
    gl_CompressedTexSubImage2D(list, face_of(test), test->level, region->offset[0],
                               region->offset[1], region->size[0], region->size[1],
                               test->texture.internal_format, (GLint)size, data);
}

static struct ref_data new_blocks(struct call_list *list, const struct block_case *test)
{
    return random_blocks(list, test->texture.internal_format, test->region.size,
                         (struct block_style){ENDPOINTS_RISING, ENDPOINTS_RISING});
}

/* The old blocks are opaque in DXT1 and the new ones are not. */
static void build_sub_image(struct call_list *list, const void *parameters)
{
    struct block_case test = *(const struct block_case *)parameters;
    test.style = (struct block_style){ENDPOINTS_FALLING, ENDPOINTS_FALLING};
    start(list, &test);
    const struct ref_data data = new_blocks(list, &test);
    replace_blocks(list, &test, data, data.size);
    check_texture(list, test.unit, &test.texture);
}

static void add_sub_images(struct suite *suite, GLenum format, int width, int height)
{
    const int blocks[3] = {(width + 3) / 4, (height + 3) / 4, 1};
    struct block_case test = block_case_of(format, GL_TEXTURE_2D, width, height);
    for (int index = 0; index < region_count(blocks); index++) {
        test.region = region_at(blocks, index);
        for (int axis = 0; axis < 2; axis++) {
            const int room = test.texture.size[axis] - 4 * test.region.offset[axis];
            test.region.offset[axis] *= 4;
            test.region.size[axis] =
                4 * test.region.size[axis] < room ? 4 * test.region.size[axis] : room;
        }
        ADD_CASE(suite, build_sub_image, test, "compression.sub_image.%s.%dx%d.%s",
                 compressed_format_label(format), width, height,
                 region_label(&test.region, 2).text);
    }
}

static void add_each_image(struct suite *suite, GLenum format, GLenum target)
{
    const int faces = target_info(target)->face_count;
    const int side = faces > 1 ? 8 : 16;
    struct block_case test = block_case_of(format, target, side, side);
    test.texture.mipmapped = true;
    for (int i = 0; i < (faces > 1 ? faces : texture_level_count(&test.texture)); i++) {
        test.level = faces > 1 ? i % 4 : i;
        test.face = i % faces;
        const int size = side >> test.level;
        test.region = size > 4 ? (struct region){{4, size - 4}, {4, 4, 1}}
                               : (struct region){{0}, {size, size, 1}};
        const struct phrase name =
            make_phrase("%s.%s.level%d_face%d", compressed_format_label(format),
                        target_info(target)->label, test.level, test.face);
        ADD_CASE(suite, build_sub_image, test, "compression.sub_image.%s", name.text);
        if (format <= GL_COMPRESSED_RGBA_S3TC_DXT1_EXT)
            ADD_CASE(suite, build_one_transparent, test, "compression.one_transparent.%s",
                     name.text);
    }
}

/* 3.8.3 and 6.1.4: storage and transfer modes do not apply to compressed data. */
static void build_ignoring_modes(struct call_list *list, const void *parameters)
{
    const struct block_case *test = parameters;
    const struct ref_pixel_store store = all_store_modes(2);
    change_unpack_state(list, NULL, &store);
    change_pack_state(list, NULL, &store);
    set_scale_and_bias(list);
    build_sub_image(list, test);
    get_blocks(list, test, 0);
}

static void build_from_buffer(struct call_list *list, const void *parameters)
{
    const struct block_case *test = parameters;
    const GLenum format = test->texture.internal_format;
    const int *size = test->texture.size;
    start(list, test);
    const struct ref_data image = random_blocks(list, format, size, test->style);
    gl_CompressedTexImage2D(list, face_of(test), 0, format, size[0], size[1], 0, (GLint)image.size,
                            through_buffer(list, image, 24));
    const struct ref_data part = new_blocks(list, test);
    replace_blocks(list, test, through_buffer(list, part, 5), part.size);
    check_texture(list, test->unit, &test->texture);
}

static void build_into_buffer(struct call_list *list, const void *parameters)
{
    const struct block_case *test = parameters;
    list->draws_nothing = true;
    start(list, test);
    gl_BindBuffer(list, GL_PIXEL_PACK_BUFFER, 1);
    gl_BufferData(list, GL_PIXEL_PACK_BUFFER, 96, call_list_data(list, 96), GL_STREAM_READ);
    gl_GetCompressedTexImage(list, face_of(test), 0, buffer_offset(24));
    gl_GetBufferSubData(list, GL_PIXEL_PACK_BUFFER, 0, 96, OUTPUT_OF(96));
}

static void build_listed(struct call_list *list, const void *parameters)
{
    const struct block_case *test = parameters;
    gl_NewList(list, 1, GL_COMPILE);
    start(list, test);
    const struct ref_data data = new_blocks(list, test);
    replace_blocks(list, test, data, data.size);
    gl_EndList(list);
    gl_CallList(list, 1);
    check_texture(list, test->unit, &test->texture);
}

static void build_after_draw(struct call_list *list, const void *parameters)
{
    const struct block_case *test = parameters;
    build_blocks(list, test);
    const struct ref_data data = new_blocks(list, test);
    replace_blocks(list, test, data, data.size);
    if (!is_es_only(test->texture.internal_format))
        get_blocks(list, test, 0);
    check_texture(list, test->unit, &test->texture);
}

/* One object holds plain texels, then blocks, then plain texels again. */
static void build_respecified(struct call_list *list, const void *parameters)
{
    struct block_case test = *(const struct block_case *)parameters;
    struct texture plain = test.texture;
    plain.internal_format = GL_RGBA;
    plain.name = test.texture.name = 1;
    begin_showing(list, test.unit);
    define_texture(list, &plain);
    build_blocks(list, &test);
    define_texture(list, &plain);
    check_texture(list, test.unit, &plain);
}

/* Across the edges of blocks and of the image. */
static void build_filtered(struct call_list *list, const void *parameters)
{
    struct block_case test = *(const struct block_case *)parameters;
    test.texture.min_filter = test.texture.mag_filter = GL_LINEAR;
    start(list, &test);
    const bool cube = test.texture.target == GL_TEXTURE_CUBE_MAP;
    draw_mapped(list, whole_image(list), test.unit,
                cube ? map_face(map_rect(0.25f, 0.25f, 0.75f, 0.75f), face_of(&test))
                     : map_rect(-0.25f, 0.25f, 0.75f, 1.25f));
    gl_CheckImage(list);
}

static void add_scenarios(struct suite *suite, GLenum format, const struct site *site)
{
    static const struct {
        const char *label;
        case_builder *build;
        bool in_es;
    } scenarios[] = {
        {"ignores_pixel_modes", build_ignoring_modes},
        {"from_buffer", build_from_buffer},
        {"into_buffer", build_into_buffer},
        {"in_list", build_listed},
        {"after_draw", build_after_draw, true},
        {"respecified", build_respecified, true},
        {"linear", build_filtered, true},
    };
    struct block_case test = block_case_of(format, site->target, 8, 8);
    test.unit = site->unit;
    test.face = site->face;
    test.region = (struct region){{4, 0}, {4, 8, 1}};
    for (size_t i = 0; i < COUNT_OF(scenarios); i++)
        if (scenarios[i].in_es || !is_es_only(format))
            ADD_CASE(suite, scenarios[i].build, test, "compression.%s.%s.%s", scenarios[i].label,
                     compressed_format_label(format), site->label);
}

/* The second component takes the orders the other way round, so that it cannot borrow the mode. */
static void add_orders(struct suite *suite, GLenum format)
{
    const char *label = compressed_format_label(format);
    struct block_case test = block_case_of(format, GL_TEXTURE_2D, 16, 8);
    for (enum endpoint_order order = ENDPOINTS_FALLING; order < ENDPOINT_ORDER_COUNT; order++) {
        test.style = (struct block_style){order, ENDPOINT_ORDER_COUNT - order};
        ADD_CASE(suite, build_blocks, test, "compression.block.%s.%s", label,
                 endpoint_order_labels[order]);
        ADD_CASE(suite, build_decoded, test, "compression.decoded.%s.%s", label,
                 endpoint_order_labels[order]);
    }
}

static void add_etc1_modes(struct suite *suite)
{
    struct block_case test = block_case_of(GL_ETC1_RGB8_OES, GL_TEXTURE_2D, 32, 16);
    for (int mode = 0; mode < 4; mode++)
        for (int table = 0; table < 8; table++) {
            test.style =
                (struct block_style){mode / 2 ? ENDPOINTS_RISING : ENDPOINTS_FALLING,
                                     mode % 2 ? ENDPOINTS_RISING : ENDPOINTS_FALLING, true, table};
            ADD_CASE(suite, build_blocks, test, "compression.block.etc1.%s.%s.table%d",
                     mode / 2 ? "differential" : "individual", mode % 2 ? "flipped" : "upright",
                     table);
        }
}

struct applied_case {
    GLenum format, env_mode, wrap;
};

/* The base format decides what the environment and the border colour give, and a signed texel is
 * clamped before the environment sees it. */
static void build_applied(struct call_list *list, const void *parameters)
{
    const struct applied_case *test = parameters;
    struct block_case blocks = block_case_of(test->format, GL_TEXTURE_2D, 8, 8);
    blocks.texture.wrap[0] = blocks.texture.wrap[1] = test->wrap;
    start(list, &blocks);
    set_env_mode(list, test->env_mode);
    if (test->wrap == GL_CLAMP_TO_BORDER)
        set_border_color(list, GL_TEXTURE_2D);
    draw_mapped(list, whole_image(list), 0, map_rect(-0.5f, -0.5f, 1.5f, 1.5f));
    gl_CheckImage(list);
}

static void add_later_format(struct suite *suite, GLenum format, bool everywhere)
{
    const struct applied_case applied[] = {{format, GL_ADD, GL_REPEAT},
                                           {format, GL_MODULATE, GL_CLAMP_TO_BORDER}};
    add_sub_images(suite, format, 10, 7);
    add_each_image(suite, format, GL_TEXTURE_2D);
    add_scenarios(suite, format, &sites[SITE_2D]);
    FOR_EACH (test, applied)
        if (test->wrap == GL_REPEAT || !is_es_only(format))
            ADD_CASE(suite, build_applied, *test, "compression.applied.%s.%s.%s",
                     compressed_format_label(format), ref_enum_name(test->env_mode),
                     ref_enum_name(test->wrap));
    if (!everywhere)
        return;
    add_sizes(suite, format);
    add_chains(suite, format);
    add_each_image(suite, format, GL_TEXTURE_CUBE_MAP);
    add_scenarios(suite, format, &sites[SITE_UNIT1 + SITE_2D]);
}

/* Each shape of texture costs a shader for each format, so only one of two kin goes everywhere. */
void add_later_block_cases(struct suite *suite)
{
    for (int i = 0; i < RAMP_FORMAT_COUNT; i++) {
        add_orders(suite, ramp_formats[i]);
        add_later_format(suite, ramp_formats[i], i % 2 != i / 2 % 2);
    }
    for (int i = 0; i < S3TC_FORMAT_COUNT; i++) {
        add_orders(suite, srgb_s3tc_formats[i]);
        add_later_format(suite, srgb_s3tc_formats[i], i % 2);
    }
    add_etc1_modes(suite);
    add_later_format(suite, GL_ETC1_RGB8_OES, true);
}

void add_s3tc_cases(struct suite *suite)
{
    for (int i = 0; i < S3TC_FORMAT_COUNT; i++) {
        const GLenum format = s3tc_formats[i];
        add_modes(suite, format);
        add_sizes(suite, format);
        add_sub_images(suite, format, 16, 8);
        add_sub_images(suite, format, 10, 7);
        add_chains(suite, format);
        add_each_image(suite, format, GL_TEXTURE_2D);
        add_each_image(suite, format, GL_TEXTURE_CUBE_MAP);
        add_scenarios(suite, format, &sites[SITE_2D]);
        add_scenarios(suite, format, &sites[SITE_CUBE]);
        add_scenarios(suite, format, &sites[SITE_UNIT1 + SITE_2D]);
    }
}
