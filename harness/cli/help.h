/* The text of --help, made from the commands' declarations. */
#ifndef HARNESS_CLI_HELP_H
#define HARNESS_CLI_HELP_H

#include "harness/cli/command.h"

/* What an option does, with its default. The caller frees the text. */
char *option_help(const struct option_spec *spec);

void print_program_help(void);
void print_command_help(const struct command *command);

#endif
