#include <stdlib.h>

#include "harness/cli/case_operand.h"
#include "harness/cli/run_front.h"
#include "harness/run/recording_file.h"
#include "harness/verdict/minimums.h"

static enum exit_status conclude(const char *name, const struct result *result,
                                 const struct ref_limits *limits)
{
    printf("%s: %s\n", name, status_name(result->observed));
    char *shortfalls = describe_shortfalls(limits);
    const char *const lines[] = {result->summary, result->details, shortfalls};
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        if (lines[i])
            puts(lines[i]);
    if (result->quirk)
        printf("It passes with --allow %s\n", result->quirk);
    const bool failed =
        shortfalls || result->observed == STATUS_SKIP || status_is_fault(result->observed);
    free(shortfalls);
    return failed ? EXIT_UNEXPECTED : EXIT_AS_EXPECTED;
}

static enum exit_status judge_file(const struct arguments *arguments, struct error *error)
{
    struct attempt_rules rules = {0};
    const char *undefined = NULL;
    struct call_list *list = rules_from_options(arguments, &rules, error)
                                 ? load_case_to_run(arguments, &undefined, error)
                                 : NULL;
    if (!list)
        return EXIT_NOT_DONE;
    struct recording recording = {0};
    struct result result = result_empty();
    enum exit_status status = EXIT_NOT_DONE;
    if (undefined)
        error_format(error, "the result of %s is undefined: %s", list->name, undefined);
    else if (recording_read(arguments->operands[1], list, &recording, error) &&
             judge_recording(&rules, list, &recording, EFFORT_DETAILS, &result, error))
        status = conclude(list->name, &result, &recording.limits);
    result_clear(&result);
    recording_clear(&recording);
    call_list_destroy(list);
    return status;
}

static const struct option_spec *const options[] = {&option_profile, &option_allow, &option_timeout,
                                                    &option_memory_limit, NULL};

const struct command command_judge = {
    .name = "judge",
    .operands = "CASE FILE",
    .min_operands = 2,
    .max_operands = 2,
    .summary = "judge a recording of a case, with no driver",
    .description = "CASE is a case's name or a .case file, and FILE is what `texproof render "
                   "--recording` wrote of it. The exit status is as for `run`.",
    .options = options,
    .run = judge_file,
};
