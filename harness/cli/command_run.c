#include "harness/cli/case_operand.h"
#include "harness/cli/run_front.h"

static enum exit_status run_cases(const struct arguments *arguments, struct error *error)
{
    struct case_source *source = select_cases(arguments, error);
    if (!source)
        return EXIT_NOT_DONE;
    print_case_notes(arguments);
    struct run *run = run_with_options(arguments, source, error);
    const enum exit_status status = run ? run_conclude(run, error) : EXIT_NOT_DONE;
    run_destroy(run);
    case_source_destroy(source);
    return status;
}

static const struct option_spec *const options[] = {
    &option_driver,
    &option_output,
    &option_jobs,
    &option_profile,
    &option_baseline,
    &option_skips,
    &option_flakes,
    &option_quick,
    &option_caselist,
    &option_allow,
    &option_shard,
    &option_frame,
    &option_timeout,
    &option_memory_limit,
    &option_fail_fast,
    &option_resume,
    &option_max_flakes,
    &option_expect_renderer,
    NULL,
};

const struct command command_run = {
    .name = "run",
    .operands = "[PATTERN... | FILE.case...]",
    .max_operands = ANY_NUMBER,
    .summary = "judge a driver against the reference",
    .description =
        "Runs the cases that match a shell glob, the cases in files, or with neither the "
        "whole suite. Unexpected results are tried again in a fresh process and grouped by "
        "cause. The run folder gets results.csv, failures.csv, baseline.csv, run.json, "
        "junit.xml, index.html and the images of failures.",
    .options = options,
    .run = run_cases,
};
