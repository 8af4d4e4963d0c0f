#include "harness/input/case_file.h"

#include <stdlib.h>
#include <sys/stat.h>

#include "cases/suite.h"
#include "cases/support/png.h"
#include "cases/text/tests/text_samples.h"
#include "harness/tests/exact_digest.h"
#include "harness/tests/workspace.h"

#define IMAGE(size, data)                                                                          \
    "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, " size ", 0, GL_RGB, GL_UNSIGNED_BYTE, " data ")\n"

static void check_round_trip(struct call_list *list)
{
    char *text = case_text(list);
    const struct text_file file = sample_file(text);
    struct error error;
    struct call_list *read_back = case_file_parse(&file, &error);
    if (!read_back)
        cr_assert_fail("%s: %s", list->name, error.message);
    assert_same_case(list, read_back);
    if (exact_digest(list) != exact_digest(read_back))
        cr_assert_fail("%s changes its digest", list->name);
    call_list_destroy(read_back);
    call_list_destroy(list);
    free(text);
}

/* `make check-round-trip` takes every case. */
Test(case_file, generated_cases_survive_the_round_trip)
{
    const size_t stride = getenv("TEXPROOF_EVERY_CASE") ? 1 : 29;
    struct suite *suite = suite_generate();
    cr_assert_gt(suite_count(suite), 0);
    for (size_t i = 0; i < suite_count(suite); i += stride)
        check_round_trip(suite_build(suite, i));
    suite_destroy(suite);
}

static void expect_refusal(const char *calls, const char *message)
{
    char *text = format_string("%s CheckImage()", calls);
    const struct text_file file = sample_file(text);
    struct error error = {"accepted"};
    call_list_destroy(case_file_parse(&file, &error));
    cr_expect(strstr(error.message, message), "%s gives: %s", calls, error.message);
    free(text);
}

Test(case_file, short_data_is_refused_where_it_is_read)
{
    expect_refusal(IMAGE("2, 2", "zeros(14)"), "accepted");
    expect_refusal(IMAGE("2, 2", "zeros(13)"),
                   "t:1:1: no driver is given this call: its data is shorter");
    expect_refusal(IMAGE("16384, 1", "zeros(13)"), "t:1:1: no driver is given this call");
    expect_refusal(IMAGE("2, 2", "offset(16)"), "t:1:1: no driver is given this call");
    expect_refusal("glPixelStorei(GL_UNPACK_SKIP_ROWS, 1)\n" IMAGE("2, 2", "zeros(14)"),
                   "t:2:1: no driver is given this call");
    expect_refusal(
        IMAGE("2, 2", "NULL") "glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_FLOAT, output(63))",
        "t:2:1: no driver is given this call");
    expect_refusal("glVertexPointer(2, GL_FLOAT, 0, {0, 0, 1, 0, 1})\n"
                   "glEnableClientState(GL_VERTEX_ARRAY)\nglDrawArrays(GL_TRIANGLES, 0, 3)",
                   "t:3:1: no driver is given this call");
    expect_refusal("glDrawElements(GL_POINTS, 3, GL_UNSIGNED_BYTE, {0, 1})",
                   "t:1:1: no driver is given this call");
    expect_refusal("glBindBuffer(GL_ARRAY_BUFFER, 1)\n"
                   "glBufferData(GL_ARRAY_BUFFER, 9, zeros(8), GL_STATIC_DRAW)",
                   "t:2:1: no driver is given this call");
    expect_refusal("glCompressedTexImage2D(GL_TEXTURE_2D, 0, GL_COMPRESSED_RGB_S3TC_DXT1_EXT, 4, 4,"
                   "0, 8, zeros(7))",
                   "t:1:1: no driver is given this call");
    expect_refusal("glDrawPixels(2, 2, GL_RGBA, GL_FLOAT, NULL)",
                   "t:1:1: no driver is given this call");
}

