/* Shows how a run is getting on: a bar on a terminal, a line now and then in a log. */
#ifndef HARNESS_CLI_PROGRESS_H
#define HARNESS_CLI_PROGRESS_H

#include "harness/run/run_job.h"

/* The `show_progress` of run_settings. */
void progress_show(const struct run_progress *progress);

#endif
