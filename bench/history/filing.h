/* Which series a record belongs to. The file keeps the driver's own strings, and series are named
 * as it is read, so what was recorded earlier is filed by the same rule as what is new. */
#ifndef BENCH_HISTORY_FILING_H
#define BENCH_HISTORY_FILING_H

#include "bench/history/database.h"

/* Gives the connection the view `filed`: the columns of `records`, and
 *
 *   adapter         the adapter's name
 *   verdict_series  the series of the record's statuses
 *   speed_series    that of its timings
 *
 * `has_names` says whether `records` has the column `series`. */
void filing_create_view(struct history *history, bool has_names);

/* A folder, as the history knows it. It owns the strings that are not const. */
struct record {
    const char *kind, *date, *host, *adapter, *renderer, *driver_version;
    char *fingerprint; /* tells one folder's content from another's */
    char *machine;
};

struct record record_of_run(const struct run *run);
struct record record_of_bench(const struct bench_folder *folder);
void record_clear(struct record *record);

/* The series of a run's verdicts or of a bench's timings: the one that the folder was recorded in,
 * or else that of its driver's latest record. NULL if there is neither. The caller frees it. */
char *filing_find_series(struct history *history, const struct record *record);

#endif
