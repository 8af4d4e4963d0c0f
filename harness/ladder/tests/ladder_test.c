#include <stdlib.h>

#include "cases/suite.h"
#include "harness/ladder/rungs.h"
#include "harness/run/tests/run_fixture.h"

#define RUN_YOUNG                                                                                  \
    "\"$TEXPROOF\" run --jobs 1 --output out "                                                     \
    "--driver \"plugin:$TEXPROOF_BUILD/harness/ladder/tests/drivers/young_driver.so\" "

TestSuite(ladder, .init = fixture_enter, .fini = fixture_leave);

static void plant_bugs(const struct rung *first, const struct rung *end)
{
    char *names = format_string(" ");
    for (const struct rung *rung = first; rung < end; rung++)
        append_format(&names, "", "%s ", rung->name);
    setenv("YOUNG_BUGS", names, 1);
    free(names);
}

/* Good until another folder is read. */
static const struct run_cause *first_fix(void)
{
    const struct run *run = read_run("out");
    cr_assert(run->cause_count && run->causes[0].fix_first, "%s", workspace_read("output"));
    for (size_t i = 1; i < run->cause_count; i++)
        cr_expect_not(run->causes[i].fix_first);
    return &run->causes[0];
}

Test(ladder, is_the_start_of_the_suite_and_has_words_for_every_rung)
{
    struct suite *suite = suite_generate();
    size_t count;
    const struct rung *rungs = ladder_rungs(&count);
    for (size_t i = 0; i < count; i++)
        cr_expect_str_eq(suite_name(suite, i), rungs[i].name);
    cr_expect_neq(strncmp(suite_name(suite, count), "basics.", strlen("basics.")), 0);
    suite_destroy(suite);
}

Test(ladder, names_the_rung_of_each_planted_bug)
{
    size_t count;
    const struct rung *rungs = ladder_rungs(&count);
    for (const struct rung *rung = rungs; rung < rungs + count; rung++) {
        plant_bugs(rung, rung + 1);
        ASSERT_EXITS(1, RUN_YOUNG "'basics.*'");
        cr_expect_str_eq(first_fix()->simplest_case, rung->name);
    }
}

Test(ladder, leads_a_driver_with_every_bug_through_them_one_at_a_time)
{
    size_t count;
    const struct rung *rungs = ladder_rungs(&count);
    for (const struct rung *rung = rungs; rung < rungs + count; rung++) {
        plant_bugs(rung, rungs + count);
        ASSERT_EXITS(1, RUN_YOUNG "'basics.*' --fail-fast");
        cr_expect_str_eq(first_fix()->simplest_case, rung->name);
    }
    plant_bugs(rungs, rungs);
    ASSERT_EXITS(0, RUN_YOUNG "'basics.*'");
    EXPECT_IN_FILE("output", "All as expected");
}

Test(ladder, words_a_failure_by_its_symptom)
{
    static const struct {
        const char *rung, *words;
    } rows[] = {
        {"read_back", "glReadPixels writes nothing"},
        {"clear_color", "a clear colour reads back as another colour: red and blue are swapped"},
        {"initial_clear_color", "the initial clear alpha is not zero"},
        {"triangles", "triangles are not drawn"},
        {"y_axis", "the image is upside down"},
        {"x_axis", "the image is mirrored left to right"},
        {"viewport", "glViewport counts y from the top"},
        {"pixel_centers", "pixel centres are half a pixel off"},
        {"one_texture", "a texture on the default object is not applied"},
        {"t_axis", "textures are upside down"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        ASSERT_EXITS(1, "YOUNG_BUGS=' basics.%s ' " RUN_YOUNG "basics.%s", rows[i].rung,
                     rows[i].rung);
        cr_expect_str_eq(first_fix()->description, rows[i].words);
    }
}

Test(ladder, counts_only_the_failures_that_need_the_rung)
{
    setenv("YOUNG_BUGS", " basics.linear basics.repeat basics.one_error ", 1);
    ASSERT_EXITS(1, RUN_YOUNG "'basics.*' wraps.modes.2d.linear.s_repeat.t_mirrored_repeat.around");
    EXPECT_IN_FILE("output", "Baseline: none\n\nFix this first: GL_LINEAR does not blend");
    EXPECT_IN_FILE("output", "It probably explains 2 of the 4 failures.");
    cr_expect_eq(first_fix()->failing, 2);
    const struct run *run = read_run("out");
    cr_expect_eq(result_of(run, "wraps.modes.2d.linear.s_repeat.t_mirrored_repeat.around")->cause,
                 0);
    cr_expect_gt(result_of(run, "basics.repeat")->cause, 0);
    cr_expect_gt(result_of(run, "basics.one_error")->cause, 0);
    cr_expect_not_null(result_of(run, "basics.linear")->images[IMAGE_OBSERVED]);
}

Test(ladder, passes_over_a_rung_that_the_baseline_expects_to_fail)
{
    setenv("YOUNG_BUGS", " basics.smooth_color basics.linear ", 1);
    workspace_write("known.csv", "basics.smooth_color,Fail\n");
    ASSERT_EXITS(1, RUN_YOUNG "'basics.*' --baseline known.csv");
    cr_expect_str_eq(first_fix()->simplest_case, "basics.linear");

    workspace_write("known.csv", "basics.linear,Fail\nbasics.smooth_color,Fail\n");
    ASSERT_EXITS(0, RUN_YOUNG "'basics.*' --baseline known.csv");
    cr_expect_null(strstr(workspace_read("output"), "Fix this first"));
}
