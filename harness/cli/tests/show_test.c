#include <stdlib.h>

#include "cases/support/png.h"
#include "cases/text/c_printer.h"
#include "cases/text/tests/text_samples.h"
#include "harness/tests/installed_drivers.h"
#include "harness/tests/workspace.h"

#define EXAMPLE "\"$CHECKOUT/cases/examples/mirrored_noise.case\""
#define COMPILE "cc -Wall -Wextra -Werror repro.c -lEGL -lGL -lm"

static void enter(void)
{
    workspace_enter();
    prefer_softpipe();
}

TestSuite(show, .init = enter, .fini = workspace_leave);

static const char quad[] =
    "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)\n"
    "glEnable(GL_TEXTURE_2D) glBegin(GL_TRIANGLES)\n"
    "glTexCoord2i(0, 0) glVertex2i(-1, -1) glTexCoord2i(2, 0) glVertex2i(3, -1)\n"
    "glTexCoord2i(0, 2) glVertex2i(-1, 3) glEnd()\n";

static void write_case(const char *before, const char *after)
{
    char *text = format_string("%s\n%s%s\n", before, quad, after);
    workspace_write("t.case", text);
    free(text);
}

Test(show, what_it_prints_it_reads)
{
    ASSERT_EXITS(0, "\"$TEXPROOF\" show " EXAMPLE
                    " >a.case && \"$TEXPROOF\" show a.case | cmp a.case");
    EXPECT_IN_FILE(
        "a.case",
        "glTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_BORDER_COLOR, {0.9, 0.6, 0.1, 1});\n");
    ASSERT_EXITS(2, "\"$TEXPROOF\" show a.case >/dev/full");
}

Test(show, the_manual_quotes_the_example)
{
    ASSERT_EXITS(
        0, "sed '1,/^```c$/d; /^```$/,$d' \"$CHECKOUT/docs/writing-a-case.md\" | diff - " EXAMPLE);
}

Test(show, the_program_passes_a_correct_driver_and_fails_a_wrong_one)
{
    ASSERT_EXITS(0, "\"$TEXPROOF\" show " EXAMPLE " --as c >repro.c && " COMPILE);
    ASSERT_EXITS(0, "./a.out");
    EXPECT_IN_FILE("output", "ok glGetError: observed 1280, expected 1280\n");
    ASSERT_EXITS(0, "sed -i 's/glEnable(GL_TEXTURE_2D);//' repro.c && " COMPILE);
    ASSERT_EXITS(1, "./a.out");
    EXPECT_IN_FILE("output", "observed 255 255 255 255, expected");
}

Test(show, pixel_state_and_errors_do_not_disturb_the_read_back)
{
    write_case("glGenTextures(1) glBindTexture(GL_TEXTURE_2D, generated(0))\n"
               "gluBuild2DMipmaps(GL_TEXTURE_2D, GL_RGBA8, 2, 2, GL_RGBA, GL_UNSIGNED_BYTE, "
               "pattern(random))",
               "glPixelTransferf(GL_RED_SCALE, 0) glPixelStorei(GL_PACK_SKIP_PIXELS, 9)\n"
               "glBindBuffer(GL_PIXEL_PACK_BUFFER, 1) glEnable(0) CheckImage() glGetError()");
    ASSERT_EXITS(0, "\"$TEXPROOF\" show t.case --as c >repro.c && " COMPILE " && ./a.out");
    EXPECT_IN_FILE("output", "pixel ");
}

Test(show, the_program_has_two_colour_buffers_and_reads_the_one_that_is_drawn_to)
{
    workspace_write("t.case", "glClearColor(0, 1, 0, 1) glClear(GL_COLOR_BUFFER_BIT)\n"
                              "glDrawBuffer(GL_FRONT) glClearColor(1, 0, 0, 1)\n"
                              "glClear(GL_COLOR_BUFFER_BIT) CheckImage()\n"
                              "glDrawBuffer(GL_BACK) glReadBuffer(GL_FRONT) CheckImage()\n");
    ASSERT_EXITS(0, "\"$TEXPROOF\" show t.case --as c >repro.c && " COMPILE " && ./a.out");
    EXPECT_IN_FILE("output", "observed 255 0 0 255");
    EXPECT_IN_FILE("output", "observed 0 255 0 255");
}

/* Mesa picks another legal error, and another internal format for a missing image, and it has a
 * compressor of its own. */
