/* Where a series of timings steps from one level to another. */
#ifndef BENCH_HISTORY_CHANGE_POINTS_H
#define BENCH_HISTORY_CHANGE_POINTS_H

#include "bench/history/history.h"

/* Natural logarithms of a time, as in struct cost. */
struct level {
    double raw, calibrated;
    double error; /* the standard error of `raw` */
};

/* The steps in rising order, in time that is linear in `count`. A lone outlier is no step, and nor
 * is one that the calibration loop shares. The caller frees the result. */
struct series_step *find_steps(const struct level *levels, size_t count, size_t *step_count);

#endif
