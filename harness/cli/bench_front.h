/* What `bench` and `compare --interleave` share: their options, progress and figures. */
#ifndef HARNESS_CLI_BENCH_FRONT_H
#define HARNESS_CLI_BENCH_FRONT_H

#include "bench/timing/schedule.h"
#include "harness/cli/command.h"

extern const struct option_spec option_processes, option_one_core, option_step_timeout;

/* The workloads of the operands from `first` on, which are patterns, traces and .case files. The
 * caller clears the catalog, also after a failure. */
bool select_workloads(const struct arguments *arguments, size_t first, struct catalog *catalog,
                      struct error *error);

/* Completes the plan from the options and runs the workloads that the operands from `first_pattern`
 * on select. `paths` is NULL or names a bench folder for each contender, which is reserved before
 * the run and written after it. The caller clears the folders, also after a failure. */
bool bench_with_options(const struct arguments *arguments, size_t first_pattern,
                        struct bench_plan plan, const char *const *paths,
                        struct bench_folder *folders, struct error *error);

/* Three or four significant digits, with no exponent. */
struct figure_text {
    char text[32];
};
struct figure_text figure_text(double figure);

#endif
