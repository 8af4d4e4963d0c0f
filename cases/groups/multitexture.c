/* 3.8.16: several units at once, with gaps and mixed targets, each with state of its own, on every
 * kind of primitive. */
#include "cases/kit/covering.h"
#include "cases/kit/primitives.h"
#include "cases/kit/probes.h"
#include "cases/suite.h"

#include <stdio.h>
#include <string.h>

/* What one unit has and the others lack. */
enum trait {
    TRAIT_NONE,
    TRAIT_MATRIX,
    TRAIT_TEXGEN,
    TRAIT_CURRENT_COORDINATES,
    TRAIT_PROJECTED,
    TRAIT_BLEND,
    TRAIT_LINEAR,
    TRAIT_LOD_BIAS,
    TRAIT_INCOMPLETE,
    TRAIT_SHARED_OBJECT,
    TRAIT_COUNT,
};

static const char *const trait_labels[TRAIT_COUNT] = {
    "plain", "matrix", "texgen",   "current_coordinates", "projected",
    "blend", "linear", "lod_bias", "incomplete",          "shared_object",
};

/* Each puts a part of the image's rectangle beyond one plane of the view volume. */
static const struct clip {
    const char *label;
    float matrix[16];
} clips[] = {
    {"left", {[0] = 1, [5] = 1, [10] = 1, [12] = -11, [15] = 1}},
    {"right", {[0] = 1, [5] = 1, [10] = 1, [12] = 11, [15] = 1}},
    {"bottom", {[0] = 1, [5] = 1, [10] = 1, [13] = -12, [15] = 1}},
    {"top", {[0] = 1, [5] = 1, [10] = 1, [13] = 13, [15] = 1}},
    {"near", {[0] = 1, [2] = 0.125f, [5] = 1, [10] = 1, [14] = -1.75f, [15] = 1}},
    {"far", {[0] = 1, [2] = 0.125f, [5] = 1, [10] = 1, [14] = -2.25f, [15] = 1}},
};

struct units_case {
    char targets[DRAW_MAX_UNITS + 1]; /* for each unit '1', '2', '3', 'c' for a cube, or 'x': off */
    enum trait trait;
    int special; /* the unit with the trait */
    enum form form;
    bool from_arrays, descending, loaded_gaps, in_window_coordinates;
    enum submission submission;
    const struct clip *clip; /* 2.14.8: clipping interpolates the coordinates of every unit */
};

static GLenum target_of(char letter)
{
    return letter == 'c' ? GL_TEXTURE_CUBE_MAP : texture_targets[letter - '1'].name;
}

static void generate_coordinates(struct call_list *list)
{
    static const float planes[3][4] = {
        {0.021f, 0.007f, 0, 0.05f}, {-0.006f, 0.023f, 0, 0.22f}, {0.012f, -0.011f, 0, 0.47f}};
    for (GLenum i = 0; i < 3; i++) {
        gl_TexGenfv(list, GL_S + i, GL_EYE_PLANE, planes[i]);
        gl_Enable(list, GL_TEXTURE_GEN_S + i);
    }
}