Test(show, the_program_of_a_passing_case_follows_the_legal_choices_of_the_driver)
{
    static const char *const names[] = {"errors.teximage1d.1d.stencil_format", "proxies.initial.1d",
                                        "compression.upload.dxt3.2d"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        ASSERT_EXITS(0,
                     "\"$TEXPROOF\" show %s --as c --driver egl >repro.c && " COMPILE " && ./a.out",
                     names[i]);
}

Test(show, a_program_for_es_finds_the_functions_of_its_extensions)
{
    need_adapter("gles1");
    workspace_write("t.case",
                    "glGenFramebuffers(1) glBlendEquation(GL_FUNC_ADD)\n"
                    "glTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_CROP_RECT_OES, {0, 0, 1, 1})\n"
                    "glDrawTexi(0, 0, 0, 8, 8) CheckImage()");
    ASSERT_EXITS(0, "\"$TEXPROOF\" show t.case --as c >repro.c && " COMPILE " && ./a.out");
    EXPECT_IN_FILE("repro.c", "\"glGenFramebuffersOES\"");
}

/* Mesa strips border texels. */
static const char bordered_texture[] =
    "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 3, 3, 1, GL_RGBA, GL_UNSIGNED_BYTE, pattern(random))"
    "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP)";

Test(show, with_a_driver_the_program_tests_where_that_fails)
{
    need_bug("egl", "border_stripped");
    write_case(bordered_texture, "CheckImage()");
    ASSERT_EXITS(0, "\"$TEXPROOF\" show t.case --as c --driver egl >repro.c && " COMPILE);
    ASSERT_EXITS(1, "./a.out");
    ASSERT_EXITS(0, "test $(wc -l <repro.c) -lt 80");
}

#define COMPILE_FOR_REFERENCE "$CC $TEXPROOF_CFLAGS -Wall -Wextra -Werror repro.c -lm "
#define ON_REFERENCE "LD_LIBRARY_PATH=\"$TEXPROOF_BUILD/reference-gl\" "

Test(show, with_osmesa_the_program_uses_osmesa)
{
    need_bug("osmesa", "border_stripped");
    write_case(bordered_texture, "glPixelTransferf(GL_RED_SCALE, 0) CheckImage()");
    ASSERT_EXITS(
        0, "\"$TEXPROOF\" show t.case --as c --driver osmesa >repro.c && " COMPILE_FOR_REFERENCE
           "-l:libOSMesa.so.8");
    ASSERT_EXITS(1, "./a.out");
    ASSERT_EXITS(0, ON_REFERENCE "./a.out");
}

Test(show, a_glx_program_builds_and_tests_its_pixel)
{
    struct call_list *list = call_list_create("user.clear");
    gl_PixelTransferf(list, GL_RED_SCALE, 0);
    gl_ClearColor(list, 1, 0, 0, 1);
    gl_Clear(list, GL_COLOR_BUFFER_BIT);
    gl_CheckImage(list);
    const struct color_range red = {{255, 0, 0, 255}, {255, 0, 0, 255}};
    const struct expectation pixel = {list->count - 1, EXPECT_PIXEL, .pixel = {1, 2, &red, 1}};
    FILE *stream = fopen("repro.c", "w");
    c_print(stream, list, &(struct c_program){NULL, &pixel, 1, C_GLX});
    fclose(stream);
    call_list_destroy(list);
    ASSERT_EXITS(0, COMPILE_FOR_REFERENCE "-lGL -lX11 && " ON_REFERENCE "./a.out");
    EXPECT_IN_FILE("output", "pixel 1,2: observed 255 0 0 255");
}

Test(show, every_call_compiles_without_a_warning)
{
    for (uint64_t seed = 0; seed < 3; seed++) {
        struct call_list *list = every_call(seed);
        FILE *stream = fopen("repro.c", "w");
        c_print(stream, list, &(struct c_program){.comment = "*/ #error /* ?\?/\n*\\\n/ */"});
        fclose(stream);
        call_list_destroy(list);
        ASSERT_EXITS(0, COMPILE);
    }
}

static void expect_colour(const char *path, const uint16_t rgba[4])
{
    size_t size;
    struct error error;
    struct png_pixels image;
    void *bytes = read_whole_file(path, &size, &error);
    cr_assert(bytes && png_decode(path, bytes, size, &image, &error), "%s", error.message);
    cr_expect(image.width == 5 && image.height == 32);
    cr_expect_arr_eq(image.rgba, rgba, 4 * sizeof *rgba, "%s", path);
    free(image.rgba);
    free(bytes);
}

Test(show, render_writes_the_chosen_image)
{
    write_case("width = 5 glGetError() CheckImage() glColor4f(1, 0, 0.2, 1)", "CheckImage()");
    ASSERT_EXITS(0, "\"$TEXPROOF\" render t.case --output last.png && "
                    "\"$TEXPROOF\" render t.case --image 1 --output first.png && "
                    "\"$TEXPROOF\" render t.case --driver egl --output driver.png");
    expect_colour("first.png", (const uint16_t[]){0, 0, 0, 0});
    expect_colour("last.png", (const uint16_t[]){0xFFFF, 0, 0x3333, 0xFFFF});
    expect_colour("driver.png", (const uint16_t[]){0xFFFF, 0, 0x3333, 0xFFFF});
    ASSERT_EXITS(2, "\"$TEXPROOF\" render t.case --image 3 --output third.png");
    EXPECT_IN_FILE("output", "user.t checks only 2 images");
}
