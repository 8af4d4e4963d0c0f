#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

#include "cases/text/case_reader.h"
#include "cases/text/case_writer.h"
#include "cases/text/tests/text_samples.h"

#define IMAGE "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1, 2, 0, GL_RGB, "

Test(case_text, every_call_survives_the_round_trip)
{
    for (uint64_t seed = 0; seed < 100; seed++) {
        struct call_list *list = every_call(seed);
        list->width = (int)seed + 1;
        list->fresh_context = seed % 2;
        char *text = case_text(list);
        struct call_list *read_back = must_parse(text);
        assert_same_case(list, read_back);
        call_list_destroy(read_back);
        call_list_destroy(list);
        free(text);
    }
}

Test(case_text, a_case_reads_like_gl)
{
    struct call_list *list = call_list_create("a.b");
    gl_TexEnvf(list, GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL);
    gl_Clear(list, GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
    gl_TexImage1D(list, GL_TEXTURE_1D, 0, 3, 2, 0, GL_RGB, GL_UNSIGNED_BYTE,
                  call_list_copy_data(list, "\1\2\3\xFD\xFE\xFF", 6));
    gl_Begin(list, GL_POINTS);
    gl_TexCoord1f(list, 0.1f);
    gl_Vertex2f(list, 100, -0.5f);
    gl_End(list);
    char *text = case_text(list);
    cr_expect_str_eq(
        text,
        "version = 1\nname = a.b\nwidth = 32\nheight = 32\nunchecked = true\n\n"
        "glTexEnvf(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_DECAL);\n"
        "glClear(GL_DEPTH_BUFFER_BIT | GL_COLOR_BUFFER_BIT);\n"
        "glTexImage1D(GL_TEXTURE_1D, 0, 3, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, hex{010203 fdfeff});\n"
        "glBegin(GL_POINTS);\n    glTexCoord1f(0.1); glVertex2f(100, -0.5);\nglEnd();\n");
    char *line = call_to_line(&list->calls[2]);
    cr_expect_str_eq(
        line, "glTexImage1D(GL_TEXTURE_1D, 0, 3, 2, 0, GL_RGB, GL_UNSIGNED_BYTE, <6 bytes>)");
    free(line);
    free(text);
    call_list_destroy(list);
}

static struct call_list *parse_with_check(const char *calls)
{
    char *text = format_string("%s\nCheckImage()", calls);
    struct call_list *list = must_parse(text);
    free(text);
    return list;
}

Test(case_text, spellings_agree)
{
    static const char *const pairs[][2] = {
        {"glEnable(GL_TEXTURE_2D);", ";\tenable ( texture_2d ) ;; # on"},
        {"glEnable(GL_TEXTURE_2D);", "/* a\nb */ GLENABLE(gl_Texture_2D) // c"},
        {"glActiveTexture(GL_TEXTURE2)", "glActiveTextureARB(GL_TEXTURE0_ARB + 2)"},
        {"glEnable(GL_GENERATE_MIPMAP)", "glEnable(GL_GENERATE_MIPMAP_SGIS)"},
        {"glUnmapBuffer(GL_ARRAY_BUFFER)", "glUnmapBufferOES(GL_ARRAY_BUFFER_ARB)"},
        {"glWindowPos2i(1, 2)", "glWindowPos2iMESA(1, 2)"},
        {"glEnable(GL_TEXTURE_RECTANGLE)", "glEnable(GL_TEXTURE_RECTANGLE_NV)"},
        {"glEnable(GL_SRC1_RGB)", "glEnable(GL_SOURCE1_RGB)"},
        {"glEnable(GL_PALETTE4_RGB8_OES)", "glEnable(0x8b90u)"},
        {"glVertex2f(1, 2)", "glVertex2f(1,;;\n2);;\n"},
        {"glVertex2f(0.5, 100)", "glVertex2f(+.5f, 1e+2)"},
        {"glColor4fv({1, 0, 0, 1})", "glColor4fv({1, 0, 0, 1,})"},
        {IMAGE "GL_BYTE, hex{01ff})", IMAGE "GL_BYTE, {1, -1})"},
        {IMAGE "GL_FLOAT, GLuint{0x3F800000})", IMAGE "GL_FLOAT, {1})"},
        {IMAGE "GL_FLOAT, zeros(3))", IMAGE "GL_FLOAT, HEX{00 /* 11 */ 0000})"},
        {"name = user.t", "version = 1; width = 32"},
    };
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        struct call_list *plain = parse_with_check(pairs[i][0]);
        struct call_list *other = parse_with_check(pairs[i][1]);
        assert_same_case(plain, other);
        call_list_destroy(plain);
        call_list_destroy(other);
    }
}

