/* TexSubImage replaces the texels of its region and no others, and leaves the image's format and
 * size alone (3.8.2). */
#include "cases/groups/subimage/layouts.h"
#include "cases/kit/delivery.h"
#include "cases/kit/pixels.h"
#include "cases/kit/regions.h"
#include "cases/suite.h"

static void add_region(struct suite *suite, const char *topic, const struct site *site,
                       struct region region)
{
    struct delivery delivery = delivery_to(site, ROUTE_SUB_IMAGE);
    delivery.has_region = true;
    delivery.region = region;
    ADD_CASE(suite, build_delivery, delivery, "subimage.%s.%s.%s", topic, site->label,
             region_label(&region, target_info(site->target)->dimensions).text);
}

static void add_every_region(struct suite *suite)
{
    static const struct site small[] = {
        {"1d", GL_TEXTURE_1D, {8, 1, 1}},
        {"2d", GL_TEXTURE_2D, {4, 8, 1}},
        {"3d", GL_TEXTURE_3D, {4, 2, 2}},
        {"cube", GL_TEXTURE_CUBE_MAP, {4, 4, 1}, .face = 2},
    };
    for (size_t i = 0; i < COUNT_OF(small); i++)
        for (int index = 0; index < region_count(small[i].size); index++)
            add_region(suite, "region", &small[i], region_at(small[i].size, index));
}

static void add_shapes(struct suite *suite, const struct site *site, GLenum internal_format)
{
    struct delivery delivery = delivery_to(site, ROUTE_SUB_IMAGE);
    delivery.internal_format = internal_format;
    delivery.format = ref_internal_format(internal_format)->base;
    for (enum shape shape = 0; shape < SHAPE_COUNT; shape++)
        if (give_shape(&delivery, shape))
            ADD_CASE(suite, build_delivery, delivery, "subimage.%s.%s.%s", shape_labels[shape],
                     site->label, ref_enum_name(internal_format));
}

static void add_conversion(struct suite *suite, const struct site *site, struct client client,
                           GLenum internal_format)
{
    struct delivery delivery = delivery_to(site, ROUTE_SUB_IMAGE);
    delivery.internal_format = internal_format;
    delivery.format = client.format;
    delivery.type = client.type;
    ADD_CASE(suite, build_delivery, delivery, "subimage.convert.%s.%s.to_%s", site->label,
             client_label(client).text, internal_format_label(internal_format));
}

static void add_conversions(struct suite *suite)
{
    static const struct client usual[] = {
        {GL_RGBA, GL_UNSIGNED_BYTE}, {GL_BGR, GL_UNSIGNED_BYTE}, {GL_LUMINANCE_ALPHA, GL_FLOAT}};
    GLenum formats[PLAIN_FORMAT_COUNT];
    list_plain_formats(formats);
    for (int i = 1; i < PLAIN_FORMAT_COUNT; i++)
        for (int site = 0; site < SITE_LEVEL1; site++)
            for (size_t client = site == SITE_2D ? 0 : 2; client < COUNT_OF(usual); client++)
                if (client || formats[i] != ref_internal_format(formats[i])->base ||
                    site != SITE_2D)
                    add_conversion(suite, &sites[site], usual[client], formats[i]);

    struct client clients[COLOR_CLIENT_COUNT];
    list_color_clients(clients);
    for (int i = 1; i < COLOR_CLIENT_COUNT; i++)
        add_conversion(suite, &sites[SITE_2D], clients[i], GL_RGBA);
}

/* Each level has a pitch of its own, and each face and level its own place. */
static void add_levels_and_faces(struct suite *suite)
{
    static const struct site chains[] = {
        {"1d", GL_TEXTURE_1D, {32, 1, 1}},        {"2d_wide", GL_TEXTURE_2D, {32, 4, 1}},
        {"2d_tall", GL_TEXTURE_2D, {4, 16, 1}},   {"2d_npot", GL_TEXTURE_2D, {24, 12, 1}},
        {"3d_wide", GL_TEXTURE_3D, {16, 4, 2}},   {"3d_deep", GL_TEXTURE_3D, {4, 2, 8}},
        {"cube", GL_TEXTURE_CUBE_MAP, {8, 8, 1}},
    };
    for (size_t i = 0; i < COUNT_OF(chains); i++) {
        for (int stored = 0; stored < 2; stored++) {
            struct delivery delivery = delivery_to(&chains[i], ROUTE_SUB_IMAGE);
            delivery.internal_format = delivery.format = stored ? GL_LUMINANCE : GL_RGB;
            const struct texture texture = delivery_texture(&delivery);
            const int faces = target_info(texture.target)->face_count;
            for (int image = faces; image < faces * texture_level_count(&texture); image++) {
                delivery.site.level = image / faces;
                delivery.site.face = image % faces;
                ADD_CASE(suite, build_delivery, delivery, "subimage.levels.%s.%s.level%d_face%d",
                         chains[i].label, ref_enum_name(delivery.format), image / faces,
                         image % faces);
            }
        }
    }
}