#define CHECK_OF_OBJECT(size)                                                                      \
    "width = 4\nheight = 2\nglBindFramebuffer(GL_FRAMEBUFFER, 1)\n"                                \
    "glBindRenderbuffer(GL_RENDERBUFFER, 1)\n"                                                     \
    "glRenderbufferStorage(GL_RENDERBUFFER, GL_RGBA8, " size ")\n"                                 \
    "glFramebufferRenderbuffer(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_RENDERBUFFER, 1)\n"        \
    "CheckImage()\n"

Test(case_file, a_framebuffer_object_of_the_images_size_can_be_checked)
{
    expect_refusal(CHECK_OF_OBJECT("4, 2"), "accepted");
    expect_refusal(CHECK_OF_OBJECT("1, 1"), "of the image's size");
}

Test(case_file, a_number_that_a_driver_may_know_as_an_enum_is_refused)
{
    expect_refusal("glFlush()\nglEnable(0x8DB9)", "t:2:1: a driver may know the enum 0x8DB9");
    expect_refusal("glGetFloatv(0x821B)", "may know the enum 0x821B");
    expect_refusal("glHint(0x1A1F8, GL_NICEST)", "may know the enum 0x1A1F8");
    expect_refusal("glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, 0x8F9D)", "enum 0x8F9D");
    expect_refusal("glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, {36765})", "enum 0x8F9D");
    expect_refusal("glTexImage1D(GL_TEXTURE_1D, 0, 0x881A, 1, 0, GL_RED, GL_FLOAT, {1})", "0x881A");

    expect_refusal("glEnable(0xFFFF) glGetError()", "accepted");
    expect_refusal("glEnable(0x0DE1)", "accepted");
    expect_refusal("glActiveTexture(GL_TEXTURE0 + 9)", "accepted");
    expect_refusal("glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAX_LEVEL, 0x8F9D)", "accepted");
}

Test(case_file, what_later_versions_made_legal_is_refused)
{
#define UPLOAD(target, internal_format, format)                                                    \
    "glTexImage2D(" target ", 0, " internal_format ", 1, 1, 0, " format ", GL_FLOAT, {1})"
    expect_refusal(UPLOAD("GL_TEXTURE_2D", "GL_STENCIL_INDEX", "GL_RED"),
                   "t:1:1: a case cannot use stencil");
    expect_refusal(UPLOAD("GL_TEXTURE_2D", "GL_RGB", "GL_RED"), "accepted");
    expect_refusal(UPLOAD("GL_TEXTURE_2D", "GL_STENCIL_INDEX", "GL_STENCIL_INDEX"), "stencil tex");
    expect_refusal("glGenRenderbuffers(1) glBindRenderbuffer(GL_RENDERBUFFER, 1) "
                   "glRenderbufferStorage(GL_RENDERBUFFER, GL_STENCIL_INDEX, 1, 1)",
                   "accepted");
    expect_refusal(
        UPLOAD("GL_PROXY_TEXTURE_CUBE_MAP", "GL_DEPTH_COMPONENT16", "GL_DEPTH_COMPONENT"),
        "depth cube maps");
    expect_refusal(UPLOAD("GL_TEXTURE_2D", "GL_DEPTH_COMPONENT16", "GL_DEPTH_COMPONENT"),
                   "accepted");
    expect_refusal("glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_RED)", "accepted");
    expect_refusal("glColorPointer(GL_BGRA, GL_UNSIGNED_BYTE, 0, zeros(4))", "BGRA vertex arrays");
    expect_refusal("glVertexPointer(4, GL_UNSIGNED_INT_2_10_10_10_REV, 0, zeros(4))", "packed ver");
    expect_refusal("glBegin(10) glEnd()", "the primitives of OpenGL 3.2");
}

