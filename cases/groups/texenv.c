/* 3.8.13, tables 3.22 and 3.23: the five texture functions on every internal format, the
 * environment colour, and one function feeding the next. */
#include "cases/groups/texenv/fast_paths.h"
#include "cases/kit/covering.h"
#include "cases/kit/probes.h"
#include "cases/kit/released.h"
#include "cases/suite.h"

enum input {
    INPUT_SMOOTH,
    INPUT_CURRENT_COLOR,
    INPUT_COLOR_BEYOND_RANGE,
    INPUT_EXTREME_TEXELS,
    /* These concern the environment colour, which only BLEND reads. */
    INPUT_INITIAL_ENV_COLOR,
    INPUT_INTEGER_ENV_COLOR,
    INPUT_ENV_COLOR_BEYOND_RANGE,
    INPUT_COUNT,
};

static const char *const input_labels[INPUT_COUNT] = {
    "smooth_color",      "current_color",     "color_beyond_range",     "extreme_texels",
    "initial_env_color", "integer_env_color", "env_color_beyond_range",
};

struct unit_env {
    GLenum mode, format;
};

struct env_case {
    struct unit_env envs[2]; /* the second may be empty */
    GLenum target, filter;
    int unit;
    enum input input;
    const char *spelling;
};

/* Every mix of 0 and 1 in the four channels, where fixed-point products go wrong first. */
static void paint_extremes(const void *data, const int size[3], const int at[3], float rgba[4])
{
    (void)data;
    const int index = (at[2] * size[1] + at[1]) * size[0] + at[0];
    for (int i = 0; i < 4; i++)
        rgba[i] = (float)((index * 7 + at[1]) >> i & 1);
}

static void set_up_stage(struct call_list *list, const struct env_case *p, int index)
{
    const struct unit_env *env = &p->envs[index];
    struct texture texture = {.target = p->target,
                              .internal_format = env->format,
                              .min_filter = p->filter,
                              .mag_filter = p->filter};
    if (p->input == INPUT_EXTREME_TEXELS)
        texture.pattern.paint = paint_extremes;
    else if (env->mode == GL_ADD)
        texture.pattern = pattern_between(0.03f, 0.55f);
    make_on_unit(list, p->unit + index, &texture);
    if (p->spelling) {
        set_env_mode(list, env->mode == GL_REPLACE ? GL_MODULATE : GL_REPLACE);
        append_spelled(list, "TexEnv", p->spelling,
                       NUMBERS(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, env->mode));
    } else {
        set_env_mode(list, env->mode);
    }
    if (p->input == INPUT_INTEGER_ENV_COLOR)
        append_call(list, REF_OP_TexEnviv,
                    NUMBERS(GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR, 0.8, 0.1, 0.45, 0.3));
    else if (p->input == INPUT_ENV_COLOR_BEYOND_RANGE)
        gl_TexEnvfv(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_COLOR,
                    (const float[]){-0.75f, 1.5f, 0.4f, 2.25f});
    else if (p->input != INPUT_INITIAL_ENV_COLOR)
        set_env_color(list, index);
}

static void build(struct call_list *list, const void *parameters)
{
    /* 2.14.6: clamped at each vertex, so before the environment and before interpolation. */
    static const struct mapping beyond_range = {{1.6f, -0.4f, 0.3f, 1.5f}, {-1.3f, 1.1f, 0.4f, -1}};
    const struct env_case *p = parameters;
    const struct mapping smooth = color_gradient(0);
    struct mapping coordinates[2];
    struct quad quad = {.rect = whole_image(list)};
    use_pixel_coordinates(list);
    for (int i = 0; i < 2 && p->envs[i].mode; i++) {
        set_up_stage(list, p, i);
        coordinates[i] = map_overview(p->target, i);
        quad.coordinates[p->unit + i] = &coordinates[i];
    }
    if (p->input == INPUT_CURRENT_COLOR)
        gl_Color4ub(list, 90, 200, 45, 128);
    else
        quad.color = p->input == INPUT_COLOR_BEYOND_RANGE ? &beyond_range : &smooth;
    draw_quad(list, &quad);
    gl_CheckImage(list);
}

