/* What a released commit stored still opens whole. released/write says how the files were made. */
#include "bench/folder.h"
#include "harness/run/tests/run_fixture.h"

#define TEXPROOF "\"$TEXPROOF\" "
#define AROUND "wraps.modes.2d.nearest.s_repeat.t_mirrored_repeat.around"
#define SHOWN "wraps.modes.2d.nearest.s_repeat.t_mirrored_repeat.negative"
#define RUN_AS_THEN                                                                                \
    TEXPROOF "run --driver plugin:./driver.so --jobs 1 --profile five_bit_filter.profile " AROUND  \
             " 'wraps.modes.2d.nearest.s_repeat.t_repeat.*_edge' shown.case "

static void enter_with_the_stored_files(void)
{
    fixture_enter();
    ASSERT_EXITS(0, "cp -r \"$CHECKOUT\"/harness/cli/tests/released/0c01ffa/* . && "
                    "ln -s \"$TEXPROOF_BUILD/harness/cli/tests/released/driver.so\" .");
}

TestSuite(released, .init = enter_with_the_stored_files, .fini = fixture_leave);

static void expect_the_whole_run(const char *folder)
{
    const struct run *run = read_run(folder);
    cr_expect_str_eq(run->driver.renderer, "stored");
    cr_expect_str_eq(run->machine.host, "buildhost");
    cr_expect(run->result_count == 4 && run_tally(run).of[STATUS_PASS] == 2);
    const struct result *failure = result_of(run, AROUND);
    cr_expect(failure->status == STATUS_FAIL && failure->replayed && failure->call_index == 25);
    cr_expect_str_eq(failure->summary, "576 illegal pixels");
    EXPECT_PART(failure->details, "pixel (0, 2): observed (51, 29, 51, 238)");
    EXPECT_PART(failure->calls, "GL_MIRRORED_REPEAT");
    EXPECT_PART(failure->replay, "--profile five_bit_filter.profile");
    cr_assert_neq(failure->cause, NO_INDEX);
    EXPECT_PART(run->causes[failure->cause].description, "MIRRORED_REPEAT");
    for (size_t role = 0; role <= IMAGE_HIGH; role++)
        ASSERT_EXITS(0, "test -s %s/%s", folder, failure->images[role]);
}

Test(released, a_run_is_read_and_reported)
{
    expect_the_whole_run("run");
    ASSERT_EXITS(0, TEXPROOF "report run bench --since mended --history history.sqlite "
                             "--summary summary.md");
    EXPECT_IN_FILE("summary.md", "2 cases broke");
    EXPECT_IN_FILE("run/index.html", "576 illegal pixels");
    EXPECT_IN_FILE("run/index.html", "state.call.bind");
}

Test(released, shards_are_merged)
{
    ASSERT_EXITS(1, TEXPROOF "merge shard1 shard2 --output merged");
    expect_the_whole_run("merged");
    ASSERT_EXITS(0, "diff run/failures.csv merged/failures.csv");
}

/* This also reads the .case file and the profile. */
Test(released, a_run_is_compared_with_one_of_today)
{
    ASSERT_EXITS(1, RUN_AS_THEN "--output today");
    ASSERT_EXITS(0, "diff run/failures.csv today/failures.csv");
    ASSERT_EXITS(0, TEXPROOF "compare run today");
    ASSERT_EXITS(1, TEXPROOF "compare mended today");
    EXPECT_IN_FILE("output", SHOWN);
    ASSERT_EXITS(0, "MENDED=1 " RUN_AS_THEN "--output run");
}

Test(released, a_baseline_expects_its_failures_and_keeps_its_comment)
{
    ASSERT_EXITS(0, RUN_AS_THEN "--baseline run/baseline.csv --output today");
    const struct run *run = read_run("today");
    cr_expect_eq(run_tally(run).of[STATUS_EXPECTED_FAIL], 2);
    cr_assert_eq(run->deviation_count, 1);
    EXPECT_PART(run->deviations[0].comment, "WRAP_T = MIRRORED_REPEAT");
    ASSERT_EXITS(1, "MENDED=1 " RUN_AS_THEN "--baseline run/baseline.csv --output today");
}

/* No version of texproof resumes another's run, so the number is brought up to date. On the mended
 * driver, a failure can only have come from the folder. */
Test(released, a_stopped_run_is_resumed)
{
    ASSERT_EXITS(0, "sed -i 's/\"0\\.1\\.0\"/\"" TEXPROOF_VERSION "\"/' stopped/run.*");
    ASSERT_EXITS(1, "MENDED=1 " RUN_AS_THEN "--output stopped --resume");
    EXPECT_IN_FILE("output", "3 of them done before");
    cr_expect_str_eq(workspace_read("stopped/failures.csv"), AROUND ",Fail\n");
    EXPECT_IN_FILE("stopped/results.csv", SHOWN ",Pass");
}

Test(released, a_bench_is_read_compared_and_replaced)
{
    struct bench_folder folder;
    struct error error;
    cr_assert(bench_folder_read("bench", &folder, &error), "%s", error.message);
    cr_expect(folder.machine.cpu_count == 2 && folder.machine.cache_bytes[0] == 49152);
    ASSERT_EXITS(0, "test $(grep -c '\"real_time\"' bench/bench.json) = %zu",
                 folder.workloads[0].measurements[0].sample_count);
    bench_folder_clear(&folder);

    ASSERT_EXITS(0, "cp -r bench then && " TEXPROOF "bench --driver plugin:./driver.so "
                    "--output bench --processes 1 --one-core state.call.bind");
    /* One process settles nothing, however long it took. */
    ASSERT_EXITS(0, TEXPROOF "compare then bench --force");
    EXPECT_IN_FILE("output", "state.call.bind");
    EXPECT_IN_FILE("output", "1 inconclusive");
}

Test(released, a_history_is_read_and_goes_on)
{
    ASSERT_EXITS(0, "cp history.sqlite before && " TEXPROOF "history --history history.sqlite");
    EXPECT_IN_FILE("output", AROUND ": first failed at bad, after good");
    EXPECT_IN_FILE("output", "in 1 series");
    ASSERT_EXITS(0, "cmp before history.sqlite");

    ASSERT_EXITS(0, TEXPROOF "record run --history history.sqlite --commit bad");
    EXPECT_IN_FILE("output", "run is already in");
    ASSERT_EXITS(0, TEXPROOF "record bench --history history.sqlite --commit bad");
    EXPECT_IN_FILE("output", "bench is already in");

    ASSERT_EXITS(0, "MENDED=1 " RUN_AS_THEN "--output today");
    ASSERT_EXITS(0, TEXPROOF "record today --history history.sqlite --commit mend");
    ASSERT_EXITS(0, TEXPROOF "history --history history.sqlite");
    EXPECT_IN_FILE("output", "2 fixed");
}
