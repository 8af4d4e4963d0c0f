/* 4.1.8: each factor in each of its four places, each equation, and the constant colour. A driver
 * may compile a shader for each mix, so the factors go round in step and are not multiplied out. */
#include "cases/groups/fragments/fragments.h"

/* Those of OpenGL 1.1 come first, and a case takes a later one only for its topic. The last is for
 * the source alone. */
static const GLenum factors[] = {
    GL_ZERO,
    GL_ONE,
    GL_SRC_ALPHA,
    GL_ONE_MINUS_SRC_ALPHA,
    GL_DST_ALPHA,
    GL_ONE_MINUS_DST_ALPHA,
    GL_SRC_COLOR,
    GL_ONE_MINUS_SRC_COLOR,
    GL_DST_COLOR,
    GL_ONE_MINUS_DST_COLOR,
    GL_CONSTANT_COLOR,
    GL_ONE_MINUS_CONSTANT_COLOR,
    GL_CONSTANT_ALPHA,
    GL_ONE_MINUS_CONSTANT_ALPHA,
    GL_SRC_ALPHA_SATURATE,
};
enum { SOURCE_FACTORS = COUNT_OF(factors), DESTINATION_FACTORS = SOURCE_FACTORS - 1 };

static const GLenum equations[] = {GL_FUNC_ADD, GL_FUNC_SUBTRACT, GL_FUNC_REVERSE_SUBTRACT, GL_MIN,
                                   GL_MAX};

struct factor_pair {
    GLenum source, destination;
};

static const struct factor_pair over = {GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA};

/* What programs use most, and drivers have paths of their own for. */
static const struct usual_blend {
    const char *label;
    struct factor_pair pair;
} usual_blends[] = {
    {"over", {GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA}},
    {"premultiplied", {GL_ONE, GL_ONE_MINUS_SRC_ALPHA}},
    {"glow", {GL_SRC_ALPHA, GL_ONE}},
    {"add", {GL_ONE, GL_ONE}},
    {"multiply", {GL_DST_COLOR, GL_ZERO}},
    {"light_map", {GL_ZERO, GL_SRC_COLOR}},
    {"multiply_twice", {GL_DST_COLOR, GL_SRC_COLOR}},
    {"replace", {GL_ONE, GL_ZERO}},
    {"keep", {GL_ZERO, GL_ONE}},
};
enum { BLENDS_OF_EACH_FORMAT = 2 };

enum constant { CONSTANT_GIVEN, CONSTANT_INITIAL, CONSTANT_BEYOND_RANGE };

struct blend_case {
    struct factor_pair color;
    GLenum equation, alpha_equation; /* 0: not set, and set with the colour's */
    enum constant constant;
    GLenum format, mode;
    bool has_extremes;
    struct factor_pair separate; /* for the alpha, if `is_separate` */
    bool is_separate;
};

static bool is_constant(GLenum factor)
{
    return factor >= GL_CONSTANT_COLOR && factor <= GL_ONE_MINUS_CONSTANT_ALPHA;
}

static void set_blending(struct call_list *list, const struct blend_case *p)
{
    gl_Enable(list, GL_BLEND);
    if (p->is_separate)
        gl_BlendFuncSeparate(list, p->color.source, p->color.destination, p->separate.source,
                             p->separate.destination);
    else
        gl_BlendFunc(list, p->color.source, p->color.destination);
    if (p->alpha_equation)
        gl_BlendEquationSeparate(list, p->equation, p->alpha_equation);
    else if (p->equation)
        gl_BlendEquation(list, p->equation);
    if (p->constant == CONSTANT_BEYOND_RANGE)
        gl_BlendColor(list, 1.75f, -0.5f, 0.3f, 1.25f);
    else if (p->constant == CONSTANT_GIVEN &&
             (is_constant(p->color.source) || is_constant(p->color.destination) ||
              is_constant(p->separate.source) || is_constant(p->separate.destination)))
        gl_BlendColor(list, 0.7f, 0.15f, 0.45f, 0.3f);
}

