/* A run as the history keeps it: statuses, and of each failure its bug and how it failed. */
#ifndef BENCH_HISTORY_RUNS_H
#define BENCH_HISTORY_RUNS_H

#include "bench/history/database.h"

/* The run's names must be stored already. */
void store_failures(struct history *history, int64_t record, const struct run *run);
/* Sorted. Its bugs stand as its causes. The caller destroys it. */
struct run *read_stored_run(struct history *history, int64_t record);

#endif
