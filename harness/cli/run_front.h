/* What the commands that judge many cases share: their options, progress and summary. */
#ifndef HARNESS_CLI_RUN_FRONT_H
#define HARNESS_CLI_RUN_FRONT_H

#include "harness/cli/command.h"
#include "harness/run/run_job.h"

/* The cases that the operands and --caselist select. NULL on error; the caller destroys them. */
struct case_source *select_cases(const struct arguments *arguments, struct error *error);

/* What --driver, --profile and --allow say. */
bool rules_from_options(const struct arguments *arguments, struct attempt_rules *rules,
                        struct error *error);

/* Runs the cases under whichever of `run`'s options were given, shows progress and writes the run
 * folder. NULL, with the error, if there is nothing to report. The caller destroys the run. */
struct run *run_with_options(const struct arguments *arguments, struct case_source *source,
                             struct error *error);

/* The `show_progress` of run_settings. */
void progress_show(const struct run_progress *progress);

/* Prints the summary and gives the exit status that the run deserves. */
enum exit_status run_conclude(const struct run *run, struct error *error);

#endif
