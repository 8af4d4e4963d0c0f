/* Adds folders to the history. */
#include "bench/history/database.h"

#include "bench/cost.h"
#include "bench/summary.h"
#include "harness/results/quoting.h"
#include "harness/results/run_folder.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

enum { LONGEST_COMMIT_ID = 200 };
/* Stands in for the error of a cost that one process alone has measured. */
static const double UNKNOWN_ERROR = 0.1;

/* A row of `records`. It owns the strings that are not const. */
struct record {
    const char *kind, *date, *host, *driver_version;
    char *fingerprint, *machine, *driver;
};

static const char *or_empty(const char *text)
{
    return text ? text : "";
}

static uint64_t add_text(uint64_t digest, const char *text)
{
    return XXH64(or_empty(text), strlen(or_empty(text)), digest);
}

static uint64_t add_number(uint64_t digest, double number)
{
    return XXH64(&number, sizeof number, digest);
}

char *run_fingerprint(const struct run *run)
{
    uint64_t digest = add_text(add_text(0, run->started), run->machine.host);
    digest = add_text(add_text(digest, run->driver.adapter), run->driver.renderer);
    digest = add_number(digest, run->seconds);
    for (const struct result *result = run->results; result < run->results + run->result_count;
         result++) {
        digest = add_text(add_text(digest, result->name), status_name(result->status));
        digest = add_number(digest, result->seconds);
    }
    return format_string("%016" PRIx64, digest);
}

static char *bench_fingerprint(const struct bench_folder *folder)
{
    /* The id alone would not tell the two sides of an interleaved run apart. */
    uint64_t digest = add_text(0, folder->id);
    for (size_t i = 0; i < folder->workload_count; i++)
        if (folder->workloads[i].measurement_count)
            digest = add_number(digest, folder->workloads[i].measurements->samples->real_ns);
    return format_string("%016" PRIx64, digest);
}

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

/* Consumes the record. Gives its id, or 0 if the commit has it already. */
static int64_t store_record(struct history *history, const struct history_commit *commit,
                            struct record record)
{
    const int64_t id = database_run(
        history,
        "INSERT INTO records (commit_id, kind, fingerprint, date, host, machine, driver,"
        " driver_version) VALUES (?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING RETURNING id",
        "ittttttt", store_commit(history, commit), record.kind, record.fingerprint,
        or_empty(record.date), or_empty(record.host), record.machine, record.driver,
        or_empty(record.driver_version));
    free(record.fingerprint);
    free(record.machine);
    free(record.driver);
    return id;
}

enum evidence_of { EVIDENCE_OF_NOTHING = -1, EVIDENCE_OF_PASSING, EVIDENCE_OF_FAILING };

struct result_writer {
    struct history *history;
    int64_t record;
    sqlite3_stmt *add_name, *add_result;
};

static struct result_writer result_writer_open(struct history *history, int64_t record)
{
    struct result_writer writer = {history, record};
    writer.add_name = database_prepare(history, "INSERT OR IGNORE INTO names (name) VALUES (?)");
    writer.add_result = database_prepare(
        history, "INSERT INTO results SELECT ?, id, ?, nullif(?, -1) FROM names WHERE name = ?");
    return writer;
}

static void write_result(const struct result_writer *writer, const char *name, const char *status,
                         enum evidence_of evidence)
{
    database_bind(writer->history, writer->add_name, "t", name);
    database_step(writer->history, writer->add_name);
    database_bind(writer->history, writer->add_result, "itit", writer->record, status,
                  (int64_t)evidence, name);
    database_step(writer->history, writer->add_result);
}

static void result_writer_close(const struct result_writer *writer)
{
    sqlite3_finalize(writer->add_name);
    sqlite3_finalize(writer->add_result);
}

