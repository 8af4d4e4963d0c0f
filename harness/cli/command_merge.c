#include "harness/cli/run_front.h"
#include "harness/run/merge.h"

static const struct option_spec option_merged = {"output", OPTION_FOLDER, "DIR",
                                                 "where to write the whole run", .required = true};

static enum exit_status merge(const struct arguments *arguments, struct error *error)
{
    struct run *run = merge_shards(arguments->operands, arguments->operand_count,
                                   option_text(arguments, &option_merged), error);
    const enum exit_status status = run ? run_conclude(run, error) : EXIT_NOT_DONE;
    run_destroy(run);
    return status;
}

static const struct option_spec *const options[] = {&option_merged, NULL};

const struct command command_merge = {
    .name = "merge",
    .operands = "DIR...",
    .min_operands = 1,
    .max_operands = ANY_NUMBER,
    .summary = "join the shards of a run into one run folder",
    .description = "Every shard must be there once, finished, and run with the same driver, cases "
                   "and rules. The exit status is that of the whole run.",
    .options = options,
    .run = merge,
};
