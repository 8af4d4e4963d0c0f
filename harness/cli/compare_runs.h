/* `compare` on two run folders: the cases that broke, were fixed or flaked. */
#ifndef HARNESS_CLI_COMPARE_RUNS_H
#define HARNESS_CLI_COMPARE_RUNS_H

#include "harness/cli/command.h"

/* Prints them, and gives the exit status that they deserve. */
enum exit_status compare_runs(const char *old_folder, const char *new_folder, struct error *error);

#endif
