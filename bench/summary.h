/* What the samples of a measurement come to. The process, not the sample, is the unit of
 * replication: its samples share an address layout and a moment of the machine's life. */
#ifndef BENCH_SUMMARY_H
#define BENCH_SUMMARY_H

#include "bench/folder.h"
#include "bench/statistics.h"

struct summary {
    /* In the workload's unit, of all its CPUs together: the rate of cost_interval(). */
    struct estimate rate;
    double scaling;              /* the speed over that of the first CPU alone */
    double cycles, instructions; /* for one pixel, byte or call; 0 without counters */
};

struct summary summarize(const struct workload_result *workload,
                         const struct measurement *measurement);

/* The one statistic of a workload, which every figure and verdict rests on: the trimmed mean over
 * the processes of each one's least cost, the logarithm of the nanoseconds that a pixel, byte or
 * call took. The interval is Student's 95% one, but never wider than the processes' range. */
struct estimate cost_interval(const struct workload_result *workload,
                              const struct measurement *measurement);
struct estimate rate_of_cost(enum rate_unit unit, struct estimate cost);

/* The median of the processes' medians. Only bench.json and the history hold it, for other tools.
 */
struct estimate median_rate(const struct workload_result *workload,
                            const struct measurement *measurement);

/* "cpu 3 (uniform, SMT sibling 7, NUMA node 0)", "4 cpus together" or "one process on 4 cpus". The
 * caller frees it. */
char *placement_describe(const struct topology *machine, struct placement placement);

struct figures {
    double *values;
    size_t count;
};

/* One figure for each process: a quantile over its samples of the double at the offset `field`.
 * The caller frees them. */
struct figures figures_by_process(const struct measurement *measurement, size_t field,
                                  double share);
/* Each process's least cost. Interference only ever adds time, so the fastest sample says most. */
struct figures least_costs(const struct workload_result *workload,
                           const struct measurement *measurement);

#endif
