/* Enough of a dEQP program's command line, output and log for `deqp-runner run --deqp`. */
#ifndef HARNESS_CLI_DEQP_H
#define HARNESS_CLI_DEQP_H

#include "harness/cli/command.h"

/* Whether any word is a --deqp- option. */
bool is_deqp_command_line(const char *const *words, size_t word_count);
enum exit_status deqp_run(const char *const *words, size_t word_count, struct error *error);

#endif
