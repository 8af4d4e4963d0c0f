/* Filters, wraps and comparisons in texels, and each way in which coordinates reach a rectangle. */
#include "cases/groups/rectangle/parts.h"
#include "cases/kit/covering.h"
#include "cases/kit/parameters.h"
#include "cases/kit/primitives.h"

static const GLenum clamps[] = {GL_CLAMP_TO_EDGE, GL_CLAMP, GL_CLAMP_TO_BORDER};

struct sampling {
    struct texture texture;
    int unit;
    GLenum mode;                /* of the environment; 0 leaves it */
    struct parameter parameter; /* if it has a pname */
};

static struct texture filtered(GLenum min_filter, GLenum mag_filter)
{
    return (struct texture){GL_TEXTURE_RECTANGLE, .size = {11, 6, 1}, .min_filter = min_filter,
                            .mag_filter = mag_filter};
}

static struct shown_image set_up(struct call_list *list, const struct sampling *p)
{
    use_pixel_coordinates(list);
    const struct shown_image image = make_on_unit(list, p->unit, &p->texture);
    set_border_color(list, GL_TEXTURE_RECTANGLE);
    if (p->parameter.pname)
        set_parameter(list, REF_OP_TexParameterf, GL_TEXTURE_RECTANGLE, &p->parameter);
    if (p->mode) {
        gl_Color4f(list, 0.3f, 0.15f, 0.45f, 0.7f);
        set_env_mode(list, p->mode);
        set_env_color(list, 0);
    }
    return image;
}

/* Beyond all four edges, and then from magnified to minified along each axis. A rho that counts
 * the size again is minified everywhere. */
static void build_survey(struct call_list *list, const void *parameters)
{
    const struct shown_image image = set_up(list, parameters);
    const struct rect lower = grid_cell(list, 1, 2, 0);
    draw_mapped(list, lower, image.unit,
                map_image(map_rect(-0.23f, -0.31f, 1.21f, 1.27f), image, 0));
    for (int axis = 0; axis < 2; axis++)
        draw_ladder(list, grid_cell(list, 2, 2, 2 + axis), image,
                    (struct ladder){-2.2f, 1.3f, .axis = axis, .vertical = axis});
    gl_CheckImage(list);
}

static void add_wraps(struct suite *suite)
{
    FOR_EACH (filter, mag_filters)
        FOR_EACH (s, clamps)
            FOR_EACH (t, clamps) {
                struct sampling p = {filtered(*filter, *filter)};
                p.texture.wrap[0] = *s;
                p.texture.wrap[1] = *t;
                ADD_CASE(suite, build_survey, p, "rectangle.wrap.%s.%s.%s", ref_enum_name(*filter),
                         ref_enum_name(*s), ref_enum_name(*t));
            }
}

/* There is one level, so these only choose between the two filters, or do nothing at all. */
static void add_levels_of_detail(struct suite *suite)
{
    static const struct parameter parameters[] = {{GL_TEXTURE_MAX_LEVEL, {3}},
                                                  {GL_GENERATE_MIPMAP, {GL_TRUE}},
                                                  {GL_TEXTURE_LOD_BIAS, {1.25}},
                                                  {GL_TEXTURE_MIN_LOD, {0.75}},
                                                  {GL_TEXTURE_MAX_LOD, {-0.5}}};
    for (int i = 0; i < 2; i++) {
        struct sampling p = {filtered(mag_filters[i], mag_filters[!i])};
        const char *name = ref_enum_name(mag_filters[i]);
        ADD_CASE(suite, build_survey, p, "rectangle.switch_over.min_%s", name);
        FOR_EACH (parameter, parameters) {
            p.parameter = *parameter;
            ADD_CASE(suite, build_survey, p, "rectangle.switch_over.min_%s.%s", name,
                     ref_enum_name(parameter->pname));
        }
    }
    struct sampling p = {filtered(GL_LINEAR, GL_LINEAR),
                         .parameter = {GL_TEXTURE_MAX_ANISOTROPY_EXT, {2}}};
    p.texture.size[0] = 61;
    p.texture.size[1] = 47;
    p.texture.pattern.kind = PATTERN_RAMP;
    ADD_CASE(suite, build_survey, p, "rectangle.anisotropy");
}

