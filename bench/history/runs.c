#include "bench/history/runs.h"

#include "harness/results/bugs.h"

#include <stdlib.h>

/* Gives the id of the record's bug of that name, which it adds if need be. */
static int64_t store_bug(struct history *history, int64_t record, const struct run *run,
                         const struct result *result, const char *name)
{
    const struct run_cause *cause = result->cause == NO_INDEX ? NULL : &run->causes[result->cause];
    return database_run(
        history,
        "INSERT INTO bugs (record_id, name, rung) VALUES (?, ?, ?)"
        " ON CONFLICT DO UPDATE SET rung = coalesce(rung, excluded.rung) RETURNING id",
        "itt", record, name, cause && cause->fix_first ? cause->simplest_case : NULL);
}

void store_failures(struct history *history, int64_t record, const struct run *run)
{
    struct baseline baseline;
    struct error ignored; /* a damaged baseline names no bugs */
    baseline_of_run(run, &baseline, &ignored);
    for (size_t i = 0; i < run->result_count; i++) {
        const struct result *result = &run->results[i];
        if (!result_fails(result))
            continue;
        char *name = bug_name(run, &baseline, result);
        const int64_t bug = name ? store_bug(history, record, run, result, name) : 0;
        free(name);
        database_run(history,
                     "INSERT INTO failures SELECT ?, id, nullif(?, 0), ?, nullif(?, -1), ?, ?"
                     " FROM names WHERE name = ?",
                     "iitittt", record, bug, status_name(result->observed),
                     result->call_index == SIZE_MAX ? (int64_t)-1 : (int64_t)result->call_index,
                     symptom_name(result->symptom), result->summary, result->name);
    }
    baseline_clear(&baseline);
}

static bool is_null(sqlite3_stmt *row, int column)
{
    return sqlite3_column_type(row, column) == SQLITE_NULL;
}

static void read_bugs(struct history *history, int64_t record, struct run *run)
{
    sqlite3_stmt *row = database_query(
        history, "SELECT name, rung FROM bugs WHERE record_id = ? ORDER BY id", "i", record);
    for (size_t capacity = 0; database_step(history, row);) {
        run->causes = make_room(run->causes, run->cause_count, &capacity, sizeof *run->causes);
        run->causes[run->cause_count++] = (struct run_cause){.description = column_copy(row, 0),
                                                             .simplest_case = column_copy(row, 1),
                                                             .fix_first = !is_null(row, 1)};
    }
}

static const char results_query[] =
    "WITH numbered AS MATERIALIZED"
    "  (SELECT id, row_number() OVER (ORDER BY id) - 1 AS number FROM bugs WHERE record_id = ?1)"
    " SELECT name, status, failed, observed, number, call_index, symptom, summary"
    " FROM results JOIN names ON names.id = name_id LEFT JOIN failures USING (record_id, name_id)"
    "  LEFT JOIN numbered ON numbered.id = bug_id WHERE record_id = ?1";

enum column { NAME, STATUS, FAILED, OBSERVED, BUG, CALL_INDEX, SYMPTOM, SUMMARY };

/* As far as the status tells. */
static enum status observed_under(enum status status, bool failed)
{
    switch (status) {
    case STATUS_EXPECTED_FAIL:
        return failed ? STATUS_EXPECTED_FAIL : STATUS_WARN;
    case STATUS_IMPROVED_PASS:
        return STATUS_PASS;
    case STATUS_IMPROVED_SKIP:
        return STATUS_SKIP;
    case STATUS_IMPROVED_WARN:
        return STATUS_WARN;
    case STATUS_IMPROVED_FAIL:
        return STATUS_FAIL;
    default:
        return status;
    }
}

static void read_result(sqlite3_stmt *row, struct run *run)
{
    struct result result = result_empty();
    if (!status_parse(column_text(row, STATUS), &result.status))
        return;
    result.name = column_copy(row, NAME);
    if (!status_parse(column_text(row, OBSERVED), &result.observed))
        result.observed = observed_under(result.status, sqlite3_column_int(row, FAILED));
    if (!is_null(row, BUG))
        result.cause = sqlite3_column_int(row, BUG);
    if (!is_null(row, CALL_INDEX))
        result.call_index = (size_t)sqlite3_column_int64(row, CALL_INDEX);
    if (!is_null(row, SUMMARY))
        result.summary = column_copy(row, SUMMARY);
    result.symptom = symptom_named(column_text(row, SYMPTOM));
    run_take_result(run, &result);
}

struct run *read_stored_run(struct history *history, int64_t record)
{
    struct run *run = run_create();
    read_bugs(history, record, run);
    sqlite3_stmt *row = database_query(history, results_query, "i", record);
    while (database_step(history, row))
        read_result(row, run);
    run_sort(run);
    return run;
}
