/* Depth textures: their upload and copy, DEPTH_TEXTURE_MODE (3.8.5) and the comparison of r with
 * the texel (3.8.14). Comparisons here use nearest filters, and depth/filtered.c has the others. */
#include "cases/groups/depth/filtered.h"
#include "cases/groups/depth/layers.h"
#include "cases/kit/delivery.h"
#include "cases/kit/pixels.h"
#include "cases/kit/probes.h"
#include "cases/kit/readback.h"
#include "cases/suite.h"

static const GLenum depth_formats[] = {GL_DEPTH_COMPONENT, GL_DEPTH_COMPONENT16,
                                       GL_DEPTH_COMPONENT24, GL_DEPTH_COMPONENT32};
static const GLenum modes[] = {GL_LUMINANCE, GL_INTENSITY, GL_ALPHA};

static struct delivery depth_delivery(const struct site *site, enum route route, GLenum format)
{
    struct delivery delivery = delivery_to(site, route);
    delivery.internal_format = format;
    delivery.format = GL_DEPTH_COMPONENT;
    delivery.type = GL_UNSIGNED_SHORT;
    return delivery;
}

/* Columns and rows of unlike depths, of which the nearer wins at each pixel. */
static void paint_depths(struct call_list *list)
{
    gl_Enable(list, GL_DEPTH_TEST);
    gl_Begin(list, GL_TRIANGLES);
    for (int i = 0; i < 16; i++) {
        const int step = i / 2;
        const struct rect column = {(float)(2 * step + 3), 0, i < 14 ? 2 : 15, 32};
        const struct rect row = {0, (float)(step + 5), 32, 1};
        const float z = random_between(&list->random, -0.9f, i % 2 ? 0.2f : 0.9f);
        send_quad(list, &(struct quad){.rect = i % 2 ? row : column, .z = z});
    }
    gl_End(list);
    gl_Disable(list, GL_DEPTH_TEST);
}

struct depth_case {
    struct delivery delivery;
    enum { UNCHANGED, DEPTH_SCALED, DEPTH_CLAMPED, COLOR_SCALED } transfer;
    void (*paint)(struct call_list *list); /* what a copy reads; NULL for paint_depths */
    GLenum read_type;                      /* GetTexImage in place of a draw, if not 0 */
};

static void build_depth(struct call_list *list, const void *parameters)
{
    const struct depth_case *test = parameters;
    const struct delivery *delivery = &test->delivery;
    const struct texture texture = delivery_texture(delivery);
    if (delivery->route >= ROUTE_COPY_IMAGE) {
        use_pixel_coordinates(list);
        (test->paint ? test->paint : paint_depths)(list);
    }
    prepare_delivery(list, delivery);
    if (test->transfer == COLOR_SCALED) {
        set_scale_and_bias(list);
    } else if (test->transfer) {
        gl_PixelTransferf(list, GL_DEPTH_SCALE, test->transfer == DEPTH_SCALED ? -0.75f : 2);
        gl_PixelTransferf(list, GL_DEPTH_BIAS, test->transfer == DEPTH_SCALED ? 0.875f : -0.5f);
    }
    deliver(list, delivery);
    if (!test->read_type) {
        show_delivery(list, delivery);
        return;
    }
    list->draws_nothing = true;
    query_image_shape(list, texture.target, delivery->site.level);
    query_component_sizes(list, texture.target, delivery->site.level);
    gl_GetTexLevelParameteriv(list, texture.target, delivery->site.level, GL_TEXTURE_DEPTH_SIZE);
    read_image(list, &texture, 0, delivery->site.level, GL_DEPTH_COMPONENT, test->read_type);
}

static void add_types(struct suite *suite, const struct site *site, GLenum format)
{
    for (int i = 0; i < PLAIN_TYPE_COUNT; i++) {
        const char *type = ref_enum_name(plain_types[i]);
        for (enum route route = ROUTE_IMAGE; route <= ROUTE_SUB_IMAGE; route++) {
            struct depth_case test = {depth_delivery(site, route, format)};
            test.delivery.type = plain_types[i];
            /* Beyond both ends, as far as the type goes. */
            test.delivery.pattern = (struct pattern){.low = {-0.1f}, .high = {1.1f}};
            ADD_CASE(suite, build_depth, test, "depth.%s.%s.%s.from_%s", route_labels[route],
                     site->label, ref_enum_name(format), type);
        }
        struct depth_case test = {depth_delivery(site, ROUTE_IMAGE, format),
                                  .read_type = plain_types[i]};
        test.delivery.type = GL_UNSIGNED_INT;
        ADD_CASE(suite, build_depth, test, "depth.read_back.%s.%s.as_%s", site->label,
                 ref_enum_name(format), type);
    }
}

