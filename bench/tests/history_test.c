#include "bench/history/history.h"

#include "bench/summary.h"
#include "bench/tests/synthetic.h"
#include "harness/results/output.h"
#include "harness/results/run_folder.h"
#include "harness/results/tests/made_up.h"
#include "harness/tests/workspace.h"

#include <sqlite3.h>

TestSuite(history, .init = workspace_enter, .fini = workspace_leave);

#define RECORD "\"$TEXPROOF\" record --history h.db "
#define SHOW "\"$TEXPROOF\" history --history h.db "

/* Cases a, b, c ... with a letter each: Pass, Fail, Skip, eXpected failure, flaKe, not run, or
 * a failure that the quirk "q" or "r" explains. */
static void write_run_of(const char *adapter, const char *renderer, const char *path,
                         const char *letters)
{
    static const char known[] = "PFSXKqr";
    static const enum status statuses[] = {STATUS_PASS,          STATUS_FAIL,  STATUS_SKIP,
                                           STATUS_EXPECTED_FAIL, STATUS_FLAKE, STATUS_FAIL,
                                           STATUS_FAIL};
    static int runs;
    struct run *run = run_create();
    run->seconds = ++runs;
    run->driver = (struct run_driver){format_string("%s", adapter), format_string("%s", adapter),
                                      format_string("vendor"),      format_string("%s", renderer),
                                      format_string("%d", runs),    format_string("none")};
    for (int i = 0; letters[i]; i++) {
        if (letters[i] == '-')
            continue;
        const char name[] = {(char)('a' + i), '\0'};
        const enum status status = statuses[strchr(known, letters[i]) - known];
        struct result *result = run_add_result(run, name, status);
        if (strchr("XK", letters[i]))
            result->observed = STATUS_FAIL;
        if (strchr("qr", letters[i]))
            result->quirk = format_string("%c", letters[i]);
    }
    struct error error;
    cr_assert(folder_create(path, &error) && run_folder_write(run, path, &error), "%s",
              error.message);
    run_destroy(run);
}

static void write_run(const char *path, const char *letters)
{
    write_run_of("egl", "renderer", path, letters);
}

/* Gives whether it was new. */
static bool record(const char *folder, const char *commit_id)
{
    struct error error;
    struct history_receipt receipt;
    struct history *history = history_open("h.db", HISTORY_WRITE, &error);
    cr_assert(history && history_record(history, folder, &(struct history_commit){commit_id},
                                        &receipt, &error),
              "%s", error.message);
    history_close(history);
    const bool added = receipt.added;
    history_receipt_clear(&receipt);
    return added;
}

/* Gives the first column of the first row. */
static int run_sql(const char *sql)
{
    sqlite3 *database;
    sqlite3_stmt *statement;
    cr_assert_eq(sqlite3_open("h.db", &database), SQLITE_OK);
    cr_assert_eq(sqlite3_prepare_v2(database, sql, -1, &statement, NULL), SQLITE_OK);
    const int value = sqlite3_step(statement) == SQLITE_ROW ? sqlite3_column_int(statement, 0) : 0;
    sqlite3_finalize(statement);
    sqlite3_close(database);
    return value;
}

Test(history, names_the_commit_of_a_slowdown)
{
    struct random random = {1};
    for (int n = 0; n < 12; n++) {
        char commit[8];
        snprintf(commit, sizeof commit, "c%d", n);
        write_bench("bench",
                    synthetic_bench(&random, (struct scenario){2, .process_noise = 0.02,
                                                               .slowdown = n >= 7 ? 0.2 : 0,
                                                               .machine_drag = n >= 3 ? 0.3 : 0}));
        record("bench", commit);
    }
    ASSERT_EXITS(0, SHOW);
    EXPECT_IN_FILE("output", "w0: slower at c7, after c6");
    EXPECT_IN_FILE("output", "Steps: 1 in 2 series.");
    ASSERT_EXITS(0, SHOW "w1");
    EXPECT_IN_FILE("output", "Steps: 0 in 1 series.");
    ASSERT_EXITS(2, SHOW "w2");
}