static void build(struct call_list *list, const void *parameters)
{
    const struct blend_case *p = parameters;
    struct layer layer = {{.internal_format = p->format, .size = {8, 8}}, .mode = p->mode};
    if (p->has_extremes)
        layer = cutout_layer();
    paint_backdrop(list);
    set_up_layer(list, &layer);
    set_blending(list, p);
    check_layer(list, &layer);
}

static void add_factor(struct suite *suite, struct blend_case p, const char *place, GLenum factor)
{
    const char *name = ref_enum_name(factor);
    /* In the general group, 0 and 1 have other names. */
    name = factor == GL_ZERO ? "zero" : factor == GL_ONE ? "one" : name;
    ADD_CASE(suite, build, p, "fragments.factor.%s.%s", place, name);
    if (p.is_separate)
        return;
    p.has_extremes = true;
    ADD_CASE(suite, build, p, "fragments.factor.%s.%s.cutout", place, name);
    p.has_extremes = false;
    if (!is_constant(factor))
        return;
    p.constant = CONSTANT_INITIAL;
    ADD_CASE(suite, build, p, "fragments.factor.%s.%s.initial_color", place, name);
    p.constant = CONSTANT_BEYOND_RANGE;
    ADD_CASE(suite, build, p, "fragments.factor.%s.%s.color_beyond_range", place, name);
}

static void add_factors(struct suite *suite)
{
    for (int i = 0; i < SOURCE_FACTORS; i++)
        add_factor(suite, (struct blend_case){{factors[i], GL_SRC_ALPHA}}, "source", factors[i]);
    for (int i = 0; i < DESTINATION_FACTORS; i++)
        add_factor(suite, (struct blend_case){{GL_ONE_MINUS_SRC_ALPHA, factors[i]}}, "destination",
                   factors[i]);
    for (int i = 0; i < SOURCE_FACTORS; i++) {
        const struct factor_pair alpha = {factors[i], factors[(i + 5) % DESTINATION_FACTORS]};
        const struct blend_case p = {
            {GL_DST_COLOR, GL_ONE_MINUS_SRC_COLOR}, .separate = alpha, .is_separate = true};
        add_factor(suite, p, "separate_alpha", factors[i]);
    }
}

static void add_equations(struct suite *suite)
{
    for (size_t i = 0; i < COUNT_OF(equations); i++) {
        const char *name = ref_enum_name(equations[i]);
        /* MIN and MAX must ignore the factors. */
        struct blend_case p = {over, .equation = equations[i]};
        ADD_CASE(suite, build, p, "fragments.equation.%s.over", name);
        for (size_t step = 1; step <= 2; step++) {
            p.alpha_equation = equations[(i + step) % COUNT_OF(equations)];
            ADD_CASE(suite, build, p, "fragments.equation.%s.alpha_by_%s", name,
                     ref_enum_name(p.alpha_equation));
        }
        p = (struct blend_case){{GL_ONE, GL_ONE}, .equation = equations[i]};
        ADD_CASE(suite, build, p, "fragments.equation.%s.whole", name);
    }
}

static void add_usual_blends(struct suite *suite)
{
    FOR_EACH (blend, usual_blends) {
        FOR_EACH (format, base_formats) {
            if (*format != GL_RGBA && blend >= usual_blends + BLENDS_OF_EACH_FORMAT)
                continue;
            const struct blend_case p = {blend->pair, .format = *format,
                                         .mode = blend == usual_blends ? GL_MODULATE : GL_REPLACE};
            ADD_CASE(suite, build, p, "fragments.blend.%s.%s", blend->label,
                     ref_enum_name(*format));
        }
    }
}

/* A driver's own path for a pair of factors holds only if the equation and the alpha's state are
 * the usual ones too. */