#define SOLID IMAGE "GL_UNSIGNED_BYTE, pattern(solid, high = {1, 0.2, 0, 1}))"

Test(case_text, a_pattern_follows_the_unpack_state)
{
    struct call_list *list = parse_with_check(
        "glPushClientAttrib(GL_CLIENT_ALL_ATTRIB_BITS) glPixelStorei(GL_UNPACK_ALIGNMENT, 8)"
        "glPixelStorei(GL_UNPACK_ALIGNMENT, 3) glPixelStorei(GL_UNPACK_SKIP_PIXELS, 1)" SOLID
        "glPopClientAttrib()" SOLID);
    const struct ref_data skipped = list->calls[4].args[8].data;
    const struct ref_data plain = list->calls[6].args[8].data;
    cr_assert_eq(skipped.size, 3 + 8 + 3);
    cr_assert_eq(plain.size, 4 + 3);
    cr_expect_arr_eq((char *)skipped.bytes + 3 + 8, "\xFF\x33\0", 3);
    cr_expect_arr_eq((char *)plain.bytes + 4, "\xFF\x33\0", 3);
    call_list_destroy(list);
}

static void expect_mistake(const char *text, const char *message)
{
    const struct text_file file = sample_file(text);
    struct error error;
    cr_assert_null(case_parse(&file, NULL, &error), "accepted: %.80s", text);
    cr_expect(strstr(error.message, message), "%.80s gives %s", text, error.message);
}

