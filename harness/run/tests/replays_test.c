/* What a run makes of failures: evidence, flakes, culprits, baselines, and the bounds on them. */
#include "harness/run/tests/run_fixture.h"

#include "cases/support/png.h"
#include "cases/text/text_file.h"

#include <stdio.h>
#include <stdlib.h>

TestSuite(replays, .init = fixture_enter, .fini = fixture_leave);

/* case000.case and so on. */
static void write_cases(int first, int end, enum fault fault)
{
    char name[16];
    for (int i = first; i < end; i++) {
        snprintf(name, sizeof name, "case%03d", i);
        write_case(name, fault);
    }
}

static int first_red_of(const char *image)
{
    struct error error;
    char *path = format_string("out/%s", image);
    size_t size = 0;
    void *bytes = read_whole_file(path, &size, &error);
    struct png_pixels pixels;
    cr_assert(bytes && png_decode(path, bytes, size, &pixels, &error), "%s", error.message);
    const int red = pixels.rgba[0] >> 8;
    free(pixels.rgba);
    free(bytes);
    free(path);
    return red;
}

Test(replays, a_known_deviation_is_shown_as_its_first_try_saw_it)
{
    write_case("a", FAULT_WRONG_ONCE);
    workspace_write("known.csv", "user.a,Fail\n");
    ASSERT_EXITS(0, RUN "a.case --baseline known.csv --output out");
    const struct result *result = result_of(read_run("out"), "user.a");
    cr_expect_eq(result->status, STATUS_EXPECTED_FAIL);
    cr_expect(result->calls && result->images[IMAGE_ILLEGAL]);
}

Test(replays, a_failure_says_what_to_do_next)
{
    write_case("it's wrong", FAULT_WRONG_IMAGE);
    ASSERT_EXITS(1, "GALLIUM_HUD='a b' " RUN "*.case --output out --profile low");
    EXPECT_IN_FILE("output", "1 failure, 1 cause");
    EXPECT_IN_FILE("output", "1024 illegal pixels");
    EXPECT_IN_FILE("output", "replay: ");
    const struct result *result = &read_run("out")->results[0];
    EXPECT_PART(result->details, "at call 14 of 14: CheckImage");
    EXPECT_PART(result->calls, "glEnable(GL_TEXTURE_2D)");
    cr_expect_eq(first_red_of(result->images[IMAGE_OBSERVED]) ^
                     first_red_of(result->images[IMAGE_EXACT]),
                 0x80);
    cr_expect(result->images[IMAGE_ILLEGAL] && result->images[IMAGE_LOW] &&
              result->images[IMAGE_HIGH]);

    EXPECT_PART(result->replay, "GALLIUM_HUD='a b'");
    ASSERT_EXITS(1, "%s --output again", result->replay);
    cr_expect_str_eq(read_run("again")->profile, "low");
    assert_same_verdicts("out", "again");
}

Test(replays, a_failure_that_does_not_come_back_is_a_flake)
{
    write_cases(0, 5, FAULT_NONE);
    write_cases(5, 6, FAULT_WRONG_ONCE);
    ASSERT_EXITS(0, RUN "*.case --jobs 1 --output out");
    const struct result *result = result_of(read_run("out"), "user.case005");
    cr_expect_eq(result->status, STATUS_FLAKE);
    cr_expect_null(result->culprit);
    EXPECT_PART(result->summary, "Fail, then Pass in a fresh process: 1024 illegal pixels");
    cr_expect_str_eq(workspace_read("out/failures.csv"), "");

    ASSERT_EXITS(1, "rm happened; " RUN "*.case --jobs 1 --max-flakes 0 --output out");
    EXPECT_IN_FILE("output", "Alarm: 1 flake in 6 cases, and --max-flakes is 0\n");
}

