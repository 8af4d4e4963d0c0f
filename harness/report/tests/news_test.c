/* What a report leads with, and the same in Markdown. */
#include "bench/tests/synthetic.h"
#include "harness/report/news.h"
#include "harness/results/tests/made_up.h"
#include "harness/tests/workspace.h"

TestSuite(report_news, .init = workspace_enter, .fini = workspace_leave);

#define NOT_RUN STATUS_COUNT

/* Beside a case that passes, so that the run is never one in which nothing ran. */
static struct run *run_with(enum status status, enum status observed)
{
    struct run *run = run_create();
    run_add_result(run, "a.passes", STATUS_PASS);
    if (status != NOT_RUN)
        run_add_result(run, "b.changes", status)->observed = observed;
    return run;
}

static void expect_headline(const struct report *report, const char *headline, enum tone tone)
{
    struct news news = news_gather(report);
    cr_expect_str_eq(news.headline, headline, "\"%s\" instead of \"%s\"", news.headline, headline);
    cr_expect_eq(news.tone, tone, "the tone of \"%s\"", headline);
    news_clear(&news);
}

Test(report_news, says_what_changed_since_an_earlier_run)
{
    static const struct {
        enum status before, now, observed;
        enum tone tone;
        const char *headline;
    } rows[] = {
        {STATUS_PASS, STATUS_PASS, STATUS_PASS, TONE_GOOD, "No change"},
        {STATUS_PASS, STATUS_FAIL, STATUS_FAIL, TONE_BAD, "1 case broke"},
        {STATUS_PASS, STATUS_EXPECTED_FAIL, STATUS_FAIL, TONE_BAD, "1 case broke"},
        {STATUS_SKIP, STATUS_FAIL, STATUS_FAIL, TONE_BAD, "1 case that was skipped fails"},
        {STATUS_CRASH, STATUS_FAIL, STATUS_FAIL, TONE_BAD,
         "1 case got further; 1 case still fails"},
        {STATUS_EXPECTED_FAIL, STATUS_CRASH, STATUS_CRASH, TONE_BAD, "1 case now crashes or hangs"},
        {STATUS_FAIL, STATUS_FAIL, STATUS_FAIL, TONE_BAD, "No change; 1 case still fails"},
        {STATUS_FAIL, STATUS_EXPECTED_FAIL, STATUS_FAIL, TONE_GOOD, "No change"},
        {STATUS_WARN, STATUS_EXPECTED_FAIL, STATUS_WARN, TONE_GOOD, "No change"},
        {STATUS_EXPECTED_FAIL, STATUS_EXPECTED_FAIL, STATUS_CRASH, TONE_GOOD, "No change"},
        {STATUS_IMPROVED_PASS, STATUS_PASS, STATUS_PASS, TONE_GOOD, "No change"},
        {STATUS_CRASH, STATUS_PASS, STATUS_PASS, TONE_GOOD, "1 case is fixed"},
        {STATUS_EXPECTED_FAIL, STATUS_IMPROVED_PASS, STATUS_PASS, TONE_WARN,
         "1 case is fixed; the baseline is out of date"},
        {STATUS_FAIL, STATUS_SKIP, STATUS_SKIP, TONE_BAD, "1 case is now skipped"},
        {STATUS_PASS, STATUS_WARN, STATUS_WARN, TONE_BAD, "1 case now warns"},
        {STATUS_FAIL, STATUS_FLAKE, STATUS_FAIL, TONE_WARN, "1 case is flaky"},
        {STATUS_PASS, STATUS_KNOWN_FLAKE, STATUS_FAIL, TONE_GOOD, "No change"},
        {NOT_RUN, STATUS_FAIL, STATUS_FAIL, TONE_BAD, "1 case fails"},
        {STATUS_FAIL, NOT_RUN, NOT_RUN, TONE_WARN, "1 case is no longer run"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        struct run *previous = run_with(rows[i].before, rows[i].before);
        struct run *run = run_with(rows[i].now, rows[i].observed);
        expect_headline(&(struct report){.run = run, .previous = previous, .since = "then"},
                        rows[i].headline, rows[i].tone);
        run_destroy(run);
        run_destroy(previous);
    }
}

Test(report_news, is_never_green_for_a_run_that_is_not)
{
    for (enum status now = 0; now < STATUS_COUNT; now++) {
        for (enum status before = 0; !status_is_success(now) && before <= NOT_RUN; before++) {
            struct run *previous = run_with(before, before), *run = run_with(now, now);
            struct news news =
                news_gather(&(struct report){.run = run, .previous = previous, .since = "then"});
            cr_expect_neq(news.tone, TONE_GOOD, "%s: %s", status_name(now), news.headline);
            news_clear(&news);
            run_destroy(run);
            run_destroy(previous);
        }
    }
}

Test(report_news, tells_of_bugs_in_place_of_their_cases)
{
    struct run *run = run_with(STATUS_IMPROVED_PASS, STATUS_PASS);
    run->baseline_text = format_string("# <b>orders: section 3.8.1\nb.changes,Fail\n");
    const struct report report = {.run = run};
    expect_headline(&report, "1 known bug fixed; the baseline is out of date", TONE_WARN);
    run_add_result(run, "c.bends", STATUS_FAIL)->quirk = format_string("bent");
    expect_headline(&report, "1 known bug fixed, 1 new", TONE_BAD);
    run_add_result(run, "d.has_no_cause", STATUS_FAIL);
    expect_headline(&report, "1 known bug fixed, 1 new; 2 cases fail", TONE_BAD);

    struct error error;
    cr_assert(report_write_summary(&report, "summary.md", &error));
    EXPECT_IN_FILE("summary.md", "1 new bug:\n\n- `bent`: 1 case fails\n\n"
                                 "1 known bug fixed:\n\n- `<b>orders`: 1 case passes\n\n"
                                 "2 cases fail:\n");
    ASSERT_EXITS(1, "grep b.changes summary.md");
    run_destroy(run);
}

Test(report_news, has_a_summary_that_leads_with_what_to_fix_first)
{
    struct run *run = run_with(STATUS_FAIL, STATUS_FAIL);
    run_add_result(run, "c", STATUS_FAIL);
    run->causes = allocate(run->cause_count = 1, sizeof *run->causes);
    run->causes[0] = (struct run_cause){.description = format_string("the image is upside down"),
                                        .simplest_case = format_string("c"),
                                        .failing = 2,
                                        .fix_first = true,
                                        .advice = format_string("Window y runs upwards.")};
    struct error error;
    cr_assert(report_write_summary(&(struct report){.run = run}, "summary.md", &error));
    EXPECT_IN_FILE("summary.md", "**Fix this first:** the image is upside down. It probably "
                                 "explains 2 of the 2 failures. Window y runs upwards. See `c`.");
    run_destroy(run);
}

Test(report_news, leads_with_a_run_that_proves_nothing)
{
    struct run *run = run_with(STATUS_SKIP, STATUS_SKIP);
    expect_headline(&(struct report){.run = run}, "All as expected", TONE_GOOD);
    run->results[0].status = STATUS_SKIP;
    expect_headline(&(struct report){.run = run}, "No case could run", TONE_BAD);
    run->stopped = format_string("interrupted");
    expect_headline(&(struct report){.run = run}, "The run is unfinished", TONE_BAD);
    run_destroy(run);
}

Test(report_news, does_not_call_an_inconclusive_bench_unchanged)
{
    struct report_workload workloads[] = {{.trend = TREND_INCONCLUSIVE}, {0}};
    struct report_speed speed = {
        .folder = synthetic_bench(&(struct random){1}, (struct scenario){.workload_count = 2}),
        .workloads = workloads,
        .since = "then"};
    for (size_t i = 0; i < COUNT_OF(workloads); i++)
        workloads[i].result = &speed.folder.workloads[i];
    const struct report report = {.speed = &speed};
    expect_headline(&report, "No clear change", TONE_GOOD);
    workload_reject(&speed.folder.workloads[1], STATUS_CRASH, "killed");
    expect_headline(&report, "1 workload fails", TONE_BAD);
    workloads[1].trend = TREND_STILL_FAILS;
    expect_headline(&report, "No clear change; 1 workload still fails", TONE_BAD);
    bench_folder_clear(&speed.folder);
}

Test(report_news, keeps_the_summary_short_and_its_strings_text)
{
    struct run *run = run_create();
    run->driver.renderer = format_string("`<script>\n# x");
    for (int i = 0; i < 1200; i++)
        run_add_result(run, "a.b_c", STATUS_FAIL)->summary = format_string("<b>[x](y)\n@all");
    struct error error;
    cr_assert(report_write_summary(&(struct report){.run = run}, "summary.md", &error));
#define ITEM "- `a.b_c`: \\<b\\>\\[x\\](y) \\@all\n"
    cr_expect_str_eq(workspace_read("summary.md"),
                     "**1,200 cases fail**\n\n`'<script> # x`, 1,200 cases: 1,200 Fail.\n\n"
                     "1,200 cases fail:\n\n" ITEM ITEM ITEM ITEM ITEM "- and 1195 more\n\n");
    run_destroy(run);
}