static void deliver_shape(struct call_list *list, struct delivery delivery, enum shape shape)
{
    if (give_shape(&delivery, shape))
        deliver(list, &delivery);
}

/* Later regions win where they overlap earlier ones. */
static void build_overlapping(struct call_list *list, const void *parameters)
{
    const struct delivery *delivery = parameters;
    prepare_delivery(list, delivery);
    deliver(list, delivery);
    deliver_shape(list, *delivery, SHAPE_ROW);
    deliver_shape(list, *delivery, SHAPE_COLUMN);
    deliver_shape(list, *delivery, SHAPE_LAST_TEXEL);
    show_delivery(list, delivery);
}

/* The texture has been drawn with, so it may already live in other memory. */
static void build_after_draw(struct call_list *list, const void *delivery)
{
    prepare_delivery(list, delivery);
    show_delivery(list, delivery);
    deliver(list, delivery);
    show_delivery(list, delivery);
}

/* An atlas: a NULL image is filled column by column, from the right. */
static void build_assembled(struct call_list *list, const void *parameters)
{
    struct delivery delivery = *(const struct delivery *)parameters;
    prepare_delivery(list, &delivery);
    give_shape(&delivery, SHAPE_WHOLE);
    tex_image(list, delivery_face(&delivery), delivery.site.level, GL_RGBA, delivery.region.size, 0,
              GL_RGBA, GL_UNSIGNED_BYTE, NULL_DATA);
    const int width = delivery.region.size[0];
    delivery.region.size[0] = width / 4;
    for (int x = width - width / 4; x >= 0; x -= width / 4) {
        delivery.region.offset[0] = x;
        deliver(list, &delivery);
    }
    show_delivery(list, &delivery);
}

static void add_scenarios(struct suite *suite, const struct site *site)
{
    struct delivery delivery = delivery_to(site, ROUTE_SUB_IMAGE);
    ADD_CASE(suite, build_overlapping, delivery, "subimage.overlapping.%s", site->label);
    ADD_CASE(suite, build_after_draw, delivery, "subimage.after_draw.%s", site->label);
    ADD_CASE(suite, build_assembled, delivery, "subimage.assembled.%s", site->label);
    delivery.internal_format = GL_LUMINANCE8_ALPHA8;
    ADD_CASE(suite, build_delivery_read_back, delivery, "subimage.keeps_state.%s", site->label);
}

/* Regions that straddle the tiles of a tiled layout. */
static void add_straddling(struct suite *suite)
{
    static const struct site large = {"2d", GL_TEXTURE_2D, {32, 32, 1}};
    static const struct site odd = {"2d_npot", GL_TEXTURE_2D, {27, 19, 1}};
    for (int edge = 4; edge <= 16; edge *= 2) {
        for (int before = 0; before <= 1; before++) {
            for (int size = edge - 1; size <= edge + 1 && edge - before + size <= 32; size++) {
                const struct region region = {{edge - before, edge - 1}, {size, 3, 1}};
                add_region(suite, "straddling", &large, region);
                add_region(suite, "straddling", &large,
                           (struct region){{edge - 2, edge - before}, {5, size, 1}});
                if (region.offset[0] + size <= odd.size[0])
                    add_region(suite, "straddling", &odd, region);
            }
        }
    }
}

void generate_subimage(struct suite *suite)
{
    add_every_region(suite);
    for (int site = 0; site < SITE_COUNT; site++) {
        for (int stored = 0; stored < (site == SITE_2D ? TEXEL_SIZE_COUNT : 2); stored++)
            add_shapes(suite, &sites[site], texel_sizes[stored]);
        add_scenarios(suite, &sites[site]);
    }
    add_conversions(suite);
    add_levels_and_faces(suite);
    add_straddling(suite);
    add_texel_layouts(suite);
}