static void add_routes(struct suite *suite, const struct site *site, GLenum format)
{
    static const char *const transfers[] = {"plain", "scale_and_bias", "clamp",
                                            "color_scale_ignored"};
    const bool plain_site = !site->unit && !site->level;
    for (enum route route = 0; route < ROUTE_COUNT; route++) {
        struct depth_case test = {depth_delivery(site, route, format)};
        const bool all =
            plain_site && (format == GL_DEPTH_COMPONENT16 || format == GL_DEPTH_COMPONENT24);
        for (; test.transfer <= (all ? COLOR_SCALED : UNCHANGED); test.transfer++)
            if (test.transfer || !plain_site || route >= ROUTE_COPY_IMAGE)
                ADD_CASE(suite, build_depth, test, "depth.%s.%s.%s.%s", route_labels[route],
                         site->label, ref_enum_name(format), transfers[test.transfer]);
    }
}

/* The mask stays off, so a driver that copies by drawing has to put it aside. */
static void paint_then_draw_masked(struct call_list *list)
{
    paint_depths(list);
    gl_DepthMask(list, GL_FALSE);
    paint_depths(list);
}

static void paint_then_clear_masked(struct call_list *list)
{
    paint_depths(list);
    gl_DepthMask(list, GL_FALSE);
    gl_Clear(list, GL_DEPTH_BUFFER_BIT);
}

static void paint_after_popping_mask(struct call_list *list)
{
    gl_PushAttrib(list, GL_DEPTH_BUFFER_BIT);
    gl_DepthMask(list, GL_FALSE);
    paint_depths(list);
    gl_PopAttrib(list);
    paint_depths(list);
}

static void paint_over_clear_value(struct call_list *list)
{
    gl_ClearDepth(list, 0.6);
    gl_Clear(list, GL_DEPTH_BUFFER_BIT);
    paint_depths(list);
}

static void paint_over_clamped_clear_value(struct call_list *list)
{
    gl_ClearDepth(list, -0.4);
    gl_Clear(list, GL_DEPTH_BUFFER_BIT);
    gl_DepthFunc(list, GL_GREATER);
    paint_depths(list);
}

/* A clear that the driver has only noted must reach the copy. */
static void only_clear(struct call_list *list)
{
    gl_ClearDepth(list, 0.3);
    gl_Clear(list, GL_DEPTH_BUFFER_BIT);
    gl_ClearDepth(list, 0.9);
}

/* A copy gets what the depth buffer's own state has let in (4.2.2, 4.2.3). */
static void add_buffer_states(struct suite *suite, const struct site *site)
{
    static const struct {
        const char *label;
        void (*paint)(struct call_list *list);
        GLenum read_type;
    } states[] = {
        {.label = "write_mask.draw", .paint = paint_then_draw_masked},
        {.label = "write_mask.clear", .paint = paint_then_clear_masked},
        {.label = "write_mask.popped", .paint = paint_after_popping_mask},
        {.label = "clear_value.drawn_over", .paint = paint_over_clear_value},
        {.label = "clear_value.clamped", .paint = paint_over_clamped_clear_value},
        {.label = "clear_value.alone", .paint = only_clear, .read_type = GL_UNSIGNED_INT},
    };
    for (size_t i = 0; i < COUNT_OF(states); i++)
        for (enum route route = ROUTE_COPY_IMAGE; route < ROUTE_COUNT; route++) {
            const struct depth_case test = {depth_delivery(site, route, GL_DEPTH_COMPONENT24),
                                            .paint = states[i].paint,
                                            .read_type = states[i].read_type};
            ADD_CASE(suite, build_depth, test, "depth.%s.%s.%s", states[i].label, site->label,
                     route_labels[route]);
        }
}

static void add_unpack_modes(struct suite *suite)
{
    static const GLenum types[] = {GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_FLOAT};
    for (size_t type = 0; type < COUNT_OF(types); type++) {
        for (int i = 0; i < STORE_SETTING_COUNT; i++) {
            struct depth_case test = {
                depth_delivery(&sites[SITE_2D], ROUTE_SUB_IMAGE, GL_DEPTH_COMPONENT16)};
            test.delivery.type = types[type];
            test.delivery.store = store_settings[i].store;
            test.delivery.source = i == STORE_ALL ? FROM_BUFFER_OFFSET : FROM_MEMORY;
            ADD_CASE(suite, build_depth, test, "depth.unpack.%s.%s", ref_enum_name(types[type]),
                     store_settings[i].label);
        }
    }
}

struct lookup_case {
    struct texture texture;
    int unit;
    GLenum mode, environment;
    GLenum function; /* or 0 for no comparison */
    bool projected, outside, disabled;
    bool clamped; /* r goes beyond 0 and 1, the one way to make it equal a texel exactly */
};

