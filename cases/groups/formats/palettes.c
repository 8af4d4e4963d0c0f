/* EXT_paletted_texture: indices are kept, and take their colours from the
 * palette that applies when they are sampled. */
#include "cases/kit/palettes.h"
#include "cases/groups/formats/parts.h"
#include "cases/kit/delivery.h"

struct index_case {
    struct delivery delivery;
    int palette_width;
    int shift, offset;
    bool mapped;
};

static struct index_case index_case_of(const struct site *site, enum route route, GLenum format)
{
    struct index_case test = {delivery_to(site, route), 256};
    test.delivery.internal_format = format;
    test.delivery.format = GL_COLOR_INDEX;
    return test;
}

static void build_indices(struct call_list *list, const void *parameters)
{
    const struct index_case *test = parameters;
    prepare_delivery(list, &test->delivery);
    load_palette(list, test->delivery.site.target, GL_RGBA, test->palette_width);
    if (test->shift)
        gl_PixelTransferi(list, GL_INDEX_SHIFT, test->shift);
    if (test->offset)
        gl_PixelTransferi(list, GL_INDEX_OFFSET, test->offset);
    if (test->mapped) {
        gl_PixelMapusv(list, GL_PIXEL_MAP_I_TO_I, 8,
                       (const GLushort[]){200, 3, 77, 130, 18, 254, 41, 96});
        gl_PixelTransferi(list, GL_MAP_COLOR, GL_TRUE);
    }
    deliver(list, &test->delivery);
    show_delivery(list, &test->delivery);
}

static void add_index_formats(struct suite *suite)
{
    for (GLenum format = GL_COLOR_INDEX1_EXT; format <= GL_COLOR_INDEX16_EXT; format++) {
        const char *label = ref_enum_name(format);
        FOR_EACH (site, sites)
            for (enum route route = ROUTE_IMAGE; route <= ROUTE_SUB_IMAGE; route++) {
                const struct index_case test = index_case_of(site, route, format);
                ADD_CASE(suite, build_indices, test, "formats.indices.%s.%s.%s", label, site->label,
                         route_labels[route]);
            }
        struct index_case test = index_case_of(&sites[SITE_2D], ROUTE_IMAGE, format);
        for (test.palette_width = 1; test.palette_width < 256; test.palette_width *= 4)
            ADD_CASE(suite, build_indices, test, "formats.palette_width.%s.%d", label,
                     test.palette_width);
    }
}

static void add_index_sources(struct suite *suite, enum route route)
{
    const struct index_case plain = index_case_of(&sites[SITE_3D], route, GL_COLOR_INDEX8_EXT);
    const char *label = route_labels[route];
    struct index_case test = index_case_of(&sites[SITE_2D], route, GL_COLOR_INDEX8_EXT);
    const struct index_case flat = test;
    FOR_EACH (type, plain_types) {
        test.delivery.type = *type;
        if (*type != GL_FLOAT)
            ADD_CASE(suite, build_indices, test, "formats.index_source.%s.%s", label,
                     ref_enum_name(*type));
    }
    test = plain;
    test.delivery.type = GL_UNSIGNED_SHORT;
    FOR_EACH (setting, store_settings) {
        test.delivery.store = setting->store;
        ADD_CASE(suite, build_indices, test, "formats.index_source.%s.%s", label, setting->label);
    }
    test = flat;
    test.delivery.source = FROM_BUFFER_OFFSET;
    ADD_CASE(suite, build_indices, test, "formats.index_source.%s.buffer", label);
    test = flat;
    test.shift = 1;
    test.offset = -7;
    ADD_CASE(suite, build_indices, test, "formats.index_source.%s.shifted_left", label);
    test.shift = -2;
    ADD_CASE(suite, build_indices, test, "formats.index_source.%s.shifted_right", label);
    test.shift = 0;
    test.mapped = true;
    ADD_CASE(suite, build_indices, test, "formats.index_source.%s.mapped", label);
}