static void add_functions(struct suite *suite, const struct target *target, struct unit_env env)
{
    const char *mode = ref_enum_name(env.mode);
    struct env_case p = {{env}, target->name};
    const enum input end = env.mode == GL_BLEND ? INPUT_COUNT : INPUT_INITIAL_ENV_COLOR;
    for (p.input = 0; p.input < end; p.input++)
        ADD_CASE(suite, build, p, "texenv.function.%s.%s.%s.%s", target->label, mode,
                 ref_enum_name(env.format), input_labels[p.input]);
    p.input = INPUT_SMOOTH;
    for (int i = 1; i < SPELLING_COUNT && env.format == GL_RGBA; i++) {
        p.spelling = spellings[i];
        ADD_CASE(suite, build, p, "texenv.spelling.%s.%s.%s", target->label, mode, p.spelling);
    }
}

/* A driver may store a format with more channels than its base has, and must ignore the rest. */
static void add_sized_formats(struct suite *suite, GLenum mode)
{
    const struct ref_internal_format *formats = released_internal_formats();
    for (const struct ref_internal_format *format = formats;
         format < formats + INTERNAL_FORMAT_COUNT; format++) {
        if (format->name == format->base || format->encoding != REF_PLAIN ||
            format->base == GL_DEPTH_COMPONENT || !is_defined_env(mode, format->name))
            continue;
        struct env_case p = {{{mode, format->name}}, GL_TEXTURE_2D};
        /* With so few bits, only 0 and 1 leave no choice of rounding. */
        if (format->bits[REF_ALPHA] == 1 || format->bits[REF_ALPHA] == 2)
            p.input = INPUT_EXTREME_TEXELS;
        if (format->name <= 4)
            ADD_CASE(suite, build, p, "texenv.format.%s.components%u", ref_enum_name(mode),
                     format->name);
        else
            ADD_CASE(suite, build, p, "texenv.format.%s.%s", ref_enum_name(mode),
                     ref_enum_name(format->name));
    }
}

/* Every function after every other, while the first format goes round. */
static void add_chains(struct suite *suite, struct unit_env second)
{
    size_t turn = second.mode + second.format;
    FOR_EACH (mode, env_modes) {
        struct unit_env first = {*mode};
        do
            first.format = base_formats[turn++ % COUNT_OF(base_formats)];
        while (!is_defined_env(first.mode, first.format));
        const struct env_case p = {{first, second}, GL_TEXTURE_2D};
        ADD_CASE(suite, build, p, "texenv.chain.%s_%s.%s_%s", ref_enum_name(first.mode),
                 ref_enum_name(first.format), ref_enum_name(second.mode),
                 ref_enum_name(second.format));
    }
}

static bool is_defined_row(const int *row)
{
    return row[0] == COVERING_UNSET || row[1] == COVERING_UNSET ||
           is_defined_env(env_modes[row[0]], base_formats[row[1]]);
}

static void add_crossings(struct suite *suite)
{
    static const int units[] = {1, 2, 3, 7};
    const int sizes[] = {COUNT_OF(env_modes), COUNT_OF(base_formats), TARGET_COUNT, COUNT_OF(units),
                         COUNT_OF(mag_filters)};
    for (struct covering pairs = COVER_PAIRS(sizes, is_defined_row); covering_next(&pairs);) {
        const int *row = pairs.row;
        const struct target *target = &texture_targets[row[2]];
        const struct env_case p = {{{env_modes[row[0]], base_formats[row[1]]}},
                                   target->name,
                                   mag_filters[row[4]],
                                   units[row[3]]};
        ADD_CASE(suite, build, p, "texenv.crossed.%s.%s.%s.%s.unit%d", target->label,
                 ref_enum_name(p.envs[0].mode), ref_enum_name(p.envs[0].format),
                 ref_enum_name(p.filter), p.unit);
    }
}

void generate_texenv(struct suite *suite)
{
    FOR_EACH (mode, env_modes) {
        FOR_EACH (format, base_formats) {
            if (!is_defined_env(*mode, *format))
                continue;
            FOR_EACH (target, texture_targets)
                add_functions(suite, target, (struct unit_env){*mode, *format});
            add_chains(suite, (struct unit_env){*mode, *format});
        }
        add_sized_formats(suite, *mode);
    }
    add_crossings(suite);
    add_fast_paths(suite);
}
