/* `compare` on two run folders: what became of their cases and their bugs. */
#ifndef HARNESS_CLI_COMPARE_RUNS_H
#define HARNESS_CLI_COMPARE_RUNS_H

#include "harness/cli/command.h"

/* Prints them, and gives the exit status that they deserve. */
/* Without `all`, long lists of what is no worse are cut short. */
enum exit_status compare_runs(const char *old_folder, const char *new_folder, bool all,
                              struct error *error);

#endif
