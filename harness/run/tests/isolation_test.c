/* Whatever a driver does to its own process, the judge is in another, and says so. */
#include <stdio.h>
#include <stdlib.h>

#include "harness/run/tests/run_fixture.h"

TestSuite(isolation, .init = fixture_enter, .fini = fixture_leave);

#define ALONE RUN "--jobs 1 --output out "
#define COARSE "--driver \"plugin:$TEXPROOF_BUILD/harness/driver/tests/plugins/coarse_driver.so\" "
#define BATCH "\"$TEXPROOF\" --deqp-caselist-file=batch.txt >printed 2>errors "

static void set_fault(const char *variable, enum fault fault)
{
    char number[16];
    snprintf(number, sizeof number, "%d", fault);
    setenv(variable, number, 1);
}

Test(isolation, a_change_of_folder_moves_no_image)
{
    write_case("a", FAULT_CHANGE_FOLDER);
    ASSERT_EXITS(1, "mkdir elsewhere; " ALONE "a.case");
    ASSERT_EXITS(0, "test -s out/images/user.a.observed.png && rmdir elsewhere");
}

Test(isolation, a_change_of_locale_leaves_the_decimal_points)
{
    workspace_write("map", "<code_set_name> ANSI_X3.4-1968\n<escape_char> "
                           "/\nCHARMAP\n<U0000>..<U007F> /x00\nEND CHARMAP\n");
    workspace_write(
        "source",
        "LC_NUMERIC\ndecimal_point \",\"\nthousands_sep \"\"\ngrouping -1\nEND LC_NUMERIC\n");
    ASSERT_EXITS(0, "localedef -c -f ./map -i ./source ./comma; test -s comma/LC_NUMERIC");
    write_case("a", FAULT_SET_LOCALE);
    ASSERT_EXITS(0, "sed -i 's/glColor3f(1,/glColor3f(0.625,/' a.case; "
                    "LOCPATH=$PWD \"$TEXPROOF\" show a.case --as c --driver \"$FAULTY\" >shown.c");
    ASSERT_EXITS(0, "grep -F 'glColor3f(0.625' shown.c");
    /* There is a failure to reduce only if the driver did get its comma. */
    ASSERT_EXITS(0, "LOCPATH=$PWD \"$TEXPROOF\" reduce a.case --driver \"$FAULTY\" --output out");
    ASSERT_EXITS(0, "test -s out/repro.c && ! grep 'gl.*[0-9],[0-9]' out/repro.c shown.c");
}

Test(isolation, four_bytes_past_an_image_or_a_query_fail_the_case)
{
    write_case("image", FAULT_OVERRUN_IMAGE);
    write_case("query", FAULT_OVERRUN_QUERY);
    write_case("sound", FAULT_NONE);
    ASSERT_EXITS(1, "echo 'glGetTexImage(GL_TEXTURE_2D, 0, GL_RGBA, GL_UNSIGNED_BYTE, output(64))' "
                    "| tee -a *.case; " ALONE "*.case");
    const struct run *run = read_run("out");
    EXPECT_PART(result_of(run, "user.image")->summary, "glReadPixels wrote outside");
    EXPECT_PART(result_of(run, "user.query")->summary, "glGetTexImage wrote outside its 64 bytes");
    cr_expect_eq(result_of(run, "user.sound")->status, STATUS_PASS);
}

Test(isolation, a_crash_on_teardown_is_an_alarm_even_beside_a_known_crash)
{
    set_fault("FAULT_AT_END", FAULT_SEGFAULT);
    write_case("a", FAULT_NONE);
    write_case("b", FAULT_ABORT);
    workspace_write("known.csv", "user.b,Crash\n");
    ASSERT_EXITS(1, ALONE "a.case");
    EXPECT_IN_FILE("output", "failed as it was closed: killed by SIGSEGV");
    ASSERT_EXITS(1, ALONE "a.case b.case --baseline known.csv");
    EXPECT_IN_FILE("output", "failed as it was closed: killed by SIGSEGV");
    ASSERT_EXITS(2, "\"$TEXPROOF\" render a.case --driver \"$FAULTY\" --output a.png");
    ASSERT_EXITS(2, "\"$TEXPROOF\" list 'wraps.*' | head -n 1 >batch.txt; " BATCH
                    "--driver \"$FAULTY\"");
    EXPECT_IN_FILE("errors", "failed as it was closed");
}

Test(isolation, a_crash_on_teardown_that_a_known_failure_explains_is_none)
{
    set_fault("FAULT_AT_END", FAULT_WRONG_OR_POISONED_ABORT);
    write_case("a", FAULT_NONE);
    write_case("b", FAULT_POISON_AND_FAIL);
    write_case("c", FAULT_POISON);
    workspace_write("known.csv", "user.b,Fail\n");
    ASSERT_EXITS(0, ALONE "a.case b.case --baseline known.csv");
    ASSERT_EXITS(1, ALONE "a.case c.case");
}

Test(isolation, an_interrupt_ends_the_wait_for_a_driver_that_starts_or_closes)
{
    write_case("a", FAULT_NONE);
    set_fault("FAULT_AT_START", FAULT_INTERRUPT_PARENT);
    ASSERT_EXITS(2, ALONE "a.case --timeout 1000");
    EXPECT_IN_FILE("output", "interrupted");
    unsetenv("FAULT_AT_START");
    set_fault("FAULT_AT_END", FAULT_INTERRUPT_PARENT);
    ASSERT_EXITS(2, "rm process; " ALONE "a.case --timeout 1000");
    EXPECT_IN_FILE("output", "interrupted");
    unsetenv("FAULT_AT_END");
    ASSERT_EXITS(0, ALONE "a.case --resume");
}

