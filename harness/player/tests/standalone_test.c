/* texproof-player, and the C that is written for a driver on another machine. */
#include "harness/tests/installed_drivers.h"
#include "harness/tests/workspace.h"

#define PLAYER "\"$TEXPROOF_BUILD/texproof-player\""
#define ON(spec) " --driver 'exec:" PLAYER " " spec "'"
#define COMPILE "cc -Wall -Wextra -Werror "

static void enter(void)
{
    workspace_enter();
    prefer_softpipe();
}

TestSuite(standalone, .init = enter, .fini = workspace_leave);

Test(standalone, it_names_what_it_cannot_take)
{
    static const char *const refusals[][2] = {{"--fast", "unknown option '--fast'"},
                                              {"egl osmesa", "one driver"},
                                              {"glx", "this player has no glx driver"},
                                              {"plugin", "needs a library"}};
    for (size_t i = 0; i < COUNT_OF(refusals); i++) {
        ASSERT_EXITS(2, PLAYER " %s </dev/null", refusals[i][0]);
        EXPECT_IN_FILE("output", refusals[i][1]);
    }
}

Test(standalone, a_remote_program_reads_past_the_pixel_state_and_leaves_it_as_it_was)
{
    workspace_write("t.case",
                    "glClearColor(1, 0, 1, 1) glClear(GL_COLOR_BUFFER_BIT)\n"
                    "glPixelTransferf(GL_RED_SCALE, 0.5) glPixelStorei(GL_PACK_SKIP_PIXELS, 9)\n"
                    "glBindBuffer(GL_PIXEL_PACK_BUFFER, 1) CheckImage()\n"
                    "glGetFloatv(GL_RED_SCALE) glGetIntegerv(GL_PIXEL_PACK_BUFFER_BINDING)\n");
    ASSERT_EXITS(0, "\"$TEXPROOF\" show t.case --as c" ON("") " >repro.c && " COMPILE
                                                              "repro.c -lEGL -lGL -lm && ./a.out");
    EXPECT_IN_FILE("output", "observed 255 0 255 255");
    EXPECT_IN_FILE("output", "ok glGetFloatv GL_RED_SCALE[0]: observed 0.5");
}

Test(standalone, a_remote_program_for_es_needs_only_its_headers)
{
    need_adapter("gles1");
    ASSERT_EXITS(
        0, "\"$TEXPROOF\" show \"$CHECKOUT/results/reduced/llvmpipe-gles1/color_not_clamped.case\" "
           "--as c" ON("gles1") " >repro.c && " COMPILE "repro.c -lEGL -lGLESv1_CM -lm");
    EXPECT_IN_FILE("repro.c", "#include <GLES/gl.h>\n");
    ASSERT_EXITS(0, "! grep '<GL/' repro.c && ./a.out | grep 'OpenGL ES-CM 1.1'");
}

Test(standalone, without_a_window_system_the_case_is_one_function)
{
    workspace_write("t.case", "glClearColor(1, 0, 0, 1) glClear(GL_COLOR_BUFFER_BIT) CheckImage()");
    workspace_write("main.c",
                    "#include <EGL/egl.h>\n"
                    "int texproof_repro(void);\n"
                    "int main(void) {\n"
                    "    const EGLint size[] = {EGL_WIDTH, 99, EGL_HEIGHT, 99, EGL_NONE};\n"
                    "    eglCreatePbufferSurface(0, 0, size);\n"
                    "    return texproof_repro();\n"
                    "}\n");
    ASSERT_EXITS(
        0,
        "\"$TEXPROOF\" show t.case --as c" ON(
            "plugin:\"$TEXPROOF_BUILD/examples/reference_plugin.so\"") " >repro.c && $CC "
                                                                       "$TEXPROOF_CFLAGS main.c "
                                                                       "repro.c -lEGL -lGL -lm && "
                                                                       "LD_LIBRARY_PATH=\"$"
                                                                       "TEXPROOF_BUILD/"
                                                                       "reference-gl\" ./a.out");
    EXPECT_IN_FILE("output", "observed 255 0 0 255");
}
