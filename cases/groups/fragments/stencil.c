/* 4.1.5: the stencil test of textured fragments, and what it leaves in the buffer. */
#include "cases/groups/fragments/fragments.h"

static const struct stencil_op {
    const char *label;
    GLenum name;
} stencil_ops[] = {
    {"keep", GL_KEEP},           {"zero", GL_ZERO},           {"replace", GL_REPLACE},
    {"incr", GL_INCR},           {"decr", GL_DECR},           {"invert", GL_INVERT},
    {"incr_wrap", GL_INCR_WRAP}, {"decr_wrap", GL_DECR_WRAP},
};

struct stencil_case {
    GLenum function;
    GLint reference;
    GLuint value_mask, write_mask;
    GLenum ops[3];
    bool tests_depth; /* and the upper half of each band fails that */
};

static const struct layer plain_layer;

static void begin_case(struct call_list *list)
{
    paint_backdrop(list);
    write_stencil_stripes(list, whole_image(list));
}

static void write_depth_bands(struct call_list *list)
{
    enum { BANDS = 16 };
    gl_Disable(list, GL_STENCIL_TEST);
    gl_Enable(list, GL_DEPTH_TEST);
    for (int band = 1; band < BANDS; band += 2)
        draw_quad(list, &(struct quad){grid_cell(list, 1, BANDS, band), .z = 0.5f});
    gl_Enable(list, GL_STENCIL_TEST);
}

static void build(struct call_list *list, const void *parameters)
{
    const struct stencil_case *p = parameters;
    begin_case(list);
    if (p->tests_depth)
        write_depth_bands(list);
    set_up_layer(list, &plain_layer);
    gl_StencilFunc(list, p->function, p->reference, p->value_mask);
    gl_StencilOp(list, p->ops[0], p->ops[1], p->ops[2]);
    gl_StencilMask(list, p->write_mask);
    check_layer(list, &plain_layer);
    check_stencil(list);
}

static void add_functions(struct suite *suite)
{
    /* The reference is clamped, and not masked, to the buffer's range. */
    static const GLint references[] = {-1, 0, STENCIL_REFERENCE, 255, 256 + STENCIL_REFERENCE};
    for (GLenum function = GL_NEVER; function <= GL_ALWAYS; function++) {
        FOR_EACH (reference, references) {
            const struct stencil_case p = {
                function, *reference, ~0u, ~0u, {GL_KEEP, GL_KEEP, GL_REPLACE}};
            ADD_CASE(suite, build, p, "fragments.stencil_func.%s.%s", ref_enum_name(function),
                     number_label(*reference).text);
        }
    }
}

static void add_ops(struct suite *suite)
{
    static const char *const places[] = {"stencil_fails", "depth_fails", "both_pass"};
    FOR_EACH (op, stencil_ops) {
        for (int place = 0; place < 3; place++) {
            const GLenum other = op->name == GL_KEEP ? GL_INVERT : GL_KEEP;
            /* All stripes but one come to the place. */
            struct stencil_case p = {
                place ? GL_NOTEQUAL : GL_EQUAL, STENCIL_REFERENCE,        ~0u, ~0u,
                {other, other, other},          .tests_depth = place == 1};
            p.ops[place] = op->name;
            ADD_CASE(suite, build, p, "fragments.stencil_op.%s.%s", places[place], op->label);
        }
    }
}

static void add_masks(struct suite *suite)
{
    static const struct {
        const char *label;
        struct stencil_case test;
    } rows[] = {
        {"value.equal", {GL_EQUAL, STENCIL_REFERENCE, 0x0F, ~0u, {GL_KEEP, GL_KEEP, GL_REPLACE}}},
        {"value.less", {GL_LESS, 0xB2, 0x47, ~0u, {GL_KEEP, GL_KEEP, GL_REPLACE}}},
        {"write.replace", {GL_ALWAYS, 0xA9, ~0u, 0x3C, {GL_KEEP, GL_KEEP, GL_REPLACE}}},
        {"write.incr", {GL_ALWAYS, 0, ~0u, 0x0B, {GL_KEEP, GL_KEEP, GL_INCR}}},
        {"write.nothing", {GL_ALWAYS, 0, ~0u, 0, {GL_KEEP, GL_KEEP, GL_INVERT}}},
    };
    FOR_EACH (row, rows)
        ADD_CASE(suite, build, row->test, "fragments.stencil_mask.%s", row->label);
}

struct facing_case {
    GLenum face, front;
    enum form form; /* points and lines count as front-facing */
};

