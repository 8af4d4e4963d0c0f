/* --baseline DIR, on a driver that reports the release that a test gives it. */
#include "harness/results/baseline_folder.h"

#include "harness/run/tests/run_fixture.h"

#define ON(release) "RENDERER='pipe (LLVM 15)' DRIVER_VERSION='2.1 Mesa " release "' "
#define AGAINST_FOLDER " --baseline known --output out"

static void enter(void)
{
    fixture_enter();
    write_case("old", FAULT_WRONG_IMAGE);
    write_case("new", FAULT_WRONG_IMAGE);
    write_case("fixed", FAULT_NONE);
    ASSERT_EXITS(0, "mkdir known");
    workspace_write("known/pipe.csv", "# texproof release 9.3\n\n# Old bug\nuser.old,Fail\n"
                                      "user.unselected,Fail\n\n# Fixed bug\nuser.fixed,Fail\n");
    workspace_write("known/pipe-26.2.csv", "# New bug\nuser.new,Fail\n");
}

TestSuite(baseline_folder, .init = enter, .fini = fixture_leave);

Test(baseline_folder, the_release_is_the_drivers_own_version)
{
    static const struct {
        const char *version;
        struct release release;
    } rows[] = {
        {"4.6 (Compatibility Profile) Mesa 26.2.3", {26, 2}},
        {"4.5 (Compatibility Profile) Mesa 25.10.0-devel (git-1a2b3c)", {25, 10}},
        {"OpenGL ES-CM 1.1 Mesa 22.3.6", {22, 3}},
        {"4.6.0 NVIDIA 535.104.05", {535, 104}},
    };
    struct release found;
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        cr_expect(release_of_driver(rows[i].version, &found) &&
                      found.major == rows[i].release.major && found.minor == rows[i].release.minor,
                  "%s", rows[i].version);
    static const char *const without[] = {NULL, "", "1.1", "2.1 Tiny 7", "2.1 X 99999999999.1"};
    for (size_t i = 0; i < COUNT_OF(without); i++)
        cr_expect_not(release_of_driver(without[i], &found), "row %zu", i);
}

Test(baseline_folder, a_releases_own_file_is_demanded)
{
    ASSERT_EXITS(1, ON("9.3.6") RUN "old.case fixed.case" AGAINST_FOLDER);
    EXPECT_IN_FILE("output", "Baseline: known/pipe.csv\n");
    cr_expect_str_eq(workspace_read("out/failures.csv"),
                     "user.fixed,UnexpectedImprovement(Pass)\n");
    ASSERT_EXITS(1, ON("26.2.3") RUN "*.case" AGAINST_FOLDER);
    EXPECT_IN_FILE("output", "Baseline: known/pipe-26.2.csv\n");
    cr_expect_str_eq(workspace_read("out/failures.csv"), "user.old,Fail\n");
}

Test(baseline_folder, a_file_that_states_no_release_holds_for_any)
{
    workspace_write("known/pipe.csv", "user.fixed,Fail\n");
    ASSERT_EXITS(1, ON("24.0.1") RUN "fixed.case" AGAINST_FOLDER);
    cr_expect_eq(result_of(read_run("out"), "user.fixed")->status, STATUS_IMPROVED_PASS);
    ASSERT_EXITS(0, ON("26.2.0") RUN "fixed.case" AGAINST_FOLDER);
}

Test(baseline_folder, another_release_borrows_from_its_nearest_neighbours)
{
    ASSERT_EXITS(0, "cd known && touch pipe-9.1.csv pipe-26.10.csv pipe-gles1-24.0.csv "
                    "pipes-24.0.csv pipe-24.0.csv.orig");
    ASSERT_EXITS(0, ON("24.0.1") RUN "*.case" AGAINST_FOLDER);
    EXPECT_IN_FILE("output", "Baseline: known/pipe.csv and known/pipe-26.2.csv\n");
    EXPECT_IN_FILE("output", "There is no pipe-24.0.csv");
    const struct run *run = read_run("out");
    cr_expect(run->baseline_borrowed && run->deviation_count == 2);
    cr_expect_eq(result_of(run, "user.fixed")->status, STATUS_PASS);
    cr_expect_eq(result_of(run, "user.new")->status, STATUS_EXPECTED_FAIL);
}

Test(baseline_folder, a_failure_that_no_neighbour_has_is_unexpected)
{
    ASSERT_EXITS(1, ON("27.0.0") RUN "*.case" AGAINST_FOLDER);
    cr_expect_str_eq(workspace_read("out/failures.csv"), "user.old,Fail\n");
    ASSERT_EXITS(1, ON("8.0.0") RUN "*.case" AGAINST_FOLDER);
    cr_expect_str_eq(workspace_read("out/failures.csv"), "user.new,Fail\n");
}

