/* What the samples of a measurement come to. The process, not the sample, is the unit of
 * replication: its samples share an address layout and a moment of the machine's life. */
#ifndef BENCH_SUMMARY_H
#define BENCH_SUMMARY_H

#include "bench/folder.h"
#include "bench/statistics.h"

struct summary {
    /* In the workload's unit, of all its CPUs together: the median of the processes' medians. */
    struct estimate rate;
    double scaling;              /* the speed over that of the first CPU alone */
    double cycles, instructions; /* for one pixel, byte or call; 0 without counters */
};

struct summary summarize(const struct workload_result *workload,
                         const struct measurement *measurement);

/* "cpu 3 (uniform, SMT sibling 7, NUMA node 0)" or "4 cpus together". The caller frees it. */
char *placement_describe(const struct topology *machine, struct placement placement);

/* The natural logarithm of the time that a pixel, byte or call takes, over the processes. */
struct cost {
    struct location raw;
    struct location calibrated; /* in runs of the calibration loop instead of nanoseconds */
};

/* On the first CPU, of a workload that passed. */
struct cost workload_cost(const struct workload_result *workload);
/* The cost in `after` less that in `before`. With `interleaved`, their samples were taken in turn
 * and are compared pair by pair. */
struct cost workload_cost_change(const struct workload_result *before,
                                 const struct workload_result *after, bool interleaved);

#endif
