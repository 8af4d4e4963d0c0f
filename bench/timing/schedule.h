/* Who times what, and when. A run is a number of rounds. Each round starts new players and
 * visits every row, so that a row's samples are spread over processes and over the run.
 */
#ifndef BENCH_TIMING_SCHEDULE_H
#define BENCH_TIMING_SCHEDULE_H

#include "bench/timing/rows.h"
#include "reference/reference.h"

enum { MAX_CONTENDERS = 2 };

struct contender {
    const char *driver_spec;
    const char *const *settings; /* NAME=VALUE for its environment; ends with NULL; may be NULL */
};

/* It borrows all that it points to. */
struct bench_plan {
    struct row_request request;
    /* Two take turns on the same CPUs, sample by sample, and can have no survey. */
    struct contender contenders[MAX_CONTENDERS];
    size_t contender_count;
    int rounds;       /* two contenders get more for a row whose comparison is inconclusive */
    double threshold; /* of that comparison, as for compare_benches() */
    struct ref_precision precision;
    double timeout_seconds;
    void (*progress)(size_t visits_done, size_t visit_count); /* may be NULL */
};

/* Fills one folder for each contender, which the caller clears, also after a failure. A workload
 * that fails, crashes or hangs costs only itself; a driver that cannot start is an error. */
bool bench_run(const struct bench_plan *plan, struct bench_folder *folders, struct error *error);

#endif
