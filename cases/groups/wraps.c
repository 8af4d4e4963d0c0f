/* 3.8.7: the wrap modes of s, t and r, with each filter, and the border colour of each format. */
#include "cases/groups/wraps/mirror_clamps.h"
#include "cases/kit/covering.h"
#include "cases/kit/probes.h"
#include "cases/suite.h"

#include <stdio.h>

/* Where the coordinates lie. On a cube map they cannot leave the face, so only the first serves. */
static const struct range {
    const char *label;
    float low, high;
} ranges[] = {
    {"around", -1.27f, 2.31f},    {"low_edge", -0.23f, 0.21f}, {"high_edge", 0.78f, 1.24f},
    {"negative", -7.37f, -4.71f}, {"large", 62.3f, 65.1f},     {"large_negative", -257.2f, -254.9f},
};

enum border_setting { BORDER_FLOATS, BORDER_INTEGERS, BORDER_BEYOND_RANGE, BORDER_INITIAL };

struct wrap_case {
    struct texture texture;
    const struct range *range;
    int unit, base_level, axis;
    enum border_setting border;
    const char *spelling;
};

static struct texture wrapped(const struct target *target, GLenum filter, GLenum s, GLenum t,
                              GLenum r)
{
    static const int sizes[TARGET_COUNT][3] = {{8, 1, 1}, {4, 8, 1}, {4, 8, 2}, {4, 4, 1}};
    const int *size = sizes[target - texture_targets];
    return (struct texture){
        .target = target->name,
        .size = {size[0], size[1], size[2]},
        .min_filter = filter,
        .mag_filter = filter,
        .wrap = {s, target->dimensions > 1 ? t : 0, target->dimensions > 2 ? r : 0}};
}

static bool reaches_border(const struct texture *texture)
{
    FOR_EACH (wrap, texture->wrap)
        if (*wrap == GL_CLAMP || *wrap == GL_CLAMP_TO_BORDER)
            return true;
    return false;
}

static struct shown_image set_up(struct call_list *list, const struct wrap_case *p)
{
    use_pixel_coordinates(list);
    select_unit(list, p->unit);
    const struct texture texture = make_texture(list, &p->texture);
    const GLenum target = texture.target;
    if (p->base_level)
        gl_TexParameteri(list, target, GL_TEXTURE_BASE_LEVEL, p->base_level);
    if (p->border == BORDER_FLOATS && reaches_border(&texture))
        set_border_color(list, target);
    else if (p->border == BORDER_INTEGERS)
        append_call(list, REF_OP_TexParameteriv,
                    NUMBERS(target, GL_TEXTURE_BORDER_COLOR, 0.3, 0.9, 0.15, 0.7));
    else if (p->border == BORDER_BEYOND_RANGE)
        gl_TexParameterfv(list, target, GL_TEXTURE_BORDER_COLOR,
                          (const float[]){1.75f, -0.5f, 0.4f, 2.5f});
    return image_of(p->unit, &texture, p->base_level);
}

/* The coordinates on `axis` and the next run through `flat`, and the third stays inside. */
static struct mapping on_two_axes(const struct mapping *flat, int axis)
{
    struct mapping mapping = {.origin = {0.4f, 0.4f, 0.4f, 1}};
    for (int i = 0; i < 2; i++) {
        mapping.origin[(axis + i) % 3] = flat->origin[i];
        mapping.across[(axis + i) % 3] = flat->across[i];
        mapping.up[(axis + i) % 3] = flat->up[i];
    }
    return mapping;
}

/* A coordinate that is clamped to the border hides the others. So in a 3D texture, and far from a
 * 2D one, each coordinate stays inside the image for one quadrant. */
static void draw_range(struct call_list *list, struct shown_image image, const struct range *range)
{
    const float span = range->high - range->low;
    const struct mapping flat =
        map_rect(range->low, range->low + span / 61, range->high, range->high + span / 83);
    if (image.target == GL_TEXTURE_CUBE_MAP) {
        for (int face = 0; face < 6; face++)
            draw_mapped(list, grid_cell(list, 3, 2, face), image.unit,
                        map_target(map_rect(0, 0, 1, 1), image.target, face));
    } else if (image.target == GL_TEXTURE_3D ||
               (image.target == GL_TEXTURE_2D && (range->low > 1 || range->high < 0))) {
        for (int axis = 0; axis < 3; axis++)
            draw_mapped(list, grid_cell(list, 2, 2, axis), image.unit, on_two_axes(&flat, axis));
        draw_mapped(list, grid_cell(list, 2, 2, 3), image.unit, map_target(flat, image.target, 0));
    } else {
        draw_mapped(list, whole_image(list), image.unit, flat);
    }
}

