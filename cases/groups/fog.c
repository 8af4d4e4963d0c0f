/* 3.10: fog follows texturing and the colour sum, and leaves alpha alone. */
#include "cases/kit/fog.h"
#include "cases/kit/combiner.h"
#include "cases/kit/covering.h"
#include "cases/kit/primitives.h"
#include "cases/kit/probes.h"
#include "cases/suite.h"

/* Values for the equations, and the range of c that shows them. */
struct terms {
    const char *label;
    GLenum mode;
    float density, start, end;
    float scale; /* of c, which runs up to 4 times this */
};

static const struct terms terms[] = {
    {"clamped", GL_LINEAR, 3, 1, 3, 1},
    {"reversed", GL_LINEAR, 0, 3.5f, 0.5f, 1},
    {"negative_start", GL_LINEAR, 0.5f, -2, 3, 1},
    {"narrow", GL_LINEAR, 2, 1.5f, 2, 1},
    {"far", GL_LINEAR, 0.5f, 200, 3800, 1024},
    {"near", GL_LINEAR, 0.5f, 0.005f, 0.06f, 1.0f / 64},
    {"clear", GL_EXP, 0, 1, 3, 1},
    {"dense", GL_EXP, 8, 1, 3, 1},
    {"start_at_end", GL_EXP, 0.7f, 2, 2, 1},
    {"far", GL_EXP, 0.0006f, 0, 1, 1024},
    {"near", GL_EXP, 40, 0, 1, 1.0f / 64},
    {"clear", GL_EXP2, 0, 1, 3, 1},
    {"dense", GL_EXP2, 4, 1, 3, 1},
    {"start_at_end", GL_EXP2, 0.6f, 2, 2, 1},
    {"far", GL_EXP2, 0.0005f, 0, 1, 1024},
    {"near", GL_EXP2, 30, 0, 1, 1.0f / 64},
};

enum floor { FLOOR_STRIPS, FLOOR_WHOLE, FLOOR_CLIPPED, FLOOR_BEHIND_EYE, FLOOR_COUNT };
enum addition { ADD_SECONDARY, ADD_SPECULAR, ADD_SCALED, ADDITION_COUNT };
enum afterwards { NEW_DISTANCE, NEW_EQUATION, NEW_SWITCH, AFTERWARDS_COUNT };

struct fog_case {
    GLenum mode, source, hint;
    float first; /* c in the first cell of a ladder */
    const struct terms *terms;
    struct texture texture;
    int unit;
    GLenum env; /* 0 leaves it alone */
    GLenum capability;
    bool flat, textures_pixels;
    enum form form;
    enum floor floor;
    enum addition addition;
    enum afterwards afterwards;
    enum ref_op op;
    struct array_layout layout;
    enum submission submission;
};

static void set_up(struct call_list *list, const struct fog_case *p)
{
    make_on_unit(list, p->unit, &p->texture);
    if (p->env)
        set_busy_env(list, p->env);
    if (p->mode)
        use_fog(list, p->mode, p->source);
    if (p->flat)
        gl_ShadeModel(list, GL_FLAT);
}

/* Gives the z that puts c into what comes next. With a fog coordinate, z is a decoy. */
static float place_at(struct call_list *list, const struct fog_case *p, float c)
{
    if (p->source != GL_FOG_COORD)
        return fog_z(c);
    if (is_spelling_of(p->op, "FogCoord"))
        append_call(list, p->op, NUMBERS(c));
    else
        gl_FogCoordf(list, c * (p->terms ? p->terms->scale : 1));
    return fog_z(4 - c);
}

/* Sixteen textured squares, each at one c, which rises by a quarter from one to the next. */
static void draw_steps(struct call_list *list, const struct fog_case *p,
                       const struct mapping *secondary_color)
{
    for (int cell = 0; cell < 16; cell++) {
        const struct mapping colors = color_gradient(cell % 4);
        const struct mapping coordinates = map_overview(p->texture.target, cell % 6);
        const float z = place_at(list, p, p->first + (float)cell / 4);
        struct quad quad = {grid_cell(list, 4, 4, cell), .color = &colors,
                            .secondary_color = secondary_color, .z = z};
        quad.coordinates[p->unit] = &coordinates;
        draw_quad(list, &quad);
    }
    gl_CheckImage(list);
}

