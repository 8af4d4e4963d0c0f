/* The rows of a bench: which workloads are timed, and on how many CPUs. A row's name says all that
 * sets its meaning, so rows of one name can be compared.
 *
 *   NAME        pinned to the first CPU
 *   NAME@4cpus  as programs get the driver: one process on the first four, and a fill in layers
 *   NAME@all    the same where the CPUs are unknown. As a pattern: on as many as there are. */
#ifndef BENCH_TIMING_ROWS_H
#define BENCH_TIMING_ROWS_H

#include "bench/workloads/workload.h"

enum reach {
    REACH_ONE_CORE, /* just the pinned rows */
    REACH_ALL_CPUS, /* and each workload on all CPUs */
    /* And for some or all workloads a survey of the cores, and rows from one CPU up. */
    REACH_SURVEY_TYPICAL,
    REACH_SURVEY_ALL,
};

/* It borrows all that it points to. */
struct row_request {
    const struct catalog *catalog; /* selected by these patterns, if there are any */
    const char *const *patterns;
    size_t pattern_count;
    enum reach reach;
};

struct row {
    const struct catalog_entry *entry;
    char name[sizeof((struct catalog_entry){0}).name + 32];
    size_t allowed_cpus; /* 0 if it is pinned */
    bool is_surveyed;    /* it also runs on each other CPU, and on several at once */
};

/* It owns its array. */
struct rows {
    struct row *items;
    size_t count, capacity;
};

/* Each workload's rows are neighbours. `cpu_count` is 0 for a machine of which nothing is known.
 * The caller frees the items, also after a failure. */
bool rows_choose(const struct row_request *request, size_t cpu_count, struct rows *rows,
                 struct error *error);

bool row_is_pinned(const struct workload_result *row);
/* NAME, of any of its rows. The caller frees it. */
char *row_workload_name(const char *row_name);
/* The row with the same work as an unpinned one on a single CPU, or NULL. */
const struct workload_result *row_on_one_cpu(const struct bench_folder *folder,
                                             const struct workload_result *row);

#endif
