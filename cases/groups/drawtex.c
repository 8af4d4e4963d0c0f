/* OES_draw_texture: each texture's crop rectangle, stretched over a rectangle of the window. */
#include "cases/kit/combiner.h"
#include "cases/kit/covering.h"
#include "cases/kit/fog.h"
#include "cases/kit/primitives.h"
#include "cases/kit/probes.h"
#include "cases/suite.h"
#include "reference/es_names.h"

enum { TEXTURE_WIDTH = 16, TEXTURE_HEIGHT = 8 };

static const struct crop {
    const char *label;
    GLint values[4];
} crops[] = {
    {"part", {3, 1, 10, 6}},       {"whole", {0, 0, TEXTURE_WIDTH, TEXTURE_HEIGHT}},
    {"mirrored", {13, 1, -10, 6}}, {"upside_down", {3, 7, 10, -6}},
    {"beyond", {-5, -3, 26, 14}},  {"one_texel", {5, 2, 1, 1}},
    {"empty", {5, 2, 0, 0}},
};

static const struct place {
    const char *label;
    struct rect rect;
} places[] = {
    {"stretched", {2, 3, 28, 25}},
    {"one_to_one", {7, 11, 10, 6}},
    {"shrunk", {9, 5, 4, 5}},
    {"overhanging", {-7, -9, 45, 50}},
    {"fractional", {2.25f, 3.75f, 26.5f, 23.125f}},
};

/* State that other drawing reads, and DrawTex does not. */
enum decoy {
    DECOY_NONE,
    DECOY_MATRICES,
    DECOY_TEXTURE_MATRIX,
    DECOY_COORDINATES,
    DECOY_VIEWPORT,
    DECOY_CULLING,
    DECOY_LIGHTING,
    DECOY_ARRAYS,
    DECOY_SPRITES,
    DECOY_CLIP_PLANE,
    DECOY_COUNT,
};

struct drawtex_case {
    const struct crop *crop;
    const struct place *place;
    struct texture texture;
    int unit;
    GLenum env; /* 0 leaves it alone */
    enum decoy decoy;
    enum ref_op op;
    GLenum fog_mode, capability;
};

/* A driver may put off a new colour until it is asked for. That is the topic of one case. */
static void set_color(struct call_list *list, float blue)
{
    gl_Color4f(list, 0.9f, 0.6f, blue, 0.8f);
    gl_GetFloatv(list, GL_CURRENT_COLOR);
}

static void set_up(struct call_list *list, const struct drawtex_case *p)
{
    make_on_unit(list, p->unit, &p->texture);
    if (p->op == REF_OP_TexParameterfv)
        gl_TexParameterfv(list, GL_TEXTURE_2D, GL_TEXTURE_CROP_RECT_OES,
                          (const float[]){3, 1, 10, 6});
    else
        gl_TexParameteriv(list, GL_TEXTURE_2D, GL_TEXTURE_CROP_RECT_OES, p->crop->values);
    if (p->env)
        set_busy_env(list, p->env);
    set_color(list, 0.75f);
}

static void draw_at(struct call_list *list, struct rect rect, float z)
{
    gl_DrawTexf(list, rect.x, rect.y, z, rect.width, rect.height);
}

static void build_plain(struct call_list *list, const void *parameters)
{
    const struct drawtex_case *p = parameters;
    const struct rect rect = p->place->rect;
    set_up(list, p);
    if (is_spelling_of(p->op, "DrawTex"))
        append_call(list, p->op, NUMBERS(rect.x, rect.y, 0, rect.width, rect.height));
    else
        draw_at(list, rect, 0);
    gl_CheckImage(list);
}

