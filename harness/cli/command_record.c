/* texproof record: adds a run or bench folder to the history. */
#include "bench/history/history.h"
#include "harness/cli/command.h"
#include "harness/cli/result_folder.h"

static const struct option_spec option_history_file = {
    .name = "history",
    .kind = OPTION_FILE,
    .value_name = "FILE",
    .help = "the SQLite file, which is created if need be",
    .required = true};
static const struct option_spec option_commit_id = {.name = "commit",
                                                    .kind = OPTION_TEXT,
                                                    .value_name = "ID",
                                                    .help =
                                                        "the commit that the driver was built from",
                                                    .required = true};
static const struct option_spec option_position = {
    .name = "position",
    .kind = OPTION_INTEGER,
    .value_name = "N",
    .help = "the commit's place in the order, such as `git rev-list --count` gives; without it a "
            "new commit comes last",
    .maximum = 1e15};

static enum exit_status record(const struct arguments *arguments, struct error *error)
{
    const char *folder = arguments->operands[0];
    const char *path = option_text(arguments, &option_history_file);
    const struct history_commit commit = {option_text(arguments, &option_commit_id),
                                          option_given(arguments, &option_position),
                                          option_integer(arguments, &option_position)};
    if (!check_result_folder(folder, error))
        return EXIT_NOT_DONE;
    struct history *history = history_open(path, HISTORY_WRITE, error);
    bool added = false;
    const bool good = history && history_record(history, folder, &commit, &added, error);
    history_close(history);
    if (good)
        printf("%s is %s in %s under %s.\n", folder, added ? "now" : "already", path, commit.id);
    return good ? EXIT_AS_EXPECTED : EXIT_NOT_DONE;
}

static const struct option_spec *const options[] = {&option_history_file, &option_commit_id,
                                                    &option_position, NULL};

const struct command command_record = {
    .name = "record",
    .operands = "DIR",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "add a run or bench folder to the history",
    .description = "Files the folder under the commit, with its machine and driver. Recording it "
                   "again changes nothing, and several writers may use one file at once.",
    .options = options,
    .run = record,
};