Test(case_file, endless_work_is_refused)
{
    expect_refusal("glNewList(1, GL_COMPILE) glCallList(1) glEndList() glCallList(1)", "accepted");
    expect_refusal(
        "glNewList(1, GL_COMPILE) glCallList(1) glCallList(1) glEndList()\nglCallList(1)",
        "t:2:1: the case passes the limit of 8388608 calls and vertices here");
    expect_refusal("glDrawArrays(GL_POINTS, 0, 2000000000)", "calls and vertices");
    expect_refusal(IMAGE("16384, 16384", "NULL"),
                   "t:1:1: the case passes the limit of 67108864 texels");
    expect_refusal("gluScaleImage(GL_RED, 1, 1, GL_BYTE, {1}, 32768, 32768, GL_BYTE, output(5))",
                   "t:1:1: the case passes the limit of 67108864 texels");
    expect_refusal(IMAGE("65536, 65536", "NULL") "glGetError()", "accepted");
}

static void expect_refusal_of_repeats(const char *start, const char *calls, int count,
                                      const char *message)
{
    char *text = format_string("%s", start);
    for (int i = 0; i < count; i++)
        append_format(&text, " ", "%s", calls);
    expect_refusal(text, message);
    free(text);
}

Test(case_file, endless_mapping_of_names_is_refused)
{
    const char *remade = "glBindFramebuffer(GL_FRAMEBUFFER, 1) glDeleteFramebuffers(1, {1})";
    expect_refusal_of_repeats("", remade, 1000, "accepted");
    expect_refusal_of_repeats("glGenTextures(4000)", remade, 100, "the limit of 4096 objects");
    expect_refusal_of_repeats("glGenLists(4000)", "glDeleteLists(1, 4000)", 2200,
                              "calls and vertices");
    /* These numbers go to the driver as they are. */
    expect_refusal_of_repeats("glGenTextures(4000)",
                              "glNewList(1, GL_COMPILE) glEndList() glDeleteLists(1, 1)", 2200,
                              "accepted");
}

Test(case_file, too_many_objects_are_refused)
{
    expect_refusal("glGenTextures(65536)", "t:1:1: the case passes the limit of 4096 objects");
#define ALL_BUT_ONE "glGenTextures(4094) glBindTexture(GL_TEXTURE_2D, 5000)\n"
    expect_refusal(ALL_BUT_ONE
                   "glBindTexture(GL_TEXTURE_2D, 5000) glBindBuffer(GL_ARRAY_BUFFER, 1)",
                   "accepted");
    expect_refusal(ALL_BUT_ONE "glBindBuffer(GL_ARRAY_BUFFER, 1)\nglNewList(1, GL_COMPILE)",
                   "t:3:1: the case passes the limit of 4096 objects");
}

Test(case_file, image_files_lie_beside_the_case_and_stand_upright, .init = workspace_enter,
     .fini = workspace_leave)
{
    const uint8_t bottom_first[] = {'a', 'b', 'c', 255, 'x', 'y', 'z', 255};
    struct error error;
    cr_assert(mkdir("in", 0700) == 0 && png_save("in/p.png", 1, 2, bottom_first, &error));
    workspace_write("in/p.rgb", "xyzabc");
    workspace_write("in/p.rgba", "xyz!abc!");
    workspace_write("in/p.raw", "abcxyz");
    workspace_write("in/My File.case",
                    "glPixelStorei(GL_UNPACK_ALIGNMENT, 1) CheckImage()" //
                    IMAGE("1, 2", "png(\"p.png\")") IMAGE("1, 2", "rgb(\"p.rgb\")")
                        IMAGE("1, 2", "rgba(\"p.rgba\")") IMAGE("1, 2", "raw(\"p.raw\")"));
    struct call_list *list = case_file_load("in/My File.case", (struct allowance){0}, &error);
    cr_assert_not_null(list, "%s", error.message);
    cr_expect_str_eq(list->name, "user.my_file");
    for (size_t i = 2; i < 6; i++)
        cr_expect_arr_eq(list->calls[i].args[8].data.bytes, "abcxyz", 6, "call %zu", i);
    call_list_destroy(list);

    expect_refusal(IMAGE("2, 2", "png(\"in/p.png\")"), "this PNG is 1x2, but the call reads 2x2");
    expect_refusal(IMAGE("2, 2", "rgb(\"in/p.rgb\")"),
                   "this file has 6 bytes, but 2x2 pixels of 3 bytes take 12");
}
