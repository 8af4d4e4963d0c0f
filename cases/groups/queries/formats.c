/* Red and RG images, images of indices and palettes give back what went in. */
#include "cases/groups/queries/parts.h"
#include "cases/kit/palettes.h"
#include "cases/kit/probes.h"
#include "cases/kit/readback.h"

static const GLenum color_formats[] = {GL_RED, GL_GREEN, GL_BLUE, GL_ALPHA,     GL_RG,
                                       GL_RGB, GL_RGBA,  GL_BGRA, GL_LUMINANCE, GL_LUMINANCE_ALPHA};

struct read_case {
    GLenum internal_format, format;
};

/* Rows of an odd number of bytes, in every plain type. */
static void build_read(struct call_list *list, const void *parameters)
{
    const struct read_case *test = parameters;
    list->draws_nothing = true;
    const struct texture texture = define_texture(
        list, &(struct texture){.internal_format = test->internal_format, .size = {1, 16}});
    FOR_EACH (type, plain_types)
        read_image(list, &texture, 0, 0, test->format, *type);
}

static void add_read(struct suite *suite, GLenum internal_format, GLenum format)
{
    const struct read_case test = {internal_format, format};
    ADD_CASE(suite, build_read, test, "queries.rg_image.%s.as_%s", ref_enum_name(internal_format),
             ref_enum_name(format));
}

static void build_proxy(struct call_list *list, const void *parameters)
{
    const struct texture texture = texture_with_defaults(parameters);
    const GLenum proxy = target_info(texture.target)->proxy;
    list->draws_nothing = true;
    tex_image(list, proxy, 0, texture.internal_format, texture.size, 0, texture.format,
              texture.type, NULL_DATA);
    query_image_shape(list, proxy, 0);
    query_component_sizes(list, proxy, 0);
    if (texture.format == GL_COLOR_INDEX)
        gl_GetTexLevelParameteriv(list, proxy, 0, GL_TEXTURE_INDEX_SIZE_EXT);
}

static void build_indices(struct call_list *list, const void *parameters)
{
    list->draws_nothing = true;
    const struct texture texture = make_indexed_texture(list, parameters);
    const GLenum face = target_face(texture.target, 0);
    query_image_shape(list, face, 0);
    query_component_sizes(list, face, 0);
    gl_GetTexLevelParameteriv(list, face, 0, GL_TEXTURE_INDEX_SIZE_EXT);
    gl_GetTexLevelParameterfv(list, face, 1, GL_TEXTURE_INDEX_SIZE_EXT);
    read_image(list, &texture, 0, 0, GL_COLOR_INDEX, GL_UNSIGNED_BYTE);
}

static void build_indices_as(struct call_list *list, const void *type)
{
    list->draws_nothing = true;
    const struct texture texture = make_indexed_texture(list, &(struct texture){0});
    read_image(list, &texture, 0, 0, GL_COLOR_INDEX, *(const GLenum *)type);
}

/* `parameters` is the target of the palette. */
static void build_through_palette(struct call_list *list, const void *parameters)
{
    const GLenum target = *(const GLenum *)parameters;
    list->draws_nothing = true;
    const struct texture texture = make_indexed_texture(list, &(struct texture){0});
    if (target == GL_SHARED_TEXTURE_PALETTE_EXT)
        gl_Enable(list, target);
    FOR_EACH (base, base_formats) {
        load_palette(list, target, *base, 256);
        read_image(list, &texture, 0, 0, GL_RGBA, GL_UNSIGNED_BYTE);
    }
}

static void query_palette(struct call_list *list, GLenum target)
{
    for (GLenum pname = GL_COLOR_TABLE_FORMAT; pname <= GL_COLOR_TABLE_INTENSITY_SIZE; pname++) {
        gl_GetColorTableParameterivEXT(list, target, pname);
        gl_GetColorTableParameterfvEXT(list, target, pname);
    }
}

struct palette_case {
    GLenum target, internal_format; /* no format: as it is at first */
};

