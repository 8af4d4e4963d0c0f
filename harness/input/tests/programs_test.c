/* Cases as users write them: with the calls of ordinary programs, and with mistakes. */
#include <stdlib.h>

#include "cases/text/names.h"
#include "cases/text/tests/text_samples.h"
#include "harness/input/case_file.h"
#include "harness/tests/installed_drivers.h"
#include "harness/tests/workspace.h"

#define RUN "\"$TEXPROOF\" run --jobs 1 --output out t.case"
#define TEXTURE                                                                                    \
    "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 4, 4, 0, GL_RGB, GL_UNSIGNED_BYTE, pattern(random))"  \
    "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST) glEnable(GL_TEXTURE_2D)\n"

static void enter(void)
{
    workspace_enter();
    prefer_softpipe();
}

TestSuite(programs, .init = enter, .fini = workspace_leave);

Test(programs, a_textbook_checkerboard_passes)
{
    workspace_write(
        "t.case",
        "width = 100 height = 100\n"
        "glClearColor(0.0, 0.0, 0.0, 0.0); glShadeModel(GL_FLAT); glEnable(GL_DEPTH_TEST);\n"
        "glPixelStorei(GL_UNPACK_ALIGNMENT, 1); glGenTextures(1);\n"
        "glBindTexture(GL_TEXTURE_2D, generated(0));\n"
        "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_REPEAT);\n"
        "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);\n"
        "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);\n"
        "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 64, 64, 0, GL_RGBA, GL_UNSIGNED_BYTE,\n"
        "    pattern(checkerboard, period = 8, low = {0, 0, 0, 1}, high = {1, 1, 1, 1}));\n"
        "glViewport(0, 0, 100, 100); glMatrixMode(GL_PROJECTION); glLoadIdentity();\n"
        "gluPerspective(60.0, 1.0, 1.0, 30.0); glMatrixMode(GL_MODELVIEW); glLoadIdentity();\n"
        "glTranslatef(0.0, 0.0, -3.6); glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);\n"
        "glEnable(GL_TEXTURE_2D); glTexEnvf(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL);\n"
        "glBegin(GL_QUADS);\n"
        "glTexCoord2f(0, 0); glVertex3f(-2, -1, 0); glTexCoord2f(0, 1); glVertex3f(-2, 1, 0);\n"
        "glTexCoord2f(1, 1); glVertex3f(0, 1, 0); glTexCoord2f(1, 0); glVertex3f(0, -1, 0);\n"
        "glTexCoord2f(0, 0); glVertex3f(1, -1, 0); glTexCoord2f(0, 1); glVertex3f(1, 1, 0);\n"
        "glTexCoord2f(1, 1); glVertex3f(2.41421, 1, -1.41421);\n"
        "glTexCoord2f(1, 0); glVertex3f(2.41421, -1, -1.41421);\n"
        "glEnd(); glFlush(); glDisable(GL_TEXTURE_2D); CheckImage();\n");
    ASSERT_EXITS(0, RUN);
    EXPECT_IN_FILE("output", ": 1 Pass\n");
}

static void expect_matrix(const char *call, const double expected[16])
{
    char *text = format_string("%s CheckImage()", call);
    struct call_list *list = must_parse(text);
    cr_assert_eq(list->calls[0].op, REF_OP_MultMatrixd);
    for (int i = 0; i < 16; i++)
        cr_expect_float_eq(ref_arg_number(list->calls, 0, i), expected[i], 1e-12, "%s: %d", call,
                           i);
    call_list_destroy(list);
    free(text);
}

