#include <stdlib.h>

#include "harness/cli/reduce_front.h"
#include "harness/cli/run_front.h"
#include "harness/fuzz/fuzz.h"
#include "harness/results/output.h"

static const struct option_spec option_seed = {
    "seed", OPTION_INTEGER, "N", "which series of lists", .fallback = "1", .maximum = UINT32_MAX};
static const struct option_spec option_count = {
    "count",
    OPTION_INTEGER,
    "N",
    "how many plain lists, which are about texturing alone",
    .fallback = "1000",
    .maximum = 10000000};
static const struct option_spec option_wide = {
    "wide",
    OPTION_INTEGER,
    "N",
    "how many wide lists, which add fog, blending, render targets, extensions and more; none if "
    "only --count is given",
    .fallback = "1000",
    .maximum = 10000000};
static const struct option_spec option_reduce = {
    "reduce",         OPTION_INTEGER,  "N", "how many causes get a reduced case, the largest first",
    .fallback = "20", .maximum = 10000};

/* False only if the result cannot be written: a failure that does not reduce is still reported. */
static bool reduce_cause(const struct trial_options *options, const struct run *run,
                         const char *name, struct error *error)
{
    struct call_list *list = fuzz_build_named(name);
    char *folder = format_string("%s/reduced/%s", run->folder, name);
    struct reduction reduction;
    struct error reason;
    bool written = true;
    if (!reduce(options, list, &reduction, &reason)) {
        printf("Not reduced: %s\n", reason.message);
    } else {
        written = folder_create(folder, error) && reduction_write(&reduction, folder, error);
        if (written)
            print_reduction(list, &reduction, folder);
    }
    reduction_clear(&reduction);
    free(folder);
    call_list_destroy(list);
    return written;
}

/* --count alone gives just that many lists, so a script that names a count keeps its lists, its
 * time and its baseline. */
static struct suite *choose_lists(const struct arguments *arguments, struct error *error)
{
    const uint32_t seed = (uint32_t)option_integer(arguments, &option_seed);
    const uint32_t plain = (uint32_t)option_integer(arguments, &option_count);
    const bool only_plain =
        option_given(arguments, &option_count) && !option_given(arguments, &option_wide);
    const uint32_t wide = only_plain ? 0 : (uint32_t)option_integer(arguments, &option_wide);
    if (plain == 0 && wide == 0) {
        error_format(error, "--count 0 leaves no list to run, unless --wide is above 0");
        return NULL;
    }
    struct suite *suite = fuzz_suite(seed, plain);
    fuzz_add_wide(suite, seed, wide);
    return suite;
}

static enum exit_status fuzz(const struct arguments *arguments, struct error *error)
{
    struct trial_options options;
    if (!read_trial_options(arguments, &options, error))
        return EXIT_NOT_DONE;
    struct suite *suite = choose_lists(arguments, error);
    if (!suite)
        return EXIT_NOT_DONE;
    struct case_source *source = case_source_adopt(suite);
    struct run *run = run_with_options(arguments, source, error);
    case_source_destroy(source);
    if (!run)
        return EXIT_NOT_DONE;

    enum exit_status status = run_conclude(run, error);
    const size_t wanted = (size_t)option_integer(arguments, &option_reduce);
    for (size_t i = 0; i < run->cause_count && i < wanted && status != EXIT_NOT_DONE; i++)
        if (!reduce_cause(&options, run, run->causes[i].simplest_case, error))
            status = EXIT_NOT_DONE;
    run_destroy(run);
    return status;
}

static const struct option_spec *const options[] = {
    &option_seed,      &option_count,   &option_wide,
    &option_reduce,    &option_driver,  &option_output,
    &option_jobs,      &option_profile, &option_baseline,
    &option_skips,     &option_flakes,  &option_allow,
    &option_shard,     &option_timeout, &option_memory_limit,
    &option_fail_fast, &option_resume,  NULL};

const struct command command_fuzz = {
    .name = "fuzz",
    .summary = "judge a driver on random, legal call lists",
    .description = "Runs the lists fuzz.SEED.0 and fuzz.SEED.0.wide and onwards as `run` does, "
                   "then reduces the simplest "
                   "failure of each cause into DIR/reduced. Every command that takes a case takes "
                   "these names.",
    .options = options,
    .run = fuzz,
};
