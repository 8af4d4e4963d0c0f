/* The first pass over a case file keeps to --timeout and --memory-limit. */
#include "harness/run/tests/run_fixture.h"

TestSuite(allowance, .init = fixture_enter, .fini = fixture_leave);

#define LARGE "width = 2048; height = 2048"
#define FULL_TRIANGLE                                                                              \
    "glBegin(GL_TRIANGLES) glVertex2f(-1, -1) glVertex2f(3, -1) glVertex2f(-1, 3) glEnd()"

static void write_repeated(const char *start, int count, const char *calls)
{
    ASSERT_EXITS(0, "{ echo '%s'; yes '%s' | head -n %d; echo 'CheckImage()'; } >a.case", start,
                 calls, count);
}

static void assert_all_refuse(const char *options, const char *message)
{
    static const char *const commands[] = {
        "run --driver reference --output out",
        "list",
        "render --output a.png",
        "show --as c --driver reference",
        "reduce --driver reference --output out",
    };
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        ASSERT_EXITS(2, "\"$TEXPROOF\" %s a.case %s", commands[i], options);
        EXPECT_IN_FILE("output", message);
    }
}

Test(allowance, images_beyond_the_memory_limit_are_refused_before_one_is_drawn)
{
    write_repeated(LARGE, 19, "CheckImage()");
    assert_all_refuse("--memory-limit 100",
                      "a.case: its images and answers take 320 MB, more than 100 MB");
}

Test(allowance, textures_beyond_the_memory_limit_are_refused)
{
    write_repeated("", 1,
                   "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4096, 4096, 0, GL_RGBA, "
                   "GL_UNSIGNED_BYTE, NULL)");
    assert_all_refuse("--memory-limit 16", "a.case: the reference alone needs more than 16 MB");
}

/* It would take minutes, so no machine is fast enough to change the outcome. */
Test(allowance, drawing_beyond_the_timeout_is_refused)
{
    write_repeated(LARGE, 10000, FULL_TRIANGLE);
    assert_all_refuse("--timeout 0.1", "a.case: the reference alone needs more than 0.1 s");
}

Test(allowance, a_case_within_it_runs_and_keeps_its_note)
{
    write_repeated("", 3, FULL_TRIANGLE " CheckImage()");
    ASSERT_EXITS(0, "\"$TEXPROOF\" run a.case --driver reference --output out --memory-limit 1000");
    EXPECT_IN_FILE("output", "no texture shows in any image");
    cr_expect_eq(result_of(read_run("out"), "user.a")->status, STATUS_PASS);
}