static struct lookup_case lookup_of(GLenum target, GLenum mode, GLenum function)
{
    return (struct lookup_case){{.target = target, .internal_format = GL_DEPTH_COMPONENT16},
                                .mode = mode,
                                .environment = GL_REPLACE,
                                .function = function};
}

/* With 0 and 1, which a clamped r equals exactly, and well away from every other r in use. */
static void paint_depth_steps(const void *data, const int size[3], const int at[3], float rgba[4])
{
    static const float depths[] = {0.42f, 0, 0.9f, 0.15f, 1, 0.68f, 0.15f};
    (void)data;
    rgba[0] = depths[(size_t)(at[0] + 3 * at[1] + size[0]) % COUNT_OF(depths)];
    rgba[1] = rgba[2] = 1 - rgba[0];
    rgba[3] = 0.7f;
}

static void build_lookup(struct call_list *list, const void *parameters)
{
    static const float references[] = {0.04f, 0.11f, 0.3f, 0.5f, 0.55f, 0.8f, 0.85f, 0.95f};
    const struct lookup_case *test = parameters;
    struct texture texture = test->texture;
    if (test->function)
        texture.pattern.paint = paint_depth_steps;
    begin_showing(list, test->unit);
    texture = make_texture(list, &texture);
    gl_TexEnvi(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, (GLint)test->environment);
    gl_TexEnvfv(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR,
                (const GLfloat[]){0.9f, 0.3f, 0.1f, 0.25f});
    gl_TexParameteri(list, texture.target, GL_DEPTH_TEXTURE_MODE, (GLint)test->mode);
    if (test->function) {
        gl_TexParameteri(list, texture.target, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
        gl_TexParameteri(list, texture.target, GL_TEXTURE_COMPARE_FUNC, (GLint)test->function);
    }
    if (test->disabled)
        gl_TexParameteri(list, texture.target, GL_TEXTURE_COMPARE_MODE, GL_NONE);
    if (test->outside)
        gl_TexParameterfv(list, texture.target, GL_TEXTURE_BORDER_COLOR,
                          (const GLfloat[]){0.68f, 0.2f, 0.9f, 0.4f});
    for (int row = 0; row < (int)COUNT_OF(references); row++) {
        const float r = test->clamped ? 2 * references[row] - 0.5f : references[row];
        struct mapping mapping = test->outside ? map_rect(-0.5f, 0, 1.5f, 1) : map_rect(0, 0, 1, 1);
        if (texture.mipmapped)
            mapping = map_rect(0, 0.3f, (float)(64 << row % 2) / (float)texture.size[0], 0.3f);
        else if (texture.mag_filter == GL_LINEAR)
            mapping = map_rect(0, (float)row / 8, 1, (float)(row + 1) / 8);
        mapping = map_slice(mapping, r);
        draw_mapped(list, grid_cell(list, 1, 8, row), test->unit,
                    test->projected ? map_projected(mapping, 2, 2) : mapping);
    }
    gl_CheckImage(list);
}

static void add_comparisons(struct suite *suite, const struct target *target, GLenum function)
{
    const struct phrase name = make_phrase("%s.%s", target->label, ref_enum_name(function));
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        const struct lookup_case test = lookup_of(target->name, modes[i], function);
        ADD_CASE(suite, build_lookup, test, "depth.compare.%s.%s", name.text,
                 ref_enum_name(modes[i]));
    }
    const struct lookup_case plain = lookup_of(target->name, GL_LUMINANCE, function);
    struct lookup_case test = plain;
    test.projected = true;
    ADD_CASE(suite, build_lookup, test, "depth.compare.%s.divided_by_q", name.text);
    test = plain;
    test.clamped = true;
    ADD_CASE(suite, build_lookup, test, "depth.compare.%s.clamped_r", name.text);
    if (function != GL_LEQUAL && function != GL_GEQUAL)
        return;
    for (size_t i = 0; i < COUNT_OF(depth_formats); i++) {
        test = plain;
        test.texture.internal_format = depth_formats[i];
        if (depth_formats[i] != plain.texture.internal_format)
            ADD_CASE(suite, build_lookup, test, "depth.compare.%s.%s", name.text,
                     ref_enum_name(depth_formats[i]));
    }
    test = plain;
    test.unit = 1;
    ADD_CASE(suite, build_lookup, test, "depth.compare.%s.unit1", name.text);
    test = plain;
    test.texture.mipmapped = true;
    ADD_CASE(suite, build_lookup, test, "depth.compare.%s.mipmapped", name.text);
    test = plain;
    test.outside = true;
    test.texture.wrap[0] = GL_CLAMP_TO_BORDER;
    ADD_CASE(suite, build_lookup, test, "depth.compare.%s.border_color", name.text);
    test = plain;
    test.disabled = true;
    ADD_CASE(suite, build_lookup, test, "depth.compare.%s.turned_off", name.text);
    test = plain;
    test.mode = GL_ALPHA;
    test.texture.internal_format = GL_RGBA;
    ADD_CASE(suite, build_lookup, test, "depth.compare.%s.ignored_by_color_texture", name.text);
}