Test(programs, glu_gives_its_matrices)
{
    expect_matrix("gluPerspective(90, 2, 1, 3)",
                  (const double[16]){[0] = 0.5, [5] = 1, [10] = -2, [11] = -1, [14] = -3});
    /* Looking along -x, -z is to the right. */
    expect_matrix("gluLookAt(5, 1, 2, 0, 1, 2, 0, 3, 0)",
                  (const double[16]){[2] = 1, [5] = 1, [8] = -1, [12] = 2, -1, -5, 1});
    struct call_list *plain = must_parse("glOrtho(0, 4, 1, 3, -1, 1) CheckImage()");
    struct call_list *other = must_parse("gluOrtho2D(0, 4, 1, 3) CheckImage()");
    assert_same_case(plain, other);
    call_list_destroy(plain);
    call_list_destroy(other);
}

Test(programs, no_name_of_opengl_2_1_is_missing)
{
    ASSERT_EXITS(0, "xmllint --xpath \"/registry/feature[@api='gl' and @number<=2.1]/require/*"
                    "[not(self::type)]/@name\" /usr/share/khronos-api/gl.xml");
    size_t count = 0;
    for (const char *at = workspace_read("output"); (at = strstr(at, "=\"")); count++) {
        at += 2;
        const struct text_span name = {at, strcspn(at, "\"")};
        enum ref_op op;
        GLenum value;
        cr_expect(*at == 'G' ? find_enum(name, &value)
                             : find_call(name, &op) || find_core_function(name),
                  "%.*s", SPAN_ARGS(name));
    }
    cr_expect_gt(count, 1300);
}

Test(programs, unplayed_calls_are_written_as_they_are_read)
{
    struct call_list *list = must_parse(
        "glUseProgramObjectARB(3) glRenderMode(GL_SELECT) glShaderSource(1, 1, {\"a, (b\"}, NULL)"
        "glHint(GL_LINE_SMOOTH_HINT, GL_NICEST) glMaterialfv(GL_FRONT, GL_COLOR_INDEXES, {0, 1, 1})"
        "glDisable(GL_MULTISAMPLE_ARB) glDrawPixels(1, 1, GL_DEPTH_COMPONENT, GL_FLOAT, {1})"
        "CheckImage()");
    char *text = case_text(list);
    cr_expect(strstr(text, "glUseProgram(3);\nglRenderMode(GL_SELECT);\nglShaderSource(...);\n"
                           "glHint(GL_LINE_SMOOTH_HINT, ...);\n"),
              "%s", text);
    struct call_list *read_back = must_parse(text);
    assert_same_case(list, read_back);
    call_list_destroy(read_back);
    call_list_destroy(list);
    free(text);
}

Test(programs, only_the_pixels_of_what_is_outside_go_unjudged)
{
    workspace_write("t.case", TEXTURE
                    "glEnable(GL_LINE_SMOOTH) glLineWidth(3) glEnable(GL_DEPTH_TEST)\n"
                    "glBegin(GL_LINES) glVertex2f(-0.8, -0.7) glVertex2f(0.6, -0.2) glEnd()\n"
                    "glEnable(GL_POINT_SMOOTH) glPointSize(4.5)\n"
                    "glBegin(GL_POINTS) glVertex2f(0.71, -0.72) glEnd()\n"
                    "glPolygonStipple(zeros(128)) glEnable(GL_POLYGON_STIPPLE)\n"
                    "glRectf(0, 0.5, 0.5, 1) glDisable(GL_POLYGON_STIPPLE)\n"
                    "glUseProgram(1) glRectf(0.5, 0, 1, 0.5) glUseProgram(0)\n"
                    "glRectf(-1, 0, 0.25, 1) glRasterPos2f(0.5, 0.5)\n"
                    "glCopyPixels(0, 20, 4, 4, GL_COLOR) CheckImage()");
    ASSERT_EXITS(0, RUN);
    EXPECT_IN_FILE("output", "Pass, not judged: antialiased primitives, stippled primitives, what "
                             "glCopyPixels draws, draws under a shader\n");
    EXPECT_IN_FILE("out/junit.xml", "<system-out>not judged: antialiased");
    ASSERT_EXITS(0, "\"$TEXPROOF\" show t.case --as c >repro.c && "
                    "cc -Wall -Wextra -Werror repro.c -lEGL -lGL -lm && ./a.out");
}