static void build_steps(struct call_list *list, const void *parameters)
{
    const struct fog_case *p = parameters;
    use_fog_view(list, p->terms ? p->terms->scale : 1);
    set_up(list, p);
    if (p->terms) {
        gl_Fogf(list, GL_FOG_DENSITY, p->terms->density);
        gl_Fogf(list, GL_FOG_END, p->terms->end);
        gl_Fogf(list, GL_FOG_START, p->terms->start);
    }
    draw_steps(list, p, NULL);
}

/* All else is as a new context has it. */
static void build_initial(struct call_list *list, const void *parameters)
{
    const struct fog_case *p = parameters;
    list->fresh_context = true;
    use_fog_view(list, p->mode == GL_LINEAR ? 0.25f : 0.5f);
    make_on_unit(list, 0, &p->texture);
    if (p->mode != GL_EXP)
        gl_Fogi(list, GL_FOG_MODE, (GLint)p->mode);
    gl_Enable(list, GL_FOG);
    draw_steps(list, p, NULL);
}

/* Floats beyond [0, 1] and negative integers are clamped before they are blended. */
static void build_color(struct call_list *list, const void *parameters)
{
    const struct fog_case *p = parameters;
    use_fog_view(list, 1);
    set_up(list, p);
    append_call(list, p->op,
                NUMBERS(GL_FOG_COLOR, -0.75, p->op == REF_OP_Fogiv ? 1 : 1.75, 0.4, 0));
    draw_steps(list, p, NULL);
}

static void build_untextured(struct call_list *list, const void *parameters)
{
    const struct fog_case *p = parameters;
    use_fog_view(list, 1);
    use_fog(list, p->mode, GL_FRAGMENT_DEPTH);
    draw_steps(list, p, NULL);
}

static void build_unused_coordinate(struct call_list *list, const void *parameters)
{
    gl_FogCoordf(list, 1.5f);
    build_steps(list, parameters);
}

/* A sum that goes beyond 1 is clamped before fog. */
static void build_after_sum(struct call_list *list, const void *parameters)
{
    static const struct mapping secondary = {{0.5f, 0.3f, 0.1f}, {-0.3f, 0.2f}, {0, 0, 0.4f}};
    const struct fog_case *p = parameters;
    use_fog_view(list, 1);
    set_up(list, p);
    if (p->addition == ADD_SECONDARY) {
        gl_Enable(list, GL_COLOR_SUM);
    } else if (p->addition == ADD_SCALED) {
        set_env_mode(list, GL_COMBINE);
        gl_TexEnvf(list, GL_TEXTURE_ENV, GL_RGB_SCALE, 4);
    } else {
        gl_LightModeli(list, GL_LIGHT_MODEL_COLOR_CONTROL, GL_SEPARATE_SPECULAR_COLOR);
        gl_Materialfv(list, GL_FRONT, GL_SPECULAR, (const float[]){0.3f, 0.5f, 0.4f, 1});
        gl_Enable(list, GL_NORMALIZE);
        gl_Enable(list, GL_LIGHT0);
        gl_Enable(list, GL_LIGHTING);
    }
    draw_steps(list, p, p->addition == ADD_SECONDARY ? &secondary : NULL);
}