Test(case_text, a_mistake_gets_its_place_and_cause)
{
    static const char *const mistakes[][2] = {
        {"\n  glEnabel(1)", "t:2:3: unknown call 'glEnabel'; did you mean glEnable?"},
        {"glEnable(GL_TEXTUR_2D)",
         "t:1:10: unknown enum 'GL_TEXTUR_2D'; did you mean GL_TEXTURE_2D?"},
        {"glBindSampler(1, 1)", "glBindSampler belongs to OpenGL or an extension, and is outside"},
        {"glEnable(GL_TEXTURE_2D_ARRAY_EXT)", "GL_TEXTURE_2D_ARRAY_EXT belongs to OpenGL or an"},
        {"gluPerspectiv(1)", "did you mean gluPerspective?"},
        {"gluPerspective(60, 1, 2)", "too few arguments for gluPerspective(fovy, aspect,"},
        {"gluLookAt(0, 0, 0, 0, 1, 0, 0, 1, 0)", "these arguments give gluLookAt no matrix"},
        {"glAccum(GL_LOAD, 1", "t:1:1: this call has no closing ')'"},
        {"glBindTexture(GL_TEXTURE_2D, tex)", "; a case has no variables"},
        {"GLuint tex;", "t:1:1: 'GLuint' starts neither a call nor a setting"},
        {"glVertex2f(1.0 / 3, 0)", "t:1:16: a case has no arithmetic but + and |"},
        {IMAGE "GL_BYTE, \"a.png\")", "not '\"a.png\"'; the choices are pattern, png, rgb,"},
        {IMAGE "GL_BYTE, pattern(checker))", "did you mean checkerboard?"},
        {"widht = 3", "t:1:1: expected a setting, not 'widht'; did you mean width?"},
        {"version = 2 colour = 1", "t:1:11: this case has version 2 and needs a newer texproof"},
        {"width = 4097", "t:1:9: the width is a whole number from 1 to 4096, not 4097"},
        {"width = 1 width = 1", "t:1:11: width is set twice"},
        {"name = My.case", "t:1:8: a name has"},
        {"name = my-case", "t:1:8: a name has"},
        {"glEnd() width = 1", "t:1:9: settings come before the first call"},
        {"", "t:1:1: the case checks nothing"},
        {"glEnd()", "t:1:8: the case checks nothing"},
        {"glVertex2f(1)", "t:1:13: too few arguments for glVertex2f(x, y)"},
        {"glVertex2f(1,5, 2)", "t:1:15: too many arguments for glVertex2f(x, y)"},
        {"glGetFloatv(1, out)", "too many arguments for glGetFloatv(pname)"},
        {"glVertex2f(1 2)", "t:1:14: expected ',', not '2'"},
        {"glVertex2f(1, 2", "t:1:16: expected ')', but the file ends"},
        {"glVertex2i(1.5, 2)", "t:1:12: 1.5 does not fit a GLint"},
        {"glVertex2f(1e39, 2)", "1e+39 does not fit a GLfloat"},
        {"glVertex2f(1e999, 2)", "1e999 is too large"},
        {"glVertex2f(1x, 2)", "expected a number, not '1x'"},
        {"glColor4ub(256, 0, 0, 0)", "256 does not fit a GLubyte"},
        {"glClear(1.5 | 2)", "'|' joins bit masks only"},
        {"glColor4fv({1, 2, 3})", "t:1:12: this call reads 4 values, not 3"},
        {"glMultiDrawArrays(GL_LINES, {0, 2}, {2}, 2)", "this call reads 2 values, not 1"},
        {"glColor4fv({{{{", "t:1:13: expected a number or an enum, not '{'"},
        {"glEnd() /* open", "t:1:9: this comment has no end"},
        {IMAGE "GL_BYTE, png(\"a)", "this string has no end"},
        {IMAGE "GL_BYTE, hex{123})", "expected pairs of hexadecimal digits"},
        {IMAGE "GL_BYTE, pattern(nose))", "did you mean noise?"},
        {IMAGE "GL_BYTE, pattern(ramp, low = {1}))", "a colour has four values"},
        {IMAGE "GL_BITMAP, pattern(ramp))", "this format and type describe no pixels"},
        {IMAGE "GL_BYTE, raw(\"absent\"))", "cannot read absent: No such file"},
        {IMAGE "GL_BYTE, raw(\"/dev/zero\"))", "/dev/zero is not a regular file"},
        {IMAGE "GL_BYTE, zeros(300000000))", "passes the limit of 256 MiB"},
        {"glDrawPixels(5000, 5000, GL_RED, GL_BYTE, pattern(ramp))", "not 5000x5000x1"},
        {"glBufferData(1, 4, {1}, 1)", "name the type of these values"},
        {"glBufferData(1, 4, pattern(ramp), 1)", "glBufferData takes bytes, not a picture"},
        {"glGenTextures(2000000000)", "passes the limit of 256 MiB"},
    };
    for (size_t i = 0; i < COUNT_OF(mistakes); i++)
        expect_mistake(mistakes[i][0], mistakes[i][1]);
}

Test(case_text, too_many_calls_are_refused)
{
    static const char call[] = "End()\n";
    const size_t length = sizeof call - 1;
    char *text = allocate(MAX_CASE_CALLS + 2, length);
    for (size_t i = 0; i <= MAX_CASE_CALLS; i++)
        memcpy(text + i * length, call, length);
    expect_mistake(text, "t:1000001:1: a case has at most 1000000 calls");
    free(text);
}
