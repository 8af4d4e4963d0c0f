/* `bench` and `compare` on real drivers. Nothing here depends on how long anything takes. */
#include "bench/tests/synthetic.h"
#include "harness/tests/workspace.h"

#include <sched.h>

TestSuite(bench_commands, .init = workspace_enter, .fini = workspace_leave);

#define PLANTED " \"plugin:$TEXPROOF_BUILD/bench/tests/plugins/planted.so\" "
#define BENCH "\"$TEXPROOF\" bench --output out --processes 2 "
#define COMPARE "\"$TEXPROOF\" compare "
#define TWO_WORKLOADS " upload.sub_image.whole state.call.bind "

static struct bench_folder read_back(const char *path)
{
    struct bench_folder folder;
    struct error error;
    cr_assert(bench_folder_read(path, &folder, &error), "%s", error.message);
    return folder;
}

static cpu_set_t allowed_cpus(void)
{
    cpu_set_t allowed;
    cr_assert_eq(sched_getaffinity(0, sizeof allowed, &allowed), 0);
    return allowed;
}

Test(bench_commands, times_each_cpu_alone_and_then_all_together)
{
    const cpu_set_t allowed = allowed_cpus();
    ASSERT_EXITS(0, BENCH "--driver reference state.call.bind");
    struct bench_folder folder = read_back("out");
    const size_t cpus = folder.machine.cpu_count;
    cr_assert_eq(cpus, (size_t)CPU_COUNT(&allowed));
    const struct workload_result *workload = folder.workloads;
    cr_assert_geq(workload->measurement_count, cpus);
    for (size_t i = 0; i < cpus; i++) {
        const struct measurement *alone = &workload->measurements[i];
        cr_expect(alone->placement.first_cpu == i && alone->placement.cpu_count == 1);
        cr_expect_eq(alone->samples[alone->sample_count - 1].process, 1);
    }
    cr_expect_eq(workload->measurements[workload->measurement_count - 1].placement.cpu_count, cpus);
    bench_folder_clear(&folder);
}

Test(bench_commands, pins_before_the_driver_starts_and_within_the_given_cpus)
{
    const cpu_set_t allowed = allowed_cpus();
    size_t first = 0, last = CPU_SETSIZE - 1;
    while (!CPU_ISSET(first, &allowed))
        first++;
    while (!CPU_ISSET(last, &allowed))
        last--;
    ASSERT_EXITS(0, "PLANTED_CPU=%zu taskset -c %zu " BENCH "state.call.bind --driver" PLANTED,
                 last, last);
    ASSERT_EXITS(0, "PLANTED_CPU=%zu " BENCH "state.call.bind --one-core --driver" PLANTED, first);
}

static void expect_only_the_upload_lost(const char *fault, const char *options, enum status status,
                                        const char *message)
{
    ASSERT_EXITS(1, "PLANTED_FAULT=%s " BENCH TWO_WORKLOADS "%s --driver" PLANTED, fault, options);
    EXPECT_IN_FILE("output", message);
    struct bench_folder folder = read_back("out");
    cr_expect_eq(folder.workloads[0].status, status);
    cr_expect_eq(folder.workloads[0].measurement_count, 0);
    cr_expect_eq(bench_folder_find(&folder, "state.call.bind")->status, STATUS_PASS);
    bench_folder_clear(&folder);
}

Test(bench_commands, a_driver_that_is_fast_because_it_is_wrong_fails)
{
    expect_only_the_upload_lost("lazy", "--one-core", STATUS_FAIL, "illegal pixels");
}

Test(bench_commands, the_image_is_judged_after_the_repeats)
{
    expect_only_the_upload_lost("tired", "--one-core", STATUS_FAIL, "illegal pixels");
}

Test(bench_commands, a_crash_costs_one_workload)
{
    expect_only_the_upload_lost("crash", "", STATUS_CRASH, "upload.sub_image.whole");
}

Test(bench_commands, a_hang_costs_one_workload)
{
    expect_only_the_upload_lost("hang", "--one-core --timeout 3", STATUS_TIMEOUT, "no answer");
}

Test(bench_commands, interleaved_drivers_get_their_own_environments)
{
    ASSERT_EXITS(1, COMPARE "--interleave" PLANTED PLANTED TWO_WORKLOADS
                            "--new-env PLANTED_FAULT=lazy --processes 1 --one-core --output pair");
    EXPECT_IN_FILE("output", "2 workloads, 1 broke, 1 ");
    ASSERT_EXITS(0, COMPARE "pair/new pair/old");
    EXPECT_IN_FILE("output", "Interleaved");
    EXPECT_IN_FILE("output", "1 fixed");
}