static void add_crossings(struct suite *suite)
{
    static const int units[] = {0, 1, 3};
    static const GLenum formats[] = {GL_RGBA, GL_RGB, GL_ALPHA, GL_INTENSITY};
    const int sizes[] = {COUNT_OF(env_modes), COUNT_OF(formats), COUNT_OF(units), COUNT_OF(clamps),
                         2};
    for (struct covering pairs = COVER_PAIRS(sizes, NULL); covering_next(&pairs);) {
        const int *row = pairs.row;
        struct sampling p = {filtered(mag_filters[row[4]], mag_filters[row[4]]), units[row[2]],
                             env_modes[row[0]]};
        p.texture.internal_format = formats[row[1]];
        p.texture.wrap[0] = p.texture.wrap[1] = clamps[row[3]];
        if (is_defined_env(p.mode, formats[row[1]]))
            ADD_CASE(suite, build_survey, p, "rectangle.pairs.%s.%s.unit%d.%s.%s",
                     ref_enum_name(p.mode), ref_enum_name(formats[row[1]]), p.unit,
                     ref_enum_name(clamps[row[3]]), ref_enum_name(p.texture.mag_filter));
    }
}

enum way { PROJECTED, IN_PERSPECTIVE, BY_MATRIX, GENERATED, FROM_SHORTS, ON_SPRITES, WAY_COUNT };

static void generate_coordinates(struct call_list *list)
{
    static const float planes[2][4] = {{0.29f, 0.05f, 0, 0.1f}, {-0.03f, 0.17f, 0, 0.8f}};
    for (GLenum i = 0; i < 2; i++) {
        gl_TexGeni(list, GL_S + i, GL_TEXTURE_GEN_MODE, GL_OBJECT_LINEAR);
        gl_TexGenfv(list, GL_S + i, GL_OBJECT_PLANE, planes[i]);
        gl_Enable(list, GL_TEXTURE_GEN_S + i);
    }
}

/* A driver that scales coordinates to the range from 0 to 1 must do so last of all. A sprite's own
 * coordinates span just one texel. */
static void draw_by_way(struct call_list *list, struct shown_image image, enum way way)
{
    struct mapping mapping = map_image_overview(image);
    struct quad quad = {whole_image(list), {&mapping}, .recession = way == IN_PERSPECTIVE ? 2 : 1};
    if (way == PROJECTED) {
        mapping = map_projected(mapping, 0.5f, 1.25f);
    } else if (way == BY_MATRIX) {
        mapping = map_overview(GL_TEXTURE_2D, 0);
        gl_MatrixMode(list, GL_TEXTURE);
        gl_Translatef(list, 1.5f, 0.75f, 0);
        gl_Scalef(list, 8, 5, 1);
    } else if (way == GENERATED) {
        generate_coordinates(list);
    } else if (way == ON_SPRITES) {
        gl_Enable(list, GL_POINT_SPRITE);
        gl_TexEnvi(list, GL_POINT_SPRITE, GL_COORD_REPLACE, GL_TRUE);
    }
    if (way == FROM_SHORTS) {
        mapping = map_rect(1, 6, 10, 0);
        enable_quad_arrays(list, &quad);
        point_array(list, GL_TEXTURE_COORD_ARRAY, &mapping, (struct array_layout){2, GL_SHORT});
        submit_arrays(list, SUBMIT_DRAW_ARRAYS);
    } else if (way == ON_SPRITES) {
        draw_form(list, &quad, FORM_POINTS);
    } else {
        draw_quad(list, &quad);
    }
    gl_CheckImage(list);
}

static void build_way(struct call_list *list, const void *way)
{
    const struct shown_image image =
        set_up(list, &(struct sampling){filtered(GL_LINEAR, GL_LINEAR)});
    draw_by_way(list, image, *(const enum way *)way);
}

struct depth_way {
    enum way way;
    bool compared;
};

/* Depths are often sampled by other code than colours. The matrix gives r its value, as it does for
 * a shadow map; it is not applied to a sprite's coordinates. */
