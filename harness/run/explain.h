/* Groups the unexpected failures of a run by their causes. */
#ifndef HARNESS_RUN_EXPLAIN_H
#define HARNESS_RUN_EXPLAIN_H

#include "harness/results/run.h"
#include "harness/run/case_source.h"

struct runner;

/* Replaces the causes of a sorted run. A result whose case the source lacks gets none. Facts are
 * checked on the driver of `runner`, whose pool must be idle, unless that is NULL. */
void run_find_causes(struct run *run, const struct case_source *source, struct runner *runner);
/* The same from only one in `thinning` of the passing cases, whose reading takes most of the time.
 * Such causes are good for sampling the failures, and not for showing. */
void run_sketch_causes(struct run *run, const struct case_source *source, size_t thinning);

#endif
