/* What `reduce` and `fuzz` share: the options of a reduction, and the lines that report it. */
#ifndef HARNESS_CLI_REDUCE_FRONT_H
#define HARNESS_CLI_REDUCE_FRONT_H

#include "harness/cli/options.h"
#include "harness/reduce/reduce.h"

/* From --driver, --profile, --allow and --timeout. It borrows from the arguments. */
bool read_trial_options(const struct arguments *arguments, struct trial_options *options,
                        struct error *error);

void print_reduction(const struct call_list *original, const struct reduction *reduction,
                     const char *folder);

#endif
