/* How texels reach a rectangle and come back from it, and its proxy. */
#include "cases/groups/rectangle/parts.h"
#include "cases/kit/readback.h"

static const struct site places[] = {{"unit0", GL_TEXTURE_RECTANGLE, {13, 7, 1}},
                                     {"unit1", GL_TEXTURE_RECTANGLE, {7, 9, 1}, .unit = 1}};

static void add_sizes(struct suite *suite)
{
    static const int sizes[][3] = {{1, 1, 1},   {31, 1, 1},  {1, 29, 1},  {3, 2, 1},  {16, 8, 1},
                                   {17, 15, 1}, {63, 64, 1}, {64, 33, 1}, {257, 3, 1}};
    FOR_EACH (size, sizes) {
        const struct site site = {"", GL_TEXTURE_RECTANGLE, {(*size)[0], (*size)[1], 1}};
        const bool fits_window = site.size[0] <= 29 && site.size[1] <= 27;
        for (enum route route = 0; route < (fits_window ? ROUTE_COUNT : ROUTE_COPY_IMAGE);
             route++) {
            const struct delivery delivery = delivery_to(&site, route);
            ADD_CASE(suite, build_delivery, delivery, "rectangle.size.%s.%s",
                     size_label(*size, 2).text, route_labels[route]);
        }
    }
}

static void add_format(struct suite *suite, const struct site *site, GLenum format)
{
    for (enum route route = 0; route < ROUTE_COUNT; route++) {
        struct delivery delivery = delivery_to(site, route);
        delivery.internal_format = format;
        ADD_CASE(suite, build_delivery, delivery, "rectangle.format.%s.%s.%s",
                 ref_enum_name(format), route_labels[route], site->label);
        if (route == ROUTE_IMAGE)
            ADD_CASE(suite, build_delivery_read_back, delivery, "rectangle.read_back.%s.%s",
                     ref_enum_name(format), site->label);
    }
}

/* The driver may or may not compress it. */
static void build_compressed(struct call_list *list, const void *format)
{
    begin_showing(list, 0);
    const struct texture texture =
        make_texture(list, &(struct texture){.target = GL_TEXTURE_RECTANGLE,
                                             .internal_format = *(const GLenum *)format,
                                             .pattern = {PATTERN_RAMP}});
    read_texture(list, &texture);
    check_texture(list, 0, &texture);
}

static void build_transferred(struct call_list *list, const void *delivery)
{
    prepare_delivery(list, delivery);
    set_scale_and_bias(list);
    deliver(list, delivery);
    show_delivery(list, delivery);
}

static void add_client_state(struct suite *suite, enum route route)
{
    struct delivery delivery = delivery_to(places, route);
    ADD_CASE(suite, build_transferred, delivery, "rectangle.scale_and_bias.%s",
             route_labels[route]);
    delivery.source = FROM_BUFFER_OFFSET;
    ADD_CASE(suite, build_delivery, delivery, "rectangle.pixel_buffer.%s", route_labels[route]);
    delivery.source = FROM_MEMORY;
    FOR_EACH (client, group_sizes) {
        delivery.format = client->format;
        delivery.type = client->type;
        ADD_CASE(suite, build_delivery, delivery, "rectangle.client.%s.%s",
                 client_label(*client).text, route_labels[route]);
    }
    delivery.format = GL_RGB;
    delivery.type = GL_UNSIGNED_BYTE;
    FOR_EACH (setting, store_settings) {
        delivery.store = setting->store;
        if (!setting->store.image_height && !setting->store.skip_images)
            ADD_CASE(suite, build_delivery, delivery, "rectangle.unpack.%s.%s", setting->label,
                     route_labels[route]);
    }
}

/* A copy reads a slanting plane of depths. */
static void build_depth(struct call_list *list, const void *parameters)
{
    const struct delivery *delivery = parameters;
    if (delivery->route >= ROUTE_COPY_IMAGE) {
        gl_Enable(list, GL_DEPTH_TEST);
        gl_Begin(list, GL_TRIANGLES);
        gl_Vertex3f(list, -1, -1, -0.9f);
        gl_Vertex3f(list, 1, -1, 0.9f);
        gl_Vertex3f(list, -1, 1, 0.3f);
        gl_End(list);
        gl_Disable(list, GL_DEPTH_TEST);
    }
    build_delivery(list, delivery);
}