Test(history, names_the_commit_where_each_case_first_failed)
{
    static const char *const nights[] = {"PFPPP", "PXFSK", "FXP-P", "XXFFP"};
    for (size_t n = 0; n < COUNT_OF(nights); n++) {
        write_run("run", nights[n]);
        record("run", (const char[]){'c', (char)('0' + n), '\0'});
    }
    ASSERT_EXITS(0, SHOW "--all");
    cr_expect_str_eq(workspace_read("output"),
                     "Steps: 0 in 0 series.\n"
                     "Failures of renderer\n"
                     "  a: first failed at c2, after c1\n"
                     "  b: first failed at c0\n"
                     "  c: first failed at c1, after c0, fixed at c2\n"
                     "  c: first failed at c3, after c2\n"
                     "  d: first failed at c3, after c0\n"
                     "Failures: 3 that passed before, 1 that never passed, 1 fixed.\n");
    /* Of the two spans of c, the page names the one that is still open. */
    ASSERT_EXITS(0, "\"$TEXPROOF\" report run --history h.db");
    ASSERT_EXITS(1, "grep -qF '\"firstBad\":\"c1\"' run/index.html");
    ASSERT_EXITS(0, "grep -qF '\"firstBad\":\"c3\",\"lastGood\":\"c2\"' run/index.html");
}

Test(history, tells_at_which_commit_each_bug_came_and_went)
{
    static const char *const nights[] = {"qqPP", "qqrr", "qqrr", "PPPr"};
    for (int n = 0; n < (int)COUNT_OF(nights); n++) {
        const char commit[] = {'c', (char)('0' + n), '\0'};
        write_run(commit, nights[n]);
        record(commit, commit);
    }
    ASSERT_EXITS(0, SHOW);
    EXPECT_IN_FILE("output", "Bugs of renderer\n"
                             "  at c1, after c0: 1 new bug\n"
                             "    new     r: 2 cases broke\n"
                             "  at c3, after c2: 1 known bug fixed, 1 partly\n"
                             "    fixed   q: 2 cases pass\n"
                             "    partly  r: 1 of its 2 cases passes, 1 still fails\n");
    ASSERT_EXITS(0, "\"$TEXPROOF\" compare c2 c3");
    EXPECT_IN_FILE("output", "\n1 known bug fixed, 1 partly\n    fixed   q: 2 cases pass\n");

    /* A report knows nothing of later commits. */
    ASSERT_EXITS(0, "\"$TEXPROOF\" report c2 --history h.db --summary summary.md");
    EXPECT_IN_FILE("summary.md", "commit `c2`");
    EXPECT_IN_FILE("summary.md", "- `r`: 2 cases broke at c1, last good c0\n");
    EXPECT_IN_FILE("c2/index.html", "2 cases broke at c1, last good c0");
}

Test(history, remembers_how_a_case_failed)
{
    write_run("old", "FF");
    write_run("new", "FF");
    ASSERT_EXITS(0, "sed -i '/\"name\":\"a\"/s/\"seconds/\"call_index\":3,&/;"
                    "/\"name\":\"b\"/s/\"seconds/\"symptom\":\"flipped\",&/' old/run.json && "
                    "sed -i '/\"name\":\"a\"/s/\"seconds/\"call_index\":8,&/;"
                    "/\"name\":\"b\"/s/\"seconds/\"symptom\":\"undue-error\",&/' new/run.json");
    record("old", "c1");
    ASSERT_EXITS(0, "\"$TEXPROOF\" report new --history h.db --summary summary.md");
    EXPECT_IN_FILE("summary.md", "**1 case fails in a new way, 1 case got further; 2 cases still");
    ASSERT_EXITS(0, "\"$TEXPROOF\" compare old new");
    EXPECT_IN_FILE("output", "Got further:\n  a: Fail at call 4 -> Fail at call 9\n");
    EXPECT_IN_FILE("output", "0 broke, 0 fixed, 1 got further, 1 failing in a new way.");
}

