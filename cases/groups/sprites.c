/* 3.3: point sprites and plain textured points, and the size of both. */
#include "cases/groups/sprites/size_array.h"
#include "cases/kit/combiner.h"
#include "cases/kit/primitives.h"
#include "cases/kit/probes.h"
#include "cases/suite.h"

#include <stdio.h>
#include <string.h>

/* What else happens to the coordinates that a sprite replaces. */
enum rival { RIVAL_NONE, RIVAL_MATRIX, RIVAL_TEXGEN, RIVAL_Q, RIVAL_CULLING, RIVAL_COUNT };

struct sprite_case {
    char units[5]; /* for each: 'r' replaces its coordinates, 'k' keeps them, 'x' is off */
    struct texture texture;
    bool is_sprite;
    GLenum origin, env; /* 0 leaves them alone */
    float size, min_size, max_size;
    const float *attenuation;
    const char *spelling;
    enum rival rival;
    enum form form;
};

static const char *vector_spelling(const struct sprite_case *p)
{
    return p->spelling[0] == 'i' ? "iv" : p->spelling[0] == 'x' ? "xv" : "fv";
}

static void set_up_unit(struct call_list *list, const struct sprite_case *p, int unit)
{
    make_on_unit(list, unit, &p->texture);
    if (p->units[unit] == 'r')
        append_spelled(list, "TexEnv", p->spelling,
                       NUMBERS(GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE));
    if (p->env == GL_COMBINE)
        set_combiner(list, &busy_combiner, "i");
    else if (p->env)
        set_env_mode(list, p->env);
    if (p->env)
        set_env_color(list, unit);
    if (p->rival == RIVAL_MATRIX) {
        gl_MatrixMode(list, GL_TEXTURE);
        gl_Rotatef(list, 70, 0, 0, 1);
        gl_MatrixMode(list, GL_MODELVIEW);
    } else if (p->rival == RIVAL_TEXGEN) {
        gl_TexGenfv(list, GL_S, GL_EYE_PLANE, (const float[]){0.017f, 0.011f, 0, 0.1f});
        gl_Enable(list, GL_TEXTURE_GEN_S);
    }
}

static void set_up_points(struct call_list *list, const struct sprite_case *p)
{
    if (p->is_sprite)
        gl_Enable(list, GL_POINT_SPRITE);
    if (p->origin)
        append_spelled(list, "PointParameter", p->spelling,
                       NUMBERS(GL_POINT_SPRITE_COORD_ORIGIN, p->origin));
    if (p->min_size != 0)
        append_spelled(list, "PointParameter", p->spelling,
                       NUMBERS(GL_POINT_SIZE_MIN, p->min_size));
    if (p->max_size != 0)
        append_spelled(list, "PointParameter", p->spelling,
                       NUMBERS(GL_POINT_SIZE_MAX, p->max_size));
    if (p->attenuation)
        append_spelled(list, "PointParameter", vector_spelling(p),
                       NUMBERS(GL_POINT_DISTANCE_ATTENUATION, p->attenuation[0], p->attenuation[1],
                               p->attenuation[2]));
    if (p->rival == RIVAL_CULLING) { /* a sprite is no polygon */
        gl_CullFace(list, GL_FRONT_AND_BACK);
        gl_Enable(list, GL_CULL_FACE);
    }
    gl_PointSize(list, p->size);
}

/* Four points at unlike distances and sub-pixel offsets, or one if they would be large. The eye
 * coordinates have small x and y, so the distance is close to -z. */
static void draw_points(struct call_list *list, const struct sprite_case *p,
                        const struct quad *quad)
{
    static const float places[4][3] = {
        {-8, -8, -1}, {8.25f, -7.625f, -1.5f}, {-7.6875f, 7.75f, -2.25f}, {7.875f, 8.375f, -3}};
    const bool is_large = p->size > 15 && p->max_size == 0 && !p->attenuation;
    gl_MatrixMode(list, GL_PROJECTION);
    gl_Ortho(list, -1.0 / 256, 1.0 / 256, -1.0 / 256, 1.0 / 256, 0, 4);
    gl_Begin(list, GL_POINTS);
    for (int i = 0; i < (is_large ? 1 : 4); i++) {
        const float scale = is_large ? 0 : 1.0f / 4096;
        send_quad_attributes(list, quad, i % 2 ? 0.8f : 0.15f, i / 2 ? 0.9f : 0.25f);
        gl_Vertex3f(list, places[i][0] * scale, places[i][1] * scale, places[i][2]);
    }
    gl_End(list);
}

