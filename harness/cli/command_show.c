#include <string.h>

#include "cases/text/case_writer.h"
#include "harness/cli/command.h"
#include "harness/cli/replay_once.h"
#include "harness/profile/profile_file.h"
#include "harness/run/case_source.h"
#include "harness/triage/expectations.h"
#include "harness/verdict/verdict.h"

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
    .help = "for a C program: expect this driver's limits and storage sizes, and test the pixel or "
            "value at which it fails",
};

static void print_program(const struct call_list *list, struct expectations expectations,
                          const char *comment, bool es)
{
    c_print(stdout, list, &(struct c_program){comment, expectations.items, expectations.count, es});
    expectations_clear(&expectations);
}

static void print_for_driver(const struct ref_config *config, const struct call_list *list,
                             const struct recording *recording)
{
    struct verdict verdict;
    judge(config, list, recording, JUDGE_FULLY, &verdict);
    if (verdict.outcome == OUTCOME_FAIL)
        print_program(list, expect_failure(config, list, recording, verdict.call_index),
                      verdict.summary, config->limits.es);
    else
        print_program(list, expect_samples(config, list), "It tests a sample of each result.",
                      config->limits.es);
    verdict_clear(&verdict);
}

static bool show_program(const struct arguments *arguments, const struct call_list *list,
                         struct error *error)
{
    struct ref_config config = ref_default_config(list->width, list->height);
    if (!profile_load(option_text(arguments, &option_profile), &config.precision, error))
        return false;
    config.judging = true;
    if (!option_given(arguments, &option_judged_driver)) {
        print_program(list, expect_samples(&config, list),
                      "It tests a sample of each result, and expects the reference's limits and\n"
                      "storage sizes. `texproof show --driver` takes those of a driver.",
                      false);
        return true;
    }
    struct recording recording = {0};
    struct session *session =
        replay_once(option_text(arguments, &option_judged_driver), list, &recording, error);
    if (session) {
        struct ref_config driver_config = session_config(session);
        driver_config.precision = config.precision;
        driver_config.judging = true;
        print_for_driver(&driver_config, list, &recording);
        session_close(session);
    }
    recording_clear(&recording);
    return session != NULL;
}

static enum exit_status show(const struct arguments *arguments, struct error *error)
{
    struct call_list *list = case_load(arguments->operands[0], error);
    if (!list)
        return EXIT_NOT_DONE;
    bool done = true;
    if (strcmp(option_text(arguments, &option_as), "c") == 0)
        done = show_program(arguments, list, error);
    else
        case_write(stdout, list);
    call_list_destroy(list);
    return done ? EXIT_AS_EXPECTED : EXIT_NOT_DONE;
}

static const struct option_spec *const options[] = {&option_as, &option_judged_driver,
                                                    &option_profile, NULL};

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