Test(history, says_since_when_a_workload_is_slower_and_has_a_table)
{
    static const double slowdowns[] = {0, 0, 0, 1, 1, 1, 0, 0, 0};
    static const char *const onsets[COUNT_OF(slowdowns)] = {
        [3] = "- `w0`: slower at c3, last good c2 (+100% time)",
        [5] = "- `w0`: still slower since c3 (+100% time)"};
    struct random random = {1};
    for (int n = 0; n < (int)COUNT_OF(slowdowns); n++) {
        const char commit[] = {'c', (char)('0' + n), '\0'};
        write_bench(commit, synthetic_bench(&random, (struct scenario){n == 4 ? 1 : 2,
                                                                       .slowdown = slowdowns[n]}));
        record(commit, commit);
    }
    for (int n = 1; n < (int)COUNT_OF(slowdowns); n += 2) {
        ASSERT_EXITS(0, "\"$TEXPROOF\" report c%d --history h.db --summary summary.md", n);
        ASSERT_EXITS(0,
                     "grep -q 'commit `c%d`' summary.md && "
                     "grep -qF '\"commit\":\"c%d\",\"own\":true' c%d/index.html",
                     n, n, n);
        if (onsets[n])
            EXPECT_IN_FILE("summary.md", onsets[n]);
        else
            ASSERT_EXITS(1, "grep slower summary.md");
    }
    ASSERT_EXITS(0, SHOW "--table | tail -n +2 | tr -s ' '");
    cr_expect_str_eq(
        workspace_read("output"),
        " c1 c2 c3 c4 c5 c6 c7 c8\n"
        " w0 Mpixel/s 100 100 !50.0 50.0 50.0 +100 100 100\n"
        " w1 Mpixel/s 100 100 100 - 100 100 100 100\n"
        "A step is marked ! if slower and + if faster. --all adds 1 earlier commit.\n");
}

struct night {
    double pinned_slowdown, unpinned_slowdown;
    int cpus; /* of the unpinned row; 0 for none */
    double gpu_ns;
};

/* The folder is named after the commit. Unpinned, w0 is as many times as fast as it has CPUs. */
static void record_rows(int number, struct night night)
{
    static struct random random = {1};
    struct bench_folder folder =
        synthetic_bench(&random, (struct scenario){.slowdown = night.pinned_slowdown});
    if (night.cpus) {
        char *name = format_string("w0@%dcpu%s", night.cpus, plural((size_t)night.cpus));
        struct workload_result *row = bench_folder_add(&folder, name);
        free(name);
        const double time = 10000 * (1 + night.unpinned_slowdown) / night.cpus;
        row->work = 1000;
        row->gpu_time = (struct gpu_time){night.gpu_ns, time};
        struct measurement *measurement =
            workload_measurement(row, (struct placement){0, 1, (size_t)night.cpus});
        for (int process = 0; process < 10; process++)
            measurement_add(measurement, (struct sample){process, 1, time, time, 200000});
    }
    const char commit[] = {'c', (char)('0' + number), '\0'};
    write_bench(commit, folder);
    record(commit, commit);
}

Test(history, names_a_step_that_only_the_unpinned_row_has)
{
    /* The row is new at c2, and has another number of CPUs at c3. Neither is a step. */
    static const struct night nights[] = {
        {0},          {0},         {0, 0, 2, 4000}, {0, 0, 1}, {0, 0, 2, 4000}, {0, 0.25, 2, 5000},
        {0, 0.25, 2}, {1, 1.5, 2}, {1, 1.5, 2}};
    for (int n = 0; n < (int)COUNT_OF(nights); n++)
        record_rows(n, nights[n]);
    ASSERT_EXITS(0, SHOW "w0");
    EXPECT_IN_FILE("output", "KiB\n  w0: slower at c7, after c6: time +100.0%\n"
                             "  w0@2cpus: slower at c5, after c4: time +25.0%\n"
                             "    Pinned to one CPU, the workload has no such step.\n"
                             "  w0@2cpus: slower at c7, after c6: time +100.0%\n"
                             "Steps: 3 in 3 series.\n");
    ASSERT_EXITS(0, SHOW "--table --all '*@2cpus' | tail -n +2 | tr -s ' '");
    EXPECT_IN_FILE("output", " c2 c4 c5 c6 c7 c8\n"
                             " w0@2cpus Mpixel/s 200 200 !160 160 !80.0 80.0\n"
                             " GPU Mpixel/s 250 250 200 - - -\n");
    ASSERT_EXITS(0, "\"$TEXPROOF\" report c5 --history h.db --summary summary.md");
    EXPECT_IN_FILE("summary.md", "**1 workload is slower**");
    EXPECT_IN_FILE("summary.md",
                   "- `w0@2cpus`: slower at c5, last good c4 (+25% time), but not when pinned");
    EXPECT_IN_FILE("c5/index.html", "\"scaling\":1.6");
}

