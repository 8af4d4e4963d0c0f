#include "harness/cli/run_front.h"
#include "harness/run/shard.h"

static enum exit_status list_cases(const struct arguments *arguments, struct error *error)
{
    struct shard shard;
    if (!shard_parse(option_text(arguments, &option_shard), &shard, error))
        return EXIT_NOT_DONE;
    struct case_source *source = select_cases(arguments, error);
    if (!source)
        return EXIT_NOT_DONE;
    const size_t count = case_source_count(source);
    for (size_t i = 0; i < count; i++)
        if (shard_has(shard, i, count))
            puts(case_source_name(source, i));
    case_source_destroy(source);
    return EXIT_AS_EXPECTED;
}

static const struct option_spec *const options[] = {&option_caselist, &option_shard, NULL};

const struct command command_list = {
    .name = "list",
    .operands = "[PATTERN...]",
    .max_operands = ANY_NUMBER,
    .summary = "print the names of cases, one a line",
    .description = "A pattern is a shell glob, such as 'wraps.*'. The names come in the order in "
                   "which the cases run.",
    .options = options,
    .run = list_cases,
};