struct entries_case {
    GLenum internal_format;
    struct client client;
    struct ref_pixel_store store;
    bool partial, scaled, from_buffer;
};

/* Each entry is shown once. */
static void build_entries(struct call_list *list, const void *parameters)
{
    const struct entries_case *test = parameters;
    const int size[3] = {test->partial ? 101 : 256, 1, 1};
    const GLenum format = test->client.format;
    const GLenum type = test->client.type;
    begin_showing(list, 0);
    const struct texture texture = make_indexed_texture(
        list, &(struct texture){.size = {16, 16}, .pattern = {.paint = paint_every_byte}});
    struct ref_data entries = random_image(list, 1, size, format, type, &test->store);
    if (test->from_buffer)
        entries = through_buffer(list, entries, 12);
    if (test->scaled)
        set_scale_and_bias(list);
    change_unpack_state(list, NULL, &test->store);
    if (test->partial)
        gl_ColorSubTableEXT(list, GL_TEXTURE_2D, 37, size[0], format, type, entries);
    else
        gl_ColorTableEXT(list, GL_TEXTURE_2D, test->internal_format, size[0], format, type,
                         entries);
    check_texture(list, 0, &texture);
}

static void add_entries(struct suite *suite, bool partial)
{
    const char *label = partial ? "part" : "whole";
    const struct entries_case plain = {
        GL_RGBA, {GL_RGBA, GL_UNSIGNED_BYTE}, initial_pixel_store, partial};
    struct entries_case test = plain;
    GLenum formats[PLAIN_FORMAT_COUNT];
    list_plain_formats(formats);
    FOR_EACH (format, formats) {
        test.internal_format = *format;
        if (!partial && *format > 4 && !is_coarse(*format))
            ADD_CASE(suite, build_entries, test, "formats.palette_format.%s",
                     ref_enum_name(*format));
    }
    test = plain;
    FOR_EACH (client, group_sizes) {
        test.client = *client;
        ADD_CASE(suite, build_entries, test, "formats.palette_source.%s.%s", label,
                 client_label(*client).text);
    }
    test.client = (struct client){GL_RGBA, GL_UNSIGNED_SHORT};
    test.store.swap_bytes = true;
    ADD_CASE(suite, build_entries, test, "formats.palette_source.%s.swap_bytes", label);
    test = plain;
    test.store.skip_pixels = 3;
    ADD_CASE(suite, build_entries, test, "formats.palette_source.%s.skip_pixels", label);
    test = plain;
    test.scaled = true;
    ADD_CASE(suite, build_entries, test, "formats.palette_source.%s.scaled", label);
    test = plain;
    test.from_buffer = true;
    ADD_CASE(suite, build_entries, test, "formats.palette_source.%s.buffer", label);
}

/* Each object keeps its own, though both were made under one target. */
static void build_per_object(struct call_list *list, const void *parameters)
{
    begin_showing(list, 0);
    struct texture textures[2];
    for (int i = 0; i < 2; i++)
        textures[i] = make_indexed_texture(list, parameters);
    for (int cell = 0; cell < 4; cell++) {
        const struct texture *texture = &textures[cell % 2];
        gl_BindTexture(list, texture->target, texture->name);
        if (cell == 2)
            load_palette_part(list, texture->target, 64, 128);
        draw_overview(list, grid_cell(list, 2, 2, cell), image_of(0, texture, 0));
    }
    gl_CheckImage(list);
}

/* It may come first, outlives the images, and does nothing to a texture of colours. */
static void build_before_images(struct call_list *list, const void *parameters)
{
    begin_showing(list, 0);
    struct texture texture = bind_texture(list, parameters);
    load_palette(list, texture.target, GL_RGB, 256);
    for (int cell = 0; cell < 4; cell++) {
        texture.internal_format = cell % 2 ? GL_RGBA : GL_COLOR_INDEX8_EXT;
        texture.format = 0;
        make_texture(list, &texture);
        draw_overview(list, grid_cell(list, 2, 2, cell), image_of(0, &texture, 0));
    }
    gl_CheckImage(list);
}

