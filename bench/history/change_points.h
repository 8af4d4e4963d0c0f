/* Where a series of timings steps from one level to another. */
#ifndef BENCH_HISTORY_CHANGE_POINTS_H
#define BENCH_HISTORY_CHANGE_POINTS_H

#include "bench/cost.h"
#include "bench/history/history.h"

/* Two runs of one driver differ by this much in cost, however steady each of them is. */
static const double LEAST_NOISE = 0.01;

/* Marks the first point at each new level, in time that is linear in `count`. A lone outlier is no
 * step, and nor is one that the calibration loop shares. It goes by the points' `adapter_change`.
 */
void mark_steps(const struct cost *levels, struct commit_figure *points, size_t count);

#endif
