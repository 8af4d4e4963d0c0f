/* CopyTexImage and CopyTexSubImage take their pixels from the right place of the read buffer, as it
 * is at that moment, and treat them as TexImage would (3.8.2). */
#include "cases/kit/regions.h"
#include "cases/suite.h"

static void add_routes(struct suite *suite, case_builder *build, const char *topic,
                       struct delivery delivery)
{
    for (delivery.route = ROUTE_COPY_IMAGE; delivery.route < ROUTE_COUNT; delivery.route++) {
        /* CopyTexImage does not take 1, 2, 3 and 4. */
        const bool numbered = delivery.internal_format <= 4 && delivery.route == ROUTE_COPY_IMAGE;
        if (route_reaches(delivery.route, &delivery.site) && !numbered)
            ADD_CASE(suite, build, delivery, "copy.%s.%s.%s", topic, delivery.site.label,
                     route_labels[delivery.route]);
    }
}

static struct delivery copy_to(const struct site *site)
{
    return delivery_to(site, ROUTE_COPY_SUB_IMAGE);
}

static void add_formats(struct suite *suite)
{
    GLenum formats[PLAIN_FORMAT_COUNT];
    list_plain_formats(formats);
    for (int i = 0; i < PLAIN_FORMAT_COUNT; i++) {
        const bool base = ref_internal_format(formats[i])->base == formats[i];
        const char *label = internal_format_label(formats[i]);
        for (int site = 0; site < (base ? SITE_COUNT : SITE_LEVEL1); site++) {
            struct delivery delivery = copy_to(&sites[site]);
            delivery.internal_format = formats[i];
            if (!is_coarse(formats[i]))
                add_routes(suite, build_delivery, make_phrase("format.%s", label).text, delivery);
            if (site == SITE_2D || is_coarse(formats[i]))
                add_routes(suite, build_delivery_read_back, make_phrase("read_back.%s", label).text,
                           delivery);
        }
    }
}

static void add_shapes(struct suite *suite, const struct site *site)
{
    struct delivery delivery = copy_to(site);
    for (enum shape shape = 0; shape < SHAPE_COUNT; shape++)
        if (give_shape(&delivery, shape))
            ADD_CASE(suite, build_delivery, delivery, "copy.%s.%s", shape_labels[shape],
                     site->label);
}

static void add_every_region(struct suite *suite)
{
    static const struct site small[] = {
        {"1d", GL_TEXTURE_1D, {4, 1, 1}},
        {"2d", GL_TEXTURE_2D, {4, 4, 1}},
        {"3d", GL_TEXTURE_3D, {2, 2, 4}},
        {"cube", GL_TEXTURE_CUBE_MAP, {2, 2, 1}, .face = 5},
    };
    for (size_t i = 0; i < COUNT_OF(small); i++) {
        struct delivery delivery = copy_to(&small[i]);
        delivery.has_region = true;
        for (int index = 0; index < region_count(small[i].size); index++) {
            delivery.region = region_at(small[i].size, index);
            if (delivery.region.size[2] == 1)
                ADD_CASE(
                    suite, build_delivery, delivery, "copy.region.%s.%s", small[i].label,
                    region_label(&delivery.region, target_info(small[i].target)->dimensions).text);
        }
    }
}

/* Against each edge of the framebuffer, where a flipped or clipped source goes wrong. */
static void add_windows(struct suite *suite, const struct site *site)
{
    for (enum route route = ROUTE_COPY_IMAGE; route < ROUTE_COUNT; route++) {
        struct delivery delivery = delivery_to(site, route);
        const struct region region = delivery_region(&delivery);
        for (int place = 0; place < 9 && route_reaches(route, site); place++) {
            delivery.window[0] = (DEFAULT_IMAGE_SIZE - region.size[0]) * (place % 3) / 2;
            delivery.window[1] = (DEFAULT_IMAGE_SIZE - region.size[1]) * (place / 3) / 2;
            ADD_CASE(suite, build_delivery, delivery, "copy.window.%s.%s.from_%dx%d", site->label,
                     route_labels[route], delivery.window[0], delivery.window[1]);
        }
    }
}