static void add_near_usual_blends(struct suite *suite)
{
    FOR_EACH (blend, usual_blends) {
        for (size_t i = 1; i < COUNT_OF(equations); i++) {
            const struct blend_case p = {blend->pair, .equation = equations[i]};
            ADD_CASE(suite, build, p, "fragments.near_usual.%s.%s", blend->label,
                     ref_enum_name(equations[i]));
        }
        const struct blend_case by_equation = {blend->pair, GL_FUNC_ADD, GL_MIN};
        const struct blend_case by_factors = {
            blend->pair, .separate = {GL_ONE_MINUS_DST_ALPHA, GL_SRC_ALPHA}, .is_separate = true};
        ADD_CASE(suite, build, by_equation, "fragments.near_usual.%s.alpha_equation", blend->label);
        ADD_CASE(suite, build, by_factors, "fragments.near_usual.%s.alpha_factors", blend->label);
    }
}

/* Each layer is checked, so the last is judged as sharply as the first. */
static void build_layers(struct call_list *list, const void *parameters)
{
    enum { LAYER_COUNT = 8 };
    const struct usual_blend *blend = parameters;
    paint_backdrop(list);
    set_blending(list, &(struct blend_case){blend->pair});
    for (int i = 0; i < LAYER_COUNT; i++) {
        const struct layer layer = {{.pattern = pattern_between(0.05f, i % 2 ? 0.3f : 0.6f)},
                                    .mode = GL_MODULATE};
        set_up_layer(list, &layer);
        draw_layer(list, &layer, whole_image(list), i);
        gl_CheckImage(list);
    }
}

/* Primitives of one Begin and End blend in their order (2.1), each with what the last one left. */
static void build_overlap(struct call_list *list, const void *unused)
{
    (void)unused;
    paint_backdrop(list);
    set_up_layer(list, &(struct layer){0});
    set_blending(list, &(struct blend_case){over});
    gl_Begin(list, GL_TRIANGLES);
    for (int i = 0; i < 3; i++) {
        const struct mapping coordinates = map_overview(GL_TEXTURE_2D, i);
        const float step = (float)i;
        send_quad(list, &(struct quad){{5 * step, 9 - 4 * step, 21, 22}, {&coordinates}});
    }
    gl_End(list);
    gl_CheckImage(list);
}

/* The plain call sets the alpha's state too, also where it leaves the colour's as it was. */
static void build_rejoined(struct call_list *list, const void *parameters)
{
    const struct blend_case *p = parameters;
    const struct layer layer = {{.size = {8, 8}}};
    paint_backdrop(list);
    set_up_layer(list, &layer);
    set_blending(list, p);
    if (p->is_separate)
        gl_BlendFunc(list, over.source, over.destination);
    else
        gl_BlendEquation(list, GL_FUNC_ADD);
    check_layer(list, &layer);
    gl_GetIntegerv(list, p->is_separate ? GL_BLEND_SRC_ALPHA : GL_BLEND_EQUATION_ALPHA);
}

static void add_rejoined(struct suite *suite)
{
    for (int changes = 0; changes < 2; changes++) {
        const char *label = changes ? "new_for_colors" : "same_for_colors";
        const struct blend_case by_factors = {changes ? (struct factor_pair){GL_ONE, GL_ONE} : over,
                                              .separate = {GL_ZERO, GL_ONE}, .is_separate = true};
        const struct blend_case by_equation = {over, changes ? GL_FUNC_SUBTRACT : GL_FUNC_ADD,
                                               GL_FUNC_REVERSE_SUBTRACT};
        ADD_CASE(suite, build_rejoined, by_factors, "fragments.rejoined.factors.%s", label);
        ADD_CASE(suite, build_rejoined, by_equation, "fragments.rejoined.equation.%s", label);
    }
}

void add_blending(struct suite *suite)
{
    add_usual_blends(suite);
    add_near_usual_blends(suite);
    for (int i = 0; i < BLENDS_OF_EACH_FORMAT; i++)
        ADD_CASE(suite, build_layers, usual_blends[i], "fragments.layers.%s",
                 usual_blends[i].label);
    suite_add(suite, build_overlap, NULL, 0, "fragments.layers.in_one_draw");
    add_factors(suite);
    add_equations(suite);
    add_rejoined(suite);
}
