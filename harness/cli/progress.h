/* Shows how a run is getting on: a bar on a terminal, a line now and then in a log. */
#ifndef HARNESS_CLI_PROGRESS_H
#define HARNESS_CLI_PROGRESS_H

#include "harness/run/run_job.h"

/* Starts zeroed. */
struct progress_display {
    bool is_terminal;
    enum run_phase phase;
    double start, last_shown;
};

/* The `show_progress` of run_settings; `display` is a struct progress_display. */
void progress_show(void *display, const struct run_progress *progress);

#endif
