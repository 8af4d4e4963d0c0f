/* Notes on the user's .case files, for `run` and `render`. */
#ifndef HARNESS_CLI_CASE_NOTES_H
#define HARNESS_CLI_CASE_NOTES_H

#include "harness/cli/options.h"

/* Prints to standard error what looks like a slip. The operands must have loaded as cases. */
void print_case_notes(const struct arguments *arguments);

#endif
