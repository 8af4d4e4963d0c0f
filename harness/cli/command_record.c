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
static const struct option_spec option_series = {
    .name = "series",
    .kind = OPTION_TEXT,
    .value_name = "NAME",
    .help = "file it in this series, whatever its renderer and adapter are"};

static void print_new_series(const struct history_receipt *receipt)
{
    printf("It starts a new series, '%s'.\n", receipt->new_series);
    if (receipt->last_series)
        printf("It is not compared with the last one, '%s'. If they are one driver, record both "
               "with one --series.\n",
               receipt->last_series);
}

static enum exit_status record(const struct arguments *arguments, struct error *error)
{
    const char *folder = arguments->operands[0];
    const char *path = option_text(arguments, &option_history_file);
    const struct history_commit commit = {
        option_text(arguments, &option_commit_id), option_given(arguments, &option_position),
        option_integer(arguments, &option_position), option_text(arguments, &option_series)};
    if (!check_result_folder(folder, error))
        return EXIT_NOT_DONE;
    struct history *history = history_open(path, HISTORY_WRITE, error);
    struct history_receipt receipt = {0};
    const bool good = history && history_record(history, folder, &commit, &receipt, error);
    history_close(history);
    if (good)
        printf("%s is %s in %s under %s.\n", folder, receipt.added ? "now" : "already", path,
               commit.id);
    if (good && receipt.new_series)
        print_new_series(&receipt);
    history_receipt_clear(&receipt);
    return good ? EXIT_AS_EXPECTED : EXIT_NOT_DONE;
}

static const struct option_spec *const options[] = {&option_history_file, &option_commit_id,
                                                    &option_position, &option_series, NULL};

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
