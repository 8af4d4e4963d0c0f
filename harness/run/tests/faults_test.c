/* A driver that crashes, hangs or leaks costs only the cases that set it off. */
#include "harness/run/tests/run_fixture.h"

#include <stdio.h>
#include <sys/resource.h>

TestSuite(faults, .init = fixture_enter, .fini = fixture_leave);

/* Runs the fault between two good cases in one worker, and checks that those pass. */
static const struct result *run_between_good_cases(enum fault fault, const char *options,
                                                   enum status expected)
{
    write_case("a", FAULT_NONE);
    write_case("b", fault);
    write_case("c", FAULT_NONE);
    ASSERT_EXITS(expected == STATUS_PASS ? 0 : 1,
                 RUN "a.case b.case c.case --jobs 1 --output out %s", options);
    const struct run *run = read_run("out");
    cr_expect_eq(result_of(run, "user.a")->status, STATUS_PASS);
    cr_expect_eq(result_of(run, "user.c")->status, STATUS_PASS);
    const struct result *result = result_of(run, "user.b");
    cr_expect_str_eq(status_name(result->status), status_name(expected));
    return result;
}

Test(faults, segfault_gives_signal_call_and_output)
{
    const struct result *result = run_between_good_cases(FAULT_SEGFAULT, "", STATUS_CRASH);
    EXPECT_PART(result->summary, "killed by SIGSEGV at call 4 of 14: glColor4ub(");
    EXPECT_PART(result->output, "about to go wrong");
    EXPECT_PART(result->replay, "run b.case --driver plugin:");
    cr_expect(result->replayed);
    EXPECT_IN_FILE("output", "| about to go wrong");
    cr_expect_str_eq(workspace_read("out/failures.csv"), "user.b,Crash\n");
}

Test(faults, abort)
{
    const struct result *result = run_between_good_cases(FAULT_ABORT, "", STATUS_CRASH);
    EXPECT_PART(result->summary, "SIGABRT");
    EXPECT_PART(result->output, "Assertion `level < 3' failed.");
}

Test(faults, exit_with_success_is_a_crash)
{
    const struct result *result = run_between_good_cases(FAULT_EXIT, "", STATUS_CRASH);
    EXPECT_PART(result->summary, "called exit(");
    EXPECT_PART(result->summary, "glColor4ub");
}

Test(faults, hang)
{
    const struct result *result = run_between_good_cases(FAULT_HANG, "--timeout 2", STATUS_TIMEOUT);
    EXPECT_PART(result->summary, "no answer for 2 s at call 4 of 14: glColor4ub(");
}

Test(faults, lost_context)
{
    const struct result *result = run_between_good_cases(FAULT_LOST_CONTEXT, "", STATUS_CRASH);
    EXPECT_PART(result->summary, "lost");
}

Test(faults, flood_neither_blocks_nor_fills_the_folder)
{
    run_between_good_cases(FAULT_FLOOD, "", STATUS_PASS);
    ASSERT_EXITS(0, "test $(wc -c <output) -lt 2000 && test $(wc -c <out/driver.log) -lt 1200000");
}

Test(faults, endless_flood_times_out_with_a_clean_tail)
{
    workspace_write("flakes.txt", "user.b"); /* spares the second try */
    write_case("b", FAULT_ENDLESS_FLOOD);
    ASSERT_EXITS(0, RUN "b.case --output out --timeout 1 --flakes flakes.txt");
    const struct result *result = result_of(read_run("out"), "user.b");
    cr_expect_eq(result->observed, STATUS_TIMEOUT);
    EXPECT_PART(result->output, "noise ?[2J??\n");
    cr_expect_leq(strlen(result->output), 2048);
}

Test(faults, memory_hog)
{
    const struct result *result =
        run_between_good_cases(FAULT_EAT_MEMORY, "--memory-limit 200", STATUS_CRASH);
    EXPECT_PART(result->summary, "used more than 200 MB of memory");
}

static void write_leaking_cases(int count)
{
    char name[16];
    for (int i = 0; i < count; i++) {
        snprintf(name, sizeof name, "leak%d", i);
        write_case(name, FAULT_LEAK);
    }
}

Test(faults, steady_leak_costs_no_case)
{
    write_leaking_cases(40);
    ASSERT_EXITS(0, RUN "*.case --jobs 1 --memory-limit 200 --output out");
    cr_expect_eq(run_tally(read_run("out")).of[STATUS_PASS], 40);
}

Test(faults, a_growing_player_is_replaced_far_below_the_limit)
{
    write_leaking_cases(60);
    ASSERT_EXITS(0, RUN "*.case --jobs 1 --output out");
    struct rusage children;
    getrusage(RUSAGE_CHILDREN, &children);
    const long megabytes = children.ru_maxrss >> 10;
    cr_expect(megabytes > 200 && megabytes < 400, "%ld MB", megabytes);
}

Test(faults, closing_the_workers_files)
{
    run_between_good_cases(FAULT_CLOSE_FILES, "", STATUS_CRASH);
}

Test(faults, a_garbled_result_is_a_crash_of_the_case_that_was_due)
{
    const struct result *result = run_between_good_cases(FAULT_GARBLE_RESULT, "", STATUS_CRASH);
    EXPECT_PART(result->summary, "sent a garbled message at call 4");
}

Test(faults, a_drivers_child_neither_hides_a_crash_nor_survives_it)
{
    const struct result *result = run_between_good_cases(FAULT_CRASH_WITH_CHILD, "", STATUS_CRASH);
    EXPECT_PART(result->summary, "SIGSEGV");
    assert_processes_end("process");
}

Test(faults, no_worker_outlives_a_killed_parent)
{
    write_case("a", FAULT_KILL_PARENT);
    cr_assert_neq(workspace_shell(RUN "a.case --output out; exit"), 0);
    assert_processes_end("process");
}

Test(faults, driver_that_cannot_start_ends_the_run_and_leaves_no_folder)
{
    write_case("a", FAULT_NONE);
    cr_assert_eq(FAULT_ABORT, 2);
    assert_refused("FAULT_AT_START=2 " RUN "a.case --output out",
                   "killed by SIGABRT; its last output: Assertion");
    workspace_write("broken", "");
    assert_refused(RUN "a.case --output out", "the device is gone");
    ASSERT_EXITS(1, "test -e out");
}

Test(faults, driver_that_stops_starting_leaves_a_run_to_resume)
{
    write_case("a", FAULT_NEVER_START_AGAIN);
    write_case("b", FAULT_NONE);
    workspace_write("flakes.txt", "user.a\n");
    assert_refused(RUN "a.case b.case --jobs 1 --flakes flakes.txt --output out",
                   "no longer starts");
    cr_expect_eq(read_run("out")->result_count, 1);
    ASSERT_EXITS(0, "rm broken; " RUN "a.case b.case --flakes flakes.txt --output out --resume");
    cr_expect_eq(result_of(read_run("out"), "user.b")->status, STATUS_PASS);
}