static void add_levels_and_faces(struct suite *suite, const struct site *site)
{
    struct delivery delivery = copy_to(site);
    const struct texture texture = delivery_texture(&delivery);
    for (int level = 0; level < texture_level_count(&texture); level++) {
        for (int face = 0; face < target_info(site->target)->face_count; face++) {
            delivery.site.level = level;
            delivery.site.face = face;
            delivery.site.label = target_info(site->target)->label;
            delivery.window[0] = 0;
            add_routes(suite, build_delivery, make_phrase("level%d.face%d", level, face).text,
                       delivery);
        }
    }
}

static void add_sizes(struct suite *suite)
{
    static const int sizes[][3] = {{1, 1},  {2, 2}, {1, 16}, {16, 1}, {32, 32},
                                   {4, 32}, {3, 3}, {5, 12}, {17, 2}, {31, 29}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        for (int stored = 0; stored < 4; stored++) {
            const struct site site = {"2d", GL_TEXTURE_2D, {sizes[i][0], sizes[i][1]}};
            struct delivery delivery = delivery_to(&site, ROUTE_COPY_IMAGE);
            delivery.internal_format = texel_sizes[stored];
            for (int axis = 0; axis < 2; axis++)
                delivery.window[axis] = (DEFAULT_IMAGE_SIZE - sizes[i][axis]) / (2 + axis);
            ADD_CASE(suite, build_delivery, delivery, "copy.size.%s.%s",
                     size_label(sizes[i], 2).text, ref_enum_name(texel_sizes[stored]));
        }
    }
}

static void build_ignoring_pixel_store(struct call_list *list, const void *delivery)
{
    const struct ref_pixel_store store = all_store_modes(2);
    prepare_delivery(list, delivery);
    change_unpack_state(list, NULL, &store);
    change_pack_state(list, NULL, &store);
    deliver(list, delivery);
    change_pack_state(list, &store, NULL);
    show_delivery(list, delivery);
}

static void build_ignoring_buffers(struct call_list *list, const void *delivery)
{
    prepare_delivery(list, delivery);
    through_buffer(list, call_list_data(list, 1024), 0);
    gl_BindBuffer(list, GL_PIXEL_PACK_BUFFER, 1);
    deliver(list, delivery);
    gl_BindBuffer(list, GL_PIXEL_PACK_BUFFER, 0);
    show_delivery(list, delivery);
}

/* State that a driver which copies by drawing has to put aside, and put back. */
static void build_ignoring_drawing_state(struct call_list *list, const void *delivery)
{
    prepare_delivery(list, delivery);
    gl_Viewport(list, 9, 11, 4, 2);
    gl_Enable(list, GL_CULL_FACE);
    gl_CullFace(list, GL_FRONT_AND_BACK);
    gl_Enable(list, GL_DEPTH_TEST);
    gl_DepthFunc(list, GL_NEVER);
    deliver(list, delivery);
    gl_Disable(list, GL_CULL_FACE);
    gl_Disable(list, GL_DEPTH_TEST);
    gl_Viewport(list, 0, 0, list->width, list->height);
    show_delivery(list, delivery);
}

static void build_ignoring_zoom(struct call_list *list, const void *delivery)
{
    prepare_delivery(list, delivery);
    gl_PixelZoom(list, 2, -1);
    deliver(list, delivery);
    show_delivery(list, delivery);
}

static void clear_to_color(struct call_list *list)
{
    gl_ClearColor(list, 0.8f, 0.2f, 0.6f, 0.4f);
    gl_Clear(list, GL_COLOR_BUFFER_BIT);
    gl_ClearColor(list, 0, 0, 0, 0);
}

/* A clear that the driver has only noted must reach the copy. */
static void build_after_clear(struct call_list *list, const void *delivery)
{
    prepare_delivery(list, delivery);
    clear_to_color(list);
    deliver(list, delivery);
    show_delivery(list, delivery);
}

