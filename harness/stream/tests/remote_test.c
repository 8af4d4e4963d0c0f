/* Players behind exec and tcp, all on this machine: ones that die, and links that fail. */
#include "harness/run/tests/run_fixture.h"

#include "bench/folder.h"

TestSuite(remote, .init = fixture_enter, .fini = fixture_leave, .timeout = 300);

#define LINKS "\"$TEXPROOF_BUILD\"/harness/stream/tests/links/"
#define SERVERS ". \"$CHECKOUT/harness/stream/tests/links/servers.sh\"; "
#define LISTENING_ON(place, spec)                                                                  \
    "serve player.log \"$TEXPROOF\" player --listen " place " " spec "; "
#define LISTENER SERVERS LISTENING_ON("0", "\"$FAULTY\"")
#define CONSOLE SERVERS "serve player.log " LINKS "one_host \"$TEXPROOF\" player \"$FAULTY\"; "
#define TCP " --driver \"tcp:$address\" "
#define RUN_TCP "\"$TEXPROOF\" run" TCP
#define AT_THE_FAULT " at call 4 of 14: glColor4ub("

static void write_between_good_cases(enum fault fault)
{
    write_case("a", FAULT_NONE);
    write_case("b", fault);
    write_case("c", FAULT_NONE);
}

static const struct result *middle_result(enum status expected)
{
    const struct run *run = read_run("out");
    cr_expect_eq(result_of(run, "user.a")->status, STATUS_PASS);
    cr_expect_eq(result_of(run, "user.c")->status, STATUS_PASS);
    cr_expect_str_eq(status_name(result_of(run, "user.b")->status), status_name(expected));
    return result_of(run, "user.b");
}

Test(remote, a_watcher_tells_signal_call_and_output)
{
    write_between_good_cases(FAULT_SEGFAULT);
    ASSERT_EXITS(1, LISTENER RUN_TCP "?.case --output out");
    const struct result *result = middle_result(STATUS_CRASH);
    EXPECT_PART(result->summary, "killed by SIGSEGV" AT_THE_FAULT);
    EXPECT_PART(result->output, "about to go wrong");
    EXPECT_IN_FILE("player.log", "listening on 127.0.0.1:");
}

Test(remote, a_hung_player_is_killed_and_the_listener_serves_on)
{
    write_between_good_cases(FAULT_HANG);
    workspace_write("known.csv", "user.b,Timeout\n");
    ASSERT_EXITS(0, LISTENER RUN_TCP "?.case --output out --timeout 2 --baseline known.csv && "
                                     "for i in $(seq 100); do "
                                     "grep -qs \"^PPid:.$server$\" /proc/[0-9]*/status || exit 0; "
                                     "sleep 0.1; done; exit 1");
    EXPECT_PART(middle_result(STATUS_EXPECTED_FAIL)->summary, "no answer for 2 s" AT_THE_FAULT);
}

Test(remote, an_expected_crash_names_its_call_and_a_shells_status_its_signal)
{
    write_between_good_cases(FAULT_SEGFAULT);
    workspace_write("known.csv", "user.b,Crash\n");
    ASSERT_EXITS(0, "\"$TEXPROOF\" run ?.case --jobs 1 --output out --baseline known.csv "
                    "--driver 'exec:\"$TEXPROOF\" player \"$FAULTY\"; exit'");
    EXPECT_PART(middle_result(STATUS_EXPECTED_FAIL)->summary, "killed by SIGSEGV" AT_THE_FAULT);
}

Test(remote, a_console_gets_one_job_and_its_second_tries)
{
    write_between_good_cases(FAULT_SEGFAULT);
    ASSERT_EXITS(1, CONSOLE RUN_TCP "?.case --jobs 4 --output out");
    const struct result *result = middle_result(STATUS_CRASH);
    EXPECT_PART(result->summary, "broke the connection to texproof" AT_THE_FAULT);
    cr_expect(result->replayed);
    cr_expect_eq(read_run("out")->jobs, 1);
}

Test(remote, a_traced_try_hides_neither_a_crash_nor_its_culprit)
{
    write_case("a", FAULT_POISON);
    write_case("b", FAULT_WRONG_OR_POISONED_ABORT);
    ASSERT_EXITS(1, CONSOLE RUN_TCP "?.case --output out");
    EXPECT_PART(result_of(read_run("out"), "user.b")->summary, "Crash, then Fail");
}

Test(remote, a_fault_at_the_end_is_an_alarm)
{
    write_case("a", FAULT_NONE);
    cr_assert_eq(FAULT_ABORT, 2);
    ASSERT_EXITS(1, "export FAULT_AT_END=2; " LISTENER RUN_TCP "a.case --output out");
    EXPECT_IN_FILE("output", "as it was closed: killed by SIGABRT");
}

