/* However a run is split or interrupted, it ends with the verdicts of a plain one. */
#include "harness/run/tests/run_fixture.h"

#include "cases/support/random.h"
#include "harness/run/shard.h"

#include <stdlib.h>

static size_t case_count;

static void run_plainly(void)
{
    fixture_enter();
    setenv("MIRROR_BUG", "1", 1);
    case_count = list_some_cases();
    ASSERT_EXITS(1, RUN SOME_CASES "--jobs 1 --output plain");
}

TestSuite(resume, .init = run_plainly, .fini = fixture_leave);

Test(resume, verdicts_depend_on_neither_jobs_nor_order)
{
    const struct run *run = read_run("plain");
    cr_expect_eq(run->result_count, case_count);
    cr_expect(run_tally(run).of[STATUS_FAIL] > 0 && run_tally(run).of[STATUS_PASS] > 0);
    EXPECT_PART(run->causes[0].description, "MIRRORED_REPEAT");
    ASSERT_EXITS(1, RUN SOME_CASES "--jobs 5 --output five");
    assert_same_verdicts("plain", "five");

    ASSERT_EXITS(0, "tac some.txt >backwards.txt; " RUN "--deqp-caselist-file=backwards.txt | "
                    "awk -F\"'\" '/^Test case/ {name = $2} /^  Fail/ {print name \",Fail\"}' | "
                    "LC_ALL=C sort | diff plain/failures.csv -");
}

Test(resume, three_merged_shards)
{
    for (int i = 1; i <= 3; i++)
        cr_assert_leq(workspace_shell(RUN SOME_CASES "--shard %d/3 --output s%d", i, i), 1);
    ASSERT_EXITS(1, "\"$TEXPROOF\" merge s3 s1 s2 --output merged");
    assert_same_verdicts("plain", "merged");
    const struct run *run = read_run("merged");
    const struct result *simplest = result_of(run, run->causes[0].simplest_case);
    ASSERT_EXITS(0, "test -s merged/%s -a -s merged/index.html", simplest->images[IMAGE_OBSERVED]);
}

Test(resume, after_kill_with_a_torn_last_line)
{
    cr_assert_gt(workspace_shell("FAULT=%d FAULT_AFTER=45 " RUN SOME_CASES
                                 "--jobs 1 --output out; exit",
                                 FAULT_KILL_PARENT),
                 2);
    ASSERT_EXITS(0, "test $(wc -l <out/run.journal) -gt 2 && truncate -s -9 out/run.journal");
    assert_refused("\"$TEXPROOF\" merge out --output merged", "unfinished");
    ASSERT_EXITS(1, RUN SOME_CASES "--output out --resume");
    EXPECT_IN_FILE("output", "of them done before");
    assert_same_verdicts("plain", "out");
    ASSERT_EXITS(1, "test -e out/run.journal");
}

Test(resume, after_interrupt)
{
    ASSERT_EXITS(2,
                 "FAULT=%d FAULT_AFTER=45 env --default-signal=INT " RUN SOME_CASES
                 "--jobs 1 --output out",
                 FAULT_INTERRUPT_PARENT);
    EXPECT_IN_FILE("output", "interrupted; add --resume --output out");
    EXPECT_IN_FILE("out/junit.xml", "name=\"unfinished\"");
    cr_expect_lt(read_run("out")->result_count, case_count);
    assert_refused("\"$TEXPROOF\" compare plain out", "the run in out is unfinished");
    assert_refused("\"$TEXPROOF\" compare out plain", "the run in out is unfinished");
    assert_refused("\"$TEXPROOF\" record out --history h.db --commit c", "out is unfinished");
    ASSERT_EXITS(1, RUN SOME_CASES "--output out --resume");
    assert_same_verdicts("plain", "out");
}

/* A limit on the size of files makes writes fail part way, as a full disk does. */
Test(resume, after_the_disk_fills_at_any_stage)
{
    for (int blocks = 1; blocks <= 128; blocks *= 5) {
        ASSERT_EXITS(0,
                     "rm -rf out; (ulimit -f %d; " RUN SOME_CASES
                     "--output out; echo status $?) 2>&1 | cat",
                     blocks);
        EXPECT_IN_FILE("output", "texproof: cannot write out/");
        EXPECT_IN_FILE("output", "status 2");
        ASSERT_EXITS(1, RUN SOME_CASES "--output out --resume");
        assert_same_verdicts("plain", "out");
    }
}