static void set_decoy(struct call_list *list, enum decoy decoy, const struct quad *quad)
{
    if (decoy == DECOY_MATRICES) {
        gl_Translatef(list, 3, -2, 0.5f);
    } else if (decoy == DECOY_TEXTURE_MATRIX) {
        gl_MatrixMode(list, GL_TEXTURE);
        gl_Rotatef(list, 40, 0, 0, 1);
    } else if (decoy == DECOY_COORDINATES) {
        gl_TexCoord4f(list, 0.3f, 0.7f, 0.2f, 2);
    } else if (decoy == DECOY_VIEWPORT) {
        gl_Viewport(list, 0, 0, 30, 24);
    } else if (decoy == DECOY_CULLING) {
        gl_CullFace(list, GL_FRONT_AND_BACK);
        gl_Enable(list, GL_CULL_FACE);
    } else if (decoy == DECOY_LIGHTING) {
        gl_Enable(list, GL_LIGHTING);
    } else if (decoy == DECOY_ARRAYS) {
        enable_quad_arrays(list, quad);
    } else if (decoy == DECOY_CLIP_PLANE) {
        gl_ClipPlanef(list, GL_CLIP_PLANE0, (const float[]){1, 0, 0, -16});
        gl_Enable(list, GL_CLIP_PLANE0);
    } else if (decoy == DECOY_SPRITES) {
        gl_Enable(list, GL_POINT_SPRITE);
        gl_TexEnvi(list, GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
    }
}

/* A driver that sets the decoy aside must also bring it back, so triangles follow. */
static void build_decoy(struct call_list *list, const void *parameters)
{
    const struct drawtex_case *p = parameters;
    const struct mapping colors = color_gradient(0);
    const struct mapping coordinates = map_overview(GL_TEXTURE_2D, 0);
    const struct quad quad = {{4, 20, 24, 8}, {&coordinates}, &colors};
    use_pixel_coordinates(list);
    set_up(list, p);
    set_decoy(list, p->decoy, &quad);
    draw_at(list, (struct rect){2, 1, 28, 13}, 0);
    if (p->decoy == DECOY_ARRAYS)
        submit_arrays(list, SUBMIT_DRAW_ARRAYS);
    else if (p->decoy != DECOY_SPRITES)
        draw_quad(list, &quad);
    gl_CheckImage(list);
}

/* Each unit has a size and a crop rectangle of its own. */
static void build_units(struct call_list *list, const void *parameters)
{
    const struct drawtex_case *p = parameters;
    set_up(list, p);
    make_on_unit(list, !p->unit, &(struct texture){.size = {4, 16, 1}});
    gl_TexParameteriv(list, GL_TEXTURE_2D, GL_TEXTURE_CROP_RECT_OES, (const GLint[]){4, 2, -3, 11});
    draw_at(list, p->place->rect, 0);
    gl_CheckImage(list);
}

/* The rectangle belongs to the object, and outlasts its image. */
static void build_objects(struct call_list *list, const void *parameters)
{
    struct drawtex_case p = *(const struct drawtex_case *)parameters;
    for (p.texture.name = 1; p.texture.name <= 2; p.texture.name++, p.crop += 2)
        set_up(list, &p);
    for (int cell = 0; cell < 3; cell++) {
        gl_BindTexture(list, GL_TEXTURE_2D, 1 + (GLuint)cell % 2);
        if (cell == 2)
            upload_image(list, &(struct texture){.size = {32, 16, 1}}, 0, 0);
        draw_at(list, grid_cell(list, 2, 2, cell), 0);
    }
    gl_CheckImage(list);
}

/* A new object's rectangle is empty. Without a complete texture the current colour is drawn. */
static void build_bare(struct call_list *list, const void *parameters)
{
    const struct drawtex_case *p = parameters;
    set_color(list, 0.3f);
    draw_at(list, grid_cell(list, 2, 2, 0), 0);
    make_on_unit(list, 0, &p->texture);
    draw_at(list, grid_cell(list, 2, 2, 1), 0);
    gl_TexParameteri(list, GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST);
    draw_at(list, grid_cell(list, 2, 2, 2), 0);
    gl_CheckImage(list);
}

/* Nothing but the colour changes from one rectangle to the next. */
static void build_colors(struct call_list *list, const void *parameters)
{
    set_up(list, parameters);
    for (int cell = 0; cell < 4; cell++) {
        gl_Color4f(list, 0.2f * (float)cell + 0.3f, 1, 0.9f - 0.2f * (float)cell, 0.5f);
        draw_at(list, grid_cell(list, 2, 2, cell), 0);
    }
    gl_CheckImage(list);
}

static void build_clamped_color(struct call_list *list, const void *parameters)
{
    set_up(list, parameters);
    set_color(list, 1.75f);
    draw_at(list, whole_image(list), 0);
    gl_CheckImage(list);
}

/* Rows with lambda from below 0 to above the last level. The crop is one texel high, and magnified.
 */
static void build_levels(struct call_list *list, const void *parameters)
{
    static const GLint spans[] = {12, 28, 42, 60, 96, 144, 270, 600};
    set_up(list, parameters);
    for (int row = 0; row < (int)COUNT_OF(spans); row++) {
        gl_TexParameteriv(list, GL_TEXTURE_2D, GL_TEXTURE_CROP_RECT_OES,
                          (const GLint[]){1, row, spans[row], row % 2});
        draw_at(list, grid_cell(list, 1, COUNT_OF(spans), row), 0);
    }
    gl_CheckImage(list);
}

/* Columns at a z from below 0 to above 1, over rows of triangles. Then rows over the columns. */
static void build_depth(struct call_list *list, const void *parameters)
{
    static const float columns[] = {-2, 0, 0.2f, 0.4f, 0.6f, 0.8f, 1, 3};
    const struct mapping colors = color_gradient(1);
    use_pixel_coordinates(list);
    set_up(list, parameters);
    gl_Enable(list, GL_DEPTH_TEST);
    gl_DepthFunc(list, GL_LEQUAL);
    for (int row = 0; row < 8; row++) {
        for (int i = 0; i < (int)COUNT_OF(columns) && row == 4; i++)
            draw_at(list, grid_cell(list, COUNT_OF(columns), 1, i), columns[i]);
        draw_quad(list, &(struct quad){{0, 4 * (float)row, 32, 3},
                                       .color = &colors,
                                       .z = 0.8f - 0.4f * (float)(row % 4)});
    }
    gl_CheckImage(list);
}

/* Each spelling's z, before and behind a rectangle at half depth. */
static void build_spelled_depth(struct call_list *list, const void *parameters)
{
    static const double columns[] = {-1, 0, 0.25, 0.75, 1, 2};
    const struct drawtex_case *p = parameters;
    const struct mapping colors = color_gradient(1);
    use_pixel_coordinates(list);
    gl_Enable(list, GL_DEPTH_TEST);
    draw_quad(list, &(struct quad){grid_cell(list, 1, 2, 0), .color = &colors});
    set_up(list, p);
    gl_DepthFunc(list, GL_LEQUAL);
    for (int i = 0; i < (int)COUNT_OF(columns); i++)
        if (can_express(p->op, NUMBERS(columns[i])))
            append_call(list, p->op, NUMBERS(1 + 5 * i, 3, columns[i], 4, 26));
    gl_CheckImage(list);
}

static void build_operations(struct call_list *list, const void *parameters)
{
    const struct drawtex_case *p = parameters;
    set_up(list, p);
    gl_ClearColor(list, 0.2f, 0.8f, 0.4f, 0.6f);
    gl_Clear(list, GL_COLOR_BUFFER_BIT);
    if (p->capability == GL_BLEND)
        gl_BlendFunc(list, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    else if (p->capability == GL_ALPHA_TEST)
        gl_AlphaFunc(list, GL_GREATER, 0.3f);
    else
        gl_Scissor(list, 5, 9, 20, 21);
    gl_Enable(list, p->capability);
    draw_at(list, p->place->rect, 0);
    gl_CheckImage(list);
}

/* The distance is 0, whatever z is. */
static void build_fogged(struct call_list *list, const void *parameters)
{
    const struct drawtex_case *p = parameters;
    set_up(list, p);
    use_fog(list, p->fog_mode, GL_FRAGMENT_DEPTH);
    gl_Fogf(list, GL_FOG_START, -3);
    for (int cell = 0; cell < 4; cell++)
        draw_at(list, grid_cell(list, 2, 2, cell), (float)cell / 3);
    gl_CheckImage(list);
}

static struct drawtex_case plain_case(void)
{
    return (struct drawtex_case){crops, places, {.size = {TEXTURE_WIDTH, TEXTURE_HEIGHT, 1}}};
}

static void add_rectangles(struct suite *suite, GLenum filter)
{
    struct drawtex_case p = plain_case();
    p.texture.min_filter = p.texture.mag_filter = filter;
    for (p.crop = crops; p.crop < crops + COUNT_OF(crops); p.crop++)
        for (p.place = places; p.place < places + COUNT_OF(places); p.place++)
            ADD_CASE(suite, build_plain, p, "drawtex.crop.%s.%s.%s", ref_enum_name(filter),
                     p.crop->label, p.place->label);
}

static void add_spellings(struct suite *suite)
{
    struct drawtex_case p = plain_case();
    for (p.op = 0; p.op < REF_OP_COUNT; p.op++) {
        if (!is_spelling_of(p.op, "DrawTex") || p.op == REF_OP_DrawTexf)
            continue;
        ADD_CASE(suite, build_spelled_depth, p, "drawtex.spelled_depth.%s",
                 ref_call_info(p.op)->name);
        for (p.place = places; p.place < places + COUNT_OF(places); p.place++)
            if (can_express(p.op, NUMBERS(p.place->rect.x)))
                ADD_CASE(suite, build_plain, p, "drawtex.spelling.%s.%s", ref_call_info(p.op)->name,
                         p.place->label);
    }
    p = plain_case();
    p.op = REF_OP_TexParameterfv;
    ADD_CASE(suite, build_plain, p, "drawtex.spelling.texparameterfv");
}

static const GLenum environments[] = {GL_REPLACE, GL_MODULATE, GL_DECAL,
                                      GL_BLEND,   GL_ADD,      GL_COMBINE};
static const GLenum formats[] = {GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_RGB, GL_RGBA};

static bool is_defined_row(const int *row)
{
    return row[0] == COVERING_UNSET || row[1] == COVERING_UNSET ||
           is_defined_env(environments[row[0]], formats[row[1]]);
}

static void add_textures(struct suite *suite)
{
    static const GLenum wraps[] = {GL_REPEAT, GL_CLAMP_TO_EDGE, GL_MIRRORED_REPEAT};
    const int sizes[] = {COUNT_OF(environments), COUNT_OF(formats), COUNT_OF(wraps), 2, 2};
    for (struct covering pairs = COVER_PAIRS(sizes, is_defined_row); covering_next(&pairs);) {
        struct drawtex_case p = plain_case();
        p.crop = &crops[4]; /* beyond the image */
        p.env = environments[pairs.row[0]];
        p.texture.internal_format = formats[pairs.row[1]];
        p.texture.wrap[0] = p.texture.wrap[1] = wraps[pairs.row[2]];
        p.texture.min_filter = p.texture.mag_filter = mag_filters[pairs.row[3]];
        p.unit = pairs.row[4];
        ADD_CASE(suite, build_plain, p, "drawtex.texture.%s.%s.%s.%s.unit%d", ref_enum_name(p.env),
                 ref_enum_name(p.texture.internal_format), ref_enum_name(p.texture.wrap[0]),
                 ref_enum_name(p.texture.mag_filter), p.unit);
    }
}

void generate_drawtex(struct suite *suite)
{
    static const char *const decoys[DECOY_COUNT] = {
        "nothing", "matrices", "texture_matrix", "coordinates", "viewport",
        "culling", "lighting", "arrays",         "sprites",     "clip_plane"};
    static const GLenum operations[] = {GL_BLEND, GL_ALPHA_TEST, GL_SCISSOR_TEST};
    FOR_EACH (filter, mag_filters)
        add_rectangles(suite, *filter);
    add_spellings(suite);
    struct drawtex_case p = plain_case();
    ADD_CASE(suite, build_bare, p, "drawtex.objects.bare");
    ADD_CASE(suite, build_objects, p, "drawtex.objects.own_crops");
    ADD_CASE(suite, build_colors, p, "drawtex.color.changed");
    ADD_CASE(suite, build_clamped_color, p, "drawtex.color.clamped");
    ADD_CASE(suite, build_depth, p, "drawtex.depth");
    for (p.decoy = 0; p.decoy < DECOY_COUNT; p.decoy++)
        ADD_CASE(suite, build_decoy, p, "drawtex.ignores.%s", decoys[p.decoy]);
    FOR_EACH (capability, operations) {
        p.capability = *capability;
        ADD_CASE(suite, build_operations, p, "drawtex.operations.%s", ref_enum_name(*capability));
    }
    FOR_EACH (mode, fog_modes) {
        p.fog_mode = *mode;
        ADD_CASE(suite, build_fogged, p, "drawtex.fog.%s", ref_enum_name(*mode));
    }
    for (p.unit = 0; p.unit < 2; p.unit++)
        ADD_CASE(suite, build_units, p, "drawtex.units.unit%d_active", !p.unit);
    p = plain_case();
    p.texture.mipmapped = true;
    FOR_EACH (filter, min_filters) {
        p.texture.min_filter = *filter;
        p.texture.mag_filter = *filter == GL_NEAREST ? GL_LINEAR : GL_NEAREST;
        ADD_CASE(suite, build_levels, p, "drawtex.levels.%s", ref_enum_name(*filter));
    }
    add_textures(suite);
}
