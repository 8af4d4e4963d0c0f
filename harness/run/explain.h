/* Groups the unexpected failures of a run by their causes. */
#ifndef HARNESS_RUN_EXPLAIN_H
#define HARNESS_RUN_EXPLAIN_H

#include "harness/results/run.h"
#include "harness/run/case_source.h"

struct runner;

/* Replaces the causes of a sorted run. A result whose case the source lacks gets none. Facts are
 * checked on the driver of `runner`, whose pool must be idle, unless that is NULL. Only one in
 * `thinning` of the passing cases is read, which takes most of the time. Above 1, the causes are
 * good for sampling the failures, and not for showing. */
void run_find_causes(struct run *run, const struct case_source *source, struct runner *runner,
                     size_t thinning);

#endif