static void build(struct call_list *list, const void *parameters)
{
    const struct sprite_case *p = parameters;
    const struct mapping colors = color_gradient(0);
    struct mapping coordinates[DRAW_MAX_UNITS];
    struct quad quad = {whole_image(list), .color = p->env ? &colors : NULL};
    for (int unit = 0; p->units[unit]; unit++) {
        if (p->units[unit] == 'x')
            continue;
        set_up_unit(list, p, unit);
        coordinates[unit] = map_overview(p->texture.target, unit);
        if (p->rival == RIVAL_Q)
            coordinates[unit] = map_projected(coordinates[unit], 2, 3);
        quad.coordinates[unit] = &coordinates[unit];
    }
    set_up_points(list, p);
    if (p->form == FORM_POINTS) {
        draw_points(list, p, &quad);
    } else {
        use_pixel_coordinates(list);
        draw_form(list, &quad, p->form);
    }
    gl_CheckImage(list);
}

/* Equation 3.1 takes the distance from the eye, which here is 5/3 of -z. */
static void build_off_axis(struct call_list *list, const void *parameters)
{
    const struct sprite_case *p = parameters;
    set_up_unit(list, p, 0);
    set_up_points(list, p);
    gl_MatrixMode(list, GL_PROJECTION);
    gl_Ortho(list, 0, 8, -4, 4, 0, 4);
    gl_Begin(list, GL_POINTS);
    gl_Vertex3f(list, 4, 0, -3);
    gl_End(list);
    gl_CheckImage(list);
}

static struct sprite_case sprite(const char *units)
{
    struct sprite_case p = {.is_sprite = true, .size = 13, .spelling = "f"};
    snprintf(p.units, sizeof p.units, "%s", units);
    if (strlen(units) > 1)
        p.texture.pattern = pattern_between(0.4f, 1);
    return p;
}

static const GLenum origins[] = {GL_UPPER_LEFT, GL_LOWER_LEFT};

static void add_units(struct suite *suite, const char *units)
{
    static const char *const rivals[RIVAL_COUNT] = {"plain", "matrix", "texgen", "q", "culling"};
    struct sprite_case p = sprite(units);
    for (p.rival = 0; p.rival < RIVAL_COUNT; p.rival++) {
        FOR_EACH (origin, origins) {
            p.origin = *origin == GL_UPPER_LEFT ? 0 : *origin;
            if (!p.origin || strchr(units, 'r'))
                ADD_CASE(suite, build, p, "sprites.replace.%s.%s.%s", units, ref_enum_name(*origin),
                         rivals[p.rival]);
        }
    }
    p = sprite(units);
    p.is_sprite = false;
    ADD_CASE(suite, build, p, "sprites.replace.%s.sprites_off", units);
}