Test(replays, a_driver_that_gets_only_its_first_image_right_is_not_green)
{
    write_cases(0, 1, FAULT_NONE);
    ASSERT_EXITS(0, RUN "*.case --output before");
    write_cases(0, 6, FAULT_WRONG_AFTER_FIRST_IMAGE);
    ASSERT_EXITS(1, RUN "*.case --jobs 1 --output out");
    EXPECT_IN_FILE("output", "Alarm: 5 flakes in 6 cases, and --max-flakes is 1\n");
    EXPECT_IN_FILE("output", "such as user.case001 after user.case000\n");
    EXPECT_IN_FILE("out/results.csv", "user.case005,Flake");
    cr_expect_str_eq(workspace_read("out/failures.csv"), "");
    ASSERT_EXITS(1, "\"$TEXPROOF\" compare before out");
    EXPECT_IN_FILE("output", "Alarm: 5 flakes");

    workspace_write("flakes.txt", "case00[1-5]\n");
    ASSERT_EXITS(0, RUN "*.case --jobs 1 --flakes flakes.txt --max-flakes 0 --output out");
}

Test(replays, a_driver_that_crashes_at_every_20th_image_is_not_green)
{
    write_cases(0, 25, FAULT_ABORT_AT_20TH_IMAGE);
    ASSERT_EXITS(1, RUN "*.case --jobs 1 --output out");
    EXPECT_IN_FILE("output", "Alarm: user.case019 fails again after the cases from user.case000 "
                             "to user.case018\n");
    cr_expect_eq(run_tally(read_run("out")).of[STATUS_FLAKE], 1);
}

Test(replays, the_case_that_spoils_another_is_named)
{
    write_cases(0, 60, FAULT_NONE);
    write_cases(17, 18, FAULT_POISON);
    write_cases(57, 60, FAULT_WRONG_IF_POISONED);
    ASSERT_EXITS(1, RUN "*.case --jobs 1 --max-flakes 60 --output out");
    EXPECT_IN_FILE("output", "Alarm: 3 cases fail again after an earlier one, such as "
                             "user.case057 after user.case017\n");
    EXPECT_IN_FILE("output", "it fails only after user.case017");
    const struct run *run = read_run("out");
    cr_expect_eq(run_tally(run).of[STATUS_FLAKE], 3);
    for (size_t i = 57; i < 60; i++)
        EXPECT_PART(run->results[i].culprit, "user.case017");

    ASSERT_EXITS(1, "%s --output again", run->results[58].replay);
    cr_expect_eq(result_of(read_run("again"), "user.case058")->observed, STATUS_FAIL);
}

Test(replays, a_far_culprit_is_named_after_a_near_one_has_made_the_run_red)
{
    write_cases(0, 60, FAULT_NONE);
    write_cases(3, 4, FAULT_POISON);
    write_cases(5, 6, FAULT_WRONG_IF_POISONED);
    write_cases(6, 7, FAULT_ABORT); /* the rest get another process */
    write_cases(17, 18, FAULT_POISON);
    write_cases(57, 58, FAULT_WRONG_IF_POISONED);
    ASSERT_EXITS(1, RUN "*.case --jobs 1 --output out");
    const struct run *run = read_run("out");
    EXPECT_PART(run->results[5].culprit, "user.case003");
    EXPECT_PART(run->results[57].culprit, "user.case017");
}

Test(replays, no_victim_of_a_spoiled_process_is_reported_as_a_failure)
{
    write_cases(0, 1, FAULT_POISON);
    write_cases(1, 150, FAULT_WRONG_IF_POISONED);
    ASSERT_EXITS(1, RUN "*.case --jobs 1 --output out");
    cr_expect_str_eq(workspace_read("out/failures.csv"), "");
    const struct tally tally = run_tally(read_run("out"));
    cr_expect_gt(tally.of[STATUS_FLAKE], 24);
    cr_expect_gt(tally.of[STATUS_PASS], 75, "the spoiled worker was not replaced");
}

Test(replays, a_case_that_goes_wrong_in_two_ways_gets_the_status_that_it_has_alone)
{
    write_cases(0, 1, FAULT_POISON);
    write_cases(1, 2, FAULT_WRONG_OR_POISONED_ABORT);
    ASSERT_EXITS(1, RUN "*.case --jobs 1 --output out");
    cr_expect_str_eq(workspace_read("out/failures.csv"), "user.case001,Fail\n");
    EXPECT_PART(read_run("out")->results[1].summary, "Crash, then Fail in a fresh process: 1024");
    ASSERT_EXITS(0, RUN "*.case --jobs 1 --baseline out/baseline.csv --output again");
}

