/* Traces of the project's own program, and of one from Debian, through the command line. */
#include <stdlib.h>

#include "cases/support/png.h"
#include "cases/text/text_file.h"
#include "harness/tests/installed_drivers.h"
#include "harness/tests/workspace.h"
#include "harness/trace/tests/programs/scenes.h"

#define TRACED "\"$TEXPROOF_BUILD/harness/trace/tests/programs/traced\""
#define RUN "\"$TEXPROOF\" run --jobs 1 --output run"
#define IMPORT "\"$TEXPROOF\" import --output t.case"
#define COARSE_DRIVER                                                                              \
    "--driver \"plugin:$TEXPROOF_BUILD/harness/driver/tests/plugins/coarse_driver.so\""
#define SCREENSAVER "/usr/libexec/xscreensaver/cage"

/* The screensaver starts at random, and a matrix of an earlier frame is loaded with the reference's
 * rounding, so a pixel on an edge may flip. */
enum { ONE_LEVEL = 257, MOST_EDGE_VALUES = 12 };

static void need_program(const char *name)
{
    if (workspace_shell("command -v %s", name) != 0)
        cr_skip_test("it needs the program %s", name);
}

static void enter(void)
{
    workspace_enter();
    setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);
    setenv("GALLIUM_DRIVER", "softpipe", 1);
}

TestSuite(import, .init = enter, .fini = workspace_leave);

/* Into t.trace. What the program saw of its last frame is in seen.rgba. */
static void take_trace(const char *system, const char *scene_name, int frames)
{
    need_program("apitrace");
    ASSERT_EXITS(0, "apitrace trace --api egl -o t.trace " TRACED " %s %s %d >seen.rgba", system,
                 scene_name, frames);
}

static struct png_pixels load_png(const char *path)
{
    size_t size;
    struct error error;
    struct png_pixels image;
    void *bytes = read_whole_file(path, &size, &error);
    cr_assert(bytes && png_decode(path, bytes, size, &image, &error), "%s", error.message);
    free(bytes);
    return image;
}

/* The window of GLX may have no alpha. */
static void expect_picture_seen(const char *operand, const char *driver)
{
    ASSERT_EXITS(0, "\"$TEXPROOF\" render %s --driver %s --output t.png", operand, driver);
    struct png_pixels image = load_png("t.png");
    size_t size, wrong = 0, drawn = 0;
    struct error error;
    uint8_t *seen = read_whole_file("seen.rgba", &size, &error);
    cr_assert(seen && size == (size_t)4 * WIDTH * HEIGHT && image.width == WIDTH &&
              image.height == HEIGHT);
    for (size_t i = 0; i < size; i++) {
        wrong += i % 4 != 3 && image.rgba[i] >> 8 != seen[i];
        drawn += seen[i] != seen[size - 4 + i % 4];
    }
    cr_expect_eq(wrong, 0, "%zu values differ from what the program saw", wrong);
    cr_expect_gt(drawn, 500);
    free(seen);
    free(image.rgba);
}

/* `earlier` is what `import` says of the draws that it keeps of earlier frames. */
static void expect_faithful(const char *system, const char *scene_name, const char *earlier)
{
    take_trace(system, scene_name, 4);
    ASSERT_EXITS(0, IMPORT " t.trace");
    EXPECT_IN_FILE("output", earlier);
    expect_picture_seen("t.case", system);
    ASSERT_EXITS(0, RUN " t.case --driver %s", system);
    EXPECT_IN_FILE("output", "1 Pass");
}

Test(import, textures_and_lists_come_from_earlier_frames)
{
    expect_faithful("egl", "objects", "64x48: 4 draws");
    /* Of five, one texture is never drawn with and one is deleted. */
    ASSERT_EXITS(0, "test $(grep -c glTexImage2D t.case) = 3");
}

Test(import, state_and_stacks_come_from_earlier_frames)
{
    expect_faithful("egl", "state", "4 draws;");
}

Test(import, arrays_come_from_memory_buffers_and_mappings)
{
    expect_faithful("egl", "arrays", "6 draws;");
}

Test(import, draws_are_kept_that_reach_the_frame_through_a_texture)
{
    expect_faithful("egl", "copies", "4 draws, after 4 of earlier frames");
}