Test(isolation, another_renderer_in_a_later_context_ends_the_run)
{
    write_case("a", FAULT_RENAME_LATER);
    write_case("b", FAULT_SPOIL_CONTEXT);
    write_case("c", FAULT_NONE);
    ASSERT_EXITS(2, ALONE "a.case b.case c.case");
    EXPECT_IN_FILE("output", "the renderer changed from");
    EXPECT_IN_FILE("output", "to 'fallback'");
}

Test(isolation, a_device_that_resets_after_a_crash_is_waited_for)
{
    write_case("a", FAULT_RESET_DEVICE);
    write_case("b", FAULT_NONE);
    workspace_write("known.csv", "user.a,Crash\n");
    ASSERT_EXITS(0, ALONE "a.case b.case --baseline known.csv");
    cr_expect_eq(result_of(read_run("out"), "user.b")->status, STATUS_PASS);
}

Test(isolation, cases_that_were_sent_behind_a_fault_are_sent_again)
{
    enum { COUNT = 30, PERIOD = 7 }; /* the window is at its widest before each fault */
    static const enum fault faults[] = {FAULT_ABORT, FAULT_SPOIL_CONTEXT, FAULT_LOST_CONTEXT,
                                        FAULT_EAT_MEMORY};
    for (int i = 1; i <= COUNT; i++) {
        char name[16];
        snprintf(name, sizeof name, "c%02d", i);
        write_case(name, i % PERIOD ? FAULT_NONE : faults[i / PERIOD - 1]);
    }
    workspace_write("known.csv", "user.c07,Crash\nuser.c14,Fail\nuser.c21,Crash\nuser.c28,Crash\n");
    ASSERT_EXITS(0, ALONE "*.case --memory-limit 300 --baseline known.csv");
    cr_expect_eq(run_tally(read_run("out")).of[STATUS_PASS], COUNT - COUNT_OF(faults));
}

/* The commands run side by side, since a driver that hangs as it starts is given 10 s. */
static void expect_all_to_end(int status, const char *reason, const char *commands)
{
    ASSERT_EXITS(0,
                 "rm -rf o?; n=0; for command in %s; do n=$((n + 1)); "
                 "{ \"$TEXPROOF\" $command --driver \"$FAULTY\" --timeout 2; echo \"status $?\"; } "
                 ">log$n 2>&1 & done; wait; "
                 "for i in $(seq $n); do grep -q '%s' log$i && grep -qx 'status %d' log$i || { cat "
                 "log$i; exit 1; }; done",
                 commands, reason, status);
}

#define PROBE_AND_RENDER "probe 'render a.case --output o1' "
#define SHOW_AND_REDUCE "'show a.case --as c' 'reduce a.case --output o2' "
#define FUZZ "'fuzz --count 2 --reduce 0 --jobs 1 --output o3' "
#define BENCH "'bench fill.filter.nearest --one-core --output o4' "

static void expect_reason(enum fault fault, const char *reason)
{
    write_case("a", FAULT_NONE);
    set_fault("FAULT", fault);
    expect_all_to_end(2, reason, PROBE_AND_RENDER);
    /* The others can do their job: the fault is what they are there to show. */
    expect_all_to_end(1, reason, FUZZ BENCH);
    expect_all_to_end(0, "return failed\\|repro.c", SHOW_AND_REDUCE);
    set_fault("FAULT_AT_START", fault);
    expect_all_to_end(2, reason, PROBE_AND_RENDER SHOW_AND_REDUCE FUZZ BENCH);
}

Test(isolation, every_command_says_that_its_driver_crashed)
{
    expect_reason(FAULT_SEGFAULT, "killed by SIGSEGV");
}

Test(isolation, every_command_says_that_its_driver_exited)
{
    expect_reason(FAULT_EXIT, "called exit(0)");
}

Test(isolation, every_command_says_that_its_driver_hung)
{
    expect_reason(FAULT_HANG, "no answer for");
}

Test(isolation, a_leak_report_reaches_deqp_runner_and_fits_its_pipe)
{
    set_fault("FAULT_AT_END", FAULT_REPORT_LEAK);
    ASSERT_EXITS(0, "\"$TEXPROOF\" list 'wraps.*' | head -n 1 >batch.txt; " BATCH
                    "--driver \"$FAULTY\"");
    ASSERT_EXITS(0, "grep 'ERROR: LeakSanitizer' errors && ! grep chatter errors && "
                    "! grep Leak printed && test $(wc -c <errors) -lt 65536");
    ASSERT_EXITS(0, "\"$TEXPROOF\" --deqp-case=x.info.renderer --driver \"$FAULTY\"");
}

Test(isolation, a_limit_below_the_minimum_fails_a_batch_but_not_its_probe)
{
    setenv("REPORTS", "GL_SUBPIXEL_BITS=3", 1);
    ASSERT_EXITS(1, "\"$TEXPROOF\" list 'wraps.*' | head -n 1 >batch.txt; " BATCH COARSE);
    EXPECT_IN_FILE("printed", "Fail (the driver falls short of OpenGL");
    ASSERT_EXITS(0, "\"$TEXPROOF\" --deqp-case=x.info.renderer " COARSE);
}

Test(isolation, a_run_that_saw_no_image_is_not_green_for_its_queries)
{
    setenv("REPORTS", "GL_RED_BITS=1 GL_GREEN_BITS=1 GL_BLUE_BITS=1", 1);
    write_case("a", FAULT_NONE);
    workspace_write("b.case", "glIsEnabled(GL_TEXTURE_2D)\n");
    ASSERT_EXITS(1, "\"$TEXPROOF\" run a.case b.case --jobs 1 --output out " COARSE);
    EXPECT_IN_FILE("output", "too few bits to judge 1 of the 1 cases");
}