static void build_separate(struct call_list *list, const void *parameters)
{
    const struct facing_case *p = parameters;
    const struct layer layer = {{.size = {1, 1}}, .form = &p->form}; /* only coverage matters */
    begin_case(list);
    set_up_layer(list, &layer);
    gl_FrontFace(list, p->front);
    gl_StencilFunc(list, GL_LESS, STENCIL_REFERENCE, 0xFF);
    gl_StencilOp(list, GL_INCR, GL_KEEP, GL_ZERO);
    gl_StencilFuncSeparate(list, p->face, GL_GEQUAL, 5, 0x0F);
    gl_StencilOpSeparate(list, p->face, GL_REPLACE, GL_KEEP, GL_INVERT);
    gl_StencilMaskSeparate(list, p->face, 0x7B);
    check_layer(list, &layer);
    check_stencil(list);
}

/* The plain calls set the back face's state too, though they leave the front's as it was. */
static void build_rejoined(struct call_list *list, const void *unused)
{
    (void)unused;
    begin_case(list);
    set_up_layer(list, &plain_layer);
    gl_FrontFace(list, GL_CW);
    for (int round = 0; round < 2; round++) {
        if (round) {
            gl_StencilFuncSeparate(list, GL_BACK, GL_GEQUAL, 5, 0x0F);
            gl_StencilOpSeparate(list, GL_BACK, GL_REPLACE, GL_KEEP, GL_INVERT);
            gl_StencilMaskSeparate(list, GL_BACK, 0x7B);
        }
        gl_StencilFunc(list, GL_LESS, STENCIL_REFERENCE, 0xFF);
        gl_StencilOp(list, GL_INCR, GL_KEEP, GL_ZERO);
        gl_StencilMask(list, 0xFF);
    }
    check_layer(list, &plain_layer);
    check_stencil(list);
}

static void add_faces(struct suite *suite)
{
    static const GLenum faces[] = {GL_FRONT, GL_BACK, GL_FRONT_AND_BACK};
    static const struct facing_case drawn[] = {{0, GL_CCW, FORM_TRIANGLES},
                                               {0, GL_CW, FORM_TRIANGLES},
                                               {0, GL_CW, FORM_POINTS},
                                               {0, GL_CW, FORM_LINES}};
    FOR_EACH (face, faces) {
        FOR_EACH (draw, drawn) {
            const struct facing_case p = {*face, draw->front, draw->form};
            ADD_CASE(suite, build_separate, p, "fragments.stencil_separate.%s.%s.front_is_%s",
                     ref_enum_name(p.face), form_label(p.form), ref_enum_name(p.front));
        }
    }
}

/* A disabled test neither discards nor writes. */
static void build_disabled(struct call_list *list, const void *unused)
{
    (void)unused;
    begin_case(list);
    set_up_layer(list, &plain_layer);
    gl_StencilOp(list, GL_ZERO, GL_ZERO, GL_ZERO);
    gl_Disable(list, GL_STENCIL_TEST);
    check_layer(list, &plain_layer);
    check_stencil(list);
}

/* What the stencil test discards writes no depth. */
static void build_no_depth(struct call_list *list, const void *unused)
{
    (void)unused;
    begin_case(list);
    set_up_layer(list, &plain_layer);
    gl_StencilFunc(list, GL_LESS, STENCIL_REFERENCE, 0xFF);
    gl_Enable(list, GL_DEPTH_TEST);
    check_layer(list, &plain_layer);
    gl_Disable(list, GL_STENCIL_TEST);
    check_depth(list, -0.5f);
}

struct clear_case {
    const char *label;
    GLint value;
    GLuint write_mask;
    bool is_scissored;
};

static void build_clear(struct call_list *list, const void *parameters)
{
    const struct clear_case *p = parameters;
    begin_case(list);
    gl_ClearStencil(list, p->value);
    gl_StencilMask(list, p->write_mask);
    if (p->is_scissored) {
        gl_Scissor(list, 5, 2, 17, 27);
        gl_Enable(list, GL_SCISSOR_TEST);
    }
    gl_Clear(list, GL_STENCIL_BUFFER_BIT);
    if (p->is_scissored)
        gl_Disable(list, GL_SCISSOR_TEST);
    check_stencil(list);
}

void add_stencil_tests(struct suite *suite)
{
    /* Unlike a reference, a clear value is masked to the buffer's range (4.2.3). */
    static const struct clear_case clears[] = {{"whole", 0xA3, ~0u},
                                               {"beyond_range", 0x14D, ~0u},
                                               {"masked", 0xA3, 0x3C},
                                               {"scissored", 0xA3, ~0u, true}};
    add_functions(suite);
    add_ops(suite);
    add_masks(suite);
    add_faces(suite);
    suite_add(suite, build_rejoined, NULL, 0, "fragments.rejoined.stencil");
    suite_add(suite, build_disabled, NULL, 0, "fragments.stencil_op.disabled");
    suite_add(suite, build_no_depth, NULL, 0, "fragments.discard.depth.by_stencil");
    FOR_EACH (clear, clears)
        ADD_CASE(suite, build_clear, *clear, "fragments.clear.stencil.%s", clear->label);
}
