/* 3.8.8 and 3.8.9: each filter under each kind of mapping, the weights of a linear filter, and the
 * switch-over from magnification to minification. */
#include "cases/groups/filters/degenerate.h"
#include "cases/kit/covering.h"
#include "cases/kit/probes.h"
#include "cases/suite.h"

#include <stdio.h>

static const struct view {
    const char *label;
    struct slope slope;
    bool wide_rho; /* minified in two coordinates at once, so rho has a wide range */
} views[] = {
    {"magnified", {{0.23f, 0, 0.05f}, {0, 0.19f, 0.11f}}},
    {"flipped", {{-0.31f, 0, -0.13f}, {0, -0.27f, 0.07f}}},
    {"transposed", {{0, 0.33f, 0.09f}, {0.21f, 0, -0.15f}}},
    {"rotated_magnified", {{0.26f, 0.15f, 0.08f}, {-0.15f, 0.26f, 0.17f}}},
    {"sheared", {{0.3f, 0, 0.1f}, {0.24f, 0.18f, 0}}},
    {"constant", {{0}, {0}}},
    {"squeezed_s", {{2.2f, 0, 0}, {0, 0.07f, 0.03f}}},
    {"squeezed_t", {{0.11f, 0, 0.04f}, {0, 2.3f, 0}}},
    {"texel_per_pixel", {{1, 0, 0}, {0, 1, 0}}, true},
    {"minified", {{1.7f, 0, 0.2f}, {0, 1.6f, 0.3f}}, true},
    {"rotated_minified", {{1.3f, 1.2f, 0.2f}, {-1.2f, 1.3f, 0.1f}}, true},
    {"perspective_magnified", {{0.1f, 0, 0.02f}, {0, 0.09f, 0.04f}, .recession = 3}},
    {"perspective_receding", {{0.3f, 0, 0}, {0, 1.1f, 0.1f}, .recession = 4}, true},
    {"perspective_rotated", {{0.3f, 0.2f, 0.1f}, {-0.6f, 0.9f, 0}, .recession = 2}, true},
};

struct filter_case {
    struct texture texture;
    const struct view *view;
    int unit, base_level, axis;
    bool vertical, minified;
    const char *spelling;
    GLenum pname;
};

static struct texture filtered(const struct target *target, GLenum min, GLenum mag)
{
    static const int sizes[TARGET_COUNT][3] = {{32, 1, 1}, {16, 8, 1}, {8, 4, 8}, {8, 8, 1}};
    const int *size = sizes[target - texture_targets];
    return clamped_if_cube((struct texture){.target = target->name,
                                            .size = {size[0], size[1], size[2]},
                                            .mipmapped = true,
                                            .min_filter = min,
                                            .mag_filter = mag});
}

static struct shown_image set_up(struct call_list *list, const struct filter_case *p)
{
    struct texture texture = p->texture;
    /* A blend of levels can be judged under a wide rho only if the levels are much alike. */
    if (p->view && p->view->wide_rho &&
        (texture.min_filter == GL_NEAREST_MIPMAP_LINEAR ||
         texture.min_filter == GL_LINEAR_MIPMAP_LINEAR))
        texture.pattern = (struct pattern){.kind = PATTERN_RAMP,
                                           .low = {0.1f, 0.3f, 0.6f, 0.5f},
                                           .high = {0.4f, 0.55f, 0.8f, 0.75f}};
    use_pixel_coordinates(list);
    select_unit(list, p->unit);
    texture = make_texture(list, &texture);
    if (p->base_level)
        gl_TexParameteri(list, texture.target, GL_TEXTURE_BASE_LEVEL, p->base_level);
    return image_of(p->unit, &texture, p->base_level);
}

static void build_view(struct call_list *list, const void *parameters)
{
    const struct filter_case *p = parameters;
    const struct shown_image image = set_up(list, p);
    struct slope slope = p->view->slope;
    slope.center[0] = 0.417f;
    slope.center[1] = 0.543f;
    slope.center[2] = 0.331f;
    draw_slope(list, whole_image(list), image, slope, (int)(p->view - views));
    gl_CheckImage(list);
}

/* Each pixel lies 1/32 texel further along than the one before, and each strip 1/8 texel. Moving
 * by whole periods as well minifies without changing the weights. */
static void build_weights(struct call_list *list, const void *parameters)
{
    const struct filter_case *p = parameters;
    const struct shown_image image = set_up(list, p);
    const int size[3] = {image.width, image.height, image.depth};
    for (int strip = 0; strip < 8; strip++) {
        struct slope slope = {.center = {0.29f, 0.58f, 0.43f}};
        slope.per_x[p->axis] = 1.0f / 32 + (p->minified ? (float)size[p->axis] : 0);
        slope.center[p->axis] = (1 + (float)strip * 0.129f) / (float)size[p->axis];
        draw_slope(list, grid_cell(list, 1, 8, strip), image, slope, strip);
    }
    gl_CheckImage(list);
}

static void build_switch_over(struct call_list *list, const void *parameters)
{
    const struct filter_case *p = parameters;
    draw_ladder(list, whole_image(list), set_up(list, p),
                (struct ladder){-0.66f, 1.14f, p->axis, p->vertical});
    gl_CheckImage(list);
}