/* Two units multiply their textures: with their own palettes, then with the one that all share. */
static void draw_two_units(struct call_list *list, const struct texture *texture, bool shared)
{
    const struct mapping mappings[] = {map_overview(texture->target, 0),
                                       map_overview(texture->target, 1)};
    begin_showing(list, 0);
    for (int unit = 0; unit < 2; unit++) {
        select_unit(list, unit);
        make_indexed_texture(list, texture);
    }
    if (shared)
        load_palette(list, GL_SHARED_TEXTURE_PALETTE_EXT, GL_RGB, 64);
    for (int cell = 0; cell < 4; cell++) {
        if (shared && cell == 1)
            gl_Enable(list, GL_SHARED_TEXTURE_PALETTE_EXT);
        if (cell == 2)
            load_palette_part(list, shared ? GL_SHARED_TEXTURE_PALETTE_EXT : texture->target, 9,
                              50);
        if (shared && cell == 3)
            gl_Disable(list, GL_SHARED_TEXTURE_PALETTE_EXT);
        draw_quad(list, &(struct quad){grid_cell(list, 2, 2, cell), {&mappings[0], &mappings[1]}});
    }
    gl_CheckImage(list);
}

static void build_per_unit(struct call_list *list, const void *texture)
{
    draw_two_units(list, texture, false);
}

static void build_shared(struct call_list *list, const void *texture)
{
    draw_two_units(list, texture, true);
}

/* A level with indices of another size makes the texture incomplete. */
static void build_unlike_levels(struct call_list *list, const void *parameters)
{
    struct texture texture = *(const struct texture *)parameters;
    texture.mipmapped = true;
    begin_showing(list, 0);
    texture = make_indexed_texture(list, &texture);
    draw_overview(list, grid_cell(list, 1, 2, 0), image_of(0, &texture, 0));
    texture.internal_format = GL_COLOR_INDEX4_EXT;
    upload_image(list, &texture, 0, 1);
    draw_overview(list, grid_cell(list, 1, 2, 1), image_of(0, &texture, 0));
    gl_CheckImage(list);
}

static void build_null_filled(struct call_list *list, const void *parameters)
{
    begin_showing(list, 0);
    const struct texture texture = make_indexed_texture(list, parameters);
    const GLenum face = target_face(texture.target, 0);
    tex_image(list, face, 0, texture.internal_format, texture.size, 0, texture.format, texture.type,
              NULL_DATA);
    tex_sub_image(list, face, 0, (const int[3]){0}, texture.size, texture.format, texture.type,
                  random_image(list, 3, texture.size, texture.format, texture.type, NULL));
    check_texture(list, 0, &texture);
}

void add_palette_cases(struct suite *suite)
{
    static const struct {
        const char *label;
        case_builder *build;
    } scenarios[] = {
        {"per_object", build_per_object},       {"before_images", build_before_images},
        {"per_unit", build_per_unit},           {"shared", build_shared},
        {"unlike_levels", build_unlike_levels}, {"null_filled", build_null_filled},
    };
    add_index_formats(suite);
    add_index_sources(suite, ROUTE_IMAGE);
    add_index_sources(suite, ROUTE_SUB_IMAGE);
    add_entries(suite, false);
    add_entries(suite, true);
    add_sampled_pairs(suite, "palette_sampled", base_formats, BASE_FORMAT_COUNT, true);
    FOR_EACH (scenario, scenarios)
        FOR_EACH (target, texture_targets) {
            const struct texture texture = {.target = target->name};
            ADD_CASE(suite, scenario->build, texture, "formats.palette.%s.%s", scenario->label,
                     target->label);
        }
}
