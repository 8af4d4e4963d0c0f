/* Scissor, alpha test, stencil, blending, logical operations and masks, against values worked out
 * from chapter 4. */
#include "reference/tests/scene.h"

#include <string.h>

#define RGBA(...) ((const uint8_t[4]){__VA_ARGS__})

static void clear_to(struct ref_context *gl, const uint8_t color[4])
{
    ref_glClearColor(gl, (float)color[0] / 255, (float)color[1] / 255, (float)color[2] / 255,
                     (float)color[3] / 255);
    ref_glClear(gl, GL_COLOR_BUFFER_BIT);
}

/* One triangle, so that no pixel lies on an edge. */
static void paint_at(struct ref_context *gl, const uint8_t color[4], float z)
{
    ref_glColor4ub(gl, color[0], color[1], color[2], color[3]);
    ref_glBegin(gl, GL_TRIANGLES);
    ref_glVertex3f(gl, 0, 0, z);
    ref_glVertex3f(gl, SIDE, 0, z);
    ref_glVertex3f(gl, 0, SIDE, z);
    ref_glEnd(gl);
}

static void paint(struct ref_context *gl, const uint8_t color[4])
{
    paint_at(gl, color, 0);
}

/* A fault that moves nothing keeps the exact image out of the legal set. */
static bool is_in_ranges(const struct ref_context *gl, const uint8_t color[4])
{
    return ref_is_legal_with(gl, &(struct ref_fault){.base_level_only = true}, 1, 1, color);
}

/* The exact image has the colour, the ranges hold it, and they hold none 4 steps from it. */
static void expect_color(const struct ref_context *gl, const uint8_t color[4], const char *what)
{
    const uint8_t *exact = pixel_at(gl, 1, 1);
    cr_expect(memcmp(exact, color, 4) == 0, "%s: (%d, %d, %d, %d)", what, exact[0], exact[1],
              exact[2], exact[3]);
    cr_expect(is_in_ranges(gl, color), "%s", what);
    for (int i = 0; i < 8; i++) {
        uint8_t other[4];
        memcpy(other, color, 4);
        other[i / 2] = (uint8_t)(other[i / 2] + (i % 2 ? 4 : -4));
        cr_expect_not(ref_is_legal(gl, 1, 1, other), "%s: channel %d", what, i / 2);
    }
}

/* In fifths: the source is (4, 2, 1, 3), the destination (1, 3, 2, 4), the constant (2, 1, 4, 1).
 */
static const uint8_t SOURCE[4] = {204, 102, 51, 153}, DESTINATION[4] = {51, 153, 102, 204};

static void expect_blend(struct ref_context *gl, const uint8_t result[4], GLenum name)
{
    clear_to(gl, DESTINATION);
    paint(gl, SOURCE);
    expect_color(gl, result, ref_enum_name(name));
}