Test(replays, victims_among_many_true_failures_are_found)
{
    write_cases(0, 200, FAULT_WRONG_IMAGE);
    write_cases(170, 171, FAULT_POISON);
    write_cases(174, 177, FAULT_WRONG_IF_POISONED);
    ASSERT_EXITS(1, RUN "*.case --jobs 1 --output out");
    const struct run *run = read_run("out");
    cr_expect_eq(run_tally(run).of[STATUS_FAIL], 196);
    for (size_t i = 174; i < 177; i++)
        cr_expect_eq(run->results[i].status, STATUS_FLAKE);
}

Test(replays, a_failure_that_only_another_order_hides_stays_a_failure)
{
    write_cases(0, 60, FAULT_WRONG_IMAGE);
    write_cases(50, 51, FAULT_WRONG_UNLESS_POISONED);
    write_cases(59, 60, FAULT_POISON_AND_FAIL);
    ASSERT_EXITS(1, RUN "*.case --jobs 1 --output out");
    const struct run *run = read_run("out");
    cr_expect_eq(run_tally(run).of[STATUS_FAIL], 60);
    cr_expect(run->results[50].replayed);
}

Test(replays, the_neighbours_of_a_victim_are_tried_alone)
{
    write_cases(0, 200, FAULT_WRONG_IMAGE);
    write_cases(170, 178, FAULT_POISON_AND_FAIL);
    write_cases(171, 177, FAULT_WRONG_IF_POISONED); /* spoilt in either order */
    write_cases(178, 179, FAULT_WRONG_IF_POISONED);
    ASSERT_EXITS(1, RUN "*.case --jobs 1 --output out");
    cr_expect_eq(run_tally(read_run("out")).of[STATUS_FLAKE], 7);
}

Test(replays, replays_and_images_are_bounded)
{
    write_cases(0, 260, FAULT_WRONG_IMAGE);
    ASSERT_EXITS(1, RUN "*.case --jobs 2 --output out");
    const struct run *run = read_run("out");
    size_t replayed = 0;
    size_t illustrated = 0;
    for (size_t i = 0; i < run->result_count; i++) {
        replayed += run->results[i].replayed;
        illustrated += run->results[i].images[IMAGE_OBSERVED] != NULL;
    }
    cr_expect_eq(run_tally(run).of[STATUS_FAIL], 260);
    cr_expect_eq(replayed, 24);
    cr_expect_eq(illustrated, 200);
}

Test(replays, every_known_deviation_gets_a_picture)
{
    enum { DEVIATIONS = 30 };
    write_cases(0, DEVIATIONS, FAULT_WRONG_IMAGE);
    write_case("a_stray", FAULT_OVERRUN_IMAGE);
    write_case("right", FAULT_NONE);
    char *baseline = NULL;
    for (int i = 0; i < DEVIATIONS; i++)
        append_format(&baseline, "\n", "# bug %d\n%suser.case%03d,Fail\n", i,
                      i ? "" : "user.a_stray,Fail\n", i);
    workspace_write("known.csv", baseline);
    free(baseline);
    ASSERT_EXITS(0, RUN
                 "case*.case right.case a_stray.case --baseline known.csv --jobs 1 --output out");
    const struct run *run = read_run("out");
    cr_assert_eq(run->deviation_count, DEVIATIONS);
    for (size_t i = 1; i <= DEVIATIONS; i++)
        cr_expect_not_null(run->results[i].images[IMAGE_OBSERVED], "%s", run->results[i].name);
    cr_expect_null(result_of(run, "user.a_stray")->calls);
    /* Its name would not select it. */
    EXPECT_PART(result_of(run, "user.right")->replay, "run right.case");
}

Test(replays, fail_fast_stops_at_a_failure_but_not_at_a_flake)
{
    write_cases(0, 40, FAULT_NONE);
    write_cases(2, 3, FAULT_WRONG_ONCE);
    write_cases(20, 21, FAULT_WRONG_IMAGE);
    ASSERT_EXITS(1, RUN "*.case --jobs 1 --fail-fast --output out");
    cr_expect_eq(read_run("out")->result_count, 21);
    cr_expect_str_eq(workspace_read("out/failures.csv"), "user.case020,Fail\n");
    ASSERT_EXITS(1, RUN "*.case --resume --output out");
    cr_expect_eq(read_run("out")->result_count, 40);
}

