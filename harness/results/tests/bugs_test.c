#include "harness/results/bugs.h"
#include "harness/results/tests/made_up.h"

#include <criterion/criterion.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#define FAILS(...)                                                                                 \
    {                                                                                              \
        .status = STATUS_FAIL, .observed = STATUS_FAIL, __VA_ARGS__                                \
    }
#define IS(what)                                                                                   \
    {                                                                                              \
        .status = STATUS_##what, .observed = STATUS_##what                                         \
    }

Test(bugs, a_case_that_got_further_or_fails_anew_did_not_break)
{
    static char many[] = "992 illegal pixels", about_as_many[] = "980 illegal pixels";
    static char few[] = "the image is shifted: 12 illegal pixels", uncounted[] = "illegal pixels";
    static const struct {
        struct result before, after;
        enum case_change change, reversed;
    } rows[] = {
        {IS(PASS), IS(FAIL), CASE_BROKE, CASE_FIXED},
        {IS(WARN), IS(CRASH), CASE_BROKE, CASE_FIXED},
        {IS(SKIP), IS(FAIL), CASE_UNCOVERED, CASE_LOST},
        {IS(SKIP), IS(PASS), CASE_GAINED, CASE_LOST},
        {IS(CRASH), IS(FAIL), CASE_GOT_FURTHER, CASE_NOW_CRASHES},
        {IS(CRASH), IS(TIMEOUT), CASE_FAILS_ANEW, CASE_FAILS_ANEW},
        {IS(FLAKE), IS(FAIL), CASE_FLAKY, CASE_FLAKY},
        {IS(FLAKE), FAILS(.replayed = true), CASE_BROKE, CASE_FLAKY},
        {FAILS(.call_index = 3, .summary = few), FAILS(.call_index = 9, .summary = many),
         CASE_GOT_FURTHER, CASE_FAILS_ANEW},
        {FAILS(.summary = many), FAILS(.summary = few), CASE_GOT_FURTHER, CASE_FAILS_ANEW},
        {FAILS(.symptom = SYMPTOM_NOTHING_DRAWN), FAILS(.symptom = SYMPTOM_FLIPPED),
         CASE_GOT_FURTHER, CASE_FAILS_ANEW},
        {FAILS(.summary = many), FAILS(.summary = about_as_many), CASE_UNCHANGED, CASE_UNCHANGED},
        {FAILS(.summary = many), FAILS(.summary = uncounted), CASE_UNCHANGED, CASE_UNCHANGED},
        {IS(FAIL), FAILS(.symptom = SYMPTOM_FLIPPED), CASE_UNCHANGED, CASE_UNCHANGED},
        {FAILS(.call_index = SIZE_MAX), FAILS(.call_index = 9), CASE_UNCHANGED, CASE_UNCHANGED},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++) {
        cr_expect_eq(case_change_since(&rows[i].before, &rows[i].after), rows[i].change, "%zu", i);
        cr_expect_eq(case_change_since(&rows[i].after, &rows[i].before), rows[i].reversed, "%zu",
                     i);
    }
}

/* Cases a, b, c ... with a letter each: Pass, Skip, Crash, not run (-), a failure with the cause
 * 0, 1 or 2, or one that the quirk "tilted" explains (q). */
static struct run *run_of(const char *letters, const char *baseline_text)
{
    struct run *run = run_create();
    run->baseline_text = baseline_text ? format_string("%s", baseline_text) : NULL;
    run->causes = allocate(3, sizeof *run->causes);
    for (; run->cause_count < 3; run->cause_count++)
        run->causes[run->cause_count].description = format_string("cause %zu", run->cause_count);
    struct baseline baseline;
    struct error error;
    cr_assert(baseline_of_run(run, &baseline, &error), "%s", error.message);
    for (int i = 0; letters[i]; i++) {
        if (letters[i] == '-')
            continue;
        const enum status observed = letters[i] == 'P'   ? STATUS_PASS
                                     : letters[i] == 'S' ? STATUS_SKIP
                                     : letters[i] == 'C' ? STATUS_CRASH
                                                         : STATUS_FAIL;
        struct result *result = run_add_result(run, (const char[]){(char)('a' + i), 0}, observed);
        result->status =
            status_against_baseline(observed, baseline_expects(&baseline, result->name));
        if (status_is_fault(result->status))
            result->cause = strchr("012", letters[i]) ? letters[i] - '0' : 2;
        result->quirk = letters[i] == 'q' ? format_string("tilted,other") : NULL;
    }
    baseline_clear(&baseline);
    return run;
}

