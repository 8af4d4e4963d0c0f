/* Players that replace lost ones are forked. In each test four cases crash first, so the driver is
 * loaded by the first player, by the forker's first, and by the forker. */
#include "harness/run/tests/run_fixture.h"

#include <stdlib.h>

/* The crashes are known flakes, which keep their place and get no second try. */
#define RUN_ALL "AT_LOAD=%d " RUN "*.case --jobs 1 --flakes flakes.txt --output out "

enum {
    LOADS_WHEN_FORKED = 4, /* the last is for seeing how the driver closes */
    LOADS_WHEN_GIVEN_UP = 6,
};

static void enter(void)
{
    fixture_enter();
    workspace_write("flakes.txt", "user.a\n");
    write_case("a1", FAULT_SEGFAULT);
    write_case("a2", FAULT_ABORT);
    write_case("a3", FAULT_SEGFAULT);
    write_case("a4", FAULT_ABORT);
    write_case("z", FAULT_NONE);
}

TestSuite(forking, .init = enter, .fini = fixture_leave);

static void expect_loads(long count)
{
    ASSERT_EXITS(0, "wc -l <loads");
    cr_expect_eq(strtol(workspace_read("output"), NULL, 10), count, "%s loads",
                 workspace_read("output"));
    assert_processes_end("loads");
}

/* Gives the result of the fault, which comes after the crashes and before a case that passes. */
static const struct result *run_in_forked_player(enum fault fault, const char *options)
{
    write_case("a5", fault);
    ASSERT_EXITS(0, RUN_ALL "%s", AT_LOAD_NOTHING, options);
    expect_loads(LOADS_WHEN_FORKED);
    const struct run *run = read_run("out");
    cr_expect_eq(result_of(run, "user.z")->status, STATUS_PASS);
    return result_of(run, "user.a5");
}

Test(forking, a_crash_gives_signal_call_and_output)
{
    const struct result *result = run_in_forked_player(FAULT_SEGFAULT, "");
    EXPECT_PART(result->summary, "killed by SIGSEGV at call 4 of 14: glColor4ub(");
    cr_expect_str_eq(result->output, "about to go wrong");
}

Test(forking, an_exit_gives_its_status)
{
    const struct result *result = run_in_forked_player(FAULT_REPORT_LEAK, "");
    EXPECT_PART(result->summary, "called exit(23)");
}

Test(forking, a_hang_is_ended_and_the_forker_goes_on)
{
    const struct result *result = run_in_forked_player(FAULT_HANG, "--timeout 1");
    EXPECT_PART(result->summary, "no answer for 1 s at call 4");
}

Test(forking, memory_is_watched)
{
    const struct result *result = run_in_forked_player(FAULT_EAT_MEMORY, "--memory-limit 200");
    EXPECT_PART(result->summary, "used more than 200 MB");
}

Test(forking, a_drivers_child_neither_hides_a_crash_nor_survives_it)
{
    const struct result *result = run_in_forked_player(FAULT_CRASH_WITH_CHILD, "");
    EXPECT_PART(result->summary, "SIGSEGV");
    assert_processes_end("process");
}

Test(forking, a_player_inherits_nothing_from_the_last)
{
    write_case("a3b", FAULT_POISON);
    const struct result *result = run_in_forked_player(FAULT_WRONG_IF_POISONED, "");
    cr_expect_eq(result->status, STATUS_PASS);
}

Test(forking, a_lost_forker_costs_one_case)
{
    write_case("a5", FAULT_KILL_PARENT);
    ASSERT_EXITS(0, RUN_ALL, AT_LOAD_NOTHING);
    EXPECT_PART(result_of(read_run("out"), "user.a5")->summary, "killed by SIGKILL");
    cr_expect_eq(result_of(read_run("out"), "user.z")->status, STATUS_PASS);
    assert_processes_end("process");
}

Test(forking, neither_forker_nor_player_outlives_a_killed_host)
{
    write_case("a5", FAULT_HANG);
    /* Its case is the third to print. The forker was the last to load the driver. */
    ASSERT_EXITS(0,
                 RUN_ALL "& host=$!; until [ \"$(grep -cs about out/driver.log)\" = 3 ]; do "
                         "sleep 0.02; done; forker=$(tail -n 1 loads); "
                         "grep -l \"^PPid:.$forker$\" /proc/[0-9]*/status | cut -d/ -f3 >player; "
                         "kill -9 $host",
                 AT_LOAD_NOTHING);
    assert_processes_end("loads");
    assert_processes_end("player");
}

Test(forking, a_second_try_is_in_a_new_program)
{
    write_case("b", FAULT_ABORT);
    ASSERT_EXITS(0, "rm z.case");
    ASSERT_EXITS(1, RUN_ALL, AT_LOAD_NOTHING);
    cr_expect(result_of(read_run("out"), "user.b")->replayed);
    expect_loads(3 + 1);
}

Test(forking, a_driver_that_is_unfit_for_it_gets_new_programs)
{
    for (enum at_load deed = AT_LOAD_START_THREAD; deed <= AT_LOAD_NOTE_PROCESS; deed++) {
        ASSERT_EXITS(0, "rm -f loads; " RUN_ALL, deed);
        expect_loads(LOADS_WHEN_GIVEN_UP);
        const struct run *run = read_run("out");
        EXPECT_PART(result_of(run, "user.a3")->summary, "killed by SIGSEGV at call 4");
        cr_expect_eq(result_of(run, "user.z")->status, STATUS_PASS);
    }
}

Test(forking, symbols_are_bound_as_in_a_new_program)
{
    workspace_write("first.c", "int which(void) { return 1; }\n");
    workspace_write("second.c", "int which(void) { return 2; }\n"
                                "int ask(void) { return which(); }\n");
    ASSERT_EXITS(0,
                 "for name in first second; do ${CC:-cc} -shared -fPIC -o $name.so $name.c; done");
    setenv("LINKS", "1", 1);
    const struct result *result = run_in_forked_player(FAULT_NONE, "");
    cr_expect_eq(result->status, STATUS_PASS);
}