/* One process settles no timing, but it does settle that a workload broke. */
Test(bench_commands, an_inconclusive_workload_is_timed_in_more_processes)
{
    ASSERT_EXITS(1, COMPARE "--interleave" PLANTED PLANTED TWO_WORKLOADS
                            "--new-env PLANTED_FAULT=lazy --processes 1 --one-core --output pair");
    struct bench_folder folder;
    struct error error;
    cr_assert(bench_folder_read("pair/old", &folder, &error), "%s", error.message);
    for (size_t i = 0; i < folder.workload_count; i++) {
        const struct measurement *times = folder.workloads[i].measurements;
        const int processes = times->samples[times->sample_count - 1].process + 1;
        const bool broke = strstr(folder.workloads[i].name, "sub_image") != NULL;
        cr_expect(broke ? processes == 1 : processes >= 2, "%s", folder.workloads[i].name);
    }
    bench_folder_clear(&folder);
}

Test(bench_commands, a_slowdown_gives_status_1_and_unlike_machines_are_refused)
{
    struct random random = {1};
    write_bench("old", synthetic_bench(&random, (struct scenario){2}));
    write_bench("new", synthetic_bench(&random, (struct scenario){2, .slowdown = 0.25}));
    ASSERT_EXITS(1, COMPARE "old new");
    EXPECT_IN_FILE("output", "100 ->    80.0 Mpixel/s  time  +25.0% (+25.0% to +25.0%)");
    ASSERT_EXITS(0, COMPARE "old new --threshold 30");
    ASSERT_EXITS(0, COMPARE "new old");
    ASSERT_EXITS(2, "sed -i 's/Model A/Model B/' new/bench.json && " COMPARE "old new");
    EXPECT_IN_FILE("output", "the machines differ: Model A");
    ASSERT_EXITS(1, COMPARE "old new --force");
}

#define BRIEF_BENCH "\"$TEXPROOF\" bench --output out --processes 1 --one-core state.call.bind "

Test(bench_commands, an_earlier_bench_stays_until_the_new_one_is_whole)
{
    ASSERT_EXITS(0, BRIEF_BENCH "--driver reference && \"$TEXPROOF\" report out && cp -r out old");
    ASSERT_EXITS(2, BRIEF_BENCH "--driver plugin:./missing.so");
    ASSERT_EXITS(0, "diff -r old out");
    ASSERT_EXITS(0, "PLANTED_COMMAND='diff -r old out' " BRIEF_BENCH "--driver" PLANTED);
    ASSERT_EXITS(1, "cmp old/bench.json out/bench.json");
    ASSERT_EXITS(0, "test $(ls out) = bench.json");
}

Test(bench_commands, a_folder_is_kept_from_others_while_the_bench_lasts)
{
    workspace_write("others", BRIEF_BENCH "--driver reference 2>second-bench\n"
                                          "test $? = 2 || exit 1\n"
                                          "\"$TEXPROOF\" run --driver reference --output out "
                                          "errors.popclientattrib.stack_empty 2>run\n"
                                          "test $? = 2\n");
    ASSERT_EXITS(0, "PLANTED_COMMAND='env -i TEXPROOF=\"$TEXPROOF\" sh others' " BRIEF_BENCH
                    "--driver" PLANTED);
    EXPECT_IN_FILE("second-bench", "another process is still writing to out");
    EXPECT_IN_FILE("run", "another process is still writing to out");
    ASSERT_EXITS(0, BRIEF_BENCH "--driver reference");
}

Test(bench_commands, mistakes_give_status_2_and_the_cause)
{
    static const struct {
        const char *command, *cause;
    } rows[] = {
        {BENCH "no.such.workload", "no workload matches"},
        {BENCH "--driver plugin:./missing.so", "did not start"},
        {"mkdir -p out && touch out/thesis && " BENCH "--driver reference", "out"},
        {COMPARE "out out", "neither a run folder nor a bench folder"},
        {COMPARE "a b --processes 3", "--interleave only"},
        {COMPARE "--interleave reference reference --new-env FAST", "NAME=VALUE"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        ASSERT_EXITS(2, "%s", rows[i].command);
        EXPECT_IN_FILE("output", rows[i].cause);
    }
    ASSERT_EXITS(0, "test -e out/thesis");
}