Test(baseline_folder, a_crash_is_new_unless_a_neighbour_crashes)
{
    write_case("old", FAULT_SEGFAULT);
    ASSERT_EXITS(1, ON("24.0.1") RUN "old.case" AGAINST_FOLDER);
    workspace_write("known/pipe-26.2.csv", "user.old,Crash\nuser.new,Crash\n");
    ASSERT_EXITS(0, ON("24.0.1") RUN "old.case new.case" AGAINST_FOLDER);
    EXPECT_IN_FILE("out/baseline.csv", "user.new,Fail\nuser.old,Crash\n");
}

Test(baseline_folder, the_flakes_of_both_neighbours_apply)
{
    write_case("a", FAULT_WRONG_IMAGE);
    write_case("b", FAULT_WRONG_IMAGE);
    workspace_write("known/pipe.flakes", "^user.a$\n");
    workspace_write("known/pipe-26.2.flakes", "^user.b$\n");
    ASSERT_EXITS(0, ON("24.0.1") RUN "a.case b.case" AGAINST_FOLDER);
    ASSERT_EXITS(1, ON("26.2.1") RUN "a.case b.case" AGAINST_FOLDER);
}

Test(baseline_folder, a_release_must_offer_what_an_older_one_did)
{
    ASSERT_EXITS(0, "echo '# texproof offered glBitmap' >>known/pipe.csv && "
                    "echo '# texproof offered glPixelZoom' >>known/pipe-26.2.csv");
    ASSERT_EXITS(1, "LACKS=glBitmap " ON("24.0.1") RUN "fixed.case" AGAINST_FOLDER);
    EXPECT_IN_FILE("output", "has lost glBitmap");
    ASSERT_EXITS(0, "LACKS=glBitmap " ON("8.0.0") RUN "fixed.case" AGAINST_FOLDER);
    ASSERT_EXITS(0, "LACKS=glPixelZoom " ON("24.0.1") RUN "fixed.case" AGAINST_FOLDER);
    ASSERT_EXITS(1, "LACKS=glPixelZoom " ON("27.0.0") RUN "fixed.case" AGAINST_FOLDER);
}

Test(baseline_folder, a_warning_is_new_unless_a_neighbour_has_it)
{
    write_case("a", FAULT_OFF_BY_THREE);
    write_case("b", FAULT_OFF_BY_THREE);
    ASSERT_EXITS(0,
                 "printf '# texproof %%s\\n' 'offered glBegin' 'doubted user.a' >>known/pipe.csv");
    ASSERT_EXITS(1, ON("24.0.1") RUN "a.case b.case" AGAINST_FOLDER);
    EXPECT_IN_FILE("output", "1 case fell from Pass to doubt, such as user.b");
    ASSERT_EXITS(0, "echo '# texproof doubted user.b' >>known/pipe-26.2.csv");
    ASSERT_EXITS(0, ON("24.0.1") RUN "a.case b.case" AGAINST_FOLDER);
}

Test(baseline_folder, the_written_baseline_is_this_releases_own)
{
    ASSERT_EXITS(0, ON("24.0.1") RUN "*.case" AGAINST_FOLDER);
    EXPECT_IN_FILE("out/baseline.csv", "# texproof release 24.0\n");
    EXPECT_IN_FILE("out/baseline.csv", "# New bug\nuser.new,Fail\n\n# Old bug\nuser.old,Fail\n");
    ASSERT_EXITS(1, "grep -i 'fixed\\|unselected' out/baseline.csv");
    ASSERT_EXITS(0, "cp out/baseline.csv known/pipe-24.0.csv");
    ASSERT_EXITS(0, ON("24.0.1") RUN "*.case" AGAINST_FOLDER);
    cr_expect_not(read_run("out")->baseline_borrowed);

    ASSERT_EXITS(0, ON("25.1.0") RUN "old.case --baseline known/pipe.csv --output out");
    EXPECT_IN_FILE("out/baseline.csv", "# texproof release 25.1\n");
    EXPECT_IN_FILE("out/baseline.csv", "user.unselected,Fail\n");
}

Test(baseline_folder, merged_shards_write_the_baseline_of_the_whole_run)
{
    ASSERT_EXITS(0, ON("24.0.1") RUN "*.case" AGAINST_FOLDER);
    for (int shard = 1; shard <= 2; shard++)
        ASSERT_EXITS(0, ON("24.0.1") RUN "*.case --baseline known --shard %d/2 --output shard%d",
                     shard, shard);
    ASSERT_EXITS(0, "\"$TEXPROOF\" merge shard1 shard2 --output whole");
    assert_same_verdicts("out", "whole");
}

Test(baseline_folder, a_mistake_in_a_neighbour_gets_its_place)
{
    workspace_write("known/pipe-26.2.csv", "user.new,Fial\n");
    assert_refused(ON("24.0.1") RUN "new.case" AGAINST_FOLDER, "known/pipe-26.2.csv:1:10");
    workspace_write("known/pipe.csv", "# texproof release latest\n");
    assert_refused(ON("24.0.1") RUN "new.case" AGAINST_FOLDER,
                   "known/pipe.csv:1:20: expected a release such as 26.2 but found 'latest'");
}