Test(replays, baseline_skips_and_flakes_work_together)
{
    write_case("fixed", FAULT_NONE);
    write_case("known", FAULT_WRONG_IMAGE);
    write_case("new", FAULT_WRONG_IMAGE);
    write_case("shaky", FAULT_WRONG_IMAGE);
    write_case("skipped", FAULT_HANG);
    write_case("worse", FAULT_ABORT);
    workspace_write(
        "old.csv",
        "# Old bug\nuser.fixed,Fail\nuser.known,Fail\nuser.skipped,Timeout\nuser.worse,Fail\n");
    workspace_write("skips.txt", "# hangs\nk+ip\n");
    workspace_write("flakes.txt", "^user\\.sh\n");
#define WITH_LISTS RUN "*.case --skips skips.txt --flakes flakes.txt --output out "
    ASSERT_EXITS(1, WITH_LISTS "--baseline old.csv");
    ASSERT_EXITS(0, "cut -d, -f1,2 out/results.csv");
    cr_expect_str_eq(
        workspace_read("output"),
        "user.fixed,UnexpectedImprovement(Pass)\nuser.known,ExpectedFail\nuser.new,Fail\n"
        "user.shaky,KnownFlake\nuser.skipped,Skip\nuser.worse,Crash\n");
    cr_expect_str_eq(workspace_read("out/failures.csv"),
                     "user.fixed,UnexpectedImprovement(Pass)\nuser.new,Fail\nuser.worse,Crash\n");

    ASSERT_EXITS(0, WITH_LISTS "--baseline out/baseline.csv");
    EXPECT_IN_FILE("output", "2 known deviations, in 3 cases");
    EXPECT_IN_FILE("output", "2  Old bug");
}

Test(replays, a_list_of_the_fuzzers_failures_can_be_replayed)
{
    workspace_write("failures.csv", "fuzz.1.7,Fail\nfuzz.2.3,Crash\nfuzz.1.7,Fail\n");
    ASSERT_EXITS(0, RUN "--caselist failures.csv --output out; cut -d, -f1 out/results.csv >names");
    cr_expect_str_eq(workspace_read("names"), "fuzz.1.7\nfuzz.2.3\n");
    ASSERT_EXITS(0, "\"$TEXPROOF\" list --caselist failures.csv 'fuzz.2.*'");
    cr_expect_str_eq(workspace_read("output"), "fuzz.2.3\n");
    workspace_write("failures.csv", "fuzz.one.7\n");
    assert_refused(RUN "--caselist failures.csv --output out", "fuzz.SEED.INDEX");
}

Test(replays, a_folder_of_baselines_gives_the_renderers)
{
    write_case("a", FAULT_WRONG_IMAGE);
    ASSERT_EXITS(0, "mkdir known && echo user.a,Fail >known/llvmpipe.csv");
    ASSERT_EXITS(0, "RENDERER='llvmpipe (LLVM 15)' " RUN "a.case --baseline known --output out");
    EXPECT_IN_FILE("output", "Baseline: known/llvmpipe.csv");
    ASSERT_EXITS(1, "RENDERER='zink (llvmpipe)' " RUN "a.case --baseline known --output out");
    EXPECT_IN_FILE("output", "Baseline: none");
    ASSERT_EXITS(0, "touch known/zink.csv && echo '^user.a' >known/zink.flakes");
    ASSERT_EXITS(0, "RENDERER='zink (llvmpipe)' " RUN "a.case --baseline known --output out");
    EXPECT_IN_FILE("out/results.csv", "user.a,KnownFlake");
}

Test(replays, an_undue_error_names_its_call)
{
    ASSERT_EXITS(1, "MIRROR_REFUSED=1 " RUN "'wraps.modes.2d.nearest.s_repeat.*' --output out");
    const struct run *run = read_run("out");
    cr_assert_eq(run->cause_count, 1);
    cr_expect_eq(run->causes[0].symptom, SYMPTOM_UNDUE_ERROR);
    const char *words = "glTexParameteri(TEXTURE_WRAP_T) raised INVALID_ENUM, which was not due";
    EXPECT_PART(run->causes[0].description, words);
    const struct result *example = run_find(run, run->causes[0].simplest_case);
    cr_expect_str_eq(example->diagnosis, words);
    cr_expect_str_eq(example->section, "2.5");
}
