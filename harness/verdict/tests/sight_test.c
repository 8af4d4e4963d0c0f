/* Runs on drivers that report little precision: see driver/tests/plugins/coarse_driver.c. */
#include <stdlib.h>

#include "harness/run/tests/run_fixture.h"

TestSuite(sight, .init = fixture_enter, .fini = fixture_leave);

#define COARSE "--driver \"plugin:$TEXPROOF_BUILD/harness/driver/tests/plugins/coarse_driver.so\" "
#define COARSE_RUN "\"$TEXPROOF\" run --jobs 1 --output out " COARSE

#define TEXTURED(internal_format)                                                                  \
    "glTexImage2D(GL_TEXTURE_2D, 0, " internal_format ", 4, 4, 0, GL_RGBA, GL_UNSIGNED_BYTE, "     \
    "pattern(noise))\n"                                                                            \
    "glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST)\n"                          \
    "glEnable(GL_TEXTURE_2D)\n"
#define DRAW                                                                                       \
    "glBegin(GL_TRIANGLES)\n"                                                                      \
    "glTexCoord2f(0, 0) glVertex2f(-1, -1)\n"                                                      \
    "glTexCoord2f(2, 0) glVertex2f(3, -1)\n"                                                       \
    "glTexCoord2f(0, 2) glVertex2f(-1, 3)\n"                                                       \
    "glEnd() CheckImage()\n"
/* The texel is 8/255, and two scales of 4 make a step of 4 bits the whole range. */
#define MAGNIFIED                                                                                  \
    "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, 1, 1, 0, GL_RGB, GL_UNSIGNED_BYTE, {8, 8, "           \
    "8})\n" TIMES_FOUR "glActiveTexture(GL_TEXTURE1)\n" TIMES_FOUR                                 \
    "glTexEnvi(GL_TEXTURE_ENV, GL_COMBINE_RGB, GL_REPLACE)\n"                                      \
    "glTexEnvi(GL_TEXTURE_ENV, GL_SRC0_RGB, GL_PREVIOUS)\n"
#define TIMES_FOUR                                                                                 \
    "glEnable(GL_TEXTURE_2D)\n"                                                                    \
    "glTexEnvi(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_COMBINE)\n"                                 \
    "glTexEnvi(GL_TEXTURE_ENV, GL_RGB_SCALE, 4)\n"
#define QUERY "glIsEnabled(GL_TEXTURE_2D)\n"

#define ONE_BIT_COLOR "GL_RED_BITS=1 GL_GREEN_BITS=1 GL_BLUE_BITS=1 GL_ALPHA_BITS=1"
#define ONE_BIT_STORAGE                                                                            \
    "GL_TEXTURE_RED_SIZE=1 GL_TEXTURE_GREEN_SIZE=1 GL_TEXTURE_BLUE_SIZE=1 GL_TEXTURE_ALPHA_SIZE=1"

Test(sight, a_driver_of_one_bit_that_draws_black_passes_nothing)
{
    static const struct {
        const char *reports, *reason, *printed;
    } rows[] = {
        {ONE_BIT_COLOR, "a framebuffer with 1-bit colour", "Bits:     RGBA 1 1 1 1, depth 24"},
        {ONE_BIT_STORAGE, "1-bit texture storage", "such as GL_ALPHA with 1 bit"},
    };
    list_some_cases();
    setenv("DRAWS_BLACK", "1", 1);
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        setenv("REPORTS", rows[i].reports, 1);
        cr_expect_neq(workspace_shell(COARSE_RUN SOME_CASES), 0);
        EXPECT_IN_FILE("output", rows[i].reason);
        EXPECT_IN_FILE("output", rows[i].printed);
        const struct tally tally = run_tally(read_run("out"));
        cr_expect_eq(tally.of[STATUS_PASS] + tally.of[STATUS_WARN], 0);
        cr_expect_gt(tally.of[STATUS_SKIP], 0);
    }
}

