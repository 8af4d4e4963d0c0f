/* Results for the runs that tests make up. */
#ifndef HARNESS_RESULTS_TESTS_MADE_UP_H
#define HARNESS_RESULTS_TESTS_MADE_UP_H

#include "harness/results/run.h"

/* Appends a result that was observed and reported as `status`. It is good until the next append. */
static inline struct result *run_add_result(struct run *run, const char *name, enum status status)
{
    struct result result = result_empty();
    result.name = format_string("%s", name);
    result.status = result.observed = status;
    return run_take_result(run, &result);
}

#endif