Test(import, draws_are_kept_that_still_show)
{
    expect_faithful("egl", "trails", "1 draw, after 3 of earlier frames");
    expect_faithful("egl", "sky", "3 draws;");
}

Test(import, an_es_trace_runs_on_es)
{
    need_adapter("gles1");
    expect_faithful("gles1", "es", "2 draws;");
}

Test(import, careless_calls_leave_the_rest_to_be_judged)
{
    expect_faithful("egl", "careless", "5 draws;");
    EXPECT_IN_FILE("output", "not judged: stippled primitives");
    ASSERT_EXITS(0, "test $(grep -c glLoadMatrixd t.case) = 2");
}

Test(import, more_frames_before_it_make_no_longer_case)
{
    take_trace("egl", "stream", 62);
    expect_picture_seen("t.trace", "egl");
    ASSERT_EXITS(0, "for frame in 7 61; do \"$TEXPROOF\" show t.trace --frame $frame | grep -o "
                    "'gl[A-Za-z0-9]*(' >$frame; done; "
                    "cmp 7 61 && test $(grep -c glTexImage2D 61) = 2");
}

Test(import, a_shader_leaves_only_its_own_pixels_unjudged)
{
    take_trace("egl", "shader", 3);
    ASSERT_EXITS(0, RUN " t.trace");
    EXPECT_IN_FILE("output", "50.0% drawn with GL that texproof lacks");
    EXPECT_IN_FILE("output", "not judged: draws under a shader");
    take_trace("egl", "only_shader", 3);
    ASSERT_EXITS(2, RUN " t.trace");
    EXPECT_IN_FILE("output", "nothing is left to judge");
}

Test(import, an_unknown_call_of_an_earlier_frame_is_owned_up_to)
{
    take_trace("egl", "foreign", 3);
    ASSERT_EXITS(0, IMPORT " t.trace && " RUN " t.case");
    EXPECT_IN_FILE("output", "not judged: calls outside texproof");
    EXPECT_IN_FILE("t.case", "glTextureSubImage2DEXT");
}

Test(import, a_trace_and_its_case_are_one)
{
    take_trace("egl", "copies", 4);
    ASSERT_EXITS(0, "mkdir far && cp t.trace './-My Game.1.trace' && \"$TEXPROOF\" import './-My "
                    "Game.1.trace' --frame 2 --output far/t.case && "
                    "mv far moved && \"$TEXPROOF\" show moved/t.case >a && \"$TEXPROOF\" show "
                    "'./-My Game.1.trace:2' | cmp a");
    EXPECT_IN_FILE("moved/t.case", "raw(\"trace._my_game_1.frame2.data/");
    ASSERT_EXITS(0, "\"$TEXPROOF\" list t.trace t.trace:0");
    EXPECT_IN_FILE("output", "trace.t.frame3\n");
    EXPECT_IN_FILE("output", "trace.t.frame0\n");
}

Test(import, a_baseline_holds_a_frame)
{
    take_trace("egl", "objects", 3);
    setenv("DRAWS_BLACK", "1", 1);
    ASSERT_EXITS(1, RUN " t.trace " COARSE_DRIVER);
    EXPECT_IN_FILE("run/baseline.csv", "trace.t.frame2,Fail");
    ASSERT_EXITS(0, "cp run/baseline.csv . && " IMPORT " t.trace && " RUN
                    " t.case --baseline baseline.csv " COARSE_DRIVER);
    EXPECT_IN_FILE("run/results.csv", "trace.t.frame2,ExpectedFail");
}

static void expect_refusal(const char *command, const char *cause)
{
    ASSERT_EXITS(2, "%s", command);
    EXPECT_IN_FILE("output", cause);
    const char *output = workspace_read("output");
    cr_expect_eq(strchr(output, '\n'), output + strlen(output) - 1, "not one line:\n%s", output);
    cr_expect_neq(workspace_shell("test -e t.case"), 0);
}

