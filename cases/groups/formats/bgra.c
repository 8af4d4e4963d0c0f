/* The uploads that OpenGL ES has by extension: EXT_texture_format_BGRA8888, and the row length and
 * skips of EXT_unpack_subimage with each of its layouts. */
#include "cases/groups/formats/parts.h"
#include "cases/kit/delivery.h"

static const struct texture bgra_texture = {.internal_format = GL_BGRA, .format = GL_BGRA};

static struct delivery delivery_of(const struct site *site, enum route route, struct client client)
{
    struct delivery delivery = delivery_to(site, route);
    delivery.internal_format = delivery.format = client.format;
    delivery.type = client.type;
    return delivery;
}

/* ES converts nothing, so the texture is made in the delivery's own layout. */
static void build_unconverted(struct call_list *list, const void *parameters)
{
    struct delivery whole = *(const struct delivery *)parameters;
    whole.route = ROUTE_IMAGE;
    const struct texture texture = delivery_texture(&whole);
    begin_showing(list, whole.site.unit);
    make_texture(list, &texture);
    deliver(list, parameters);
    show_delivery(list, parameters);
}

static void build_applied(struct call_list *list, const void *parameters)
{
    struct texture texture = bgra_texture;
    texture.mipmapped = true;
    texture.min_filter = GL_LINEAR_MIPMAP_LINEAR;
    texture.mag_filter = GL_LINEAR;
    begin_showing(list, 0);
    const struct shown_image image = make_on_unit(list, 0, &texture);
    set_env_mode(list, *(const GLenum *)parameters);
    set_env_color(list, 0);
    draw_survey(list, whole_image(list), image);
    gl_CheckImage(list);
}

/* ES cannot read levels back, so these are of one colour, which every filter keeps. */
static void build_generated(struct call_list *list, const void *unused)
{
    (void)unused;
    struct texture texture = bgra_texture;
    texture.mipmapped = true;
    texture.pattern = (struct pattern){PATTERN_SOLID, .high = {0.8f, 0.4f, 0.2f, 0.6f}};
    begin_showing(list, 0);
    texture = bind_texture(list, &texture);
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_GENERATE_MIPMAP, GL_TRUE);
    upload_image(list, &texture, 0, 0);
    gl_Enable(list, GL_TEXTURE_2D);
    check_texture(list, 0, &texture);
}

/* One object is BGRA and RGBA by turns, at the same size, so that a driver may keep its memory. */
static void build_respecified(struct call_list *list, const void *unused)
{
    (void)unused;
    begin_showing(list, 0);
    for (int cell = 0; cell < 4; cell++) {
        struct texture texture = cell % 2 ? (struct texture){0} : bgra_texture;
        texture.name = 1;
        make_texture(list, &texture);
        show_texture(list, grid_cell(list, 2, 2, cell), 0, &texture);
    }
    gl_CheckImage(list);
}

static void add_sub_rectangles(struct suite *suite, struct client client)
{
    static const struct store_setting settings[] = {
        {"row_length", {.row_length = 11, .alignment = 1}},
        {"skip_rows", {.skip_rows = 2, .alignment = 4}},
        {"all", {.row_length = 13, .skip_rows = 1, .skip_pixels = 3, .alignment = 8}},
    };
    FOR_EACH (setting, settings)
        for (enum route route = ROUTE_IMAGE; route <= ROUTE_SUB_IMAGE; route++) {
            struct delivery delivery = delivery_of(&sites[SITE_2D], route, client);
            delivery.store = setting->store;
            ADD_CASE(suite, build_unconverted, delivery, "formats.sub_rectangle.%s.%s.%s",
                     client_label(client).text, setting->label, route_labels[route]);
        }
}

void add_bgra_cases(struct suite *suite)
{
    static const struct client layouts[] = {
        {GL_BGRA, GL_UNSIGNED_BYTE},          {GL_RGBA, GL_UNSIGNED_BYTE},
        {GL_RGB, GL_UNSIGNED_BYTE},           {GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE},
        {GL_LUMINANCE, GL_UNSIGNED_BYTE},     {GL_ALPHA, GL_UNSIGNED_BYTE},
        {GL_RGB, GL_UNSIGNED_SHORT_5_6_5},    {GL_RGBA, GL_UNSIGNED_SHORT_4_4_4_4},
        {GL_RGBA, GL_UNSIGNED_SHORT_5_5_5_1},
    };
    FOR_EACH (site, sites)
        for (enum route route = ROUTE_IMAGE; route <= ROUTE_SUB_IMAGE; route++)
            for (int alignment = 4; alignment <= (route == ROUTE_IMAGE ? 4 : 8); alignment *= 2) {
                struct delivery delivery = delivery_of(site, route, layouts[0]);
                delivery.store.alignment = alignment;
                if (target_info(site->target)->dimensions == 2)
                    ADD_CASE(suite, build_unconverted, delivery,
                             "formats.bgra8888.%s.%s.alignment%d", site->label, route_labels[route],
                             alignment);
            }
    FOR_EACH (mode, env_modes)
        ADD_CASE(suite, build_applied, *mode, "formats.bgra8888.%s", ref_enum_name(*mode));
    suite_add(suite, build_generated, NULL, 0, "formats.bgra8888.generated");
    suite_add(suite, build_respecified, NULL, 0, "formats.bgra8888.respecified");
    FOR_EACH (layout, layouts)
        add_sub_rectangles(suite, *layout);
}