Test(mixing, each_blend_factor_and_equation)
{
    static const struct {
        GLenum factor;
        uint8_t weighted_source[4];
    } factors[] = {
        {GL_ZERO, {0, 0, 0, 0}},
        {GL_SRC_COLOR, {163, 41, 10, 92}},
        {GL_ONE_MINUS_SRC_COLOR, {41, 61, 41, 61}},
        {GL_DST_COLOR, {41, 61, 20, 122}},
        {GL_ONE_MINUS_DST_COLOR, {163, 41, 31, 31}},
        {GL_SRC_ALPHA, {122, 61, 31, 92}},
        {GL_ONE_MINUS_SRC_ALPHA, {82, 41, 20, 61}},
        {GL_DST_ALPHA, {163, 82, 41, 122}},
        {GL_ONE_MINUS_DST_ALPHA, {41, 20, 10, 31}},
        {GL_CONSTANT_COLOR, {82, 20, 41, 31}},
        {GL_ONE_MINUS_CONSTANT_COLOR, {122, 82, 10, 122}},
        {GL_CONSTANT_ALPHA, {41, 20, 10, 31}},
        {GL_ONE_MINUS_CONSTANT_ALPHA, {163, 82, 41, 122}},
        {GL_SRC_ALPHA_SATURATE, {41, 20, 10, 153}},
    };
    struct ref_context *gl = open_scene();
    ref_glEnable(gl, GL_BLEND);
    ref_glBlendColor(gl, 0.4f, 0.2f, 0.8f, 0.2f);
    for (size_t i = 0; i < sizeof factors / sizeof *factors; i++) {
        ref_glBlendFunc(gl, factors[i].factor, GL_ZERO);
        expect_blend(gl, factors[i].weighted_source, factors[i].factor);
    }
    ref_glBlendFuncSeparate(gl, GL_ONE, GL_SRC_ALPHA, GL_ZERO, GL_ONE);
    expect_blend(gl, RGBA(235, 194, 112, 204), GL_FUNC_ADD);
    ref_glBlendEquation(gl, GL_FUNC_SUBTRACT);
    expect_blend(gl, RGBA(173, 10, 0, 0), GL_FUNC_SUBTRACT);
    ref_glBlendEquationSeparate(gl, GL_FUNC_REVERSE_SUBTRACT, GL_MIN);
    expect_blend(gl, RGBA(0, 0, 10, 153), GL_FUNC_REVERSE_SUBTRACT);
    ref_glBlendEquation(gl, GL_MAX);
    expect_blend(gl, RGBA(204, 153, 102, 204), GL_MAX);
    close_scene(gl);
}

Test(mixing, a_framebuffer_without_alpha_blends_as_if_it_held_one)
{
    struct ref_config config = ref_default_config(SIDE, SIDE);
    config.judging = true;
    config.limits.color_bits[3] = 0;
    struct ref_context *gl = ref_create(&config);
    ref_glOrtho(gl, 0, SIDE, 0, SIDE, -1, 1);
    ref_glEnable(gl, GL_BLEND);
    ref_glBlendFunc(gl, GL_SRC_ALPHA, GL_ONE_MINUS_DST_ALPHA);
    expect_blend(gl, RGBA(122, 61, 31, 255), GL_ONE_MINUS_DST_ALPHA);
    close_scene(gl);
}