static void add_sizes(struct suite *suite, struct sprite_case p, const char *kind)
{
    static const float sizes[] = {1, 2, 3, 4.25f, 5.75f, 8, 11, 14.25f, 16, 27, 32, 60};
    static const float limits[][3] = {{3, 9, 0}, {30, 0, 10}, {7, 4, 12}, {2, 6, 6}};
    static const struct {
        const char *label;
        float factors[3], size;
    } attenuations[] = {{"constant", {4, 0, 0}, 22},
                        {"linear", {0, 2, 0}, 18},
                        {"quadratic", {0, 0, 1}, 14},
                        {"all_terms", {2, 1, 1}, 27}};
    FOR_EACH (size, sizes) {
        p.size = *size;
        ADD_CASE(suite, build, p, "sprites.size.%s.%s", kind, number_label(p.size).text);
    }
    FOR_EACH (spelling, spellings) {
        struct sprite_case limited = p;
        limited.spelling = *spelling;
        FOR_EACH (limit, limits) {
            limited.size = (*limit)[0];
            limited.min_size = (*limit)[1];
            limited.max_size = (*limit)[2];
            ADD_CASE(suite, build, limited, "sprites.limits.%s.size%g.min%g.max%g.%s", kind,
                     limited.size, limited.min_size, limited.max_size, *spelling);
        }
    }
    p.attenuation = attenuations[2].factors;
    p.size = 50;
    ADD_CASE(suite, build_off_axis, p, "sprites.attenuation.%s.off_axis", kind);
    FOR_EACH (attenuation, attenuations) {
        p.attenuation = attenuation->factors;
        p.size = attenuation->size;
        for (int variant = 0; variant < 4; variant++) {
            p.spelling = variant & 1 ? "iv" : "fv";
            p.min_size = variant & 2 ? 8.0f : 0.0f;
            p.max_size = variant & 2 ? 10.0f : 0.0f;
            ADD_CASE(suite, build, p, "sprites.attenuation.%s.%s.%s.%s", kind, attenuation->label,
                     variant & 2 ? "clamped" : "free", p.spelling);
        }
    }
}

/* An oblong texture leaves lambda to s alone. A plain point has no slope, so it is magnified. */
static void add_filters(struct suite *suite, const struct target *target, GLenum filter)
{
    static const float sizes[] = {3, 7, 12, 30};
    struct sprite_case p = sprite("r");
    p.texture = (struct texture){
        .target = target->name,
        .size = {32, target->dimensions > 1 ? 2 : 1, target->dimensions > 2 ? 2 : 1},
        .mipmapped = true,
        .min_filter = filter,
        .mag_filter = GL_LINEAR};
    if (target->face_count > 1)
        p.texture.size[0] = p.texture.size[1] = 4;
    FOR_EACH (size, sizes) {
        p.size = *size;
        if (target->face_count == 1 || !is_mipmap_filter(filter))
            ADD_CASE(suite, build, p, "sprites.filter.%s.%s.size%g", target->label,
                     ref_enum_name(filter), p.size);
    }
    p.units[0] = 'k';
    p.is_sprite = false;
    p.size = 4;
    ADD_CASE(suite, build, p, "sprites.filter.%s.%s.plain_point", target->label,
             ref_enum_name(filter));
}

static void add_environment(struct suite *suite, GLenum env)
{
    struct sprite_case p = sprite("r");
    p.env = env;
    FOR_EACH (format, base_formats) {
        p.texture.internal_format = *format;
        if (is_defined_env(env, *format))
            ADD_CASE(suite, build, p, "sprites.env.%s.%s", ref_enum_name(env),
                     ref_enum_name(*format));
    }
}

void generate_sprites(struct suite *suite)
{
    static const char *const layouts[] = {"r", "k", "rk", "kr", "rr", "xr", "rkkr", "xxrk"};
    FOR_EACH (units, layouts)
        add_units(suite, *units);
    struct sprite_case p = sprite("r");
    add_sizes(suite, p, "sprite");
    FOR_EACH (spelling, spellings) {
        FOR_EACH (origin, origins) {
            p.spelling = *spelling;
            p.origin = *origin;
            if (strcmp(*spelling, "f") != 0)
                ADD_CASE(suite, build, p, "sprites.spelling.%s.%s", ref_enum_name(*origin),
                         *spelling);
        }
    }
    p = sprite("r");
    for (p.form = FORM_LINES; p.form < FORM_COUNT; p.form++)
        ADD_CASE(suite, build, p, "sprites.other_primitive.%s", form_label(p.form));
    p = sprite("k");
    p.is_sprite = false;
    add_sizes(suite, p, "point");
    FOR_EACH (target, texture_targets)
        FOR_EACH (filter, min_filters)
            add_filters(suite, target, *filter);
    FOR_EACH (env, env_modes)
        add_environment(suite, *env);
    add_environment(suite, GL_COMBINE);
    add_size_arrays(suite);
}
