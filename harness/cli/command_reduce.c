#include <stdlib.h>

#include "harness/cli/case_operand.h"
#include "harness/cli/command.h"
#include "harness/cli/reduce_front.h"
#include "harness/reduce/data_file.h"
#include "harness/results/output.h"

static const struct option_spec option_draw = {
    .name = "draw",
    .kind = OPTION_INTEGER,
    .value_name = "CALL",
    .help = "of a frame's wrong draws, reduce the one with this call number",
    .maximum = UINT32_MAX,
};

/* A folder that holds nothing but an earlier reduction is reused. NULL on error. */
static char *claim_folder(const char *wanted, struct error *error)
{
    static const char *const own[] = {"repro.case", "repro.c", DATA_FILE, NULL};
    if (!wanted)
        return folder_claim_new("reduce", error);
    return folder_claim(wanted, own, error) ? format_string("%s", wanted) : NULL;
}

static enum exit_status reduce_case(const struct arguments *arguments, struct error *error)
{
    struct trial_options options;
    if (!read_trial_options(arguments, &options, error))
        return EXIT_NOT_DONE;
    struct call_list *list = load_case_to_run(arguments, NULL, error);
    struct reduction reduction = {0};
    const uint32_t number = (uint32_t)option_integer(arguments, &option_draw);
    const uint32_t *draw = option_given(arguments, &option_draw) ? &number : NULL;
    /* Claiming empties the folder, which may hold the very case that is being reduced. */
    char *folder = list && reduce_draw(&options, list, draw, &reduction, error)
                       ? claim_folder(option_text(arguments, &option_output), error)
                       : NULL;
    const bool done = folder && reduction_write(&reduction, folder, error);
    if (done)
        print_reduction(list, &reduction, folder);
    free(folder);
    reduction_clear(&reduction);
    call_list_destroy(list);
    return done ? EXIT_AS_EXPECTED : EXIT_NOT_DONE;
}

static const struct option_spec *const options[] = {
    &option_driver,  &option_output,       &option_draw,
    &option_profile, &option_allow,        &option_frame,
    &option_timeout, &option_memory_limit, NULL};

const struct command command_reduce = {
    .name = "reduce",
    .operands = "CASE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "the smallest list that still fails: repro.case, repro.c",
    .description =
        "Drops calls and shrinks textures and the image for as long as the driver "
        "fails, crashes or hangs in the same way. CASE is a name, a .case file or a trace. The "
        "exit status is 0 if the files were written, and 2 if the case does not fail.",
    .options = options,
    .run = reduce_case,
};
