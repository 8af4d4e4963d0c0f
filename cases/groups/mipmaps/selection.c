/* Which levels are sampled (equations 3.18 to 3.29), and that each holds its own texels. */
#include "cases/groups/mipmaps/mipmaps.h"
#include "cases/kit/covering.h"

#include <stdio.h>

enum { UNLIMITED = 1000 }; /* the initial MAX_LEVEL and MAX_LOD, and minus the initial MIN_LOD */

struct level_case {
    struct texture texture;
    int unit, base_level, max_level;
    bool only_used_levels; /* the others are never given an image */
    float min_lod, max_lod, object_bias, unit_bias;
    const char *spelling;
    struct ladder ladder;
};

static struct level_case plain_case(const struct target *target, GLenum filter)
{
    return (struct level_case){.texture = mipmap_chain(target, filter),
                               .max_level = UNLIMITED,
                               .min_lod = -UNLIMITED,
                               .max_lod = UNLIMITED,
                               .spelling = "f",
                               .ladder = {.first = -0.7f, .last = 4.3f}};
}

static void set_unless_initial(struct call_list *list, const struct level_case *p, GLenum pname,
                               double value, double initial)
{
    if (value != initial)
        append_spelled(list, "TexParameter", p->spelling, NUMBERS(p->texture.target, pname, value));
}

static void build_ladder(struct call_list *list, const void *parameters)
{
    const struct level_case *p = parameters;
    use_pixel_coordinates(list);
    select_unit(list, p->unit);
    const struct texture texture = bind_texture(list, &p->texture);
    for (int level = 0; level < texture_level_count(&texture); level++)
        for (int face = 0; face < target_info(texture.target)->face_count; face++)
            if (!p->only_used_levels || (level >= p->base_level && level <= p->max_level))
                upload_image(list, &texture, face, level);
    gl_Enable(list, texture.target);
    set_unless_initial(list, p, GL_TEXTURE_BASE_LEVEL, p->base_level, 0);
    set_unless_initial(list, p, GL_TEXTURE_MAX_LEVEL, p->max_level, UNLIMITED);
    set_unless_initial(list, p, GL_TEXTURE_MIN_LOD, p->min_lod, -UNLIMITED);
    set_unless_initial(list, p, GL_TEXTURE_MAX_LOD, p->max_lod, UNLIMITED);
    set_unless_initial(list, p, GL_TEXTURE_LOD_BIAS, p->object_bias, 0);
    if (p->unit_bias != 0)
        append_spelled(list, "TexEnv", p->spelling,
                       NUMBERS(GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, p->unit_bias));
    draw_ladder(list, whole_image(list), image_of(p->unit, &texture, p->base_level), p->ladder);
    gl_CheckImage(list);
}

static void build_texels(struct call_list *list, const void *parameters)
{
    const struct texture *texture = parameters;
    use_pixel_coordinates(list);
    const struct shown_image image = make_on_unit(list, 0, texture);
    show_levels(list, whole_image(list), image, 0, texture_level_count(texture) - 1);
    gl_CheckImage(list);
}

/* Gives the texture a shape, and names it. False if the target cannot tell it from another. */
static bool reshape(struct texture *texture, const int size[3], char label[32])
{
    const struct target *target = target_info(texture->target);
    const int free_sides = target->face_count > 1 ? 1 : target->dimensions;
    int length = 0;
    for (int i = 0; i < 3; i++) {
        if (i >= free_sides && size[i] != 1)
            return false;
        texture->size[i] = i < target->dimensions ? size[i < free_sides ? i : 0] : 1;
        if (i < target->dimensions)
            length += snprintf(label + length, (size_t)(32 - length), "%s%d", i ? "x" : "",
                               texture->size[i]);
    }
    return true;
}

static void add_texels(struct suite *suite, const struct target *target)
{
    static const int shapes[][3] = {
        {1, 1, 1},  {2, 1, 1},  {8, 1, 1}, {3, 1, 1},  {7, 1, 1},  {1, 16, 1},
        {16, 2, 1}, {2, 16, 1}, {8, 8, 1}, {32, 8, 1}, {13, 6, 1}, {5, 15, 1},
        {1, 1, 8},  {8, 2, 4},  {2, 8, 4}, {4, 2, 8},  {8, 8, 8},  {6, 3, 5},
    };
    /* Texels of one to eight bytes, whose rows a driver pads differently. */
    static const GLenum formats[] = {GL_RGBA, GL_RGB, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_RGBA16};
    FOR_EACH (format, formats) {
        FOR_EACH (shape, shapes) {
            struct texture texture = mipmap_chain(target, GL_NEAREST_MIPMAP_NEAREST);
            texture.internal_format = *format;
            texture.format = 0;
            char label[32];
            if (reshape(&texture, *shape, label))
                ADD_CASE(suite, build_texels, texture, "mipmaps.texels.%s.%s.%s", target->label,
                         ref_enum_name(*format), label);
        }
    }
}

static void add_shapes(struct suite *suite, const struct target *target, GLenum filter)
{
    static const int shapes[][3] = {{16, 1, 1}, {2, 1, 1},  {11, 1, 1}, {32, 32, 1}, {32, 2, 1},
                                    {4, 32, 1}, {13, 6, 1}, {8, 8, 8},  {2, 4, 32},  {6, 11, 5}};
    FOR_EACH (shape, shapes) {
        struct level_case p = plain_case(target, filter);
        char label[32];
        if (!reshape(&p.texture, *shape, label))
            continue;
        p.ladder.last = (float)texture_level_count(&p.texture) - 0.2f;
        for (p.ladder.axis = 0; p.ladder.axis < target->dimensions; p.ladder.axis++) {
            for (int vertical = 0; vertical < 2; vertical++) {
                p.ladder.vertical = vertical;
                ADD_CASE(suite, build_ladder, p, "mipmaps.select.%s.%s.%s.%c_along_%c",
                         target->label, ref_enum_name(filter), label, "str"[p.ladder.axis],
                         "xy"[vertical]);
            }
        }
    }
}

