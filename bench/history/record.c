/* Adds folders to the history. */
#include "bench/history/filing.h"

#include "bench/cost.h"
#include "bench/history/runs.h"
#include "bench/summary.h"
#include "harness/results/quoting.h"
#include "harness/results/run_folder.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_LABEL = 200 };
/* Stands in for the error of a cost that one process alone has measured. */
static const double UNKNOWN_ERROR = 0.1;

static int64_t store_commit(struct history *history, const struct history_commit *commit)
{
    database_run(history,
                 "INSERT OR IGNORE INTO commits (name, position)"
                 " SELECT ?, coalesce(max(position), 0) + 1 FROM commits",
                 "t", commit->id);
    if (commit->has_position)
        database_run(history, "UPDATE commits SET position = ? WHERE name = ?", "it",
                     commit->position, commit->id);
    return database_run(history, "SELECT id FROM commits WHERE name = ?", "t", commit->id);
}

/* Gives its id, or 0 if the commit has it already. */
static int64_t store_record(struct history *history, const struct history_commit *commit,
                            const struct record *record)
{
    const int64_t commit_id = store_commit(history, commit);
    const int64_t id = database_run(
        history,
        "INSERT INTO records (commit_id, kind, fingerprint, date, host, machine, driver,"
        " driver_version) VALUES (?, ?, ?, ?, ?, ?, ? || ': ' || ?, ?)"
        " ON CONFLICT DO NOTHING RETURNING id",
        "itttttttt", commit_id, record->kind, record->fingerprint, record->date, record->host,
        record->machine, record->adapter, record->renderer, record->driver_version);
    if (commit->series)
        database_run(history,
                     "UPDATE records SET series = ? WHERE commit_id = ? AND fingerprint = ?", "tit",
                     commit->series, commit_id, record->fingerprint);
    return id;
}

/* Timings continue a series only on the same machine. */
static void fill_receipt(struct history *history, int64_t id, struct history_receipt *receipt)
{
    sqlite3_stmt *row = database_query(
        history,
        "WITH lines AS (SELECT id, kind, iif(kind = 'run', verdict_series,"
        "   speed_series || ' on ' || machine) AS name FROM filed)"
        " SELECT own.name, other.name FROM lines AS own"
        "  LEFT JOIN lines AS other ON other.kind = own.kind AND other.id != own.id"
        " WHERE own.id = ? ORDER BY other.name = own.name DESC, other.id DESC LIMIT 1",
        "i", id);
    if (database_step(history, row) && strcmp(column_text(row, 0), column_text(row, 1)) != 0) {
        receipt->new_series = column_copy(row, 0);
        receipt->last_series = *column_text(row, 1) ? column_copy(row, 1) : NULL;
    }
}

enum evidence_of { EVIDENCE_OF_NOTHING = -1, EVIDENCE_OF_PASSING, EVIDENCE_OF_FAILING };

static enum evidence_of evidence_in(enum status status, enum status observed)
{
    if (status == STATUS_FLAKE || status == STATUS_KNOWN_FLAKE || observed == STATUS_SKIP)
        return EVIDENCE_OF_NOTHING;
    return status_is_fault(observed) ? EVIDENCE_OF_FAILING : EVIDENCE_OF_PASSING;
}

/* SQLite stores a NAN as NULL. */
static void store_timing(struct history *history, int64_t record,
                         const struct workload_result *workload)
{
    const struct estimate median = median_rate(workload, workload->measurements);
    const struct estimate interval = cost_interval(workload, workload->measurements);
    const struct cost cost = workload_cost(workload);
    database_run(history,
                 "INSERT INTO timings SELECT ?, id, ?, ?, ?, ?, ?, ?, ?, ?, ?, ? FROM names"
                 " WHERE name = ?",
                 "itdddddddddt", record, rate_unit_name(workload->unit), median.value, median.low,
                 median.high, cost.raw, cost.calibrated,
                 isfinite(cost.error) ? cost.error : UNKNOWN_ERROR, interval.low, interval.high,
                 gpu_cost(workload), workload->name);
}

static void store_result(struct history *history, int64_t record, const char *name,
                         enum status status, enum status observed)
{
    database_run(history, "INSERT OR IGNORE INTO names (name) VALUES (?)", "t", name);
    database_run(history,
                 "INSERT INTO results SELECT ?, id, ?, nullif(?, -1) FROM names WHERE name = ?",
                 "itit", record, status_name(status), (int64_t)evidence_in(status, observed), name);
}

static void store_run(struct history *history, int64_t record, const struct run *run)
{
    for (size_t i = 0; i < run->result_count; i++) {
        const struct result *result = &run->results[i];
        store_result(history, record, result->name, result->status, result->observed);
    }
    store_failures(history, record, run);
}

static void store_bench(struct history *history, int64_t record, const struct bench_folder *bench)
{
    for (size_t i = 0; i < bench->workload_count; i++) {
        const struct workload_result *workload = &bench->workloads[i];
        store_result(history, record, workload->name, workload->status, workload->status);
        if (workload->status == STATUS_PASS)
            store_timing(history, record, workload);
    }
}

static bool check_label(const char *what, const char *label, struct error *error)
{
    char *clean = clean_text(label);
    const bool is_one_line = strcmp(clean, label) == 0 && !strpbrk(label, "\t\n");
    free(clean);
    return (is_one_line && label[0] && strlen(label) <= LONGEST_LABEL) ||
           fail(error, "%s must be one line of 1 to %d characters", what, LONGEST_LABEL);
}

bool history_record(struct history *history, const char *folder_path,
                    const struct history_commit *commit, struct history_receipt *receipt,
                    struct error *error)
{
    *receipt = (struct history_receipt){0};
    if (!check_label("a commit id", commit->id, error) ||
        (commit->series && !check_label("the name of a series", commit->series, error)))
        return false;
    struct bench_folder folder = {0};
    struct run *run = NULL;
    if (is_bench_folder(folder_path) ? !bench_folder_read(folder_path, &folder, error)
                                     : !(run = run_folder_read_whole(folder_path, error)))
        return false;
    struct record record = run ? record_of_run(run) : record_of_bench(&folder);
    database_begin(history, HISTORY_WRITE);
    const int64_t id = store_record(history, commit, &record);
    receipt->added = id != 0;
    if (receipt->added) {
        if (run)
            store_run(history, id, run);
        else
            store_bench(history, id, &folder);
        fill_receipt(history, id, receipt);
    }
    record_clear(&record);
    run_destroy(run);
    bench_folder_clear(&folder);
    return database_finish(history, error);
}

void history_receipt_clear(struct history_receipt *receipt)
{
    free(receipt->new_series);
    free(receipt->last_series);
    *receipt = (struct history_receipt){0};
}
