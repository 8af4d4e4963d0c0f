#include "harness/results/run_folder.h"

#include "cases/support/random.h"
#include "harness/results/journal.h"
#include "harness/results/quoting.h"
#include "harness/results/run_json.h"
#include "harness/results/tests/made_up.h"
#include "harness/run/tests/run_fixture.h"

#include <stdlib.h>

TestSuite(run_folder, .init = fixture_enter, .fini = fixture_leave);

static void write_sample(void)
{
    struct run *run = run_create();
    run->planned = 2;
    run->causes = allocate(run->cause_count = 1, sizeof *run->causes);
    run->causes[0] = (struct run_cause){.description = format_string("CLAMP"),
                                        .simplest_case = format_string("b.bad"),
                                        .failing = 1,
                                        .total = 3};
    struct result *result = run_add_result(run, "b.bad", STATUS_FAIL);
    result->seconds = 0.25;
    result->cause = 0;
    result->call_index = 7;
    result->details = format_string("\xCE\xBB = 1\nnext");
    result->images[IMAGE_EXACT] = format_string("images/b.png");
    run_add_result(run, "a.known", STATUS_EXPECTED_FAIL)->observed = STATUS_CRASH;
    struct error error;
    cr_assert(run_folder_claim("out", &error) && run_folder_write(run, "out", &error), "%s",
              error.message);
    run_destroy(run);
}

Test(run_folder, reads_back_what_was_written)
{
    write_sample();
    cr_expect_str_eq(workspace_read("out/results.csv"),
                     "a.known,ExpectedFail,0.000000\nb.bad,Fail,0.250000\n");
    cr_expect_str_eq(workspace_read("out/failures.csv"), "b.bad,Fail\n");
    EXPECT_IN_FILE("out/junit.xml", "tests=\"2\" failures=\"1\" errors=\"0\"");
    const struct run *run = read_run("out");
    const struct result *bad = result_of(run, "b.bad");
    cr_expect(bad->seconds == 0.25 && bad->cause == 0 && bad->call_index == 7);
    cr_expect_str_eq(bad->details, "\xCE\xBB = 1\nnext");
    cr_expect_str_eq(bad->images[IMAGE_EXACT], "images/b.png");
    const struct result *known = result_of(run, "a.known");
    cr_expect(known->observed == STATUS_CRASH && known->cause == NO_INDEX && !known->details);
    cr_expect(run->cause_count == 1 && run->causes[0].total == 3 && run->machine.cores > 0);
}

Test(run_folder, a_bare_result_is_written_as_any_other)
{
    static const char *const names[] = {"a.b", "a\\b", "a\"b", "a\tb", "\xCE\xBB/", "a\xFF"};
    static const double ends[] = {0, 0.000099, 0.0001, 0.5, 0.9999996, 1, 12.345678};
    struct random random = {1};
    for (size_t i = 0; i < 500; i++) {
        struct result result = result_empty();
        result.name = format_string("%s", PICK(&random, names));
        result.seconds =
            i % 2 ? PICK(&random, ends) : random_between(&random, 0, 1) / (double)(i + 1);
        char *written = NULL;
        FILE *stream = open_text_stream(&written);
        result_write_json(stream, &result);
        fclose(stream);
        json_t *json = result_to_json(&result);
        char *dumped = json_dumps(json, JSON_LINE);
        cr_expect_str_eq(written, dumped);
        free(dumped);
        json_decref(json);
        free(written);
        result_clear(&result);
    }
}

Test(run_folder, an_alarm_is_kept_and_shown)
{
    struct run *run = run_create();
    struct error error;
    cr_assert(run_folder_claim("out", &error));
    struct journal *journal = journal_create("out", run, &error);
    for (int i = 0; i < 2; i++)
        run_add_alarm(run, "only %d <unit>", 1);
    cr_assert(journal_append(journal, run_add_result(run, "a.b", STATUS_PASS), &error));
    journal_close(journal, false);
    run_destroy(run);

    run = journal_read("out", &error);
    cr_assert(run && run->alarm_count == 1 && run_folder_write(run, "out", &error));
    run_destroy(run);
    cr_expect_str_eq(read_run("out")->alarms[0], "only 1 <unit>");
    EXPECT_IN_FILE("out/junit.xml", "tests=\"2\" failures=\"1\"");
    EXPECT_IN_FILE("out/junit.xml", "<failure message=\"only 1 &lt;unit&gt;\"/>");
}

Test(run_folder, refuses_a_newer_or_damaged_run)
{
    static const char *const edits[][2] = {
        {"s/^\"version\": 1/\"version\": 2/", "format version 2, newer than"},
        {"s/texproof-run/other/", "not written by texproof"},
        {"$d", "not valid JSON"},
        {"s/\"cause\":0/\"cause\":1/", "damaged"},
        {"s/\"Fail\"/\"Bad\"/", "damaged"},
        {"s/a.known/b.bad/", "b.bad twice"},
        {"s/a.known/=1+1/", "damaged"},
        {"s|images/b|images/../../b|", "damaged"},
        {"s|images/b|/b|", "damaged"},
        {"s/^\"shard\": 1/\"shard\": 2/", "shard 2 of 1"},
    };
    write_sample();
    for (size_t i = 0; i < COUNT_OF(edits); i++) {
        ASSERT_EXITS(0, "mkdir -p edited; sed '%s' out/run.json >edited/run.json", edits[i][0]);
        struct error error;
        cr_assert_null(run_folder_read("edited", &error), "%s", edits[i][0]);
        cr_expect(strstr(error.message, edits[i][1]), "%s", error.message);
    }
}

Test(run_folder, a_hostile_renderer_string_stays_text)
{
    write_case("a", FAULT_WRONG_IMAGE);
    setenv("RENDERER", "=1+1,\"x <script>]]>&\033[2J\xff\n#", 1);
    ASSERT_EXITS(1, RUN "a.case --output out");
    cr_expect_null(strchr(workspace_read("output"), '\033'));
    cr_expect_str_eq(read_run("out")->driver.renderer, "=1+1,\"x <script>]]>&?[2J? #");
    EXPECT_IN_FILE("out/junit.xml", "value=\"=1+1,&quot;x &lt;script&gt;]]&gt;&amp;?[2J? #\"");
    ASSERT_EXITS(1, "grep -F '1+1' out/*.csv");
}

Test(run_folder, any_bytes_become_valid_json_and_one_shell_word)
{
    struct random random = {3};
    for (int round = 0; round < 3000; round++) {
        char text[24] = "";
        for (size_t i = 0; i + 1 < sizeof text; i++)
            text[i] = (char)(1 + random_below(&random, 255));
        char *clean = clean_text(text);
        json_t *json = json_string(clean);
        if (!json)
            cr_assert_fail("round %d is not UTF-8", round);
        json_decref(json);
        free(clean);
    }
    const char *awkward = "it's \"$(touch made)\" `a` \\ *\n;";
    char *word = shell_word(awkward);
    ASSERT_EXITS(0, "printf %%s %s", word);
    cr_expect_str_eq(workspace_read("output"), awkward);
    free(word);
}
