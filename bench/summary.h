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

struct figures {
    double *values;
    size_t count;
};

typedef double sample_field(const struct sample *sample);
sample_field real_time_of, calibration_time_of;

/* One figure for each process: a quantile of the field over its samples. The caller frees them. */
struct figures figures_by_process(const struct measurement *measurement, sample_field *field,
                                  double share);

#endif
