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

Test(deqp, one_case_that_the_driver_lacks)
{
    ASSERT_EXITS(0, RUN "--deqp-case=$(\"$TEXPROOF\" list 'glu.*' | head -n 1)");
    EXPECT_IN_FILE("output", "'..\n  NotSupported (");
}
