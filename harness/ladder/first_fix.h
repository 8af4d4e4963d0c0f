/* "Fix this first": the lowest rung of the ladder that failed, as the first cause of a run. */
#ifndef HARNESS_LADDER_FIRST_FIX_H
#define HARNESS_LADDER_FIRST_FIX_H

#include "harness/causes/causes.h"
#include "harness/results/run.h"

/* Of a sorted run with no causes; `make` builds a case by the index of its result. If a rung failed
 * that was not expected to, this fills `cause`, which the caller must make the run's first, and
 * gives cause 0 to each failure that it probably explains. */
bool find_first_fix(struct run *run, case_maker *make, void *user, struct run_cause *cause);

#endif
