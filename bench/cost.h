/* What a workload costs the driver, told apart from what the state of the machine adds. A cost is
 * the natural logarithm of a time, in the first measurement of a workload that passed. */
#ifndef BENCH_COST_H
#define BENCH_COST_H

#include "bench/folder.h"
#include "bench/statistics.h"

/* Of one pixel, byte or call. */
struct cost {
    double raw;
    double calibrated; /* in runs of the calibration loop instead of nanoseconds */
    double error;      /* the standard error of `raw` */
};

struct cost workload_cost(const struct workload_result *workload);

/* By the GPU's own clock; NAN if that was not read. */
double gpu_cost(const struct workload_result *workload);

struct cost_change {
    struct location driver; /* with the machine's part taken out, as far as it is known */
    double machine;         /* of the calibration loop */
};

/* With `interleaved`, the samples were taken in turn and are compared pair by pair. */
struct cost_change workload_cost_change(const struct workload_result *before,
                                        const struct workload_result *after, bool interleaved);

/* Evidence of how much a workload's cost follows the calibration loop's. It owns its values. */
struct slopes {
    double *values;
    size_t count, capacity;
};

/* Takes the differences between two timings of the same driver. */
void slopes_add(struct slopes *slopes, double workload_change, double machine_change);
/* Theil and Sen's estimate: the median slope, or the usual one if there are too few. It frees the
 * values. */
double slopes_finish(struct slopes *slopes);

/* How far a driver's change may be off, when the machine's own cost changed by this much. */
double machine_doubt(double machine_change);

#endif