Test(import, bad_input_gets_one_line)
{
    take_trace("egl", "objects", 2);
    expect_refusal(IMPORT " t.trace --frame 2", "t.trace has no frame 2: its last whole one is 1");
    expect_refusal(RUN " t.trace:99999999999999999999", "its last whole one is 1");
    expect_refusal(IMPORT " t.trace:1 --frame 1", "--frame needs one FILE.trace");
    expect_refusal(IMPORT " absent.trace", "cannot read absent.trace");
    expect_refusal("mkdir d.trace && " IMPORT " d.trace", "d.trace is not a regular file");
    expect_refusal("cp seen.rgba p.trace && " RUN " p.trace", "p.trace is no trace");
    expect_refusal(": >empty.trace && " IMPORT " empty.trace", "empty.trace is no trace");
    expect_refusal(IMPORT " seen.rgba", "its name must end in .trace");
    expect_refusal("truncate -s 4097M big.trace && " IMPORT " big.trace", "larger than 4 GiB");
    expect_refusal("head -c 1000 t.trace >cut.trace && " IMPORT " cut.trace",
                   "or ends before its first call");
    expect_refusal("apitrace trim --calls=0-20 -o start.trace t.trace >log 2>&1 && " IMPORT
                   " start.trace",
                   "start.trace has no whole frame");
    expect_refusal("PATH=/absent " IMPORT " t.trace", "install the package `apitrace`");
    expect_refusal("\"$TEXPROOF\" import t.trace --output t.trace", "--output names a trace");
}

Test(import, a_truncated_trace_is_used_up_to_its_last_whole_frame)
{
    take_trace("egl", "sky", 200);
    ASSERT_EXITS(
        0, "mkdir cut && head -c $(($(wc -c <t.trace) * 2 / 3)) t.trace >cut/t.trace && "
           "name=$(\"$TEXPROOF\" list cut/t.trace | head -n 1) && frame=${name#trace.t.frame} && "
           "test $frame -gt 0 && test $frame -lt 199 && "
           "\"$TEXPROOF\" show cut/t.trace >a && \"$TEXPROOF\" show t.trace:$frame | cmp a");
}

Test(import, a_second_context_is_passed_over_or_refused)
{
    take_trace("apart", "objects", 3);
    expect_picture_seen("t.trace", "egl");
    take_trace("shared", "objects", 3);
    expect_refusal(IMPORT " t.trace", "from a second context that shares them");
    take_trace("threads", "objects", 3);
    expect_refusal(IMPORT " t.trace", "uses contexts in several threads");
}

/* One test has all that needs a display, as two servers might race for a number. */
Test(import, programs_in_a_window)
{
    need_program("apitrace");
    need_program("xvfb-run");
    need_program(SCREENSAVER);
    /* The screensaver never ends by itself; the end of its pipe stops it. */
    workspace_write("take", "set -e\n"
                            "apitrace trace -o t.trace " TRACED " glx objects 4 >seen.rgba\n"
                            "timeout 100 apitrace trace --api egl -o /dev/stdout " SCREENSAVER
                            " -window -geometry 96x96 -delay 0 | head -c 250000 >cage.trace\n"
                            "swap=$(\"$TEXPROOF\" import cage.trace --frame 3 --output cage.case | "
                            "sed 's/.* to \\([0-9]*\\),.*/\\1/')\n"
                            "eglretrace --snapshot-prefix=replayed --snapshot=$swap cage.trace\n"
                            "mv replayed*.png replayed.png\n");
    ASSERT_EXITS(0, "xvfb-run -a -s '-screen 0 320x240x24 -noreset' sh take");
    expect_picture_seen("t.trace", "egl");

    ASSERT_EXITS(0, "\"$TEXPROOF\" render cage.case --driver egl --output cage.png");
    struct png_pixels ours = load_png("cage.png"), replayed = load_png("replayed.png");
    cr_assert(ours.width == replayed.width && ours.height == replayed.height);
    size_t wrong = 0;
    for (size_t i = 0; i < (size_t)4 * (size_t)ours.width * (size_t)ours.height; i++)
        wrong += i % 4 != 3 && abs(ours.rgba[i] - replayed.rgba[i]) > ONE_LEVEL;
    cr_expect_leq(wrong, MOST_EDGE_VALUES, "%zu values differ from apitrace's own replay", wrong);
    free(ours.rgba);
    free(replayed.rgba);
    ASSERT_EXITS(0, RUN " cage.trace:3 --baseline \"$CHECKOUT/results/baselines\"");
    EXPECT_IN_FILE("output", "no draw of 13 is wrong");
}