Test(remote, ten_kills_change_no_verdict)
{
    cr_assert_eq(FAULT_HANG, 4);
    /* Each draws once, so every player gets further than the last. */
    ASSERT_EXITS(0, "\"$TEXPROOF\" list 'wraps.modes.*' | head -n 150 >some.txt");
    ASSERT_EXITS(1, "MIRROR_BUG=1 " RUN SOME_CASES "--output local");
    ASSERT_EXITS(
        1, "MIRROR_BUG=1 \"$CHECKOUT/harness/stream/tests/links/kill-ten-times\" run " SOME_CASES
           "--jobs 1 --output out");
    ASSERT_EXITS(0, "test $(grep -c 'the link failed at wraps' out/driver.log) = 10");
    assert_same_verdicts("local", "out");
}

Test(remote, a_target_that_stays_away_leaves_a_run_to_resume)
{
    const size_t count = list_some_cases();
    ASSERT_EXITS(0, LISTENER
                 "place=$address; player=$server; "
                 "serve relay.log " LINKS "relay $place 100; "
                 "set -- run --driver tcp,wait=1:$address --jobs 1 --output out " SOME_CASES "; "
                 "\"$TEXPROOF\" \"$@\" & run=$!; "
                 "until grep -qs wraps out/run.journal; do sleep 0.01; done; kill $player; "
                 "wait $run; [ $? = 2 ] || exit 9; " LISTENING_ON(
                     "$place", "\"$FAULTY\"") "\"$TEXPROOF\" \"$@\" --resume");
    EXPECT_IN_FILE("output", "trying again for 1 s");
    EXPECT_IN_FILE("output", "add --resume");
    const struct tally tally = run_tally(read_run("out"));
    cr_expect_eq(tally.of[STATUS_PASS] + tally.of[STATUS_SKIP], count);
}

Test(remote, a_faulty_link_accuses_no_driver)
{
    static const char *const faults[][2] = {
        {"garble-player", "sent a garbled message"},
        {"garble-host", "a message from the host was garbled"},
        {"cut-player", "in the middle of a message"},
    };
    list_some_cases();
    ASSERT_EXITS(0, RUN SOME_CASES "--output local");
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        ASSERT_EXITS(0,
                     LISTENER "serve relay.log " LINKS
                              "relay $address 0 %s 150001; " RUN_TCP SOME_CASES
                              "--jobs 1 --output out",
                     faults[i][0]);
        EXPECT_IN_FILE("output", faults[i][1]);
        assert_same_verdicts("local", "out");
    }
}

Test(remote, a_driver_that_garbles_the_stream_each_time_has_crashed)
{
    write_between_good_cases(FAULT_GARBLE_RESULT);
    ASSERT_EXITS(1, "\"$TEXPROOF\" run ?.case --output out "
                    "--driver 'exec:exec \"$TEXPROOF\" player \"$FAULTY\"'");
    EXPECT_PART(middle_result(STATUS_CRASH)->summary, "sent a garbled message");
}

Test(remote, every_command_takes_tcp)
{
    write_case("bad", FAULT_SEGFAULT);
    write_case("good", FAULT_NONE);
    ASSERT_EXITS(0,
                 "set -e; " SERVERS "serve player.log \"$TEXPROOF_BUILD/texproof-player\" "
                 "--listen 0 \"$FAULTY\"; t() { \"$TEXPROOF\" \"$@\"" TCP "; }; "
                 "t render good.case --output good.png; t show good.case --as c >good.c; "
                 "t fuzz --count 5 --output fuzzed; t probe; t reduce bad.case --output reduced");
    EXPECT_IN_FILE("output", "Segmentation fault");
    EXPECT_IN_FILE("reduced/repro.case", "glColor4ub(1, 11, 22, 33)");
}

Test(remote, bench_claims_nothing_of_the_hosts_machine)
{
    ASSERT_EXITS(0,
                 LISTENER "\"$TEXPROOF\" bench fill.filter.nearest --processes 1 --output out" TCP);
    struct bench_folder folder;
    struct error error;
    cr_assert(bench_folder_read("out", &folder, &error), "%s", error.message);
    cr_expect_str_eq(folder.machine.model, "unknown");
    cr_expect_eq(folder.machine.cache_bytes[0], 0);
    cr_expect_eq(folder.workloads[0].measurement_count, 1);
    bench_folder_clear(&folder);
}

Test(remote, reduce_and_show_keep_to_the_memory_limit)
{
    write_case("a", FAULT_EAT_MEMORY);
    ASSERT_EXITS(0, "\"$TEXPROOF\" show a.case --as c --driver \"$FAULTY\" --memory-limit 100");
    EXPECT_IN_FILE("output", "used more than 100 MB");
}

Test(remote, bad_addresses_are_refused)
{
    write_case("a", FAULT_NONE);
    assert_refused("\"$TEXPROOF\" run a.case --driver tcp", "tcp:HOST:PORT");
    assert_refused("\"$TEXPROOF\" run a.case --driver tcp:1234", "'1234' is no address");
    assert_refused("\"$TEXPROOF\" run a.case --driver tcp:127.0.0.1:65536", "'65536' is no port");
    assert_refused("\"$TEXPROOF\" run a.case --driver tcp,wait=soon:127.0.0.1:x", "wait= takes");
    assert_refused("\"$TEXPROOF\" player --listen http", "'http' is no port");
    ASSERT_EXITS(2, LISTENER "\"$TEXPROOF\" player --listen $address");
    EXPECT_IN_FILE("output", "Address already in use");
}
