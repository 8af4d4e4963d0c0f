/* A driver that fails nothing, but proves less than it did or is another one, is not green. */
#include "harness/run/tests/run_fixture.h"

#include <stdlib.h>

#define CASES "a.case b.case "
#define AGAINST_BASELINE "--baseline good/baseline.csv --output out"
#define NIGHTLY "\"$CHECKOUT/scripts/nightly\" --output nights config"
#define RUN_ON_PLUGIN                                                                              \
    "\"$TEXPROOF\" run --jobs 1 --driver "                                                         \
    "\"plugin:$TEXPROOF_BUILD/harness/driver/tests/plugins/coarse_driver.so\" "
#define COMPARE "\"$TEXPROOF\" compare "

static void run_good_driver(void)
{
    fixture_enter();
    write_case("a", FAULT_NONE);
    workspace_write("b.case", "glActiveTexture(GL_TEXTURE1);\n"
                              "glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, 4, 4, 0, GL_ABGR_EXT, "
                              "GL_UNSIGNED_BYTE, pattern(noise));\nCheckImage();\n");
    ASSERT_EXITS(0, RUN CASES "--output good");
    cr_assert_eq(run_tally(read_run("good")).of[STATUS_PASS], 2);
}

TestSuite(coverage, .init = run_good_driver, .fini = fixture_leave);

Test(coverage, what_a_driver_loses_is_named)
{
    static const struct {
        const char *environment, *loss, *change;
    } drivers[] = {
        {"LACKS=glBegin", "has lost glBegin\n", "user.a: Pass -> Skip"},
        {"EXTENSIONS=", "ABGR", "user.b: Pass -> Skip"},
        {"DRIVER_VERSION=1.1", "max_units (8, now 1)", "user.b: Pass -> Skip"},
        {"FAULT=$OFF_BY_THREE", "user.a: ", "user.a: Pass -> Warn"},
    };
    for (size_t i = 0; i < COUNT_OF(drivers); i++) {
        const char *environment = drivers[i].environment;
        ASSERT_EXITS(1, "OFF_BY_THREE=%d; %s " RUN CASES AGAINST_BASELINE, FAULT_OFF_BY_THREE,
                     environment);
        EXPECT_IN_FILE("output", "Alarm: since the baseline, ");
        EXPECT_IN_FILE("output", drivers[i].loss);
        cr_expect_str_eq(workspace_read("out/failures.csv"), "");

        ASSERT_EXITS(1, COMPARE "good out");
        EXPECT_IN_FILE("output", drivers[i].change);

        /* The new baseline accepts the loss, and a gain is no news. */
        ASSERT_EXITS(0,
                     "OFF_BY_THREE=%d; %s " RUN CASES "--baseline out/baseline.csv --output again",
                     FAULT_OFF_BY_THREE, environment);
        assert_same_verdicts("out", "again");
        ASSERT_EXITS(1, COMPARE "good again");
        EXPECT_IN_FILE("output", drivers[i].loss);
        ASSERT_EXITS(0, RUN CASES "--baseline out/baseline.csv --output again");
        assert_same_verdicts("good", "again");
        ASSERT_EXITS(0, COMPARE "out again");
    }
}

Test(coverage, losing_every_case_is_unexpected_too)
{
    ASSERT_EXITS(1, "LACKS=glBegin " RUN "a.case " AGAINST_BASELINE);
    EXPECT_IN_FILE("out/junit.xml", "has lost glBegin");
}

Test(coverage, a_case_that_coarse_storage_makes_blind_is_lost)
{
#define COARSE_RUN "REPORTS=GL_TEXTURE_RED_SIZE=1 " RUN_ON_PLUGIN "a.case plain.case "
    workspace_write("plain.case", "CheckImage();\n");
    ASSERT_EXITS(1, COARSE_RUN AGAINST_BASELINE);
    EXPECT_IN_FILE("output", "1 case fell from Pass to doubt, such as user.a: Skip, too coarse");
    ASSERT_EXITS(0, COARSE_RUN "--baseline out/baseline.csv --output again");
}

Test(coverage, a_framebuffer_that_is_now_refused_is_lost)
{
#define RENDERING_RUN RUN_ON_PLUGIN "a.case rendertargets.drawn.viewport.rgba "
    setenv("VERSION", "3.0", 1);
    ASSERT_EXITS(0, RENDERING_RUN "--output good");
    ASSERT_EXITS(0, "REFUSES=1 " RENDERING_RUN "--output out");
    ASSERT_EXITS(1, "REFUSES=1 " RENDERING_RUN AGAINST_BASELINE);
    EXPECT_IN_FILE("output", "to doubt, such as rendertargets.drawn.viewport.rgba: Skip");
    ASSERT_EXITS(0, "REFUSES=1 " RENDERING_RUN "--baseline out/baseline.csv --output again");
}