static void build_palette(struct call_list *list, const void *parameters)
{
    enum { WIDTH = 16 };
    static const struct client clients[] = {
        {GL_RGBA, GL_UNSIGNED_BYTE}, {GL_RGB, GL_FLOAT}, {GL_ALPHA, GL_UNSIGNED_SHORT}};
    const struct palette_case *test = parameters;
    const struct target *target = target_info(test->target);
    const bool proxy = target && target->proxy == test->target;
    list->draws_nothing = true;
    if (target && !proxy)
        gl_BindTexture(list, test->target, 1);
    if (test->internal_format)
        load_palette(list, test->target, test->internal_format, WIDTH);
    query_palette(list, test->target);
    FOR_EACH (client, clients)
        if (test->internal_format && !proxy)
            gl_GetColorTableEXT(list, test->target, client->format, client->type,
                                OUTPUT_OF(readback_size(GL_TEXTURE_1D, (const int[]){WIDTH, 1, 1},
                                                        client->format, client->type, NULL)));
}

static void add_palettes(struct suite *suite, GLenum target)
{
    struct palette_case test = {target};
    ADD_CASE(suite, build_palette, test, "queries.palette.%s.initial", ref_enum_name(target));
    FOR_EACH (base, base_formats) {
        test.internal_format = *base;
        ADD_CASE(suite, build_palette, test, "queries.palette.%s.%s", ref_enum_name(target),
                 ref_enum_name(*base));
    }
}

/* A proxy's palette is not compiled into a list, and leaves the texture's alone. */
static void build_listed_proxy(struct call_list *list, const void *unused)
{
    (void)unused;
    list->draws_nothing = true;
    make_indexed_texture(list, &(struct texture){0});
    load_palette(list, GL_PROXY_TEXTURE_2D, GL_RGB, 4);
    gl_NewList(list, 1, GL_COMPILE);
    load_palette(list, GL_PROXY_TEXTURE_2D, GL_RGB, 16);
    gl_EndList(list);
    gl_GetColorTableParameterivEXT(list, GL_PROXY_TEXTURE_2D, GL_COLOR_TABLE_WIDTH);
    gl_GetColorTableParameterivEXT(list, GL_TEXTURE_2D, GL_COLOR_TABLE_WIDTH);
}

static void build_shared_switch(struct call_list *list, const void *unused)
{
    (void)unused;
    list->draws_nothing = true;
    gl_IsEnabled(list, GL_SHARED_TEXTURE_PALETTE_EXT);
    gl_Enable(list, GL_SHARED_TEXTURE_PALETTE_EXT);
    gl_IsEnabled(list, GL_SHARED_TEXTURE_PALETTE_EXT);
    gl_GetBooleanv(list, GL_SHARED_TEXTURE_PALETTE_EXT);
    gl_GetIntegerv(list, GL_SHARED_TEXTURE_PALETTE_EXT);
    gl_GetFloatv(list, GL_SHARED_TEXTURE_PALETTE_EXT);
}

void add_format_queries(struct suite *suite)
{
    static const GLenum red_green[] = {GL_R8, GL_RG8, GL_R16, GL_RG16};
    static const GLenum proxied[] = {GL_RED, GL_RG16, GL_COLOR_INDEX4_EXT, GL_COLOR_INDEX8_EXT};
    static const GLenum owners[] = {GL_TEXTURE_2D, GL_SHARED_TEXTURE_PALETTE_EXT};
    FOR_EACH (internal_format, red_green)
        FOR_EACH (format, color_formats)
            add_read(suite, *internal_format, *format);
    FOR_EACH (base, base_formats)
        add_read(suite, *base, GL_RG);
    FOR_EACH (target, texture_targets) {
        struct texture texture = {.target = target->name};
        FOR_EACH (format, proxied) {
            texture.internal_format = *format;
            ADD_CASE(suite, build_proxy, texture, "queries.format_proxy.%s.%s", target->label,
                     ref_enum_name(*format));
        }
        for (GLenum format = GL_COLOR_INDEX1_EXT; format <= GL_COLOR_INDEX16_EXT; format++) {
            texture.internal_format = format;
            ADD_CASE(suite, build_indices, texture, "queries.indices.%s.%s", target->label,
                     ref_enum_name(format));
        }
        add_palettes(suite, target->name);
        add_palettes(suite, target->proxy);
    }
    add_palettes(suite, GL_SHARED_TEXTURE_PALETTE_EXT);
    FOR_EACH (type, plain_types)
        ADD_CASE(suite, build_indices_as, *type, "queries.indices_as.%s", ref_enum_name(*type));
    FOR_EACH (owner, owners)
        ADD_CASE(suite, build_through_palette, *owner, "queries.indices_as_colors.%s",
                 ref_enum_name(*owner));
    suite_add(suite, build_listed_proxy, NULL, 0, "queries.palette.proxy_in_list");
    suite_add(suite, build_shared_switch, NULL, 0, "queries.palette.shared_switch");
}
