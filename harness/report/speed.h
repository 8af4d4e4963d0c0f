/* What a report says about speed: a bench folder, beside an earlier one or a history. */
#ifndef HARNESS_REPORT_SPEED_H
#define HARNESS_REPORT_SPEED_H

#include "bench/history/history.h"

enum trend {
    TREND_UNKNOWN,
    TREND_SAME,
    TREND_INCONCLUSIVE,
    TREND_SLOWER,
    TREND_FASTER,
    TREND_FIXED,
    TREND_STILL_FAILS,
};

struct report_workload {
    const struct workload_result *result;
    enum trend trend;
    bool has_change;
    struct estimate change; /* in time: 0.25 is 25% slower; with no interval, its ends are NAN */
    const struct commit_figure *history; /* oldest first */
    size_t history_count;
};

/* It owns all that is not `const`. */
struct report_speed {
    struct bench_folder folder, earlier;
    struct series_list series;
    struct report_workload *workloads; /* one for each of the folder's */
    const char *commit;                /* under which the folder was recorded, or NULL */
    const char *since;                 /* what the trends are measured from, or NULL */
};

/* `earlier_path` and `history` may be NULL. Trends come from the earlier folder, or else from the
 * history's change points. `speed` starts as {0}; the caller clears it, also after a failure. */
bool report_speed_read(struct report_speed *speed, const char *path, const char *earlier_path,
                       struct history *history, struct error *error);
void report_speed_clear(struct report_speed *speed);

/* The folder's own point in the history; NULL if it is not there. */
const struct commit_figure *own_point(const struct report_workload *workload);

#endif