/* Destroys the runs. */
static void expect_news(struct run *before, struct run *after, const char *expected)
{
    struct bug_news news = bug_news_find(before, after);
    char *text = bug_news_headline(&news);
    for (size_t i = 0; i < news.count; i++) {
        char *note = bug_note(&news.bugs[i]);
        append_format(&text, "|", "%s: %s", news.bugs[i].name, note);
        free(note);
    }
    cr_expect_str_eq(or_empty(text), expected, "\"%s\", not \"%s\"", or_empty(text), expected);
    free(text);
    bug_news_clear(&news);
    run_destroy(before);
    run_destroy(after);
}

static const char baseline[] = "# tilted: section 3.8\n# More on it.\na,Fail\nb,Fail\n"
                               "# Borders are lost\nc,Fail\nd,Fail\n";

Test(bugs, a_baseline_names_them_by_its_headings)
{
    static const char *const rows[][2] = {
        {"0000P", ""},
        {"PPP01",
         "1 known bug fixed, 1 partly, 1 new|tilted: 2 cases pass"
         "|Borders are lost: 1 of its 2 cases passes, 1 still fails|cause 1: 1 case fails"},
        {"P-PS", "2 known bugs partly fixed|Borders are lost: 1 of its 2 cases passes, 1 did not "
                 "run|tilted: 1 of its 2 cases passes, 1 did not run"},
        {"SS00", ""},
        {"PP00q", "1 known bug has spread|tilted: 1 more case fails, 2 cases pass"},
        {"----q", "1 known bug has spread|tilted: 1 more case fails"},
        {"C000", "1 new bug|cause 2: 1 case now crashes or hangs"},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        expect_news(NULL, run_of(rows[i][0], baseline), rows[i][1]);
    expect_news(NULL, run_of("01", NULL), "");
}

Test(bugs, two_runs_name_them_by_quirk_or_cause)
{
    static const char *const rows[][3] = {
        {"00q", "PPq", "1 known bug fixed|cause 0: 2 cases pass"},
        {"PP0", "qq0", "1 new bug|tilted: 2 cases broke"},
        {"00P", "11P", ""},
        {"00P", "111", "1 known bug has spread|cause 1: 1 case broke"},
        {"00S", "000", ""},
        {"00S", "001", "1 new bug|cause 1: 1 case that was skipped fails"},
        {"CCC", "00C",
         "1 known bug partly fixed|cause 2: 0 of its 3 cases pass, 2 got further, 1 still fails"},
        {"CCC", "0CC", ""},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        expect_news(run_of(rows[i][0], NULL), run_of(rows[i][1], NULL), rows[i][2]);
    expect_news(run_of("00--", baseline), run_of("0000", baseline), "");
    expect_news(run_of("00PP", NULL), run_of("0000", baseline),
                "1 new bug|Borders are lost: 2 cases broke");
}

Test(bugs, one_that_the_ladder_found_is_fixed_when_its_rung_passes)
{
    struct run *before = run_of("000P", NULL), *after = run_of("P111", NULL);
    before->causes[0].fix_first = after->causes[1].fix_first = true;
    before->causes[0].simplest_case = format_string("a");
    expect_news(before, after, "1 known bug fixed|cause 0: 1 of its 3 cases passes, 2 still fail");
}

Test(bugs, good_news_never_stands_for_a_new_failure)
{
    struct run *before = run_of("0S", NULL), *after = run_of("P0", NULL);
    struct bug_news news = bug_news_find(before, after);
    cr_expect(news.fates[BUG_PARTLY_FIXED] == 1 && news.told[0] && !news.told[1]);
    bug_news_clear(&news);
    run_destroy(before);
    run_destroy(after);
}
