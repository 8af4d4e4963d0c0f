/* Starts texproof as deqp-runner does, and reads its output by deqp-runner's rules. */
#include "harness/run/tests/run_fixture.h"

static void enter_with_a_batch(void)
{
    fixture_enter();
    ASSERT_EXITS(0, "\"$TEXPROOF\" list 'wraps.*' | head -n 3 | tac >batch.txt");
}

TestSuite(deqp, .init = enter_with_a_batch, .fini = fixture_leave);

#define AS_DEQP                                                                                    \
    "\"$TEXPROOF\" --driver \"$FAULTY\" --deqp-surface-width=256 --deqp-surface-type pbuffer "     \
    "--deqp-gl-config-name=rgba8888d24s8ms0 --deqp-visibility=hidden "                             \
    "--deqp-caselist-file=batch.txt --deqp-log-filename=log.qpa --deqp-log-flush=disable "         \
    "--deqp-shadercache-filename=cache --deqp-shadercache-truncate=disable <&- >printed 2>errors "

/* Every case of the batch has, in order, one start and one status, and a part of the log. */
static void expect_statuses(const char *statuses)
{
    ASSERT_EXITS(0, "sed -n \"s/^Test case '\\(.*\\)'\\.\\.$/\\1/p\" printed | diff batch.txt -");
    ASSERT_EXITS(0, "sed -n 's/^#beginTestCaseResult //p' log.qpa | diff batch.txt -");
    ASSERT_EXITS(0, "test $(grep -c '^#endTestCaseResult$' log.qpa) = $(wc -l <batch.txt)");
    ASSERT_EXITS(0, "sed -n 's/^  \\([A-Za-z]*\\) (.*)$/\\1/p' printed | xargs");
    cr_expect_str_eq(workspace_read("output"), statuses);
    cr_expect_str_eq(workspace_read("errors"), "");
}

Test(deqp, a_batch_runs_in_the_order_of_its_list)
{
    ASSERT_EXITS(0, AS_DEQP);
    expect_statuses("Pass Pass Pass\n");
    ASSERT_EXITS(1, "test -e results");
}

Test(deqp, failures_crashes_and_hangs_end_their_case_with_status_1)
{
    ASSERT_EXITS(1, "FAULT=%d " AS_DEQP, FAULT_WRONG_IMAGE);
    expect_statuses("Fail Fail Fail\n");
    EXPECT_IN_FILE("printed", " illegal pixels");
    ASSERT_EXITS(1, "FAULT=%d " AS_DEQP, FAULT_SEGFAULT);
    expect_statuses("Crash Crash Crash\n");
    ASSERT_EXITS(1, "FAULT=%d " AS_DEQP "--timeout 0.1", FAULT_ENDLESS_FLOOD);
    expect_statuses("Timeout Timeout Timeout\n");
}

Test(deqp, an_unknown_name_costs_only_itself)
{
    ASSERT_EXITS(1, "sed -i '2i wraps.gone' batch.txt; " AS_DEQP);
    expect_statuses("Pass Fail Pass Pass\n");
}

#define PROBE                                                                                      \
    "--deqp-case=wraps.info.renderer,wraps.info.version,wraps.info.extensions "                    \
    "--deqp-log-filename=log.qpa"

/* Leaves the text of the section's Text elements in "output", a line each. */
static void read_section(const char *name)
{
    ASSERT_EXITS(0,
                 "sed -n '/^#beginTestCaseResult %s$/,/^#endTestCaseResult$/p' log.qpa | "
                 "sed -n 's|^<Text>\\(.*\\)</Text>$|\\1|p'",
                 name);
}

Test(deqp, the_probe_gets_the_drivers_strings)
{
    ASSERT_EXITS(0, "RENDERER='R <1> & \001' DRIVER_VERSION='2.1 Mine' "
                    "\"$TEXPROOF\" --driver \"$FAULTY\" --deqp-visibility=hidden " PROBE);
    read_section("wraps.info.renderer");
    EXPECT_IN_FILE("output", "R &lt;1&gt; &amp; ");
    read_section("wraps.info.version");
    cr_expect_str_eq(workspace_read("output"), "2.1 Mine\n");
    read_section("wraps.info.extensions");
    EXPECT_IN_FILE("output", "\nGL_EXT_texture_compression_s3tc\n");
    cr_expect_null(strchr(workspace_read("output"), ' '));
}

Test(deqp, the_probe_stops_a_run_whose_driver_cannot_start)
{
    assert_refused("\"$TEXPROOF\" --driver plugin:./absent.so " PROBE, "absent.so");
    assert_refused(RUN "--deqp-case=wraps.info.renderer,wraps.gone", "wraps.gone");
}

Test(deqp, one_case_that_the_driver_lacks)
{
    ASSERT_EXITS(0, RUN "--deqp-case=$(\"$TEXPROOF\" list 'glu.*' | head -n 1)");
    EXPECT_IN_FILE("output", "'..\n  NotSupported (");
}