/* Most samples are disturbed, so that a median would be far from the 100 of the fastest. */
Test(history, every_command_gives_a_workload_the_same_figure)
{
    struct bench_folder folder =
        synthetic_bench(&(struct random){1}, (struct scenario){.disturbed_share = 0.7});
    const struct workload_result *workload = &folder.workloads[0];
    cr_expect_lt(median_rate(workload, workload->measurements).value, 60);
    cr_expect_float_eq(summarize(workload, workload->measurements).rate.value, 100, 1e-9);
    write_bench("bench", folder);
    record("bench", "c1");
    ASSERT_EXITS(0, "\"$TEXPROOF\" compare bench bench | grep ' 100 -> *100 Mpixel'");
    ASSERT_EXITS(0, SHOW "--table | grep ' 100$'");

    /* A file of version 2 has the same figure in its costs, so an upgrade makes no step. */
    static const char *const downgrade[] = {"ALTER TABLE timings DROP COLUMN gpu_cost",
                                            "DROP TABLE failures",
                                            "DROP TABLE bugs",
                                            "ALTER TABLE timings DROP COLUMN cost_low",
                                            "ALTER TABLE timings DROP COLUMN cost_high",
                                            "PRAGMA user_version = 2"};
    for (size_t i = 0; i < COUNT_OF(downgrade); i++)
        run_sql(downgrade[i]);
    ASSERT_EXITS(0, SHOW "--table | grep ' 100$'");
    cr_expect_eq(run_sql("PRAGMA user_version"), 2);
    record("bench", "c2");
    ASSERT_EXITS(0, SHOW "--table | grep ' 100  *100$'");
}

Test(history, positions_order_commits_that_come_late)
{
    write_run("good", "P");
    write_run("bad", "F");
    ASSERT_EXITS(0, RECORD "bad --commit new --position 30 && " RECORD
                           "good --commit old --position 10 && " RECORD
                           "bad --commit middle --position 20 && " SHOW);
    EXPECT_IN_FILE("output", "a: first failed at middle, after old");
}

Test(history, recording_twice_changes_nothing_and_a_new_folder_replaces_the_old)
{
    write_run("run", "PP");
    write_bench("bench", synthetic_bench(&(struct random){1}, (struct scenario){0}));
    cr_expect(record("run", "c1") && record("bench", "c1"));
    ASSERT_EXITS(0, "cp h.db before.db");
    cr_expect(!record("run", "c1") && !record("bench", "c1"));
    ASSERT_EXITS(0, "cmp h.db before.db");

    write_bench("bench", synthetic_bench(&(struct random){2}, (struct scenario){.slowdown = 1}));
    cr_expect(record("bench", "c1"));
    struct error error;
    struct series_list list;
    struct history *history = history_open("h.db", HISTORY_READ, &error);
    cr_assert(history && history_series(history, NULL, &list, &error));
    cr_assert(list.count == 1 && list.items[0].point_count == 1);
    cr_expect_float_eq(list.items[0].points[0].rate.value, 50, 1e-9);
    series_list_clear(&list);
    history_close(history);
}

static void expect_previous(const char *folder, const char *commit, const char *first_status)
{
    struct error error;
    struct past_run run;
    struct history *history = history_open("h.db", HISTORY_READ, &error);
    struct run *current = run_folder_read(folder, &error);
    cr_assert(history && current && history_previous_run(history, current, &run, &error), "%s",
              error.message);
    cr_expect_str_eq(run.commit ? run.commit : "none", commit);
    cr_expect_str_eq(run.run ? status_name(run.run->results[0].status) : "none", first_status);
    run_destroy(current);
    past_run_clear(&run);
    history_close(history);
}

Test(history, finds_the_run_before_a_folder)
{
    write_run("first", "S");
    write_run("second", "X");
    write_run("unrecorded", "P");
    record("first", "c1");
    record("second", "c2");
    expect_previous("first", "none", "none");
    expect_previous("second", "c1", "Skip");
    expect_previous("unrecorded", "c2", "ExpectedFail");
}

