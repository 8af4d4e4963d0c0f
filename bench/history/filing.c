#include "bench/history/filing.h"

#include "harness/results/quoting.h"
#include "harness/results/renderer.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

/* OpenGL ES is another API, with bugs of its own. */
#define API_SUFFIX "iif(adapter = 'gles1' OR driver_version GLOB 'OpenGL ES*', ', OpenGL ES', '')"

/* An adapter has no say in a verdict, but it has in a time. MATERIALIZED names each record once,
 * and not once for each of its results. */
static const char view_format[] =
    "CREATE TEMP VIEW filed AS WITH"
    " split AS MATERIALIZED (SELECT *, %s AS given,"
    "   substr(driver, 1, instr(driver, ': ') - 1) AS adapter,"
    "   stable_name(substr(driver, instr(driver, ': ') + 2)) AS renderer FROM records),"
    " named AS (SELECT *, " API_SUFFIX " AS api FROM split)"
    " SELECT *, coalesce(given, renderer || api) AS verdict_series,"
    "  coalesce(given, adapter || ': ' || renderer) AS speed_series FROM named";

static void stable_name(sqlite3_context *call, int count, sqlite3_value **values)
{
    (void)count;
    const char *renderer = (const char *)sqlite3_value_text(values[0]);
    sqlite3_result_text(call, renderer_stable_name(renderer), -1, free);
}

void filing_create_view(struct history *history, bool has_names)
{
    sqlite3_create_function(history->database, "stable_name", 1, SQLITE_UTF8 | SQLITE_DETERMINISTIC,
                            NULL, stable_name, NULL, NULL);
    char *view = format_string(view_format, has_names ? "series" : "NULL");
    database_run(history, view, "");
    free(view);
}

static uint64_t add_text(uint64_t digest, const char *text)
{
    return XXH64(or_empty(text), strlen(or_empty(text)), digest);
}

static uint64_t add_number(uint64_t digest, double number)
{
    return XXH64(&number, sizeof number, digest);
}

static char *run_fingerprint(const struct run *run)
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

struct record record_of_run(const struct run *run)
{
    return (struct record){
        .kind = "run",
        .date = or_empty(run->started),
        .host = or_empty(run->machine.host),
        .adapter = or_empty(run->driver.adapter),
        .renderer = or_empty(run->driver.renderer),
        .driver_version = or_empty(run->driver.version),
        .fingerprint = run_fingerprint(run),
        .machine = clean_text(or_empty(run->machine.cpu)),
    };
}

struct record record_of_bench(const struct bench_folder *folder)
{
    return (struct record){
        .kind = "bench",
        .date = or_empty(folder->date),
        .host = or_empty(folder->machine.host),
        .adapter = or_empty(folder->adapter),
        .renderer = or_empty(folder->renderer),
        .driver_version = or_empty(folder->version),
        .fingerprint = bench_fingerprint(folder),
        .machine = topology_describe(&folder->machine),
    };
}

void record_clear(struct record *record)
{
    free(record->fingerprint);
    free(record->machine);
    *record = (struct record){0};
}

char *filing_find_series(struct history *history, const struct record *record)
{
    return database_text(history,
                         "WITH own (adapter, driver_version) AS (VALUES (?2, ?4))"
                         " SELECT iif(?1 = 'run', verdict_series, speed_series) FROM filed"
                         " WHERE kind = ?1 AND renderer = stable_name(?3)"
                         "  AND iif(?1 = 'run', api = (SELECT " API_SUFFIX
                         " FROM own), adapter = ?2)"
                         " ORDER BY fingerprint = ?5 DESC, id DESC LIMIT 1",
                         "ttttt", record->kind, record->adapter, record->renderer,
                         record->driver_version, record->fingerprint);
}