static enum evidence_of case_evidence(const struct result *result)
{
    if (result->status == STATUS_FLAKE || result->status == STATUS_KNOWN_FLAKE ||
        result->observed == STATUS_SKIP)
        return EVIDENCE_OF_NOTHING;
    return status_is_fault(result->observed) ? EVIDENCE_OF_FAILING : EVIDENCE_OF_PASSING;
}

static bool store_run(struct history *history, const struct history_commit *commit,
                      const struct run *run)
{
    const int64_t record = store_record(
        history, commit,
        (struct record){.kind = "run",
                        .date = run->started,
                        .host = run->machine.host,
                        .driver_version = run->driver.version,
                        .fingerprint = run_fingerprint(run),
                        .machine = clean_text(or_empty(run->machine.cpu)),
                        .driver = history_driver_name(run->driver.adapter, run->driver.renderer)});
    if (!record)
        return false;
    const struct result_writer writer = result_writer_open(history, record);
    for (size_t i = 0; i < run->result_count; i++) {
        const struct result *result = &run->results[i];
        write_result(&writer, result->name, status_name(result->status), case_evidence(result));
    }
    result_writer_close(&writer);
    return true;
}

static void store_workload(const struct result_writer *writer,
                           const struct workload_result *workload)
{
    enum evidence_of evidence = EVIDENCE_OF_FAILING;
    if (!workload_status_is_failure(workload->status))
        evidence = workload->status == WORKLOAD_PASS ? EVIDENCE_OF_PASSING : EVIDENCE_OF_NOTHING;
    write_result(writer, workload->name, workload_status_name(workload->status), evidence);
    if (workload->status != WORKLOAD_PASS)
        return;
    const struct estimate rate = summarize(workload, &workload->measurements[0]).rate;
    const struct cost cost = workload_cost(workload);
    database_run(writer->history,
                 "INSERT INTO timings SELECT ?, id, ?, ?, ?, ?, ?, ?, ? FROM names WHERE name = ?",
                 "itddddddt", writer->record, rate_unit_name(workload->unit), rate.value, rate.low,
                 rate.high, cost.raw.value, cost.calibrated.value,
                 isfinite(cost.raw.error) ? cost.raw.error : UNKNOWN_ERROR, workload->name);
}

static bool store_bench(struct history *history, const struct history_commit *commit,
                        const struct bench_folder *folder)
{
    const int64_t record = store_record(
        history, commit,
        (struct record){.kind = "bench",
                        .date = folder->date,
                        .host = folder->machine.host,
                        .driver_version = folder->version,
                        .fingerprint = bench_fingerprint(folder),
                        .machine = topology_describe(&folder->machine),
                        .driver = history_driver_name(folder->adapter, folder->renderer)});
    if (!record)
        return false;
    const struct result_writer writer = result_writer_open(history, record);
    for (size_t i = 0; i < folder->workload_count; i++)
        store_workload(&writer, &folder->workloads[i]);
    result_writer_close(&writer);
    return true;
}

static bool check_commit_id(const char *id, struct error *error)
{
    char *clean = clean_text(id);
    const bool is_one_line = strcmp(clean, id) == 0 && !strpbrk(id, "\t\n");
    free(clean);
    return (is_one_line && id[0] && strlen(id) <= LONGEST_COMMIT_ID) ||
           fail(error, "a commit id must be one line of 1 to %d characters", LONGEST_COMMIT_ID);
}

bool history_record(struct history *history, const char *folder_path,
                    const struct history_commit *commit, bool *added, struct error *error)
{
    if (!check_commit_id(commit->id, error))
        return false;
    struct bench_folder folder = {0};
    struct run *run = NULL;
    if (is_bench_folder(folder_path) ? !bench_folder_read(folder_path, &folder, error)
                                     : !(run = run_folder_read(folder_path, error)))
        return false;
    database_begin(history, HISTORY_WRITE);
    *added = run ? store_run(history, commit, run) : store_bench(history, commit, &folder);
    if (run)
        run_destroy(run);
    bench_folder_clear(&folder);
    return database_finish(history, error);
}
