#include "harness/cli/run_front.h"

#include "harness/cli/case_operand.h"
#include "harness/profile/profile_file.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

static const int stopping_signals[] = {SIGINT, SIGTERM, SIGHUP};
static atomic_bool interrupted;

struct case_source *select_cases(const struct arguments *arguments, struct error *error)
{
    const char **caselists = allocate(arguments->option_count + 1, sizeof *caselists);
    struct case_selection selection = {arguments->operands, arguments->operand_count, caselists,
                                       .allowance = allowance_from_options(arguments),
                                       .quick = option_given(arguments, &option_quick)};
    while ((caselists[selection.caselist_count] =
                option_nth(arguments, &option_caselist, selection.caselist_count)))
        selection.caselist_count++;
    struct case_source *source = case_source_select(&selection, error);
    free(caselists);
    return source;
}

bool rules_from_options(const struct arguments *arguments, struct attempt_rules *rules,
                        struct error *error)
{
    rules->driver = option_text(arguments, &option_driver);
    const char *names = NULL;
    for (size_t i = 0; (names = option_nth(arguments, &option_allow, i)); i++)
        if (!quirks_parse(names, &rules->allowed, error))
            return false;
    return profile_load(option_text(arguments, &option_profile), &rules->precision, error);
}

static bool read_filter(const struct arguments *arguments, const struct option_spec *spec,
                        struct name_filter *filter, struct error *error)
{
    const char *path = NULL;
    for (size_t i = 0; (path = option_nth(arguments, spec, i)); i++)
        if (!name_filter_read(path, filter, error))
            return false;
    return true;
}

static void note_interrupt(int number)
{
    (void)number;
    interrupted = true;
}

/* The first signal lets the run write what it has; a second ends it. One that was being ignored,
 * as under nohup, still is. */
static struct run *run_interruptibly(const struct run_settings *settings, struct error *error)
{
    const struct sigaction handler = {.sa_handler = note_interrupt,
                                      .sa_flags = (int)(SA_RESETHAND | SA_RESTART)};
    struct sigaction before[COUNT_OF(stopping_signals)];
    for (size_t i = 0; i < COUNT_OF(stopping_signals); i++) {
        sigaction(stopping_signals[i], NULL, &before[i]);
        if (before[i].sa_handler != SIG_IGN)
            sigaction(stopping_signals[i], &handler, NULL);
    }
    struct run *run = run_job(settings, error);
    for (size_t i = 0; i < COUNT_OF(stopping_signals); i++)
        sigaction(stopping_signals[i], &before[i], NULL);
    return run;
}

struct run *run_with_options(const struct arguments *arguments, struct case_source *source,
                             struct error *error)
{
    struct run_settings settings = {
        .rules = {.source = source, .folder = option_text(arguments, &option_output)},
        .supervision = supervision_from_options(arguments),
        .jobs = (int)option_integer(arguments, &option_jobs),
        .profile = option_text(arguments, &option_profile),
        .baseline = option_text(arguments, &option_baseline),
        .expected_renderer = option_text(arguments, &option_expect_renderer),
        .max_flakes = option_given(arguments, &option_max_flakes)
                          ? option_integer(arguments, &option_max_flakes)
                          : DEFAULT_MAX_FLAKES,
        .fail_fast = option_given(arguments, &option_fail_fast),
        .resume = option_given(arguments, &option_resume),
        .show_progress = progress_show,
    };
    settings.supervision.interrupted = &interrupted;
    struct run *run = NULL;
    if (settings.resume && !settings.rules.folder)
        error_format(error, "--resume needs the folder of the run: --output DIR");
    else if (rules_from_options(arguments, &settings.rules, error) &&
             shard_parse(option_text(arguments, &option_shard), &settings.shard, error) &&
             read_filter(arguments, &option_skips, &settings.skips, error) &&
             read_filter(arguments, &option_flakes, &settings.flakes, error))
        run = run_interruptibly(&settings, error);
    name_filter_clear(&settings.skips);
    name_filter_clear(&settings.flakes);
    return run;
}