static void build_range(struct call_list *list, const void *parameters)
{
    const struct wrap_case *p = parameters;
    draw_range(list, set_up(list, p), p->range);
    gl_CheckImage(list);
}

/* Magnified, and then minified to each level, across the edges of one coordinate. */
static void build_scales(struct call_list *list, const void *parameters)
{
    const struct wrap_case *p = parameters;
    draw_ladder(list, whole_image(list), set_up(list, p),
                (struct ladder){.first = -1.7f, .last = 2.8f, .axis = p->axis});
    gl_CheckImage(list);
}

/* One level, minified and magnified, with every coordinate well beyond its edges. A
 * driver that emulates a mode by its filter must choose for each fragment. */
static void build_outside(struct call_list *list, const void *parameters)
{
    const struct wrap_case *p = parameters;
    const struct shown_image image = set_up(list, p);
    for (int cell = 0; cell < 4; cell++) {
        const float reach = cell < 2 ? 5.3f : 0.83f;
        struct mapping mapping = map_rotated(0.52f, 0.47f, 2 * reach, 1.9f * reach, 0);
        if (cell % 2)
            mapping = on_two_axes(&mapping, image.target == GL_TEXTURE_3D);
        else
            mapping = map_slice(map_rect(0.5f - reach, 0.4f, 0.5f + reach, 0.4f), 0.3f);
        draw_mapped(list, grid_cell(list, 2, 4, cell), 0, mapping);
    }
    /* In perspective the filter changes within a triangle, in each strip at another pixel. */
    for (int strip = 0; strip < 8; strip++) {
        const float span = (29 + 2.3f * (float)strip) / (float)image.width;
        const float start = strip % 2 ? 1.1f : -0.1f - span;
        const struct mapping outside = map_slice(map_rect(start, 0.4f, start + span, 0.4f), 0.3f);
        draw_mapped(list, grid_cell(list, 1, 16, 8 + strip), 0, map_projected(outside, 1, 3));
    }
    gl_CheckImage(list);
}

/* The mode of a coordinate that the target lacks must not bring in the border colour. */
static void build_unused(struct call_list *list, const void *parameters)
{
    const struct wrap_case *p = parameters;
    const struct shown_image image = set_up(list, p);
    struct mapping mapping = map_overview(image.target, 1);
    if (image.target != GL_TEXTURE_CUBE_MAP) {
        mapping.origin[p->axis] = -0.7f;
        mapping.up[p->axis] = 2.4f;
    }
    draw_mapped(list, whole_image(list), 0, mapping);
    gl_CheckImage(list);
}

static void build_spelling(struct call_list *list, const void *parameters)
{
    const struct wrap_case *p = parameters;
    const struct shown_image image = set_up(list, p);
    const GLenum mode = p->texture.wrap[p->axis];
    gl_TexParameteri(list, image.target, wrap_names[p->axis],
                     mode == GL_REPEAT ? GL_CLAMP_TO_EDGE : GL_REPEAT);
    append_spelled(list, "TexParameter", p->spelling,
                   NUMBERS(image.target, wrap_names[p->axis], mode));
    draw_range(list, image, ranges);
    gl_CheckImage(list);
}

/* Drivers store a large image in tiles. Each cell looks at the seam where two tiles meet it. */
static void build_seams(struct call_list *list, const void *parameters)
{
    const struct wrap_case *p = parameters;
    const struct shown_image image = set_up(list, p);
    for (int cell = 0; cell < 16; cell++) {
        struct slope slope = {{0.45f}, {0, 0.45f}};
        slope.center[cell / 8] = (float)(cell % 8) / 8;
        slope.center[1 - cell / 8] = (float)(cell % 2);
        draw_slope(list, grid_cell(list, 4, 4, cell), image, slope, 0);
    }
    gl_CheckImage(list);
}