static void build_spelling(struct call_list *list, const void *parameters)
{
    const struct filter_case *p = parameters;
    struct filter_case before = *p;
    GLenum *filter =
        p->pname == GL_TEXTURE_MIN_FILTER ? &before.texture.min_filter : &before.texture.mag_filter;
    const GLenum value = *filter;
    *filter = value == GL_LINEAR ? GL_NEAREST : GL_LINEAR;
    const struct shown_image image = set_up(list, &before);
    append_spelled(list, "TexParameter", p->spelling, NUMBERS(image.target, p->pname, value));
    draw_ladder(list, whole_image(list), image, (struct ladder){.first = -2.1f, .last = 2.8f});
    gl_CheckImage(list);
}

static void add_spellings(struct suite *suite, struct filter_case p, const char *state)
{
    for (int i = 1; i < SPELLING_COUNT; i++) {
        p.spelling = spellings[i];
        p.pname = GL_TEXTURE_MIN_FILTER;
        if (p.texture.mag_filter == GL_LINEAR)
            ADD_CASE(suite, build_spelling, p, "filters.spelling.%s.min_%s", state, p.spelling);
        p.pname = GL_TEXTURE_MAG_FILTER;
        if (p.texture.min_filter == GL_NEAREST)
            ADD_CASE(suite, build_spelling, p, "filters.spelling.%s.mag_%s", state, p.spelling);
    }
}

static void add_filter_pair(struct suite *suite, const struct target *target, GLenum min,
                            GLenum mag)
{
    char state[96];
    snprintf(state, sizeof state, "%s.%s.%s", target->label, ref_enum_name(min),
             ref_enum_name(mag));
    struct filter_case p = {.texture = filtered(target, min, mag)};
    add_spellings(suite, p, state);
    for (p.axis = 0; p.axis < target->dimensions; p.axis++) {
        for (int vertical = 0; vertical < 2; vertical++) {
            p.vertical = vertical;
            ADD_CASE(suite, build_switch_over, p, "filters.switch_over.%s.%c_along_%c", state,
                     "str"[p.axis], "xy"[vertical]);
        }
        p.minified = min != mag;
        if (min == mag)
            ADD_CASE(suite, build_weights, p, "filters.weights.%s.%c_magnified", state,
                     "str"[p.axis]);
        if (min != mag && !is_mipmap_filter(min) && target->face_count == 1)
            ADD_CASE(suite, build_weights, p, "filters.weights.%s.%c_minified", state,
                     "str"[p.axis]);
    }
    FOR_EACH (view, views) {
        p.view = view;
        ADD_CASE(suite, build_view, p, "filters.mapping.%s.%s", state, view->label);
    }
}

/* The filters against all else that a sampler reads. */
static void add_crossings(struct suite *suite)
{
    static const GLenum formats[] = {GL_RGBA,      GL_RGB,      GL_ALPHA,       GL_LUMINANCE,
                                     GL_INTENSITY, GL_ALPHA4,   GL_RGB5,        GL_LUMINANCE_ALPHA,
                                     GL_RGBA16,    GL_RGB10_A2, GL_SRGB8_ALPHA8};
    static const struct {
        const char *label;
        int size[3];
    } shapes[] = {{"square", {8, 8, 8}}, {"thin", {16, 1, 2}}, {"npot", {11, 6, 5}}};
    static const int units[] = {0, 1, 3};
    static const int chosen_views[] = {3, 6, 7, 11};
    const int sizes[] = {COUNT_OF(formats),
                         COUNT_OF(min_filters),
                         COUNT_OF(mag_filters),
                         TARGET_COUNT,
                         COUNT_OF(shapes),
                         COUNT_OF(units),
                         2};
    for (struct covering pairs = COVER_PAIRS(sizes, NULL); covering_next(&pairs);) {
        const int *row = pairs.row;
        const struct target *target = &texture_targets[row[3]];
        struct filter_case p = {filtered(target, min_filters[row[1]], mag_filters[row[2]]),
                                .unit = units[row[5]], .base_level = row[6]};
        p.texture.internal_format = formats[row[0]];
        for (int i = 0; i < target->dimensions; i++)
            p.texture.size[i] = shapes[row[4]].size[target->face_count > 1 ? 0 : i] << p.base_level;
        FOR_EACH (view, chosen_views) {
            p.view = &views[*view];
            ADD_CASE(suite, build_view, p, "filters.crossed.%s.%s.%s.%s.%s.unit%d.base%d.%s",
                     target->label, ref_enum_name(p.texture.min_filter),
                     ref_enum_name(p.texture.mag_filter), ref_enum_name(formats[row[0]]),
                     shapes[row[4]].label, p.unit, p.base_level, p.view->label);
        }
    }
}

void generate_filters(struct suite *suite)
{
    FOR_EACH (target, texture_targets)
        FOR_EACH (min, min_filters)
            FOR_EACH (mag, mag_filters)
                add_filter_pair(suite, target, *min, *mag);
    add_crossings(suite);
    add_degenerate_draws(suite);
}
