/* ARB_texture_rg: what a format lacks of green and blue is 0, and not red as with luminance. */
#include "cases/groups/formats/parts.h"
#include "cases/kit/delivery.h"
#include "cases/kit/readback.h"

static const GLenum sized_formats[] = {GL_R8, GL_RG8, GL_R16, GL_RG16};

/* From pixels of the format's own layout, for which a driver has a short cut. */
static struct delivery native_delivery(const struct site *site, enum route route, GLenum name)
{
    const struct ref_internal_format *format = ref_internal_format(name);
    struct delivery delivery = delivery_to(site, route);
    delivery.internal_format = name;
    delivery.format = format->base;
    delivery.type = format->bits[0] == 8 ? GL_UNSIGNED_BYTE : GL_UNSIGNED_SHORT;
    return delivery;
}

static void add_routes(struct suite *suite, GLenum format)
{
    const bool bytes = ref_internal_format(format)->bits[0] == 8;
    for (int site = 0; site < (bytes ? SITE_COUNT : SITE_LEVEL1); site++)
        for (enum route route = 0; route < ROUTE_COUNT; route++) {
            const struct delivery delivery = native_delivery(&sites[site], route, format);
            if (route_reaches(route, &sites[site]))
                ADD_CASE(suite, build_delivery, delivery, "formats.rg_route.%s.%s.%s",
                         ref_enum_name(format), sites[site].label, route_labels[route]);
        }
    for (int i = 0; i < STORE_SETTING_COUNT; i++) {
        struct delivery delivery = native_delivery(&sites[SITE_3D], ROUTE_SUB_IMAGE, format);
        delivery.store = store_settings[i].store;
        delivery.source = i == STORE_ALL ? FROM_BUFFER_OFFSET : FROM_MEMORY;
        ADD_CASE(suite, build_delivery, delivery, "formats.rg_unpack.%s.%s", ref_enum_name(format),
                 store_settings[i].label);
    }
}

/* Blue and alpha get their scale and bias too, and are then dropped. */
static void build_transferred(struct call_list *list, const void *delivery)
{
    prepare_delivery(list, delivery);
    set_scale_and_bias(list);
    deliver(list, delivery);
    show_delivery(list, delivery);
}

static void build_generated(struct call_list *list, const void *parameters)
{
    struct texture texture = {
        .internal_format = *(const GLenum *)parameters, .size = {16, 8}, .mipmapped = true};
    begin_showing(list, 0);
    texture = bind_texture(list, &texture);
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    upload_image(list, &texture, 0, 0);
    read_texture(list, &texture);
    gl_Enable(list, GL_TEXTURE_2D);
    check_texture(list, 0, &texture);
}

struct depth_case {
    GLenum env_mode;
    bool compared;
};

static void build_depth_as_red(struct call_list *list, const void *parameters)
{
    const struct depth_case *test = parameters;
    begin_showing(list, 0);
    make_texture(list, &(struct texture){.internal_format = GL_DEPTH_COMPONENT});
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE, GL_RED);
    gl_GetTexParameteriv(list, GL_TEXTURE_2D, GL_DEPTH_TEXTURE_MODE);
    if (test->compared)
        gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    set_env_mode(list, test->env_mode);
    draw_mapped(list, whole_image(list), 0, map_slice(map_rect(0, 0, 1, 1), 0.5f));
    gl_CheckImage(list);
}

static void build_drawn(struct call_list *list, const void *parameters)
{
    const GLenum type = *(const GLenum *)parameters;
    const int size[3] = {27, 25, 1};
    use_pixel_coordinates(list);
    gl_RasterPos2i(list, 2, 3);
    gl_DrawPixels(list, size[0], size[1], GL_RG, type,
                  random_image(list, 2, size, GL_RG, type, NULL));
    gl_CheckImage(list);
}

void add_red_green_cases(struct suite *suite)
{
    static const GLenum drawn_types[] = {GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_FLOAT};
    static const struct depth_case depths[] = {{GL_REPLACE}, {GL_ADD}, {GL_MODULATE, true}};
    FOR_EACH (format, sized_formats) {
        add_routes(suite, *format);
        const struct delivery delivery = native_delivery(&sites[SITE_2D], ROUTE_IMAGE, *format);
        ADD_CASE(suite, build_transferred, delivery, "formats.rg_transfer.%s",
                 ref_enum_name(*format));
        ADD_CASE(suite, build_generated, *format, "formats.rg_generated.%s",
                 ref_enum_name(*format));
    }
    add_sampled_pairs(suite, "rg_sampled", sized_formats, COUNT_OF(sized_formats), false);
    FOR_EACH (depth, depths)
        ADD_CASE(suite, build_depth_as_red, *depth, "formats.rg_depth_mode.%s%s",
                 ref_enum_name(depth->env_mode), depth->compared ? ".compared" : "");
    FOR_EACH (type, drawn_types)
        ADD_CASE(suite, build_drawn, *type, "formats.rg_draw_pixels.%s", ref_enum_name(*type));
}