static void add_ranges(struct suite *suite, struct wrap_case p, const char *stem)
{
    FOR_EACH (range, ranges) {
        p.range = range;
        if (range == ranges || p.texture.target != GL_TEXTURE_CUBE_MAP)
            ADD_CASE(suite, build_range, p, "wraps.%s.%s", stem, range->label);
    }
}

/* Every pair of modes; that of r follows from the other two, as in a Latin square. */
static void add_modes(struct suite *suite, const struct target *target, GLenum filter)
{
    const size_t count = COUNT_OF(wrap_modes);
    for (size_t s = 0; s < count; s++) {
        for (size_t t = 0; t < (target->dimensions > 1 ? count : 1); t++) {
            const struct wrap_case p = {wrapped(target, filter, wrap_modes[s], wrap_modes[t],
                                                wrap_modes[(2 * s + 4 * t) % count])};
            char stem[128];
            int length =
                snprintf(stem, sizeof stem, "modes.%s.%s", target->label, ref_enum_name(filter));
            for (int i = 0; i < target->dimensions; i++)
                length += snprintf(stem + length, sizeof stem - (size_t)length, ".%c_%s", "str"[i],
                                   ref_enum_name(p.texture.wrap[i]));
            add_ranges(suite, p, stem);
        }
    }
}

static void add_filters(struct suite *suite, const struct target *target, GLenum mode)
{
    struct wrap_case p = {wrapped(target, GL_LINEAR, mode, mode, mode)};
    for (p.axis = 0; p.axis < target->dimensions; p.axis++) {
        for (int i = 1; i < SPELLING_COUNT; i++) {
            p.spelling = spellings[i];
            ADD_CASE(suite, build_spelling, p, "wraps.spelling.%s.%c_%s.%s", target->label,
                     "str"[p.axis], ref_enum_name(mode), p.spelling);
        }
    }
    p.texture.mipmapped = true;
    for (int i = 0; i < target->dimensions; i++)
        p.texture.size[i] = 8;
    FOR_EACH (min, min_filters) {
        FOR_EACH (mag, mag_filters) {
            p.texture.min_filter = *min;
            p.texture.mag_filter = *mag;
            for (p.axis = 0; p.axis < target->dimensions; p.axis++)
                ADD_CASE(suite, build_scales, p, "wraps.filters.%s.%s.%s.%s.%c", target->label,
                         ref_enum_name(mode), ref_enum_name(*min), ref_enum_name(*mag),
                         "str"[p.axis]);
        }
    }
}

static void add_unlike_filters(struct suite *suite, const struct target *target, GLenum mode)
{
    static const char *const borders[] = {[BORDER_FLOATS] = "", [BORDER_INITIAL] = ".black"};
    for (int i = 0; i < 4 && target->face_count == 1; i++) {
        struct wrap_case p = {wrapped(target, mag_filters[i % 2], mode, mode, mode),
                              .border = i / 2 ? BORDER_INITIAL : BORDER_FLOATS};
        p.texture.mag_filter = mag_filters[1 - i % 2];
        if (i < 2 || reaches_border(&p.texture))
            ADD_CASE(suite, build_outside, p, "wraps.outside.%s.%s.min_%s.mag_%s%s", target->label,
                     ref_enum_name(mode), ref_enum_name(p.texture.min_filter),
                     ref_enum_name(p.texture.mag_filter), borders[p.border]);
    }
}

static void add_unused(struct suite *suite, const struct target *target, GLenum mode)
{
    FOR_EACH (filter, mag_filters) {
        for (int axis = target->dimensions; axis < 3; axis++) {
            struct wrap_case p = {clamped_if_cube(wrapped(target, *filter, 0, 0, 0)), .axis = axis};
            p.texture.wrap[axis] = mode;
            ADD_CASE(suite, build_unused, p, "wraps.unused.%s.%s.%c_%s", target->label,
                     ref_enum_name(*filter), "str"[axis], ref_enum_name(mode));
        }
    }
}

