/* The summary of a run for a terminal or a log: causes first, the verdict last. */
#ifndef HARNESS_CLI_RUN_SUMMARY_H
#define HARNESS_CLI_RUN_SUMMARY_H

#include "harness/results/run.h"

void print_run_summary(const struct run *run);

#endif