Test(coverage, a_driver_that_refuses_every_framebuffer_is_not_green)
{
    setenv("VERSION", "3.0", 1);
    ASSERT_EXITS(1, "REFUSES=1 " RUN_ON_PLUGIN
                    "'rendertargets.image.*' 'rendertargets.generate_levels.*' --output out");
    EXPECT_IN_FILE("output", "Alarm: the driver refuses the framebuffer object in ");
    cr_expect_eq(read_run("out")->alarm_count, 1);
}

Test(coverage, a_skips_file_or_a_smaller_selection_is_no_loss)
{
    workspace_write("skips.txt", "user.a\n");
    write_case("a", FAULT_OFF_BY_THREE);
    ASSERT_EXITS(0, RUN CASES "--output warns");
    EXPECT_IN_FILE("warns/baseline.csv", "\n# texproof doubted user.a\n");
    static const char *const selections[] = {"b.case", CASES "--skips skips.txt"};
    for (size_t i = 0; i < COUNT_OF(selections); i++) {
        ASSERT_EXITS(0, RUN "%s --baseline warns/baseline.csv --output out", selections[i]);
        ASSERT_EXITS(0, "diff warns/baseline.csv out/baseline.csv && " COMPARE "good out");
    }
    ASSERT_EXITS(0, "\"$TEXPROOF\" report out --since good --summary summary.md");
    EXPECT_IN_FILE("summary.md", "**1 case is now left out**");
}

Test(coverage, a_known_flake_may_warn)
{
    write_case("a", FAULT_OFF_BY_THREE);
    workspace_write("flakes.txt", "user.a\n");
    ASSERT_EXITS(0, RUN CASES "--flakes flakes.txt " AGAINST_BASELINE);
}

Test(coverage, a_baseline_demands_only_what_it_remembers_and_this_texproof_knows)
{
    workspace_write("old.csv", "# texproof baseline 1\n");
    ASSERT_EXITS(0, "EXTENSIONS= FAULT=%d " RUN CASES "--baseline old.csv --output out",
                 FAULT_OFF_BY_THREE);
    workspace_write("newer.csv", "# texproof offered glDrawTeapot TEAPOTS max_teapots=2 glBegin\n");
    ASSERT_EXITS(0, RUN CASES "--baseline newer.csv --output out");
}

Test(coverage, a_baseline_still_remembers_after_a_spreadsheet)
{
    ASSERT_EXITS(0, "sed -i '2,$ s/.*/\"&\",\\r/' good/baseline.csv");
    ASSERT_EXITS(0, RUN CASES AGAINST_BASELINE);
    ASSERT_EXITS(1, "LACKS=glBegin " RUN CASES AGAINST_BASELINE);
}

Test(coverage, another_renderer_than_the_expected_one_runs_no_case)
{
    ASSERT_EXITS(0, RUN CASES "--expect-renderer '^(mine|example) ' --output out");
    assert_refused("RENDERER=llvmpipe " RUN "a.case --expect-renderer ^example --output out",
                   "the renderer is 'llvmpipe', which does not match the expected '^example'");
    assert_refused(RUN "a.case --expect-renderer '(' --output out", "no regular expression");
    assert_refused(RUN "a.case --expect-renderer '' --output out", "needs a value");
    assert_same_verdicts("good", "out");
}

static void first_night(void)
{
    ASSERT_EXITS(0, "printf '[mine]\\ndriver = %%s\\njobs = 1\\ncases = " CASES
                    "\\nworkloads = none\\n' \"$FAULTY\" >config");
    setenv("RENDERER", "mine (LLVM 15.0.6)", 1);
    setenv("DRIVER_VERSION", "2.1 Mesa 26.3.0-devel (git-1111111)", 1);
    ASSERT_EXITS(0, NIGHTLY);
}

Test(coverage, a_night_that_loses_a_function_is_red)
{
    first_night();
    ASSERT_EXITS(1, "LACKS=glBegin " NIGHTLY);
    EXPECT_IN_FILE("output", "**1 alarm, 1 case is now skipped**");
    EXPECT_IN_FILE("output", "the driver has lost glBegin\n");
}

Test(coverage, a_change_of_driver_leads_the_nights_report)
{
    first_night();
    setenv("RENDERER", "mine (LLVM 16.0.1)", 1);
    ASSERT_EXITS(0, "DRIVER_VERSION='2.1 Mesa 26.3.0-devel (git-2222222)' " NIGHTLY);
    EXPECT_IN_FILE("output", "**No change**");

    setenv("DRIVER_VERSION", "2.1 Mesa 22.3.6", 1);
    ASSERT_EXITS(0, NIGHTLY);
    EXPECT_IN_FILE("output", "**The driver changed**");

    ASSERT_EXITS(1, "RENDERER=llvmpipe FAULT=%d " NIGHTLY, FAULT_WRONG_IMAGE);
    EXPECT_IN_FILE("output", "**The driver changed; 1 new bug**");
    EXPECT_IN_FILE("nights/mine/latest/index.html", "and is 'llvmpipe, 2.1 Mesa 22.3.6'");
}
