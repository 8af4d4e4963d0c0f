/* 4.1.4: the alpha test sees the alpha that texturing gave, and what it discards leaves no trace.
 */
#include "cases/groups/fragments/fragments.h"

struct alpha_case {
    GLenum function, format, mode;
    float reference;
    bool is_fixed;
};

/* Fifths, so that some texels equal each reference, with others two steps of 255 to either side. */
static void paint_fifths(const void *data, const int size[3], const int at[3], float rgba[4])
{
    (void)data;
    const int index = at[1] * size[0] + at[0];
    const int alpha = index % 6 * 51 + (index / 6 % 3 - 1) * 2;
    pattern_color(&(struct pattern){0}, size, at, rgba);
    rgba[REF_ALPHA] = (float)(alpha < 0 ? 0 : alpha > 255 ? 255 : alpha) / 255;
}

static void build_function(struct call_list *list, const void *parameters)
{
    const struct alpha_case *p = parameters;
    struct layer layer = {{.internal_format = p->format, .size = {8, 8}}, .mode = p->mode};
    if (p->format == GL_RGBA)
        layer.texture.pattern.paint = paint_fifths;
    paint_backdrop(list);
    set_up_layer(list, &layer);
    gl_Enable(list, GL_ALPHA_TEST);
    append_call(list, p->is_fixed ? REF_OP_AlphaFuncx : REF_OP_AlphaFunc,
                NUMBERS(p->function, p->reference));
    check_layer(list, &layer);
}

static void add_functions(struct suite *suite)
{
    static const float references[] = {-0.5f, 0, 0.2f, 0.5f, 0.6f, 1, 1.5f};
    for (GLenum function = GL_NEVER; function <= GL_ALWAYS; function++) {
        struct alpha_case p = {function, GL_RGBA};
        FOR_EACH (reference, references) {
            p.reference = *reference;
            ADD_CASE(suite, build_function, p, "fragments.alpha_test.%s.%s",
                     ref_enum_name(function), number_label(p.reference).text);
        }
        p.reference = 0.5f;
        p.is_fixed = true;
        ADD_CASE(suite, build_function, p, "fragments.alpha_test.%s.fixed",
                 ref_enum_name(function));
    }
}

static void add_formats(struct suite *suite)
{
    static const struct alpha_case tests[] = {{GL_GREATER, .mode = GL_REPLACE},
                                              {GL_LEQUAL, .mode = GL_MODULATE}};
    static const float references[] = {0.15f, 0.35f, 0.65f};
    FOR_EACH (format, base_formats) {
        FOR_EACH (test, tests) {
            FOR_EACH (reference, references) {
                const struct alpha_case p = {test->function, *format, test->mode, *reference};
                ADD_CASE(suite, build_function, p, "fragments.alpha_format.%s.%s.%s",
                         ref_enum_name(p.format), ref_enum_name(p.mode),
                         number_label(p.reference).text);
            }
        }
    }
}

static struct layer set_up_cutout(struct call_list *list, const enum form *form)
{
    struct layer layer = cutout_layer();
    layer.form = form;
    set_up_layer(list, &layer);
    gl_Enable(list, GL_ALPHA_TEST);
    gl_AlphaFunc(list, GL_GREATER, 0.5f);
    return layer;
}

/* A driver that tests and writes depth before it textures gets this wrong. */
static void build_no_depth(struct call_list *list, const void *form)
{
    paint_backdrop(list);
    const struct layer layer = set_up_cutout(list, form);
    gl_Enable(list, GL_DEPTH_TEST);
    check_layer(list, &layer);
    check_depth(list, -0.5f);
}

/* Which of StencilOp's three arguments the fragments that are not discarded come to. */
enum stencil_outcome { STENCIL_FAILS, DEPTH_FAILS, BOTH_PASS, OUTCOME_COUNT };

static void build_no_stencil(struct call_list *list, const void *parameters)
{
    const enum stencil_outcome outcome = *(const enum stencil_outcome *)parameters;
    paint_backdrop(list);
    write_stencil_stripes(list, whole_image(list));
    const struct layer layer = set_up_cutout(list, NULL);
    gl_StencilFunc(list, outcome == STENCIL_FAILS ? GL_NEVER : GL_ALWAYS, 0, 0xFF);
    gl_StencilOp(list, GL_INVERT, GL_INVERT, GL_INVERT);
    if (outcome == DEPTH_FAILS) {
        gl_Enable(list, GL_DEPTH_TEST);
        gl_DepthFunc(list, GL_GREATER);
    }
    check_layer(list, &layer);
    check_stencil(list);
}

/* With every colour masked, a driver may think that it need not texture at all. */
static void build_masked_cutout(struct call_list *list, const void *buffer)
{
    const bool into_depth = *(const GLenum *)buffer == GL_DEPTH_TEST;
    paint_backdrop(list);
    const struct layer layer = set_up_cutout(list, NULL);
    gl_Enable(list, *(const GLenum *)buffer);
    if (!into_depth)
        gl_StencilOp(list, GL_KEEP, GL_KEEP, GL_INVERT);
    gl_ColorMask(list, GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    draw_layer(list, &layer, whole_image(list), 0);
    gl_ColorMask(list, GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
    if (into_depth)
        check_depth(list, -0.5f);
    else
        check_stencil(list);
}

static void add_discards(struct suite *suite)
{
    static const enum form forms[] = {FORM_TRIANGLES, FORM_POINTS, FORM_LINES};
    static const char *const outcomes[OUTCOME_COUNT] = {"stencil_fails", "depth_fails",
                                                        "both_pass"};
    static const GLenum buffers[] = {GL_DEPTH_TEST, GL_STENCIL_TEST};
    FOR_EACH (form, forms)
        ADD_CASE(suite, build_no_depth, *form, "fragments.discard.depth.%s", form_label(*form));
    for (enum stencil_outcome outcome = 0; outcome < OUTCOME_COUNT; outcome++)
        ADD_CASE(suite, build_no_stencil, outcome, "fragments.discard.stencil.%s",
                 outcomes[outcome]);
    FOR_EACH (buffer, buffers)
        ADD_CASE(suite, build_masked_cutout, *buffer, "fragments.discard.colors_masked.%s",
                 ref_enum_name(*buffer));
}

void add_alpha_tests(struct suite *suite)
{
    add_functions(suite);
    add_formats(suite);
    add_discards(suite);
}
