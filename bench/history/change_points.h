/* Where a series of timings steps from one level to another. */
#ifndef BENCH_HISTORY_CHANGE_POINTS_H
#define BENCH_HISTORY_CHANGE_POINTS_H

#include "bench/history/history.h"

/* Natural logarithms of a time, as in struct cost. */
struct level {
    double raw, calibrated;
    double error; /* the standard error of `raw` */
};

/* Marks the first point at each new level, in time that is linear in `count`. A lone outlier is no
 * step, and nor is one that the calibration loop shares. */
void mark_steps(const struct level *levels, struct commit_figure *points, size_t count);

#endif
