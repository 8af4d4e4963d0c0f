/* Groups the unexpected failures of a run by their causes. */
#ifndef HARNESS_RUN_EXPLAIN_H
#define HARNESS_RUN_EXPLAIN_H

#include "harness/results/run.h"
#include "harness/run/case_source.h"

/* Replaces the causes of a sorted run. A result whose case the source lacks gets none. */
void run_find_causes(struct run *run, const struct case_source *source);

#endif