static void add_depths(struct suite *suite, GLenum format)
{
    for (enum route route = 0; route < ROUTE_COUNT; route++) {
        struct delivery delivery = delivery_to(places, route);
        delivery.internal_format = format;
        delivery.format = GL_DEPTH_COMPONENT;
        delivery.type = GL_UNSIGNED_SHORT;
        ADD_CASE(suite, build_depth, delivery, "rectangle.depth.%s.%s", ref_enum_name(format),
                 route_labels[route]);
    }
}

/* A small image comes first, so that zeroes are the request's doing. The 2D proxy and the real
 * rectangle keep what they had. */
static void build_proxy(struct call_list *list, const void *size)
{
    static const GLenum others[] = {GL_PROXY_TEXTURE_2D, GL_TEXTURE_RECTANGLE};
    const GLenum proxy = GL_PROXY_TEXTURE_RECTANGLE;
    list->draws_nothing = true;
    gl_BindTexture(list, GL_TEXTURE_RECTANGLE, 1);
    FOR_EACH (other, others)
        gl_TexImage2D(list, *other, 0, GL_RGB, 4, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL_DATA);
    gl_TexImage2D(list, proxy, 0, GL_ALPHA, 5, 3, 0, GL_ALPHA, GL_UNSIGNED_BYTE, NULL_DATA);
    tex_image(list, proxy, 0, GL_RGBA, size, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL_DATA);
    gl_GetError(list);
    query_image_shape(list, proxy, 0);
    query_component_sizes(list, proxy, 0);
    FOR_EACH (other, others)
        query_image_shape(list, *other, 0);
}

/* 5.4: it is executed at once, and never compiled. */
static void build_listed_proxy(struct call_list *list, const void *unused)
{
    (void)unused;
    const GLenum proxy = GL_PROXY_TEXTURE_RECTANGLE;
    list->draws_nothing = true;
    gl_TexImage2D(list, proxy, 0, GL_RGB, 2, 9, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL_DATA);
    gl_NewList(list, 1, GL_COMPILE);
    gl_TexImage2D(list, proxy, 0, GL_RGB, 5, 3, 0, GL_RGB, GL_UNSIGNED_BYTE, NULL_DATA);
    gl_EndList(list);
    query_image_shape(list, proxy, 0);
}

static void add_proxies(struct suite *suite)
{
    for (int power = 6; power <= 16; power++)
        for (int i = 0; i < 4; i++) {
            int size[3] = {3, 3, 1};
            size[i / 2] = (1 << power) + i % 2;
            ADD_CASE(suite, build_proxy, size, "rectangle.proxy.%s", size_label(size, 2).text);
        }
    suite_add(suite, build_listed_proxy, NULL, 0, "rectangle.proxy.in_list");
}

void add_rectangle_images(struct suite *suite)
{
    static const GLenum sized[] = {GL_RGB5, GL_RGBA4, GL_RGBA16, GL_SRGB8_ALPHA8};
    static const GLenum generic[] = {GL_COMPRESSED_RGB, GL_COMPRESSED_LUMINANCE_ALPHA};
    add_sizes(suite);
    add_client_state(suite, ROUTE_IMAGE);
    add_client_state(suite, ROUTE_SUB_IMAGE);
    add_format(suite, &places[1], GL_RGBA);
    FOR_EACH (format, base_formats)
        add_format(suite, places, *format);
    FOR_EACH (format, sized)
        add_format(suite, places, *format);
    FOR_EACH (format, generic)
        ADD_CASE(suite, build_compressed, *format, "rectangle.generic.%s", ref_enum_name(*format));
    add_depths(suite, GL_DEPTH_COMPONENT16);
    add_depths(suite, GL_DEPTH_COMPONENT24);
    add_proxies(suite);
}
