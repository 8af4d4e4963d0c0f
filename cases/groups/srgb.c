/* sRGB texels are stored and returned as they were given, and their colour, but not their alpha, is
 * made linear when they are sampled (3.8.15). */
#include "cases/kit/delivery.h"
#include "cases/kit/pixels.h"
#include "cases/suite.h"

static struct delivery srgb_delivery(const struct site *site, enum route route, GLenum format)
{
    struct delivery delivery = delivery_to(site, route);
    delivery.internal_format = format;
    return delivery;
}

static void build_scaled(struct call_list *list, const void *delivery)
{
    prepare_delivery(list, delivery);
    set_scale_and_bias(list);
    deliver(list, delivery);
    show_delivery(list, delivery);
}

static void add_deliveries(struct suite *suite, GLenum format, bool sized)
{
    const char *label = ref_enum_name(format);
    for (int site = 0; site < SITE_COUNT; site++) {
        if (site >= SITE_LEVEL1 && (!sized || sites[site].target != GL_TEXTURE_2D))
            continue;
        for (enum route route = 0; route < ROUTE_COUNT; route++) {
            const struct delivery delivery = srgb_delivery(&sites[site], route, format);
            if (!route_reaches(route, &sites[site]))
                continue;
            ADD_CASE(suite, build_delivery, delivery, "srgb.%s.%s.%s", route_labels[route],
                     sites[site].label, label);
            if (route == ROUTE_IMAGE && site < SITE_LEVEL1)
                ADD_CASE(suite, build_delivery_read_back, delivery, "srgb.read_back.%s.%s",
                         sites[site].label, label);
            if (site == SITE_2D && sized && route <= ROUTE_SUB_IMAGE)
                ADD_CASE(suite, build_scaled, delivery, "srgb.scale_and_bias.%s.%s",
                         route_labels[route], label);
        }
    }
    struct delivery delivery =
        srgb_delivery(&(struct site){"", GL_TEXTURE_2D, {16, 16}}, ROUTE_IMAGE, format);
    delivery.pattern.paint = paint_every_byte;
    ADD_CASE(suite, build_delivery, delivery, "srgb.every_byte.%s", label);
    for (int i = 1; i < GROUP_SIZE_COUNT; i++) {
        delivery = srgb_delivery(&sites[SITE_2D], ROUTE_IMAGE, format);
        delivery.format = group_sizes[i].format;
        delivery.type = group_sizes[i].type;
        ADD_CASE(suite, build_delivery, delivery, "srgb.convert.%s.to_%s",
                 client_label(group_sizes[i]).text, label);
    }
}

struct use {
    GLenum internal_format, filter, environment;
};

static void build_use(struct call_list *list, const void *parameters)
{
    const struct use *use = parameters;
    struct texture texture = {.internal_format = use->internal_format,
                              .min_filter = use->filter,
                              .mag_filter = use->filter};
    /* A filter may come before or after the conversion: between like texels it matters little. */
    if (use->filter == GL_LINEAR)
        texture.pattern =
            (struct pattern){.low = {0.55f, 0.3f, 0.7f, 0.2f}, .high = {0.75f, 0.5f, 0.9f, 0.8f}};
    if (use->environment == GL_ADD)
        texture.pattern =
            (struct pattern){.low = {0.3f, 0.1f, 0.3f, 0.1f}, .high = {0.85f, 0.45f, 0.75f, 0.9f}};
    begin_showing(list, 0);
    make_texture(list, &texture);
    gl_TexEnvi(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, (GLint)use->environment);
    gl_TexEnvfv(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR,
                (const GLfloat[]){0.9f, 0.3f, 0.7f, 0.25f});
    check_texture(list, 0, &texture);
}

/* The primary and the constant colour stay as they are. */
static void add_uses(struct suite *suite, GLenum format, GLenum base)
{
    static const GLenum environments[] = {GL_MODULATE, GL_BLEND, GL_ADD, GL_DECAL};
    const struct use filtered = {format, GL_LINEAR, GL_REPLACE};
    ADD_CASE(suite, build_use, filtered, "srgb.linear.%s", ref_enum_name(format));
    for (size_t i = 0; i < COUNT_OF(environments); i++) {
        const struct use use = {format, GL_NEAREST, environments[i]};
        if (environments[i] != GL_DECAL || base == GL_RGB || base == GL_RGBA)
            ADD_CASE(suite, build_use, use, "srgb.environment.%s.%s",
                     ref_enum_name(environments[i]), ref_enum_name(format));
    }
}

/* The conversion belongs to the image: not to the object, nor to the unit. */
static void build_respecified(struct call_list *list, const void *parameters)
{
    const GLenum format = *(const GLenum *)parameters;
    begin_showing(list, 0);
    for (int i = 0; i < 3; i++) {
        const struct texture texture = {
            .name = 1, .internal_format = i == 1 ? format : ref_internal_format(format)->base};
        make_texture(list, &texture);
        show_texture(list, grid_cell(list, 1, 4, i), 0, &texture);
    }
    gl_CheckImage(list);
}

static void build_beside_linear(struct call_list *list, const void *parameters)
{
    const struct mapping mapping = map_rect(0, 0, 1, 1);
    begin_showing(list, 0);
    make_texture(list, &(struct texture){.size = {4, 8}});
    gl_ActiveTexture(list, GL_TEXTURE1);
    make_texture(list, &(struct texture){.internal_format = *(const GLenum *)parameters});
    draw_quad(list, &(struct quad){whole_image(list), {&mapping, &mapping}});
    gl_CheckImage(list);
}

void generate_srgb(struct suite *suite)
{
    for (GLenum format = GL_SRGB; format <= GL_SLUMINANCE8; format++) {
        const bool sized = (format - GL_SRGB) % 2;
        add_deliveries(suite, format, sized);
        if (!sized)
            continue;
        add_uses(suite, format, ref_internal_format(format)->base);
        ADD_CASE(suite, build_respecified, format, "srgb.respecified.%s", ref_enum_name(format));
        ADD_CASE(suite, build_beside_linear, format, "srgb.beside_linear_unit.%s",
                 ref_enum_name(format));
    }
}