Test(mixing, an_intensity_decal_of_zero_leaves_white)
{
    struct ref_context *gl = open_scene();
    clear_to(gl, RGBA(255, 255, 255, 255));
    ref_glTexEnvi(gl, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_MODULATE);
    ref_glTexImage2D(gl, GL_TEXTURE_2D, 0, GL_INTENSITY8, 2, 1, 0, GL_LUMINANCE, GL_UNSIGNED_BYTE,
                     (const GLubyte[]){0, 255});
    use_filters(gl, GL_TEXTURE_2D, GL_NEAREST, GL_NEAREST);
    ref_glEnable(gl, GL_BLEND);
    ref_glBlendFunc(gl, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
    ref_glColor3ub(gl, 200, 0, 0);
    cover(gl, 0, 0, 0, 1);
    EXPECT_PIXEL(gl, 1, 1, 255, 255, 255, 255);
    EXPECT_PIXEL(gl, 6, 6, 200, 0, 0, 255);
    cr_expect_not(ref_is_legal(gl, 1, 1, RGBA(0, 0, 0, 255)));
    close_scene(gl);
}

Test(mixing, each_logical_operation_takes_the_place_of_blending)
{
    /* Table 4.3 for s = 0xCC and d = 0xAA, from CLEAR to SET. */
    static const uint8_t results[] = {0x00, 0x88, 0x44, 0xCC, 0x22, 0xAA, 0x66, 0xEE,
                                      0x11, 0x99, 0x55, 0xDD, 0x33, 0xBB, 0x77, 0xFF};
    struct ref_context *gl = open_scene();
    ref_glEnable(gl, GL_COLOR_LOGIC_OP);
    ref_glEnable(gl, GL_BLEND);
    ref_glBlendFunc(gl, GL_ZERO, GL_ZERO);
    for (GLenum op = GL_CLEAR; op <= GL_SET; op++) {
        const uint8_t r = results[op - GL_CLEAR];
        ref_glLogicOp(gl, op);
        clear_to(gl, RGBA(0xAA, 0xAA, 0xAA, 0xAA));
        paint(gl, RGBA(0xCC, 0xCC, 0xCC, 0xCC));
        EXPECT_PIXEL(gl, 1, 1, r, r, r, r);
        cr_expect(is_in_ranges(gl, RGBA(r, r, r, r)), "%s", ref_enum_name(op));
        cr_expect_not(ref_is_legal(gl, 1, 1, RGBA(r ^ 0x10, r, r, r)), "%s", ref_enum_name(op));
    }
    close_scene(gl);
}

Test(mixing, what_must_stay_as_it_is_has_no_tolerance)
{
    for (int way = 0; way < 3; way++) {
        struct ref_context *gl = open_scene();
        clear_to(gl, DESTINATION);
        ref_glColorMask(gl, way != 0, GL_TRUE, GL_TRUE, GL_TRUE);
        ref_glBlendFunc(gl, GL_ZERO, GL_ONE);
        ref_glLogicOp(gl, GL_NOOP);
        if (way > 0)
            ref_glEnable(gl, way == 1 ? GL_BLEND : GL_COLOR_LOGIC_OP);
        paint(gl, SOURCE);
        uint8_t color[4];
        memcpy(color, pixel_at(gl, 1, 1), 4);
        cr_expect_eq(color[0]++, DESTINATION[0]);
        cr_expect_eq(ref_tolerances(gl)[SIDE + 1], 0);
        cr_expect_not(ref_is_legal(gl, 1, 1, color), "way %d", way);
        close_scene(gl);
    }
}

Test(mixing, clears_and_draws_obey_the_scissor_box_and_the_colour_mask)
{
    struct ref_context *gl = open_scene();
    clear_to(gl, DESTINATION);
    ref_glEnable(gl, GL_SCISSOR_TEST);
    ref_glScissor(gl, 1, -3, 2, 5);
    ref_glColorMask(gl, GL_TRUE, GL_FALSE, GL_FALSE, GL_TRUE);
    clear_to(gl, SOURCE);
    expect_color(gl, RGBA(204, 153, 102, 153), "clear");
    ref_glColorMask(gl, GL_FALSE, GL_TRUE, GL_FALSE, GL_FALSE);
    paint(gl, RGBA(9, 9, 9, 9));
    expect_color(gl, RGBA(204, 9, 102, 153), "draw");
    EXPECT_PIXEL(gl, 2, 0, 204, 9, 102, 153);
    static const int outside[][2] = {{0, 1}, {3, 1}, {1, 2}};
    for (int i = 0; i < 3; i++) {
        EXPECT_PIXEL(gl, outside[i][0], outside[i][1], 51, 153, 102, 204);
        cr_expect_not(ref_is_legal(gl, outside[i][0], outside[i][1], pixel_at(gl, 1, 1)));
    }
    close_scene(gl);
}

/* Whether a fragment gets through, which must be certain. */
static bool gets_through(struct ref_context *gl, uint8_t alpha, float z)
{
    const uint8_t color[4] = {200, 200, 200, alpha};
    clear_to(gl, DESTINATION);
    paint_at(gl, color, z);
    const bool through = pixel_at(gl, 1, 1)[0] == 200;
    cr_expect_eq(is_in_ranges(gl, color), through);
    cr_expect_eq(ref_is_legal(gl, 1, 1, DESTINATION), !through);
    return through;
}

static bool stencil_is(struct ref_context *gl, GLint value)
{
    ref_glPushAttrib(gl, GL_STENCIL_BUFFER_BIT | GL_ENABLE_BIT);
    ref_glDisable(gl, GL_ALPHA_TEST);
    ref_glDisable(gl, GL_DEPTH_TEST);
    ref_glStencilFunc(gl, GL_EQUAL, value, 0xFF);
    ref_glStencilMask(gl, 0);
    const bool equal = gets_through(gl, 255, 0);
    ref_glPopAttrib(gl);
    return equal;
}

Test(mixing, a_fragment_that_fails_the_alpha_test_writes_no_depth_or_stencil)
{
    struct ref_context *gl = open_scene();
    ref_glEnable(gl, GL_ALPHA_TEST);
    ref_glEnable(gl, GL_DEPTH_TEST);
    ref_glEnable(gl, GL_STENCIL_TEST);
    ref_glStencilOp(gl, GL_INCR, GL_INCR, GL_INCR);
    ref_glAlphaFunc(gl, GL_GREATER, 0.5f);
    cr_expect_not(gets_through(gl, 120, 0.5f));
    cr_expect(stencil_is(gl, 0));
    cr_expect(gets_through(gl, 135, 0));
    cr_expect(stencil_is(gl, 1));
    close_scene(gl);
}

Test(mixing, an_alpha_near_the_reference_may_go_either_way_unless_both_are_zero)
{
    struct ref_context *gl = open_scene();
    ref_glEnable(gl, GL_ALPHA_TEST);
    for (GLenum function = GL_NEVER; function <= GL_ALWAYS; function++) {
        ref_glAlphaFunc(gl, function, 0);
        cr_expect_eq(gets_through(gl, 0, 0), function == GL_EQUAL || function == GL_LEQUAL ||
                                                 function == GL_GEQUAL || function == GL_ALWAYS);
        cr_expect_eq(gets_through(gl, 9, 0), function >= GL_GREATER);
    }
    ref_glAlphaFunc(gl, GL_GREATER, 0.6f);
    clear_to(gl, DESTINATION);
    paint(gl, SOURCE);
    cr_expect(is_in_ranges(gl, SOURCE) && is_in_ranges(gl, DESTINATION));
    close_scene(gl);
}

Test(mixing, each_stencil_operation_in_each_place)
{
    static const struct {
        GLenum op;
        GLint before, after;
        GLuint mask;
    } rows[] = {
        {GL_KEEP, 7, 7, 0xFF},         {GL_ZERO, 0x77, 0x70, 0x0F},  {GL_REPLACE, 7, 255, 0xFF},
        {GL_INCR, 7, 8, 0xFF},         {GL_INCR, 255, 255, 0xFF},    {GL_DECR, 7, 6, 0xFF},
        {GL_DECR, 0x100, 0, 0xFF},     {GL_INCR_WRAP, 255, 0, 0xFF}, {GL_DECR_WRAP, 0, 255, ~0U},
        {GL_INVERT, 0x35, 0xC5, 0xF0},
    };
    struct ref_context *gl = open_scene();
    ref_glEnable(gl, GL_STENCIL_TEST);
    ref_glEnable(gl, GL_DEPTH_TEST);
    for (size_t i = 0; i < sizeof rows / sizeof *rows; i++)
        for (int place = 0; place < 3; place++) {
            GLenum ops[3] = {GL_INVERT, GL_INVERT, GL_INVERT};
            ops[place] = rows[i].op;
            ref_glStencilMask(gl, ~0U);
            ref_glClearStencil(gl, rows[i].before);
            ref_glClear(gl, GL_STENCIL_BUFFER_BIT);
            ref_glStencilMask(gl, rows[i].mask);
            ref_glStencilOp(gl, ops[0], ops[1], ops[2]);
            ref_glStencilFunc(gl, place == 0 ? GL_NEVER : GL_ALWAYS, 300, 0xFF);
            ref_glDepthFunc(gl, place == 1 ? GL_NEVER : GL_ALWAYS);
            cr_expect_eq(gets_through(gl, 255, 0), place == 2);
            cr_expect(stencil_is(gl, rows[i].after), "row %zu, place %d", i, place);
        }
    close_scene(gl);
}

Test(mixing, the_stencil_test_masks_both_sides_and_takes_the_state_of_the_face)
{
    struct ref_context *gl = open_scene();
    ref_glEnable(gl, GL_STENCIL_TEST);
    ref_glClearStencil(gl, 0x15);
    ref_glClear(gl, GL_STENCIL_BUFFER_BIT);
    ref_glStencilFuncSeparate(gl, GL_FRONT, GL_LESS, 0x24, 0x0F);
    ref_glStencilFuncSeparate(gl, GL_BACK, GL_LESS, 0x24, 0xFF);
    cr_expect(gets_through(gl, 255, 0));
    ref_glFrontFace(gl, GL_CW);
    cr_expect_not(gets_through(gl, 255, 0));
    ref_glStencilFunc(gl, GL_GREATER, 0x24, 0xFF);
    cr_expect(gets_through(gl, 255, 0));
    close_scene(gl);
}

Test(mixing, depth_and_stencil_outlast_a_take_over_and_the_colours_are_the_drivers)
{
    struct ref_context *gl = open_scene();
    ref_glEnable(gl, GL_DEPTH_TEST);
    ref_glEnable(gl, GL_STENCIL_TEST);
    ref_glStencilOp(gl, GL_KEEP, GL_KEEP, GL_INCR);
    paint(gl, SOURCE);
    uint8_t image[SIDE * SIDE * 4];
    memset(image, 100, sizeof image);
    ref_take_over(gl, image);
    cr_expect_not(ref_is_legal(gl, 1, 1, RGBA(100, 100, 100, 101)));
    ref_glEnable(gl, GL_BLEND);
    ref_glBlendFunc(gl, GL_ONE, GL_ONE);
    paint_at(gl, RGBA(50, 50, 50, 50), -0.5f);
    paint_at(gl, RGBA(10, 20, 30, 40), 0.5f);
    expect_color(gl, RGBA(110, 120, 130, 140), "the nearer one");
    ref_take_over(gl, image);
    ref_glDisable(gl, GL_BLEND);
    cr_expect(stencil_is(gl, 2));
    close_scene(gl);
}

Test(mixing, a_take_over_leaves_the_other_colour_buffer_as_it_was)
{
    struct ref_context *gl = open_scene();
    ref_glDrawBuffer(gl, GL_FRONT);
    paint(gl, SOURCE);
    ref_glDrawBuffer(gl, GL_BACK);
    paint(gl, DESTINATION);
    const uint8_t black[SIDE * SIDE * 4] = {0};
    ref_take_over(gl, black);
    expect_color(gl, black, "back");
    cr_expect_not(ref_is_legal(gl, 1, 1, DESTINATION));
    ref_glDrawBuffer(gl, GL_FRONT);
    expect_color(gl, SOURCE, "front");
    close_scene(gl);
}

Test(mixing, what_is_blended_with_an_unjudged_pixel_is_unjudged)
{
    struct ref_context *gl = open_scene();
    ref_glTexImage2D(gl, GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, NULL);
    use_filters(gl, GL_TEXTURE_2D, GL_NEAREST, GL_NEAREST);
    paint(gl, SOURCE);
    ref_glDisable(gl, GL_TEXTURE_2D);
    ref_glEnable(gl, GL_BLEND);
    ref_glBlendFunc(gl, GL_ONE, GL_ONE);
    paint(gl, RGBA(20, 20, 20, 20));
    cr_expect(is_in_ranges(gl, RGBA(20, 255, 99, 180)));
    cr_expect_not(ref_is_legal(gl, 1, 1, RGBA(10, 255, 99, 180)));
    ref_destroy(gl);
}

Test(mixing, take_overs_lift_the_limit_on_primitives)
{
    struct ref_context *gl = open_scene();
    for (int draw = 0; draw < 140; draw++) {
        ref_glBegin(gl, GL_POINTS);
        for (int i = 0; i < 1000; i++)
            ref_glVertex2f(gl, 1.5f, 1.5f);
        ref_glEnd(gl);
        ref_take_over(gl, ref_pixels(gl));
    }
    cr_expect_null(ref_overrun(gl));
    close_scene(gl);
}
