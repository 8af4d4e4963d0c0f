/* The stored choice of the quick tier, and --quick beside the other ways to select and compare. */
#include "cases/suite.h"
#include "harness/run/quick_tier.h"
#include "harness/run/tests/run_fixture.h"

#include <stdlib.h>

#define LIST "\"$TEXPROOF\" list "
#define COMPARE "\"$TEXPROOF\" compare "
#define MIRRORS "--caselist mirrors "

Test(quick_tier, is_at_most_a_tenth_of_the_suite_with_all_basics_and_every_group)
{
    struct suite *suite = suite_generate();
    cr_expect_leq(10 * quick_tier_count, suite_count(suite));
    bool *is_quick = allocate(suite_count(suite), sizeof *is_quick);
    for (size_t i = 0, index = 0; i < quick_tier_count; i++) {
        cr_assert(suite_find(suite, quick_tier[i], &index), "%s is gone: make update-quick",
                  quick_tier[i]);
        cr_expect(!is_quick[index], "%s stands twice", quick_tier[i]);
        is_quick[index] = true;
    }
    for (size_t first = 0, end = 0; first < suite_count(suite); first = end) {
        const char *name = suite_name(suite, first);
        const size_t length = strcspn(name, ".") + 1;
        size_t count = 0;
        while (end < suite_count(suite) && strncmp(suite_name(suite, end), name, length) == 0)
            count += is_quick[end++];
        cr_expect_geq(count, strncmp(name, "basics.", length) == 0 ? end - first : 1,
                      "too few of %.*s*: make update-quick", (int)length, name);
    }
    free(is_quick);
    suite_destroy(suite);
}

/* $MIRROR_BUG breaks some of the listed cases inside the tier, and some outside it. */
static void enter_with_mirrors(void)
{
    fixture_enter();
    ASSERT_EXITS(0, LIST "--quick '*mirror*' >mirrors; " LIST
                         "'wraps.modes.2d.*mirrored_repeat*' | head -n 8 >>mirrors");
}

TestSuite(quick, .init = enter_with_mirrors, .fini = fixture_leave);

Test(quick, lists_the_stored_choice_and_is_narrowed_like_a_list)
{
    ASSERT_EXITS(0, "grep -v '^#' \"$CHECKOUT/results/quick.txt\" | sort >stored; " LIST
                    "--quick | sort | cmp - stored");
    ASSERT_EXITS(0, "grep '^wraps' stored >wraps; " LIST "--quick 'wraps.*' | sort | cmp - wraps");
    ASSERT_EXITS(0,
                 LIST "'wraps.*' | sort >all; " LIST "--quick --caselist all | sort | cmp - wraps");
    write_case("mine", FAULT_WRONG_IMAGE);
    ASSERT_EXITS(0, LIST "--quick 'wraps.*' mine.case | grep -x user.mine");

    ASSERT_EXITS(0, "comm -23 all wraps >others");
    assert_refused(LIST "--quick --caselist others", "none of the selected cases is in the quick");
    assert_refused(RUN "--quick $(head -n 1 others)", "leave out --quick");
}

Test(quick, shards_merge_into_a_quick_run_and_mix_with_no_other)
{
    ASSERT_EXITS(0, RUN "--quick " MIRRORS "--shard 1/2 --output s1");
    EXPECT_IN_FILE("output", "cases of the quick tier in ");
    ASSERT_EXITS(0, RUN MIRRORS "--shard 2/2 --output s2");
    cr_expect(!read_run("s2")->quick);
    assert_refused("\"$TEXPROOF\" merge s1 s2 --output out", "another tier ('whole', not 'quick')");

    ASSERT_EXITS(0, RUN "--quick " MIRRORS "--shard 2/2 --output s2");
    ASSERT_EXITS(0, "\"$TEXPROOF\" merge s1 s2 --output out");
    cr_expect(read_run("out")->quick);
    ASSERT_EXITS(0, LIST "--quick " MIRRORS "| LC_ALL=C sort >names; "
                         "cut -d, -f1 out/results.csv | cmp - names");
}

Test(quick, keeps_the_baseline_of_a_whole_run_and_loses_nothing_against_it)
{
    setenv("MIRROR_BUG", "1", 1);
    ASSERT_EXITS(1, RUN MIRRORS "--output first");
    ASSERT_EXITS(0, RUN MIRRORS "--baseline first/baseline.csv --output whole");
    const size_t failures = run_tally(read_run("whole")).of[STATUS_EXPECTED_FAIL];
    ASSERT_EXITS(0, RUN "--quick " MIRRORS "--baseline first/baseline.csv --output quick");
    const size_t seen = run_tally(read_run("quick")).of[STATUS_EXPECTED_FAIL];
    cr_assert(seen > 0 && seen < failures, "%zu of %zu", seen, failures);
    ASSERT_EXITS(0, "cmp whole/baseline.csv quick/baseline.csv");

    ASSERT_EXITS(0, COMPARE "whole quick");
    EXPECT_IN_FILE("output", "0 broke, 0 fixed");
    EXPECT_IN_FILE("output", "The new run is a quick one");
    ASSERT_EXITS(0, COMPARE "quick whole");
    EXPECT_IN_FILE("output", "held against the baseline");
    ASSERT_EXITS(0, COMPARE "quick first");
    EXPECT_IN_FILE("output", "the other cases are not compared");

    ASSERT_EXITS(0, "\"$TEXPROOF\" report quick --since whole --summary since.md");
    EXPECT_IN_FILE("since.md", "**No change**");
    EXPECT_IN_FILE("since.md", "cases of the quick tier: ");
    ASSERT_EXITS(0,
                 "for run in whole quick; do \"$TEXPROOF\" record $run --history h --commit $run; "
                 "done; \"$TEXPROOF\" report quick --history h --summary filed.md; "
                 "\"$TEXPROOF\" history --history h");
    EXPECT_IN_FILE("output", " never passed, 0 fixed.");
    EXPECT_IN_FILE("filed.md", "**No change**");
}

Test(quick, does_not_hide_a_failure_outside_the_tier_from_a_later_whole_run)
{
    ASSERT_EXITS(1, "MIRROR_BUG=1 " RUN "--quick " MIRRORS "--output quick");
    ASSERT_EXITS(1, "MIRROR_BUG=1 " RUN MIRRORS "--baseline quick/baseline.csv --output whole");
    ASSERT_EXITS(1, COMPARE "quick whole");
    EXPECT_IN_FILE("output", "New and failing:");
}