Test(sight, a_driver_of_one_bit_meets_no_profile_of_the_probe)
{
    setenv("REPORTS", ONE_BIT_COLOR, 1);
    workspace_shell("DRAWS_BLACK=1 \"$TEXPROOF\" probe " COARSE);
    EXPECT_IN_FILE("output", "Tightest profile met: none");
    EXPECT_IN_FILE("output", "its reported bits, too few to judge");
}

Test(sight, only_a_case_that_the_figure_reaches_is_skipped)
{
    static const struct {
        const char *reports, *calls, *reason; /* no reason: it passes */
    } rows[] = {
        {ONE_BIT_COLOR, QUERY, NULL},
        {"GL_DEPTH_BITS=1", TEXTURED("GL_RGBA8") DRAW, NULL},
        {"GL_DEPTH_BITS=1", "glEnable(GL_DEPTH_TEST)" DRAW, "a 1-bit depth buffer"},
        {"GL_TEXTURE_ALPHA_SIZE=2", TEXTURED("GL_RGB8") DRAW, NULL},
        {"GL_TEXTURE_ALPHA_SIZE=2", TEXTURED("GL_RGBA8") QUERY, NULL},
        {"GL_TEXTURE_ALPHA_SIZE=2", TEXTURED("GL_RGBA8") DRAW, "2-bit texture storage"},
        {"GL_TEXTURE_ALPHA_SIZE=2", TEXTURED("GL_RGB10_A2") DRAW, NULL},
        {"GL_TEXTURE_RED_SIZE=4", TEXTURED("GL_RGB8") DRAW, NULL},
        {"GL_TEXTURE_RED_SIZE=4", MAGNIFIED DRAW, "whose steps this case magnifies"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        setenv("REPORTS", rows[i].reports, 1);
        workspace_write("a.case", rows[i].calls);
        ASSERT_EXITS(rows[i].reason ? 1 : 0, COARSE_RUN "a.case");
        const struct result *result = result_of(read_run("out"), "user.a");
        cr_expect_eq(result->status, rows[i].reason ? STATUS_SKIP : STATUS_PASS, "row %zu", i);
        if (rows[i].reason)
            EXPECT_PART(result->summary, rows[i].reason);
    }
}

Test(sight, a_limit_below_the_minimum_makes_any_run_red)
{
    static const struct {
        const char *version, *reports, *alarm;
    } rows[] = {
        {"2.1", "GL_MAX_TEXTURE_SIZE=64", NULL},
        {"2.1", "GL_MAX_TEXTURE_SIZE=32", "OpenGL 2.1: GL_MAX_TEXTURE_SIZE is 32, not at least 64"},
        {"3.0", "GL_MAX_TEXTURE_SIZE=512", "GL_MAX_TEXTURE_SIZE is 512, not at least 1024"},
        {"2.1", "GL_MAX_TEXTURE_UNITS=1", "GL_MAX_TEXTURE_UNITS is 1, not at least 2"},
        {"2.1", "GL_SUBPIXEL_BITS=0", "GL_SUBPIXEL_BITS is 0, not at least 4"},
    };
    workspace_write("a.case", QUERY);
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        setenv("VERSION", rows[i].version, 1);
        setenv("REPORTS", rows[i].reports, 1);
        ASSERT_EXITS(rows[i].alarm ? 1 : 0, COARSE_RUN "a.case");
        if (rows[i].alarm)
            EXPECT_IN_FILE("output", rows[i].alarm);
    }
}

Test(sight, the_framebuffers_of_small_devices_keep_their_cases)
{
    const size_t count = list_some_cases();
    static const char *const formats[] = {"rgb565", "rgb8"};
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        workspace_shell(
            "\"$TEXPROOF\" run --jobs 1 --output out --driver egl,format=%s " SOME_CASES,
            formats[i]);
        const struct run *run = read_run("out");
        cr_expect_eq(run->result_count, count);
        cr_expect_eq(run_tally(run).of[STATUS_SKIP], 0, "%s", formats[i]);
        cr_expect_not(run->results[0].alpha_unseen);
        EXPECT_PART(run->driver.precision, i ? "RGBA 8 8 8 0" : "RGBA 5 6 5 0");
    }
}