/* Chapter 4 gets the fogged colour with the texture's alpha. */
static void build_before_operations(struct call_list *list, const void *parameters)
{
    const struct fog_case *p = parameters;
    use_fog_view(list, 1);
    set_up(list, p);
    gl_ClearColor(list, 0.2f, 0.8f, 0.4f, 0.6f);
    gl_Clear(list, GL_COLOR_BUFFER_BIT);
    if (p->capability == GL_BLEND)
        gl_BlendFunc(list, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    else
        gl_AlphaFunc(list, GL_GREATER, 0.2f);
    gl_Enable(list, p->capability);
    draw_steps(list, p, NULL);
}

/* A vertex of a floor 1 below the eye. Its fog coordinate rises to the right and falls with depth.
 */
static void send_floor_vertex(struct call_list *list, const struct fog_case *p, float x,
                              float depth)
{
    if (p->source == GL_FOG_COORD)
        gl_FogCoordf(list, 3 + x / 4 - depth / 2);
    gl_TexCoord2f(list, 0.53f + x / 8, 0.07f + depth / 5);
    gl_Vertex3f(list, x, -1, -depth);
}

/* The image shows the floor from a depth of 1 to one of 4, where it is 4 wide. */
static void build_floor(struct call_list *list, const void *parameters)
{
    static const struct {
        int count;
        float depths[6], half_width;
    } floors[FLOOR_COUNT] = {
        [FLOOR_STRIPS] = {6, {1, 1.2f, 1.5f, 2, 3, 4}, 0.5f},
        [FLOOR_WHOLE] = {2, {1, 4}, 0.5f},
        [FLOOR_CLIPPED] = {2, {0.25f, 4.5f}, 2.5f},
        [FLOOR_BEHIND_EYE] = {2, {-1, 4.5f}, 2.5f},
    };
    const struct fog_case *p = parameters;
    gl_MatrixMode(list, GL_PROJECTION);
    gl_Frustum(list, -0.25, 0.25, -0.5, -0.125, 0.5, 16);
    gl_MatrixMode(list, GL_MODELVIEW);
    set_up(list, p);
    if (p->hint)
        gl_Hint(list, GL_FOG_HINT, p->hint);
    gl_Begin(list, GL_TRIANGLE_STRIP);
    for (int i = 0; i < 2 * floors[p->floor].count; i++) {
        const float depth = floors[p->floor].depths[i / 2];
        const float x = floors[p->floor].half_width * (p->floor < FLOOR_CLIPPED ? depth : 1);
        send_floor_vertex(list, p, i % 2 ? x : -x, depth);
    }
    gl_End(list);
    gl_CheckImage(list);
}

/* Without perspective, c changes within each triangle. Flat shading does not hold it still. */
static void build_slope(struct call_list *list, const void *parameters)
{
    const struct fog_case *p = parameters;
    const struct mapping colors = color_gradient(1);
    const struct mapping coordinates = map_overview(GL_TEXTURE_2D, 0);
    use_fog_view(list, 1);
    set_up(list, p);
    size_form(list, &(struct quad){whole_image(list)}, p->form);
    gl_Begin(list, p->form);
    for (int i = 0; i < (p->form == FORM_LINES ? 4 : 10); i++) {
        const int column = p->form == FORM_LINES ? i % 2 * 4 : i / 2;
        const float up = p->form == FORM_LINES ? (i < 2 ? 0.25f : 0.75f) : (float)(i % 2);
        const float z = place_at(list, p, 0.25f + 0.625f * (float)column + 0.75f * up);
        send_quad_vertex(list, &(struct quad){whole_image(list), {&coordinates}, &colors, .z = z},
                         (float)column / 4, up);
    }
    gl_End(list);
    gl_CheckImage(list);
}

/* Bitmaps and pixels have no texture unless the case asks, so that a driver which does not texture
 * them fails no more than those cases. */
static void build_form(struct call_list *list, const void *parameters)
{
    const struct fog_case *p = parameters;
    const struct mapping colors = color_gradient(2);
    const struct mapping coordinates = map_overview(GL_TEXTURE_2D, 0);
    use_fog_view(list, 1);
    if (p->form < FORM_BITMAP || p->textures_pixels)
        set_up(list, p);
    else
        use_fog(list, p->mode, p->source);
    for (int half = 0; half < 2; half++) {
        const float z = place_at(list, p, half ? 2.75f : 1.25f);
        draw_form(list,
                  &(struct quad){grid_cell(list, 2, 1, half), {&coordinates}, &colors, .z = z},
                  p->form);
    }
    gl_CheckImage(list);
}

static void build_sprites(struct call_list *list, const void *parameters)
{
    const struct fog_case *p = parameters;
    use_fog_view(list, 1);
    set_up(list, p);
    gl_Enable(list, GL_POINT_SPRITE);
    gl_TexEnvi(list, GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
    gl_PointSize(list, 14);
    gl_Begin(list, GL_POINTS);
    for (int i = 0; i < 4; i++) {
        const float z = place_at(list, p, 0.5f + 0.875f * (float)i);
        gl_Vertex3f(list, i % 2 ? 24 : 8, i / 2 ? 24 : 8, z);
    }
    gl_End(list);
    gl_CheckImage(list);
}

static void draw_block(struct call_list *list, enum form form)
{
    const int size[3] = {16, 16, 1};
    if (form == FORM_BITMAP)
        gl_Bitmap(list, 16, 16, 0, 0, 0, 0,
                  random_image(list, 2, size, GL_COLOR_INDEX, GL_BITMAP, NULL));
    else
        gl_DrawPixels(list, 16, 16, GL_RGBA, GL_UNSIGNED_BYTE,
                      random_image(list, 2, size, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
}

/* 2.13: the distance is taken by RasterPos, and the rest of fog when the pixels are drawn. */
static void build_raster_distance(struct call_list *list, const void *parameters)
{
    const struct fog_case *p = parameters;
    use_fog_view(list, 1);
    use_fog(list, p->mode, p->source);
    if (p->afterwards == NEW_SWITCH)
        gl_Disable(list, GL_FOG);
    gl_Color3f(list, 0.2f, 0.9f, 0.4f);
    gl_RasterPos3f(list, 4.25f, 8.25f, place_at(list, p, 2));
    if (p->afterwards == NEW_DISTANCE)
        gl_Translatef(list, 0, 0, place_at(list, p, 3.25f));
    else if (p->afterwards == NEW_EQUATION)
        gl_Fogf(list, GL_FOG_END, 2.5f);
    else
        gl_Enable(list, GL_FOG);
    draw_block(list, p->form);
    gl_CheckImage(list);
}

/* WindowPos gives the fog coordinate, or a distance of 0. */
static void build_window_distance(struct call_list *list, const void *parameters)
{
    const struct fog_case *p = parameters;
    use_fog_view(list, 1);
    use_fog(list, GL_LINEAR, p->source);
    gl_Fogf(list, GL_FOG_START, -2);
    gl_Color3f(list, 0.2f, 0.9f, 0.4f);
    gl_RasterPos3f(list, 1, 1, place_at(list, p, 3.5f));
    gl_FogCoordf(list, 2.25f);
    gl_WindowPos2i(list, 6, 9);
    draw_block(list, p->form);
    gl_CheckImage(list);
}

static void build_array(struct call_list *list, const void *parameters)
{
    static const struct mapping distances = {{0.25f}, {2}, {1.25f}};
    const struct fog_case *p = parameters;
    const struct mapping colors = color_gradient(3);
    const struct mapping coordinates = map_overview(GL_TEXTURE_2D, 0);
    use_fog_view(list, 1);
    set_up(list, p);
    gl_FogCoordf(list, 4);
    enable_quad_arrays(list, &(struct quad){whole_image(list), {&coordinates}, &colors});
    point_array(list, GL_FOG_COORD_ARRAY, &distances, p->layout);
    gl_EnableClientState(list, GL_FOG_COORD_ARRAY);
    submit_arrays(list, p->submission);
    gl_CheckImage(list);
}

/* Fog is on while the image is cleared and the texture is made, and off when that is shown. */
static void build_untouched(struct call_list *list, const void *parameters)
{
    const struct fog_case *p = parameters;
    const struct mapping colors = color_gradient(0);
    use_pixel_coordinates(list);
    draw_quad(list, &(struct quad){whole_image(list), .color = &colors});
    gl_Color4f(list, 1, 1, 1, 1);
    use_fog(list, GL_LINEAR, GL_FRAGMENT_DEPTH);
    gl_Fogf(list, GL_FOG_START, -4);
    const struct shown_image image = make_on_unit(list, 0, &p->texture);
    if (p->op == REF_OP_CopyTexImage2D)
        gl_CopyTexImage2D(list, GL_TEXTURE_2D, 0, GL_RGB, 11, 9, image.width, image.height, 0);
    else if (p->op == REF_OP_CopyTexSubImage2D)
        gl_CopyTexSubImage2D(list, GL_TEXTURE_2D, 0, 1, 1, 11, 9, 5, 2);
    gl_ClearColor(list, 0.2f, 0.8f, 0.4f, 0.6f);
    gl_Clear(list, GL_COLOR_BUFFER_BIT);
    gl_Disable(list, GL_FOG);
    show_texels(list, grid_cell(list, 1, 2, 0), image);
    gl_CheckImage(list);
}

static struct fog_case plain_case(GLenum mode, GLenum source)
{
    return (struct fog_case){mode, source, .first = 0.125f, .texture.target = GL_TEXTURE_2D};
}

static const char *source_label(GLenum source)
{
    return source == GL_FOG_COORD ? "coordinate" : "distance";
}

static void add_equation(struct suite *suite, GLenum mode, GLenum source)
{
    static const char *const floors[FLOOR_COUNT] = {"strips", "whole", "clipped", "behind_eye"};
    static const GLenum hints[] = {GL_FASTEST, GL_NICEST};
    static const enum form sloping[] = {FORM_TRIANGLE_STRIP, FORM_QUAD_STRIP, FORM_LINES};
    const char *name = ref_enum_name(mode);
    const char *from = source_label(source);
    struct fog_case p = plain_case(mode, source);
    ADD_CASE(suite, build_steps, p, "fog.equation.%s.%s.plain", name, from);
    for (p.terms = terms; p.terms < terms + COUNT_OF(terms); p.terms++)
        if (p.terms->mode == mode)
            ADD_CASE(suite, build_steps, p, "fog.equation.%s.%s.%s", name, from, p.terms->label);
    p = plain_case(mode, source);
    p.first = -1.875f; /* behind the eye, or a negative coordinate */
    ADD_CASE(suite, build_steps, p, "fog.equation.%s.%s.either_sign", name, from);
    FOR_EACH (form, sloping) {
        p.form = *form;
        for (int flat = 0; flat < 2; flat++) {
            p.flat = flat;
            ADD_CASE(suite, build_slope, p, "fog.slope.%s.%s.%s.%s", name, from, form_label(p.form),
                     flat ? "flat" : "smooth");
        }
    }
    p = plain_case(mode, source);
    for (p.floor = 0; p.floor < FLOOR_COUNT; p.floor++)
        ADD_CASE(suite, build_floor, p, "fog.perspective.%s.%s.%s", name, from, floors[p.floor]);
    p.floor = FLOOR_STRIPS;
    FOR_EACH (hint, hints) {
        p.hint = *hint;
        ADD_CASE(suite, build_floor, p, "fog.hint.%s.%s.%s", name, from, ref_enum_name(*hint));
    }
    ADD_CASE(suite, build_sprites, p, "fog.primitive.%s.%s.sprites", name, from);
    for (p.form = 0; p.form < FORM_COUNT; p.form++)
        if (p.form == FORM_POINTS || p.form >= FORM_BITMAP || fog_modes[p.form % 3] == mode)
            ADD_CASE(suite, build_form, p, "fog.primitive.%s.%s.%s", name, from,
                     form_label(p.form));
    p.textures_pixels = true;
    for (p.form = FORM_BITMAP; p.form <= FORM_PIXELS && mode == GL_LINEAR; p.form++)
        ADD_CASE(suite, build_form, p, "fog.textured_raster.%s.%s", from, form_label(p.form));
}

static void add_raster_distances(struct suite *suite, GLenum source)
{
    static const char *const labels[AFTERWARDS_COUNT] = {"new_distance", "new_end",
                                                         "enabled_later"};
    struct fog_case p = plain_case(GL_LINEAR, source);
    for (p.form = FORM_BITMAP; p.form <= FORM_PIXELS; p.form++) {
        for (p.afterwards = 0; p.afterwards < AFTERWARDS_COUNT; p.afterwards++)
            ADD_CASE(suite, build_raster_distance, p, "fog.raster.%s.%s.%s", form_label(p.form),
                     source_label(source), labels[p.afterwards]);
        ADD_CASE(suite, build_window_distance, p, "fog.raster.%s.%s.window_pos", form_label(p.form),
                 source_label(source));
    }
}

static void add_spellings(struct suite *suite)
{
    static const GLenum types[] = {GL_FLOAT, GL_DOUBLE};
    static const enum ref_op vectors[] = {REF_OP_Fogfv, REF_OP_Fogiv, REF_OP_Fogxv};
    struct fog_case p = plain_case(GL_LINEAR, GL_FRAGMENT_DEPTH);
    ADD_CASE(suite, build_unused_coordinate, p, "fog.coordinate.unused");
    FOR_EACH (op, vectors) {
        p.op = *op;
        ADD_CASE(suite, build_color, p, "fog.color.clamped.%s", ref_call_info(*op)->name);
    }
    p.source = GL_FOG_COORD;
    for (p.op = 0; p.op < REF_OP_COUNT; p.op++)
        if (is_spelling_of(p.op, "FogCoord"))
            ADD_CASE(suite, build_steps, p, "fog.coordinate.%s", ref_call_info(p.op)->name);
    p = plain_case(GL_LINEAR, GL_FOG_COORD);
    FOR_EACH (type, types)
        for (p.submission = 0; p.submission < SUBMISSION_COUNT; p.submission++)
            for (int padding = 0; padding <= 2; padding += 2) {
                p.layout = (struct array_layout){
                    1, *type, padding, .buffer = p.submission == SUBMIT_ELEMENT_BUFFER ? 4 : 0};
                ADD_CASE(suite, build_array, p, "fog.array.%s.%s.%s", ref_enum_name(*type),
                         padding ? "padded" : "tight", submission_label(p.submission));
            }
}

static const GLenum environments[] = {GL_REPLACE, GL_MODULATE, GL_DECAL,
                                      GL_BLEND,   GL_ADD,      GL_COMBINE};
static const GLenum formats[] = {GL_ALPHA,     GL_LUMINANCE, GL_LUMINANCE_ALPHA,
                                 GL_INTENSITY, GL_RGB,       GL_RGBA};

static bool is_defined_row(const int *row)
{
    return row[0] == COVERING_UNSET || row[1] == COVERING_UNSET ||
           is_defined_env(environments[row[0]], formats[row[1]]);
}

static void add_textures(struct suite *suite)
{
    const int sizes[] = {
        COUNT_OF(environments), COUNT_OF(formats), COUNT_OF(fog_modes), TARGET_COUNT, 2, 2, 2};
    for (struct covering pairs = COVER_PAIRS(sizes, is_defined_row); covering_next(&pairs);) {
        const struct target *target = &texture_targets[pairs.row[3]];
        struct fog_case p = plain_case(fog_modes[pairs.row[2]], fog_sources[pairs.row[4]]);
        p.env = environments[pairs.row[0]];
        p.unit = pairs.row[5];
        p.texture = (struct texture){.target = target->name,
                                     .internal_format = formats[pairs.row[1]],
                                     .mipmapped = pairs.row[6],
                                     .min_filter = pairs.row[6] ? GL_LINEAR_MIPMAP_LINEAR : 0,
                                     .mag_filter = pairs.row[6] ? GL_LINEAR : 0};
        ADD_CASE(suite, build_steps, p, "fog.texture.%s.%s.%s.%s.%s.unit%d.%s",
                 ref_enum_name(p.env), ref_enum_name(p.texture.internal_format),
                 ref_enum_name(p.mode), target->label, source_label(p.source), p.unit,
                 pairs.row[6] ? "trilinear" : "nearest");
    }
}

void generate_fog(struct suite *suite)
{
    static const char *const additions[ADDITION_COUNT] = {"secondary", "specular", "scaled"};
    static const GLenum operations[] = {GL_BLEND, GL_ALPHA_TEST};
    static const enum ref_op uploads[] = {REF_OP_TexImage2D, REF_OP_CopyTexImage2D,
                                          REF_OP_CopyTexSubImage2D};
    FOR_EACH (mode, fog_modes) {
        FOR_EACH (source, fog_sources)
            add_equation(suite, *mode, *source);
        struct fog_case p = plain_case(*mode, GL_FRAGMENT_DEPTH);
        ADD_CASE(suite, build_initial, p, "fog.equation.%s.distance.initial", ref_enum_name(*mode));
        ADD_CASE(suite, build_untextured, p, "fog.untextured.%s", ref_enum_name(*mode));
        FOR_EACH (capability, operations) {
            p.capability = *capability;
            ADD_CASE(suite, build_before_operations, p, "fog.before.%s.%s",
                     ref_enum_name(*capability), ref_enum_name(*mode));
        }
        for (p.addition = 0; p.addition < ADDITION_COUNT; p.addition++)
            for (int bright = 0; bright < 2; bright++) {
                p.texture.pattern = pattern_between(0.05f, bright ? 1 : 0.45f);
                ADD_CASE(suite, build_after_sum, p, "fog.after_sum.%s.%s.%s", ref_enum_name(*mode),
                         additions[p.addition], bright ? "bright" : "dim");
            }
    }
    add_spellings(suite);
    FOR_EACH (source, fog_sources)
        add_raster_distances(suite, *source);
    FOR_EACH (op, uploads) {
        const struct fog_case p = {.texture.internal_format = GL_RGB, .op = *op};
        ADD_CASE(suite, build_untouched, p, "fog.untouched.%s", ref_call_info(*op)->name);
    }
    add_textures(suite);
}