Test(history, verdicts_span_adapters_and_upgrades)
{
    write_run_of("osmesa", "llvmpipe (LLVM 7.0, 256 bits)", "old", "P");
    write_run_of("egl", "llvmpipe (LLVM 15.0.6, 256 bits)", "new", "F");
    write_run_of("glx", "llvmpipe (LLVM 16.0.0, 256 bits)", "unrecorded", "F");
    ASSERT_EXITS(0, RECORD "old --commit c1");
    EXPECT_IN_FILE("output", "It starts a new series, 'llvmpipe (256 bits)'.\n");
    ASSERT_EXITS(0, RECORD "new --commit c2");
    cr_expect_str_eq(workspace_read("output"), "new is now in h.db under c2.\n");
    ASSERT_EXITS(0, SHOW);
    EXPECT_IN_FILE("output", "Failures of llvmpipe (256 bits)\n  a: first failed at c2, after c1");
    expect_previous("new", "c1", "Pass");
    expect_previous("unrecorded", "c2", "Fail");
}

Test(history, one_adapter_hides_no_failure_of_another_and_es_stands_apart)
{
    static const char *const runs[][3] = {
        {"glx", "c1", "SP"}, {"egl", "c1", "PP"}, {"gles1", "c1", "PF"},
        {"egl", "c2", "FP"}, {"glx", "c2", "PP"}, {"gles1", "c2", "PF"},
    };
    for (size_t i = 0; i < COUNT_OF(runs); i++) {
        write_run_of(runs[i][0], "renderer", runs[i][0], runs[i][2]);
        record(runs[i][0], runs[i][1]);
    }
    ASSERT_EXITS(0, SHOW "--all");
    EXPECT_IN_FILE("output", "Failures of renderer\n  a: first failed at c2, after c1\n"
                             "Failures of renderer, OpenGL ES\n  b: first failed at c1\n");
    expect_previous("glx", "c1", "Skip");
}

Test(history, timings_span_upgrades_but_not_adapters)
{
    struct random random = {1};
    write_bench("old", synthetic_bench(&random, (struct scenario){.renderer = "a (LLVM 7.0)"}));
    write_bench("new", synthetic_bench(&random, (struct scenario){.renderer = "a (LLVM 15.0.6)",
                                                                  .slowdown = 1}));
    ASSERT_EXITS(0, RECORD "old --commit c1 && " RECORD "new --commit c2 && " SHOW);
    EXPECT_IN_FILE("output", "w0: slower at c2, after c1");
    ASSERT_EXITS(0, "sed -i 's/\"egl\"/\"glx\"/' new/bench.json && " RECORD "new --commit c3");
    EXPECT_IN_FILE("output", "It starts a new series, 'glx: a on Model A");
}

Test(history, a_given_name_joins_two_renderers_and_parts_two_branches)
{
    write_run_of("egl", "alpha", "old", "P");
    write_run_of("egl", "beta", "new", "F");
    write_run_of("egl", "beta", "branch", "P");
    ASSERT_EXITS(0, RECORD "old --commit c1 && " RECORD "new --commit c2");
    EXPECT_IN_FILE("output", "new series, 'beta'.\nIt is not compared with the last one, 'alpha'.");
    ASSERT_EXITS(0, RECORD "old --commit c1 --series main && " RECORD
                           "new --commit c2 --series main && " RECORD "new --commit c2 && " RECORD
                           "branch --commit c3 --series \"it's new\" && " SHOW);
    EXPECT_IN_FILE("output", "It starts a new series, 'it's new'.");
    EXPECT_IN_FILE("output", "Failures of main\n  a: first failed at c2, after c1\n");
    expect_previous("new", "c1", "Pass");
    expect_previous("branch", "none", "none");
    ASSERT_EXITS(2, RECORD "new --commit c4 --series 'two\nlines'");
    EXPECT_IN_FILE("output", "the name of a series must be one line");
}

Test(history, writers_at_once_lose_nothing)
{
    write_run("run", "PFPFPF");
    ASSERT_EXITS(0, "for writer in 1 2 3 4; do for commit in shared a$writer b$writer; do " RECORD
                    "run --commit $commit || touch failed; done & done; wait; test ! -e failed");
    cr_expect_eq(run_sql("SELECT count(*) FROM records"), 9);
    cr_expect_eq(run_sql("SELECT count(DISTINCT position) FROM commits"), 9);
    cr_expect_eq(run_sql("SELECT count(*) FROM results"), 9 * 6);
}

