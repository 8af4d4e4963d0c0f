#include <stdlib.h>
#include <string.h>

#include "cases/text/case_writer.h"
#include "harness/cli/case_operand.h"
#include "harness/cli/command.h"
#include "harness/cli/reduce_front.h"
#include "harness/reduce/expectations.h"
#include "harness/run/case_source.h"

static const struct option_spec option_as = {
    .name = "as",
    .kind = OPTION_CHOICE,
    .value_name = "case|c",
    .help = "a .case file, or a stand-alone C program",
    .fallback = "case",
    .words = "case c",
};

static const struct option_spec option_judged_driver = {
    .name = "driver",
    .kind = OPTION_TEXT,
    .value_name = "SPEC",
    .help =
        "for a C program: use this driver's window system, expect its limits and storage sizes, "
        "and test the pixel or value at which it fails",
};

static void print_for_reference(const struct call_list *list, struct ref_precision precision)
{
    struct ref_config config = ref_default_config(list->width, list->height);
    config.precision = precision;
    config.judging = true;
    struct expectations expectations = expect_samples(&config, list, NULL);
    c_print(stdout, list,
            &(struct c_program){
                "It tests a sample of each result, and expects the reference's limits, storage\n"
                "sizes and legal choices. `texproof show --driver` takes those of a driver.",
                expectations.items, expectations.count});
    expectations_clear(&expectations);
}

static bool show_program(const struct arguments *arguments, const struct call_list *list,
                         struct error *error)
{
    struct trial_options options;
    if (!read_trial_options(arguments, &options, error))
        return false;
    if (!option_given(arguments, &option_judged_driver)) {
        print_for_reference(list, options.precision);
        return true;
    }
    char *program = reproduce(&options, list, error);
    if (!program)
        return false;
    fputs(program, stdout);
    free(program);
    return true;
}

static enum exit_status show(const struct arguments *arguments, struct error *error)
{
    const bool as_program = strcmp(option_text(arguments, &option_as), "c") == 0;
    struct call_list *list =
        as_program ? load_case_to_run(arguments, NULL, error)
                   : case_load(arguments->operands[0], allowance_from_options(arguments), error);
    list = view_if_asked(arguments, list, error);
    if (!list)
        return EXIT_NOT_DONE;
    bool done = true;
    if (as_program)
        done = show_program(arguments, list, error);
    else
        case_write(stdout, list);
    call_list_destroy(list);
    return done ? EXIT_AS_EXPECTED : EXIT_NOT_DONE;
}

static const struct option_spec *const options[] = {
    &option_as,      &option_judged_driver, &option_alpha,        &option_plain, &option_frame,
    &option_profile, &option_timeout,       &option_memory_limit, NULL};

const struct command command_show = {
    .name = "show",
    .operands = "CASE",
    .min_operands = 1,
    .max_operands = 1,
    .summary = "print a case's calls, as text or as a C program",
    .description = "CASE is a case's name or a .case file. The C program builds with `cc repro.c "
                   "-lEGL -lGL -lm`, prints expected beside observed, and exits with 1 if they "
                   "differ.",
    .options = options,
    .run = show,
};
