/* One line of figures from timings that went through several adapters. */
#ifndef BENCH_HISTORY_ADAPTERS_H
#define BENCH_HISTORY_ADAPTERS_H

#include "bench/cost.h"
#include "bench/history/history.h"

/* A workload at one commit through one adapter. */
struct timing {
    char *commit, *adapter;
    size_t rank;
    bool is_own;
    struct cost cost;
    struct estimate interval; /* of the raw cost */
    bool has_gpu_cost;
    double gpu_cost;
};

/* Gives `series`, which has its unit, a point for each commit, and the parts of the adapters. The
 * timings are by rank and then by age, and there is at least one. The result has each point's cost,
 * without the adapters' parts; the caller frees it. */
struct cost *join_adapters(const struct timing *timings, size_t count, struct series *series);

#endif