Test(programs, a_case_with_nothing_to_judge_does_not_pass)
{
    static const char *const cases[] = {
        TEXTURE "glUseProgram(1) glRectf(-1, -1, 0, 0) glIsEnabled(GL_TEXTURE_2D) CheckImage()",
        TEXTURE "glEvalMesh2(GL_FILL, 0, 4, 0, 4) CheckImage()", "glGetString(GL_VENDOR)"};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        workspace_write("t.case", cases[i]);
        ASSERT_EXITS(2, RUN);
        EXPECT_IN_FILE("output", "no case could run: nothing is left to judge");
    }
}

Test(programs, all_mistakes_are_told_at_once)
{
    workspace_write("t.case", "widht = 3 height = 0\n"
                              "GLuint tex;\n"
                              "glBindTexture(GL_TEXTURE_2D, tex); glIsTexture(tex);\n"
                              "glTexParameteri(GL_TEXTUR_2D, GL_TEXTURE_WRAP_Z, GL_REPEAT);\n"
                              "for (i = 0; i < 3; i++) { glVertex2f(i, 1); }\n"
                              "glEnable(0x8DB9); gluSphere(q, 1, 8, 8); glXSwapBuffers(d, w);\n"
                              "glVertex2f(1, 2; glGenSamplers(1); glFrobnicate();\n"
                              "ChekImage();\n");
    ASSERT_EXITS(2, "\"$TEXPROOF\" show t.case");
    cr_expect_str_eq(
        workspace_read("output"),
        "texproof: t.case:1:1: expected a setting, not 'widht'; did you mean width?\n"
        "texproof: t.case:1:20: the height is a whole number from 1 to 4096, not 0\n"
        "texproof: t.case:2:1: 'GLuint' starts neither a call nor a setting such as width = 64; a "
        "case has no declarations\n"
        "texproof: t.case:4:17: unknown enum 'GL_TEXTUR_2D'; did you mean GL_TEXTURE_2D?\n"
        "texproof: t.case:4:31: unknown enum 'GL_TEXTURE_WRAP_Z'; did you mean GL_TEXTURE_WRAP_R?\n"
        "texproof: t.case:5:1: a case has no loops or conditions\n"
        "texproof: t.case:5:38: unknown enum 'i'; a case has no variables\n"
        "texproof: t.case:6:1: a driver may know the enum 0x8DB9, but texproof has only the part "
        "of GL that fixed-function texturing needs; for an enum that is invalid everywhere, write "
        "0xFFFF\n"
        "texproof: t.case:6:19: gluSphere belongs to GLU, and is outside texproof\n"
        "texproof: t.case:6:42: glXSwapBuffers belongs to GLX, and is outside texproof\n"
        "texproof: t.case:7:18: expected ')', not 'glGenSamplers'\n"
        "texproof: t.case:7:18: glGenSamplers belongs to OpenGL or an extension, and is outside "
        "texproof\n"
        "texproof: t.case:7:36: unknown call 'glFrobnicate'\n"
        "texproof: t.case:8:1: unknown call 'ChekImage'; did you mean CheckImage?\n");
}

Test(programs, each_call_with_short_data_is_told)
{
    workspace_write("t.case", "glTexImage1D(GL_TEXTURE_1D, 0, 3, 2, 0, GL_RGB, GL_BYTE, {1})\n"
                              "glPolygonStipple(zeros(127))\n"
                              "WriteMapping(1, 0, 1, zeros(1)) CheckImage()");
    ASSERT_EXITS(2, "\"$TEXPROOF\" show t.case");
    EXPECT_IN_FILE("output", "t.case:1:1: no driver is given this call: its data is shorter");
    EXPECT_IN_FILE("output", "t.case:2:1: no driver is given this call: its data is shorter");
    EXPECT_IN_FILE("output", "t.case:3:1: no driver is given this call: its buffer is not mapped");
}