/* Sizes at which a mask cannot stand in for the remainder, or at which both edges are one texel. */
static void add_sizes(struct suite *suite, const struct target *target, GLenum mode)
{
    static const struct {
        const char *label;
        int size[3];
    } shapes[] = {{"npot", {5, 7, 3}}, {"one_texel", {1, 1, 1}}};
    FOR_EACH (filter, mag_filters) {
        FOR_EACH (shape, shapes) {
            const bool is_flat = shape->size[0] == 1 && mode != GL_CLAMP_TO_BORDER &&
                                 (mode != GL_CLAMP || *filter == GL_NEAREST);
            struct wrap_case p = {wrapped(target, *filter, mode, mode, mode), ranges};
            for (int i = 0; i < target->dimensions; i++)
                p.texture.size[i] = shape->size[target->face_count > 1 ? 0 : i];
            char stem[128];
            snprintf(stem, sizeof stem, "sizes.%s.%s.%s.%s", target->label, ref_enum_name(*filter),
                     ref_enum_name(mode), shape->label);
            if (is_flat)
                ADD_CASE(suite, build_range, p, "wraps.%s.%s", stem, ranges->label);
            else
                add_ranges(suite, p, stem);
        }
    }
}

static void add_border_colors(struct suite *suite, const struct target *target, GLenum format)
{
    static const char *const settings[] = {"floats", "integers", "beyond_range", "initial"};
    static const GLenum samplers[][2] = {
        {GL_CLAMP, GL_LINEAR}, {GL_CLAMP_TO_BORDER, GL_LINEAR}, {GL_CLAMP_TO_BORDER, GL_NEAREST}};
    FOR_EACH (sampler, samplers) {
        const GLenum mode = (*sampler)[0];
        const GLenum filter = (*sampler)[1];
        if (filter == GL_NEAREST && target->face_count > 1)
            continue;
        struct wrap_case p = {wrapped(target, filter, mode, mode, mode), ranges};
        p.texture.internal_format = format;
        /* add_modes() has RGBA with floats. */
        for (p.border = format == GL_RGBA; p.border < COUNT_OF(settings); p.border++)
            ADD_CASE(suite, build_range, p, "wraps.border_color.%s.%s.%s.%s.%s", target->label,
                     ref_enum_name(format), ref_enum_name(mode), ref_enum_name(filter),
                     settings[p.border]);
    }
}

static void add_crossings(struct suite *suite)
{
    static const GLenum formats[] = {GL_RGBA4,  GL_RGB5,        GL_R3_G3_B2,   GL_RGB16,
                                     GL_ALPHA4, GL_LUMINANCE12, GL_INTENSITY16};
    static const int units[] = {1, 2, 7};
    const int sizes[] = {COUNT_OF(formats), COUNT_OF(wrap_modes), TARGET_COUNT, 2, 3, 2};
    for (struct covering pairs = COVER_PAIRS(sizes, NULL); covering_next(&pairs);) {
        const int *row = pairs.row;
        const GLenum mode = wrap_modes[row[1]];
        const struct target *target = &texture_targets[row[2]];
        struct wrap_case p = {wrapped(target, mag_filters[row[3]], mode, mode, mode),
                              .unit = units[row[4]], .base_level = row[5]};
        p.texture.internal_format = formats[row[0]];
        p.texture.mipmapped = true;
        char stem[128];
        snprintf(stem, sizeof stem, "crossed.%s.%s.%s.%s.unit%d.base%d", target->label,
                 ref_enum_name(mode), ref_enum_name(p.texture.min_filter),
                 ref_enum_name(formats[row[0]]), p.unit, p.base_level);
        add_ranges(suite, p, stem);
    }
}

static void add_seams(struct suite *suite, GLenum mode)
{
    FOR_EACH (filter, mag_filters) {
        const struct wrap_case p = {{.size = {256, 256, 1},
                                     .min_filter = *filter,
                                     .mag_filter = *filter,
                                     .wrap = {mode, mode}}};
        ADD_CASE(suite, build_seams, p, "wraps.tile_seams.2d.%s.%s", ref_enum_name(*filter),
                 ref_enum_name(mode));
    }
}

void generate_wraps(struct suite *suite)
{
    FOR_EACH (target, texture_targets) {
        FOR_EACH (filter, mag_filters)
            add_modes(suite, target, *filter);
        FOR_EACH (mode, wrap_modes) {
            add_filters(suite, target, *mode);
            add_unlike_filters(suite, target, *mode);
            add_unused(suite, target, *mode);
            add_sizes(suite, target, *mode);
        }
        FOR_EACH (format, base_formats)
            add_border_colors(suite, target, *format);
    }
    FOR_EACH (mode, wrap_modes)
        add_seams(suite, *mode);
    add_crossings(suite);
    add_mirror_clamps(suite);
}
