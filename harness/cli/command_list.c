#include "harness/cli/run_front.h"
#include "harness/quirks/quirks.h"
#include "harness/run/shard.h"

static const struct option_spec option_quirks = {
    .name = "quirks",
    .kind = OPTION_FLAG,
    .help = "print the quirks that --allow takes, in place of cases",
};

static enum exit_status list_quirks(const struct arguments *arguments, struct error *error)
{
    if (arguments->operand_count || arguments->option_count > 1)
        return not_done(error, "--quirks takes no pattern and no other option");
    for (size_t i = 0; i < quirk_count(); i++)
        printf("%-31s %s\n", quirk_name(i), quirk_description(i));
    return EXIT_AS_EXPECTED;
}

static enum exit_status list(const struct arguments *arguments, struct error *error)
{
    if (option_given(arguments, &option_quirks))
        return list_quirks(arguments, error);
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

static const struct option_spec *const options[] = {
    &option_quick, &option_caselist, &option_shard,        &option_quirks,
    &option_frame, &option_timeout,  &option_memory_limit, NULL};

const struct command command_list = {
    .name = "list",
    .operands = "[PATTERN...]",
    .max_operands = ANY_NUMBER,
    .summary = "print the names of cases, one a line",
    .description = "A pattern is a shell glob, such as 'wraps.*'. The names come in the order in "
                   "which the cases run.",
    .options = options,
    .run = list,
};