Test(history, a_failure_halfway_leaves_nothing_behind)
{
    write_run("run", "PPP");
    record("run", "c1");
    run_sql("CREATE TRIGGER fault BEFORE INSERT ON results WHEN new.name_id = 3"
            " BEGIN SELECT raise(ABORT, 'planted'); END");
    ASSERT_EXITS(2, RECORD "run --commit c2");
    EXPECT_IN_FILE("output", "planted");
    cr_expect_eq(run_sql("SELECT count(*) FROM commits"), 1);
    cr_expect_eq(run_sql("SELECT count(*) FROM results"), 3);
}

Test(history, hostile_text_stays_text)
{
    static const char text[] = "'); DROP TABLE results; -- \"%s\" <b>";
    struct random random = {1};
    write_bench("bench", synthetic_bench(&random, (struct scenario){.renderer = text}));
    record("bench", "first");
    write_bench("bench",
                synthetic_bench(&random, (struct scenario){.renderer = text, .slowdown = 1}));
    record("bench", text);
    ASSERT_EXITS(0, SHOW);
    EXPECT_IN_FILE("output", "Speed of egl: '); DROP TABLE results; -- \"%s\" <b> on Model A");
    EXPECT_IN_FILE("output", "slower at '); DROP TABLE results; -- \"%s\" <b>, after first");
    ASSERT_EXITS(2, RECORD "bench --commit 'two\nlines'");
    ASSERT_EXITS(0, "\"$TEXPROOF\" record bench --commit c --history :memory: && test -s :memory:");
}

Test(history, other_files_and_newer_versions_are_refused_untouched)
{
    write_run("run", "P");
    ASSERT_EXITS(2, SHOW);
    EXPECT_IN_FILE("output", "No such file");
    workspace_write("h.db", "Some notes, which are not a database.\n");
    ASSERT_EXITS(2, RECORD "run --commit c");
    ASSERT_EXITS(0, "grep -qx 'Some notes.*' h.db && rm h.db");

    run_sql("CREATE TABLE recipes (name)");
    ASSERT_EXITS(2, RECORD "run --commit c");
    EXPECT_IN_FILE("output", "not a texproof history");
    cr_expect_eq(run_sql("SELECT count(*) FROM sqlite_master"), 1);

    ASSERT_EXITS(0, "rm h.db && " RECORD "run --commit c");
    run_sql("PRAGMA user_version = 5");
    ASSERT_EXITS(2, RECORD "run --commit d");
    EXPECT_IN_FILE("output", "schema version 5");
}

Test(history, compare_lists_what_broke_and_what_was_fixed)
{
    write_run("old", "PFXPFP-");
    write_run("new", "FPFKS-P");
    ASSERT_EXITS(1, "\"$TEXPROOF\" compare old new");
    cr_expect_str_eq(workspace_read("output"),
                     "Broke:\n  a: Pass -> Fail\nLost:\n  e: Fail -> Skip\n"
                     "Fixed:\n  b: Fail -> Pass\nFlaky:\n  d: Pass -> Flake\n"
                     "5 cases in both runs: 1 broke, 1 fixed. 1 only in the old run, 1 only in the "
                     "new one.\n1 lost: the new run skips them, or only warns.\n");
    ASSERT_EXITS(0, "\"$TEXPROOF\" compare new new");

    write_run("old", "SSFFFFFFFFFFFF");
    write_run("new", "FPPPPPPPPPPPPP");
    ASSERT_EXITS(1, "\"$TEXPROOF\" compare old new");
    EXPECT_IN_FILE("output", "No longer skipped, and failing:\n  a: Skip -> Fail\n");
    EXPECT_IN_FILE("output", "  l: Fail -> Pass\n  and 2 more, which --all lists\n");
    EXPECT_IN_FILE("output", "0 broke, 12 fixed.");
    ASSERT_EXITS(1, "\"$TEXPROOF\" compare old new --all");
    EXPECT_IN_FILE("output", "  n: Fail -> Pass\n");
}