static void build_depth_way(struct call_list *list, const void *parameters)
{
    const struct depth_way *p = parameters;
    struct sampling sampling = {filtered(GL_NEAREST, GL_NEAREST)};
    sampling.texture.internal_format = GL_DEPTH_COMPONENT;
    const struct shown_image image = set_up(list, &sampling);
    if (p->compared) {
        gl_TexParameteri(list, image.target, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
        gl_MatrixMode(list, GL_TEXTURE);
        gl_Translatef(list, 0, 0, 0.45f);
    }
    draw_by_way(list, image, p->way);
}

struct projector {
    GLenum mode;
    bool compared;
};

/* All four coordinates are generated, as for a projected light or its shadow map. */
static void build_projector(struct call_list *list, const void *parameters)
{
    static const float planes[4][4] = {{0.53f, 0.05f, 0, 0.3f},
                                       {-0.03f, 0.23f, 0, 1.3f},
                                       {0.011f, 0.023f, 0, 0.2f},
                                       {0.013f, 0.007f, 0, 1.1f}};
    const struct projector *p = parameters;
    struct sampling sampling = {filtered(GL_NEAREST, GL_NEAREST)};
    if (p->compared) {
        sampling.texture.internal_format = GL_DEPTH_COMPONENT;
        sampling.parameter = (struct parameter){GL_TEXTURE_COMPARE_MODE, {GL_COMPARE_R_TO_TEXTURE}};
    }
    set_up(list, &sampling);
    for (GLenum i = 0; i < 4; i++) {
        gl_TexGeni(list, GL_S + i, GL_TEXTURE_GEN_MODE, (GLint)p->mode);
        gl_TexGenfv(list, GL_S + i, p->mode == GL_EYE_LINEAR ? GL_EYE_PLANE : GL_OBJECT_PLANE,
                    planes[i]);
        gl_Enable(list, GL_TEXTURE_GEN_S + i);
    }
    draw_quad(list, &(struct quad){whole_image(list)});
    gl_CheckImage(list);
}

static void build_form(struct call_list *list, const void *form)
{
    const struct shown_image image =
        set_up(list, &(struct sampling){filtered(GL_NEAREST, GL_NEAREST)});
    const struct mapping mapping = map_image_overview(image);
    draw_form(list, &(struct quad){whole_image(list), {&mapping}}, *(const enum form *)form);
    gl_CheckImage(list);
}

struct comparison {
    GLenum function, mode;
    bool projected;
};

/* r stays between 0 and 1, while s and t count texels. */
static void build_comparison(struct call_list *list, const void *parameters)
{
    const struct comparison *p = parameters;
    struct sampling sampling = {filtered(GL_NEAREST, GL_NEAREST), .mode = GL_REPLACE,
                                .parameter = {GL_DEPTH_TEXTURE_MODE, {p->mode}}};
    sampling.texture.internal_format = GL_DEPTH_COMPONENT;
    const struct shown_image image = set_up(list, &sampling);
    gl_TexParameteri(list, image.target, GL_TEXTURE_COMPARE_MODE, GL_COMPARE_R_TO_TEXTURE);
    gl_TexParameteri(list, image.target, GL_TEXTURE_COMPARE_FUNC, (GLint)p->function);
    struct mapping mapping = map_slice(map_image_overview(image), 0.13f);
    mapping.across[2] = 0.71f;
    draw_mapped(list, whole_image(list), 0, p->projected ? map_projected(mapping, 2, 3) : mapping);
    gl_CheckImage(list);
}

void add_rectangle_sampling(struct suite *suite)
{
    static const char *const way_labels[WAY_COUNT] = {"projected", "perspective", "matrix",
                                                      "generated", "shorts",      "sprites"};
    static const struct comparison comparisons[] = {{GL_LEQUAL, GL_LUMINANCE},
                                                    {GL_LEQUAL, GL_LUMINANCE, true},
                                                    {GL_GEQUAL, GL_INTENSITY},
                                                    {GL_LESS, GL_ALPHA, true},
                                                    {GL_GREATER, GL_LUMINANCE}};
    static const struct projector projectors[] = {
        {GL_OBJECT_LINEAR}, {GL_OBJECT_LINEAR, true}, {GL_EYE_LINEAR}, {GL_EYE_LINEAR, true}};
    add_wraps(suite);
    add_levels_of_detail(suite);
    add_crossings(suite);
    for (enum way way = 0; way < WAY_COUNT; way++)
        ADD_CASE(suite, build_way, way, "rectangle.coordinates.%s", way_labels[way]);
    for (int compared = 0; compared < 2; compared++)
        for (enum way way = 0; way < (compared ? ON_SPRITES : WAY_COUNT); way++) {
            const struct depth_way p = {way, compared};
            ADD_CASE(suite, build_depth_way, p, "rectangle.depth_coordinates.%s%s", way_labels[way],
                     compared ? ".compared" : "");
        }
    FOR_EACH (p, projectors)
        ADD_CASE(suite, build_projector, *p, "rectangle.projector.%s%s", ref_enum_name(p->mode),
                 p->compared ? ".compared" : "");
    for (enum form form = 0; form <= FORM_PIXELS; form++)
        ADD_CASE(suite, build_form, form, "rectangle.primitive.%s", form_label(form));
    FOR_EACH (p, comparisons)
        ADD_CASE(suite, build_comparison, *p, "rectangle.compare.%s.%s%s",
                 ref_enum_name(p->function), ref_enum_name(p->mode),
                 p->projected ? ".projected" : "");
}