static void add_level_ranges(struct suite *suite, const struct target *target, GLenum filter)
{
    static const int max_levels[] = {0, 1, 2, 3, 4, 7, UNLIMITED};
    struct level_case p = plain_case(target, filter);
    p.spelling = "i";
    for (p.base_level = 0; p.base_level <= 4; p.base_level++) {
        FOR_EACH (max_level, max_levels) {
            p.max_level = *max_level;
            if (p.max_level < p.base_level || (!p.base_level && p.max_level == UNLIMITED))
                continue;
            p.only_used_levels = false;
            ADD_CASE(suite, build_ladder, p, "mipmaps.levels.%s.%s.base%d.max%d", target->label,
                     ref_enum_name(filter), p.base_level, p.max_level);
            p.only_used_levels = true;
            if (filter != GL_LINEAR_MIPMAP_LINEAR && p.max_level <= 4 &&
                p.max_level - p.base_level < 4)
                ADD_CASE(suite, build_ladder, p, "mipmaps.levels.%s.%s.base%d.max%d.no_others",
                         target->label, ref_enum_name(filter), p.base_level, p.max_level);
        }
    }
}

static void add_lod_ranges(struct suite *suite, const struct target *target, GLenum filter)
{
    static const float lowest[] = {-UNLIMITED, 0.75f, 1, 2.25f, 6};
    static const float highest[] = {-0.5f, 0.75f, 1.25f, 3, UNLIMITED};
    struct level_case p = plain_case(target, filter);
    FOR_EACH (min_lod, lowest) {
        FOR_EACH (max_lod, highest) {
            p.min_lod = *min_lod;
            p.max_lod = *max_lod;
            if (p.min_lod <= p.max_lod && p.max_lod - p.min_lod < 2 * UNLIMITED)
                ADD_CASE(suite, build_ladder, p, "mipmaps.lod_range.%s.%s.min_%s.max_%s",
                         target->label, ref_enum_name(filter), number_label(p.min_lod).text,
                         number_label(p.max_lod).text);
        }
    }
}

static void add_biases(struct suite *suite, const struct target *target, GLenum filter)
{
    /* The object's and the unit's. Only their sum is clamped to MAX_TEXTURE_LOD_BIAS. */
    static const float biases[][2] = {
        {0.75f, 0},   {-1.25f, 0},    {2, 0},  {0, 0.25f}, {0, -2},   {0, 1.75f}, {1, 0.75f},
        {-0.75f, -1}, {1.5f, -0.25f}, {-1, 1}, {100, 0},   {0, -100}, {40, -39},
    };
    struct level_case p = plain_case(target, filter);
    FOR_EACH (bias, biases) {
        p.object_bias = (*bias)[0];
        p.unit_bias = (*bias)[1];
        ADD_CASE(suite, build_ladder, p, "mipmaps.bias.%s.%s.object_%s.unit_%s", target->label,
                 ref_enum_name(filter), number_label(p.object_bias).text,
                 number_label(p.unit_bias).text);
    }
}

void add_level_selection(struct suite *suite, const struct target *target)
{
    static const GLenum filters[] = {GL_NEAREST_MIPMAP_NEAREST, GL_LINEAR_MIPMAP_LINEAR,
                                     GL_NEAREST};
    add_texels(suite, target);
    FOR_EACH (filter, mipmap_filters)
        add_shapes(suite, target, *filter);
    FOR_EACH (filter, filters) {
        add_level_ranges(suite, target, *filter);
        add_lod_ranges(suite, target, *filter);
        add_biases(suite, target, *filter);
    }
}

/* All the controls at once, which shows the order in which they apply. The values are whole, so
 * that every spelling can give them. */
void add_level_crossings(struct suite *suite)
{
    static const int units[] = {0, 1, 5};
    static const int max_levels[] = {2, 3, UNLIMITED};
    static const float min_lods[] = {-UNLIMITED, -1, 1};
    static const float max_lods[] = {1, 2, UNLIMITED};
    static const float biases[] = {0, -1, 2};
    const int sizes[] = {COUNT_OF(min_filters), TARGET_COUNT, SPELLING_COUNT, 3, 3, 3, 3, 3, 3, 3};
    for (struct covering pairs = COVER_PAIRS(sizes, NULL); covering_next(&pairs);) {
        const int *row = pairs.row;
        const struct target *target = &texture_targets[row[1]];
        struct level_case p = plain_case(target, min_filters[row[0]]);
        p.spelling = spellings[row[2]];
        p.unit = units[row[3]];
        p.base_level = row[4];
        p.max_level = max_levels[row[5]];
        p.min_lod = min_lods[row[6]];
        p.max_lod = max_lods[row[7]];
        p.object_bias = biases[row[8]];
        p.unit_bias = biases[row[9]];
        p.ladder.first = -2.7f;
        ADD_CASE(suite, build_ladder, p,
                 "mipmaps.crossed.%s.%s.unit%d.levels_%d_%d.lod_%s_%s.bias_%s_%s.%s", target->label,
                 ref_enum_name(p.texture.min_filter), p.unit, p.base_level, p.max_level,
                 number_label(p.min_lod).text, number_label(p.max_lod).text,
                 number_label(p.object_bias).text, number_label(p.unit_bias).text, p.spelling);
    }
}