/* For the active unit. False if the unit then takes no coordinates from the vertices. */
static bool apply_trait(struct call_list *list, const struct units_case *p, GLenum target,
                        struct mapping *coordinates)
{
    switch (p->trait) {
    case TRAIT_MATRIX:
        gl_MatrixMode(list, GL_TEXTURE);
        gl_Translatef(list, 0.27f, -0.14f, 0.19f);
        gl_Scalef(list, 0.7f, 1.2f, 0.8f);
        gl_MatrixMode(list, GL_MODELVIEW);
        break;
    case TRAIT_TEXGEN:
        generate_coordinates(list);
        break;
    case TRAIT_CURRENT_COORDINATES:
        send_coordinates(list, p->special, (const float[]){0.66f, 0.41f, 0.83f, 1});
        return false;
    case TRAIT_PROJECTED:
        *coordinates = map_projected(*coordinates, 1.5f, 0.75f);
        break;
    case TRAIT_BLEND:
        set_env_mode(list, GL_BLEND);
        break;
    case TRAIT_LOD_BIAS:
        gl_TexEnvf(list, GL_TEXTURE_FILTER_CONTROL, GL_TEXTURE_LOD_BIAS, 8);
        break;
    case TRAIT_INCOMPLETE:
        gl_TexParameteri(list, target, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
        break;
    default:
        break;
    }
    return true;
}

/* The more units modulate, the brighter their texels, so that each still shows. */
static struct texture texture_for(const struct units_case *p, int unit)
{
    int active = 0;
    for (const char *letter = p->targets; *letter; letter++)
        active += *letter != 'x';
    const GLenum filter = p->trait == TRAIT_LINEAR && unit == p->special ? GL_LINEAR : 0;
    return (struct texture){.target = p->targets[unit] == 'x' ? GL_TEXTURE_2D
                                                              : target_of(p->targets[unit]),
                            .mipmapped = p->trait == TRAIT_LOD_BIAS,
                            .min_filter = filter,
                            .mag_filter = filter,
                            .pattern = pattern_between(1 - 2.7f / (float)(active + 2), 1)};
}

static void build(struct call_list *list, const void *parameters)
{
    static const struct mapping bright = {
        {1, 0.7f, 0.85f, 0.9f}, {-0.2f, 0.2f, 0.1f, -0.2f}, {-0.1f, 0.1f, -0.2f, 0.1f}};
    const struct units_case *p = parameters;
    const int count = (int)strlen(p->targets);
    struct mapping coordinates[DRAW_MAX_UNITS];
    struct quad quad = {.rect = whole_image(list), .color = &bright};
    GLuint first_name = 0;
    use_pixel_coordinates(list);
    for (int i = 0; i < count; i++) {
        const int unit = p->descending ? count - 1 - i : i;
        const bool is_off = p->targets[unit] == 'x';
        if (is_off && !p->loaded_gaps)
            continue;
        select_unit(list, unit);
        const struct texture wanted = clamped_if_cube(texture_for(p, unit));
        const struct texture texture = make_texture(list, &wanted);
        first_name = i ? first_name : texture.name;
        set_env_color(list, unit);
        coordinates[unit] = map_overview(texture.target, unit);
        quad.coordinates[unit] = &coordinates[unit];
        if (is_off)
            gl_Disable(list, texture.target);
        if (unit == p->special && p->trait == TRAIT_SHARED_OBJECT)
            gl_BindTexture(list, texture.target, first_name);
        if (unit == p->special && !apply_trait(list, p, texture.target, &coordinates[unit]))
            quad.coordinates[unit] = NULL;
    }
    if (p->clip)
        gl_LoadMatrixf(list, p->clip->matrix);
    if (p->from_arrays) {
        enable_quad_arrays(list, &quad);
        submit_arrays(list, p->submission);
    } else {
        draw_form(list, &quad, p->form);
    }
    gl_CheckImage(list);
}

/* 2.13: the raster position keeps the coordinates and the colour that it was given, while bitmaps
 * move it and the current ones change. */
static void build_raster_data(struct call_list *list, const void *parameters)
{
    static const int size[3] = {7, 9, 1};
    const struct units_case *p = parameters;
    use_pixel_coordinates(list);
    for (int unit = 0; unit < 2; unit++) {
        const struct texture texture = texture_for(p, unit);
        struct mapping coordinates = map_overview(texture.target, unit);
        make_on_unit(list, unit, &texture);
        if (unit == p->special)
            apply_trait(list, p, texture.target, &coordinates);
        send_coordinates(list, unit, coordinates.origin);
    }
    gl_Color4f(list, 0.9f, 0.7f, 0.8f, 0.6f);
    if (p->in_window_coordinates)
        gl_WindowPos2i(list, 3, 4);
    else
        gl_RasterPos2i(list, 3, 4);
    gl_Color4f(list, 0.2f, 0.3f, 0.1f, 0.9f);
    for (int unit = 0; unit < 2; unit++) {
        send_coordinates(list, unit, (const float[]){0.45f, 0.55f, 0, 1});
        gl_Bitmap(list, size[0], size[1], 0.5f, 0.5f, 11, 6,
                  random_image(list, 2, size, GL_COLOR_INDEX, GL_BITMAP, NULL));
        select_unit(list, unit);
        gl_GetFloatv(list, GL_CURRENT_RASTER_TEXTURE_COORDS);
    }
    gl_CheckImage(list);
}

static struct units_case case_for(const char *targets)
{
    struct units_case p = {.form = FORM_TRIANGLES};
    snprintf(p.targets, sizeof p.targets, "%s", targets);
    return p;
}

static void add_layout(struct suite *suite, const char *topic, const char *targets)
{
    struct units_case p = case_for(targets);
    ADD_CASE(suite, build, p, "multitexture.%s.%s.ascending", topic, targets);
    p.descending = true;
    if (strchr(targets, '2') != strrchr(targets, '2') || !strchr(targets, '2'))
        ADD_CASE(suite, build, p, "multitexture.%s.%s.descending", topic, targets);
    p.loaded_gaps = true;
    if (strchr(targets, 'x'))
        ADD_CASE(suite, build, p, "multitexture.%s.%s.disabled_between", topic, targets);
    p = case_for(targets);
    p.from_arrays = true;
    ADD_CASE(suite, build, p, "multitexture.%s.%s.arrays", topic, targets);
}

static void add_layouts(struct suite *suite)
{
    static const char *const gaps[] = {
        "x2",   "xx2",  "2x2",   "x22",    "xxx2",    "2xx2",     "x2x2",     "22x2",     "xx22",
        "2x22", "x222", "xxxx2", "xxxxx2", "xxxxxx2", "xxxxxxx2", "2xxxxxx2", "x2x2x2x2", "2x2x2x2",
    };
    /* One unit and two are in add_primitives(). */
    for (int count = 3; count <= DRAW_MAX_UNITS; count++)
        add_layout(suite, "count", &"22222222"[DRAW_MAX_UNITS - count]);
    FOR_EACH (targets, gaps)
        add_layout(suite, "gaps", *targets);
    for (int count = 2; count <= DRAW_MAX_UNITS; count *= 2) {
        const int sizes[DRAW_MAX_UNITS] = {4, 4, 4, 4, 4, 4, 4, 4};
        for (struct covering pairs = covering_start(sizes, count, NULL); covering_next(&pairs);) {
            char targets[DRAW_MAX_UNITS + 1] = "";
            for (int unit = 0; unit < count; unit++)
                targets[unit] = "123c"[pairs.row[unit]];
            const struct units_case p = case_for(targets);
            if (strspn(targets, "2") < (size_t)count)
                ADD_CASE(suite, build, p, "multitexture.targets.%s", targets);
        }
    }
}

static void add_traits(struct suite *suite, const char *targets)
{
    struct units_case p = case_for(targets);
    for (p.trait = TRAIT_NONE + 1; p.trait < TRAIT_COUNT; p.trait++) {
        for (p.special = 0; p.special < (int)strlen(targets); p.special++) {
            const bool can_share = p.special > 0 && p.targets[p.special] == p.targets[0];
            if (p.targets[p.special] != 'x' && (p.trait != TRAIT_SHARED_OBJECT || can_share))
                ADD_CASE(suite, build, p, "multitexture.per_unit.%s.%s.unit%d", targets,
                         trait_labels[p.trait], p.special);
        }
    }
}

static void add_primitives(struct suite *suite, const char *targets)
{
    struct units_case p = case_for(targets);
    p.special = (int)strlen(targets) - 1;
    for (p.trait = TRAIT_NONE; p.trait <= TRAIT_LINEAR; p.trait++) {
        p.from_arrays = false;
        for (p.form = 0; p.form < FORM_COUNT; p.form++)
            ADD_CASE(suite, build, p, "multitexture.primitive.%s.%s.%s", targets,
                     trait_labels[p.trait], form_label(p.form));
        p.from_arrays = true;
        for (p.submission = 0; p.submission < SUBMISSION_COUNT; p.submission++)
            if (p.trait <= TRAIT_CURRENT_COORDINATES && p.special)
                ADD_CASE(suite, build, p, "multitexture.arrays.%s.%s.%s", targets,
                         trait_labels[p.trait], submission_label(p.submission));
    }
}

static void add_clipping(struct suite *suite)
{
    struct units_case p = case_for("22");
    FOR_EACH (clip, clips) {
        p.clip = clip;
        for (p.form = 0; p.form < FORM_COUNT; p.form++)
            ADD_CASE(suite, build, p, "multitexture.clipped.%s.%s", clip->label,
                     form_label(p.form));
    }
}

static void add_raster_data(struct suite *suite)
{
    struct units_case p = case_for("22");
    for (p.trait = TRAIT_MATRIX; p.trait <= TRAIT_TEXGEN; p.trait++) {
        for (int variant = 0; variant < 4; variant++) {
            p.special = variant & 1;
            p.in_window_coordinates = variant & 2;
            ADD_CASE(suite, build_raster_data, p, "multitexture.raster_data.%s.%s_on_unit%d",
                     p.in_window_coordinates ? "window_pos" : "raster_pos", trait_labels[p.trait],
                     p.special);
        }
    }
}

void generate_multitexture(struct suite *suite)
{
    static const char *const for_traits[] = {"222", "2x22", "c31", "2xxxxxx2"};
    static const char *const for_primitives[] = {"1", "2", "22", "x3", "c2x1"};
    add_layouts(suite);
    FOR_EACH (targets, for_traits)
        add_traits(suite, *targets);
    FOR_EACH (targets, for_primitives)
        add_primitives(suite, *targets);
    add_clipping(suite);
    add_raster_data(suite);
}
