/* The cases' statuses over the commits. */
#include "bench/history/filing.h"

#include "bench/history/runs.h"
#include "bench/timing/rows.h"
#include "harness/results/quoting.h"

#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

/* Only names that have failed at some time are sorted, and they are few. With max(), SQLite takes
 * the other columns from the same row: the commit's latest record through that adapter. A pass
 * through one adapter does not hide a failure through another. */
static const char failures_query[] =
    "WITH latest AS (SELECT verdict_series, name_id, commit_id, failed, max(filed.id)"
    "  FROM filed JOIN results ON record_id = filed.id"
    "  WHERE (?1 IS NULL OR verdict_series = ?1) AND failed IS NOT NULL"
    "   AND name_id IN (SELECT name_id FROM results WHERE failed)"
    "  GROUP BY verdict_series, name_id, commit_id, adapter)"
    " SELECT verdict_series, names.name, commits.name, max(failed)"
    " FROM latest JOIN commits ON commits.id = commit_id JOIN names ON names.id = name_id"
    " WHERE ?2 IS NULL"
    "  OR (position, commits.id) <= (SELECT position, id FROM commits WHERE name = ?2)"
    " GROUP BY verdict_series, names.name, position, commits.id"
    " ORDER BY verdict_series, names.name, position, commits.id";

enum column { DRIVER, NAME, COMMIT, FAILED };

/* Follows one name of one driver from the current row on. False if no row is left afterwards. */
static bool read_spans(struct history *history, sqlite3_stmt *row, struct failure_list *list,
                       size_t *capacity)
{
    char *driver = column_copy(row, DRIVER), *name = column_copy(row, NAME), *last_good = NULL;
    struct failure_span *open = NULL;
    bool more;
    do {
        if (!sqlite3_column_int(row, FAILED)) {
            free(last_good);
            last_good = column_copy(row, COMMIT);
            if (open)
                open->fixed = column_copy(row, COMMIT);
            open = NULL;
        } else if (!open) {
            list->items = make_room(list->items, list->count, capacity, sizeof *list->items);
            open = &list->items[list->count++];
            *open = (struct failure_span){clean_text(driver), clean_text(name),
                                          clean_text(last_good), column_copy(row, COMMIT)};
        }
        more = database_step(history, row);
    } while (more && strcmp(name, column_text(row, NAME)) == 0 &&
             strcmp(driver, column_text(row, DRIVER)) == 0);
    free(driver);
    free(name);
    free(last_good);
    return more;
}

bool history_failures(struct history *history, const char *series, const char *last_commit,
                      struct failure_list *list, struct error *error)
{
    *list = (struct failure_list){0};
    database_begin(history, HISTORY_READ);
    sqlite3_stmt *row = database_query(history, failures_query, "tt", series, last_commit);
    size_t capacity = 0;
    for (bool more = database_step(history, row); more;)
        more = read_spans(history, row, list, &capacity);
    return database_finish(history, error);
}

void failure_list_clear(struct failure_list *list)
{
    for (size_t i = 0; i < list->count; i++) {
        const struct failure_span *span = &list->items[i];
        free(span->driver);
        free(span->name);
        free(span->last_good);
        free(span->first_bad);
        free(span->fixed);
    }
    free(list->items);
    *list = (struct failure_list){0};
}

bool history_name_matches(const char *pattern, const char *name)
{
    char *workload = row_workload_name(name);
    const bool matches = fnmatch(pattern, name, 0) == 0 || fnmatch(pattern, workload, 0) == 0;
    free(workload);
    return matches;
}

bool history_check_pattern(struct history *history, const char *pattern, struct error *error)
{
    database_begin(history, HISTORY_READ);
    sqlite3_stmt *row = database_query(history, "SELECT name FROM names", "");
    bool found = false;
    while (!found && database_step(history, row))
        found = history_name_matches(pattern, column_text(row, 0));
    return database_finish(history, error) &&
           (found || fail(error, "no case or workload in %s matches '%s'", history->path, pattern));
}

/* NULL if there is no such record. */
static char *commit_of(struct history *history, int64_t record)
{
    return database_text(
        history,
        "SELECT name FROM records JOIN commits ON commits.id = commit_id WHERE records.id = ?", "i",
        record);
}

/* The series' run before record `own`, or its last if that is 0, and its commit. Within a
 * commit the same adapter goes first, and of the record's own commit no other counts. */
static void read_run_before(struct history *history, const char *series, const char *adapter,
                            int64_t own, struct past_run *before)
{
    const int64_t record = database_run(
        history,
        "WITH runs AS (SELECT filed.id, position, commit_id, adapter = ?2 AS alike FROM filed"
        "  JOIN commits ON commits.id = commit_id WHERE kind = 'run' AND verdict_series = ?1)"
        " SELECT id FROM runs WHERE ?3 = 0 OR (position, commit_id, NOT alike, id) <"
        "  (SELECT position, commit_id, 0, id FROM runs WHERE id = ?3)"
        " ORDER BY position DESC, commit_id DESC, alike DESC, id DESC LIMIT 1",
        "tti", series, adapter, own);
    before->commit = commit_of(history, record);
    before->run = before->commit ? read_stored_run(history, record) : NULL;
}

bool history_previous_run(struct history *history, const struct run *current, struct past_run *run,
                          struct error *error)
{
    *run = (struct past_run){0};
    struct record record = record_of_run(current);

    database_begin(history, HISTORY_READ);
    const int64_t own = database_run(history, "SELECT max(id) FROM records WHERE fingerprint = ?",
                                     "t", record.fingerprint);
    run->series = filing_find_series(history, &record);
    run->own_commit = commit_of(history, own);
    read_run_before(history, run->series, record.adapter, own, run);
    record_clear(&record);
    return database_finish(history, error);
}

bool history_runs(struct history *history, struct recorded_runs *runs, struct error *error)
{
    *runs = (struct recorded_runs){0};
    database_begin(history, HISTORY_READ);
    sqlite3_stmt *row =
        database_query(history,
                       "SELECT verdict_series, name, adapter, max(filed.id)"
                       " FROM filed JOIN commits ON commits.id = commit_id WHERE kind = 'run'"
                       " GROUP BY verdict_series, position, commit_id, adapter"
                       " ORDER BY verdict_series, position, commit_id, adapter",
                       "");
    for (size_t capacity = 0; database_step(history, row);) {
        runs->items = make_room(runs->items, runs->count, &capacity, sizeof *runs->items);
        runs->items[runs->count++] =
            (struct recorded_run){column_copy(row, 0), column_copy(row, 1), column_copy(row, 2),
                                  sqlite3_column_int64(row, 3)};
    }
    return database_finish(history, error);
}

void recorded_runs_clear(struct recorded_runs *runs)
{
    for (size_t i = 0; i < runs->count; i++) {
        free(runs->items[i].series);
        free(runs->items[i].commit);
        free(runs->items[i].adapter);
    }
    free(runs->items);
    *runs = (struct recorded_runs){0};
}

bool history_read_run(struct history *history, const struct recorded_run *recorded,
                      struct run **run, struct past_run *before, struct error *error)
{
    *before = (struct past_run){0};
    database_begin(history, HISTORY_READ);
    read_run_before(history, recorded->series, recorded->adapter, recorded->id, before);
    *run = read_stored_run(history, recorded->id);
    return database_finish(history, error);
}

void past_run_clear(struct past_run *run)
{
    run_destroy(run->run);
    free(run->series);
    free(run->commit);
    free(run->own_commit);
    *run = (struct past_run){0};
}