/* The image exists already, in another format and size, or just as it will be. */
static void replace_image(struct call_list *list, const struct delivery *delivery, bool alike)
{
    struct texture old = delivery_texture(delivery);
    prepare_delivery(list, delivery);
    if (!alike) {
        old.internal_format = old.format = GL_LUMINANCE;
        old.size[0] = old.size[1] = 2;
    }
    upload_image(list, &old, delivery->site.face, delivery->site.level);
    deliver(list, delivery);
    show_delivery(list, delivery);
}

static void build_replacing_alike(struct call_list *list, const void *delivery)
{
    replace_image(list, delivery, true);
}

static void build_replacing_unlike(struct call_list *list, const void *delivery)
{
    replace_image(list, delivery, false);
}

/* The texture is drawn, and a part of that picture is copied back into it. */
static void build_feedback(struct call_list *list, const void *parameters)
{
    struct delivery delivery = *(const struct delivery *)parameters;
    const struct texture texture = delivery_texture(&delivery);
    prepare_delivery(list, &delivery);
    deliver(list, &delivery);
    show_texture(list, whole_image(list), delivery.site.unit, &texture);
    delivery.window[0] = 1;
    delivery.window[1] = 0;
    deliver(list, &delivery);
    show_delivery(list, &delivery);
}

static void build_leaving_framebuffer(struct call_list *list, const void *delivery)
{
    prepare_delivery(list, delivery);
    deliver(list, delivery);
    gl_CheckImage(list);
}

static void copy_from_buffer(struct call_list *list, const struct delivery *delivery, GLenum buffer)
{
    /* The painted buffer is the one to read; the other is flat, and is being drawn to. */
    const GLenum other = buffer == GL_FRONT ? GL_BACK : GL_FRONT;
    gl_DrawBuffer(list, buffer);
    prepare_delivery(list, delivery);
    gl_DrawBuffer(list, other);
    clear_to_color(list);
    gl_ReadBuffer(list, buffer);
    deliver(list, delivery);
    gl_DrawBuffer(list, GL_BACK);
    show_delivery(list, delivery);
}

static void build_from_front(struct call_list *list, const void *delivery)
{
    copy_from_buffer(list, delivery, GL_FRONT);
}

static void build_from_back(struct call_list *list, const void *delivery)
{
    copy_from_buffer(list, delivery, GL_BACK);
}

static void add_scenarios(struct suite *suite, const struct site *site)
{
    static const struct {
        const char *label;
        case_builder *build;
    } scenarios[] = {
        {"ignores_pixel_store", build_ignoring_pixel_store},
        {"ignores_pixel_buffers", build_ignoring_buffers},
        {"ignores_drawing_state", build_ignoring_drawing_state},
        {"ignores_zoom", build_ignoring_zoom},
        {"after_clear", build_after_clear},
        {"feedback", build_feedback},
        {"leaves_framebuffer", build_leaving_framebuffer},
        {"read_buffer_front", build_from_front},
        {"read_buffer_back", build_from_back},
    };
    for (size_t i = 0; i < COUNT_OF(scenarios); i++)
        add_routes(suite, scenarios[i].build, scenarios[i].label, copy_to(site));
    if (!route_reaches(ROUTE_COPY_IMAGE, site))
        return;
    const struct delivery delivery = delivery_to(site, ROUTE_COPY_IMAGE);
    ADD_CASE(suite, build_replacing_alike, delivery, "copy.replaces_like_image.%s", site->label);
    ADD_CASE(suite, build_replacing_unlike, delivery, "copy.replaces_unlike_image.%s", site->label);
}

void generate_copy(struct suite *suite)
{
    add_formats(suite);
    for (int site = 0; site < SITE_COUNT; site++) {
        add_shapes(suite, &sites[site]);
        if (site < SITE_LEVEL1 || site == SITE_LEVEL1 + SITE_2D || site == SITE_UNIT1 + SITE_2D)
            add_scenarios(suite, &sites[site]);
    }
    for (int target = 0; target < TARGET_COUNT; target++) {
        add_windows(suite, &sites[target]);
        add_levels_and_faces(suite, &sites[SITE_LEVEL1 + target]);
    }
    add_every_region(suite);
    add_sizes(suite);
}
