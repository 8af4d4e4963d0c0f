#include "harness/results/baseline.h"

#include "cases/support/random.h"
#include "cases/text/tests/text_samples.h"
#include "harness/results/tests/made_up.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

static const enum status observable[] = {STATUS_PASS, STATUS_SKIP,  STATUS_WARN,
                                         STATUS_FAIL, STATUS_CRASH, STATUS_TIMEOUT};
static const enum status expectable[] = {STATUS_PASS,    STATUS_SKIP,         STATUS_WARN,
                                         STATUS_FAIL,    STATUS_CRASH,        STATUS_TIMEOUT,
                                         STATUS_MISSING, STATUS_EXPECTED_FAIL};

Test(baseline, the_status_table_of_deqp_runner)
{
    /* A row for each observable status, a column for each expectable one. '.' is as observed, 'E'
     * an expected failure and 'I' an improvement. */
    static const char *const table[] = {"...IIII.", "...IIII.", "..EII...",
                                        "...EII.E", "....E..E", ".....E.."};
    for (size_t row = 0; row < COUNT_OF(observable); row++) {
        for (size_t column = 0; column < COUNT_OF(expectable); column++) {
            const char *observed = status_name(observable[row]);
            const char cell = table[row][column];
            char *wanted = cell == 'I'
                               ? format_string("UnexpectedImprovement(%s)", observed)
                               : format_string("%s", cell == 'E' ? "ExpectedFail" : observed);
            const enum status status = status_against_baseline(observable[row], expectable[column]);
            cr_expect_str_eq(status_name(status), wanted, "%s against %s", observed,
                             status_name(expectable[column]));
            cr_expect_eq(status_is_success(status), cell == 'E' || (cell == '.' && row < 3));
            free(wanted);
        }
    }
    cr_expect(status_is_success(STATUS_FLAKE) && status_is_success(STATUS_KNOWN_FLAKE));
}

Test(baseline, reads_what_people_and_spreadsheets_write)
{
    const struct text_file file = sample_file(
        "# texproof baseline 1\n\n# Why\n# and more\na.one,Fail,0.5\n \"a.two\" ; \"crash\" ;\n,,\n"
        "\"# quoted, by a spreadsheet\",\nA.Three\tTimeout # slow\na.four,Missing");
    struct baseline baseline;
    struct error error;
    cr_assert(baseline_parse(&file, &baseline, &error), "%s", error.message);
    cr_expect_eq(baseline.count, 4);
    cr_expect_eq(baseline_expects(&baseline, "a.one"), STATUS_FAIL);
    cr_expect_eq(baseline_expects(&baseline, "a.two"), STATUS_CRASH);
    cr_expect_eq(baseline_expects(&baseline, "a.three"), STATUS_TIMEOUT);
    cr_expect_eq(baseline_expects(&baseline, "a.four"), STATUS_MISSING);
    cr_expect_eq(baseline_expects(&baseline, "a.five"), STATUS_PASS);
    cr_expect_str_eq(baseline.comments[0], "Why\nand more");
    baseline_clear(&baseline);
}

Test(baseline, a_mistake_gets_its_place)
{
    static const char *const mistakes[][2] = {
        {"a,Fail\nb,Fial\n", "t:2:3: unknown status 'Fial'; did you mean Fail?"},
        {"a,Fail\nb,Fail\na,Crash\n", "t:3:1: a is given twice"},
        {"a\n", "t:1:1: expected name,Status but found 'a'"},
        {",Fail\n", "t:1:1: expected name,Status"},
        {"# texproof baseline 2\n", "t:1:1: baseline version 2 is newer"},
        {"# Title\n# texproof baseline 2\n", "t:2:1: baseline version 2 is newer"},
    };
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        const struct text_file file = sample_file(mistakes[i][0]);
        struct baseline baseline;
        struct error error;
        cr_assert_not(baseline_parse(&file, &baseline, &error), "%s", mistakes[i][0]);
        cr_expect(strstr(error.message, mistakes[i][1]), "%s", error.message);
    }
}

/* Holds the run against its baseline, and gives the text of the updated one. */
static char *updated_baseline(struct run *run)
{
    struct baseline baseline;
    struct error error;
    cr_assert(baseline_of_run(run, &baseline, &error), "%s", error.message);
    run_sort(run);
    for (struct result *result = run->results; result < run->results + run->result_count; result++)
        result->status =
            status_against_baseline(result->observed, baseline_expects(&baseline, result->name));
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    baseline_write_updated(stream, &baseline, run);
    fclose(stream);
    baseline_clear(&baseline);
    return text;
}

Test(baseline, an_update_keeps_comments_and_other_cases)
{
    struct run *run = run_create();
    run->baseline_text =
        format_string("# One\nfixed,Fail\nsame,Fail,note\n\n# Two\nabsent,Crash\nworse,Fail\n");
    run_add_result(run, "fixed", STATUS_PASS);
    run_add_result(run, "same", STATUS_FAIL);
    run_add_result(run, "worse", STATUS_CRASH);
    run_add_result(run, "new", STATUS_TIMEOUT);
    char *text = updated_baseline(run);
    cr_expect_str_eq(text, "# texproof baseline 1\n# One\nsame,Fail,note\n\n# Two\nabsent,Crash\n"
                           "worse,Crash\n\n# No cause found\nnew,Timeout\n");
    free(text);
    run_destroy(run);
}

Test(baseline, any_run_is_green_under_its_updated_baseline)
{
    struct random random = {7};
    struct run *run = run_create();
    size_t size = 0;
    FILE *stream = open_memstream(&run->baseline_text, &size);
    for (int i = 0; i < 2000; i++) {
        char name[16];
        snprintf(name, sizeof name, "case.%d", i);
        if (random_below(&random, 4))
            fprintf(stream, "%s,%s\n", name, status_name(random_below(&random, STATUS_COUNT)));
        run_add_result(run, name, observable[random_below(&random, COUNT_OF(observable))]);
    }
    fclose(stream);
    char *updated = updated_baseline(run);
    cr_assert_gt(run_tally(run).unexpected, 0);
    free(run->baseline_text);
    run->baseline_text = updated;
    char *again = updated_baseline(run);
    cr_expect_eq(run_tally(run).unexpected, 0);
    cr_expect_str_eq(again, updated);
    free(again);
    run_destroy(run);
}