/* The mode decides which row of the texture function tables applies. DECAL has none for them. */
static void add_modes(struct suite *suite, const struct target *target, GLenum mode)
{
    static const GLenum environments[] = {GL_REPLACE, GL_MODULATE, GL_BLEND, GL_ADD};
    const struct phrase name = make_phrase("%s.%s", target->label, ref_enum_name(mode));
    for (size_t i = 0; i < (target->dimensions == 2 ? COUNT_OF(environments) : 1); i++) {
        struct lookup_case test = lookup_of(target->name, mode, 0);
        test.environment = environments[i];
        if (environments[i] == GL_ADD)
            test.texture.pattern.high[0] = 0.38f;
        ADD_CASE(suite, build_lookup, test, "depth.mode.%s.%s", name.text,
                 ref_enum_name(environments[i]));
        test.function = GL_LEQUAL;
        if (environments[i] == GL_MODULATE)
            ADD_CASE(suite, build_lookup, test, "depth.mode.%s.modulate_compared", name.text);
    }
    struct lookup_case test = lookup_of(target->name, mode, 0);
    test.outside = true;
    test.texture.wrap[0] = GL_CLAMP_TO_BORDER;
    ADD_CASE(suite, build_lookup, test, "depth.mode.%s.border_color", name.text);
    test = lookup_of(target->name, mode, 0);
    test.texture.min_filter = test.texture.mag_filter = GL_LINEAR;
    ADD_CASE(suite, build_lookup, test, "depth.mode.%s.linear", name.text);
}

/* Where the type has the texture's bits, a driver copies them unless some mode forbids it. It has
 * to look at each mode, so here only one is set. */
struct lone_mode_case {
    struct depth_case depth;
    GLenum mode;
};

static void build_lone_mode(struct call_list *list, const void *parameters)
{
    const struct lone_mode_case *p = parameters;
    if (p->mode != GL_UNPACK_SWAP_BYTES)
        gl_PixelTransferf(list, p->mode, 0.5f);
    build_depth(list, &p->depth);
}

static void add_lone_mode(struct suite *suite, GLenum format, GLenum type, GLenum mode)
{
    struct lone_mode_case p = {{depth_delivery(&sites[SITE_2D], ROUTE_SUB_IMAGE, format)}, mode};
    p.depth.delivery.type = type;
    p.depth.delivery.store.swap_bytes = mode == GL_UNPACK_SWAP_BYTES;
    ADD_CASE(suite, build_lone_mode, p, "depth.lone_mode.%s.%s.%s", ref_enum_name(format),
             ref_enum_name(type), ref_enum_name(mode));
}

static void add_lone_modes(struct suite *suite)
{
    static const GLenum types[] = {GL_UNSIGNED_SHORT, GL_UNSIGNED_INT, GL_FLOAT};
    static const GLenum lone[] = {GL_DEPTH_SCALE, GL_DEPTH_BIAS, GL_UNPACK_SWAP_BYTES};
    FOR_EACH (format, depth_formats)
        FOR_EACH (type, types)
            FOR_EACH (mode, lone)
                add_lone_mode(suite, *format, *type, *mode);
}

void generate_depth(struct suite *suite)
{
    for (int site = 0; site < SITE_COUNT; site++) {
        if (target_info(sites[site].target)->coordinate_count > 2)
            continue;
        for (size_t i = 0; i < COUNT_OF(depth_formats); i++) {
            if (site < SITE_LEVEL1)
                add_types(suite, &sites[site], depth_formats[i]);
            add_routes(suite, &sites[site], depth_formats[i]);
        }
    }
    add_unpack_modes(suite);
    add_buffer_states(suite, &sites[SITE_2D]);
    for (int target = SITE_1D; target <= SITE_2D; target++) {
        for (GLenum function = GL_NEVER; function <= GL_ALWAYS; function++)
            add_comparisons(suite, &texture_targets[target], function);
        for (size_t i = 0; i < COUNT_OF(modes); i++)
            add_modes(suite, &texture_targets[target], modes[i]);
    }
    add_filtered_comparisons(suite);
    add_filtered_depths(suite);
    add_lone_modes(suite);
    add_layers(suite);
}