Test(resume, refuses_another_run_and_leaves_it_whole)
{
    ASSERT_EXITS(1, RUN SOME_CASES "--fail-fast --output out");
    ASSERT_EXITS(0, "cp -r out before");
#define RESUME RUN "--output out --resume "
    assert_refused("RENDERER=other " RESUME SOME_CASES,
                   "another driver ('example plugin', not 'other')");
    assert_refused("LACKS=glBegin " RESUME SOME_CASES, "other functions or limits");
    assert_refused(RESUME SOME_CASES "--profile low", "another profile");
    assert_refused(RESUME SOME_CASES "--baseline plain/failures.csv", "another baseline");
    assert_refused(RESUME SOME_CASES "--allow border_stripped", "quirks");
    assert_refused(RESUME SOME_CASES "--shard 1/2", "it is shard 1/1");
    assert_refused(RESUME "'wraps.*'", "another selection of cases");
    ASSERT_EXITS(0, "diff -r out before");
    ASSERT_EXITS(1, RESUME SOME_CASES);
    assert_same_verdicts("plain", "out");
}

Test(resume, runs_a_finished_folder_anew)
{
    ASSERT_EXITS(0, "MIRROR_BUG=0 " RESUME SOME_CASES);
    ASSERT_EXITS(1, RESUME SOME_CASES);
    assert_same_verdicts("plain", "out");
    ASSERT_EXITS(0, "MIRROR_BUG=0 DRIVER_VERSION='2.1 git-1234' " RESUME SOME_CASES);
}

Test(merge, refuses_missing_overlapping_and_unlike_shards, .init = fixture_enter,
     .fini = fixture_leave)
{
    write_case("a", FAULT_NONE);
    write_case("b", FAULT_NONE);
    write_case("c", FAULT_NONE);
    for (int i = 1; i <= 3; i++)
        ASSERT_EXITS(0, RUN "*.case --shard %d/3 --output s%d", i, i);
    ASSERT_EXITS(0, RUN "*.case --shard 2/3 --profile low --output low");
    ASSERT_EXITS(0, "RENDERER=other " RUN "*.case --shard 2/3 --output other");
    ASSERT_EXITS(0, RUN "*.case --shard 2/2 --output half");
    write_case("b", FAULT_POISON);
    ASSERT_EXITS(0, RUN "*.case --shard 2/3 --output edited");
#define MERGE "\"$TEXPROOF\" merge --output "
    assert_refused(MERGE "out s2", "2 of 3 shards are missing: 1/3, 3/3");
    assert_refused(MERGE "out s1 s2 s3 s2/", "overlap");
    assert_refused(MERGE "out s1 low s3", "another profile");
    assert_refused(MERGE "out s1 other s3", "another driver");
    assert_refused(MERGE "out s1 edited s3", "another selection");
    assert_refused(MERGE "out s1 half", "one of 2 shards");
    assert_refused(MERGE "./s1 s1 s2 s3", "is one of the shards");
    ASSERT_EXITS(1, "test -e out");
    ASSERT_EXITS(0, MERGE "out s1 s2 s3");
    cr_expect_eq(read_run("out")->result_count, 3);
}

Test(merge, shards_share_every_case_out_evenly)
{
    struct random random = {1};
    for (int round = 0; round < 200; round++) {
        const size_t cases = (size_t)random_below(&random, 3000) + 1;
        const int count = random_below(&random, 12) + 1;
        size_t sizes[12] = {0};
        for (size_t i = 0; i < cases; i++) {
            int owners = 0;
            for (int number = 1; number <= count; number++) {
                const bool has = shard_has((struct shard){number, count}, i, cases);
                owners += has;
                sizes[number - 1] += has;
            }
            if (owners != 1)
                cr_assert_fail("case %zu of %zu is in %d of %d shards", i, cases, owners, count);
        }
        for (int i = 0; i < count; i++)
            cr_assert_leq(sizes[i] - cases / (size_t)count, 1);
    }
}
