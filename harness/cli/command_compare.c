/* texproof compare: two run folders, two bench folders, or two drivers timed in turn. */
#include "bench/comparison.h"
#include "bench/summary.h"
#include "harness/cli/bench_front.h"
#include "harness/cli/compare_runs.h"
#include "harness/cli/result_folder.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static const struct option_spec option_force = {
    .name = "force", .kind = OPTION_FLAG, .help = "compare timings from unlike machines"};
static const struct option_spec option_all = {
    .name = "all", .kind = OPTION_FLAG, .help = "for run folders, cut no list short"};
static const struct option_spec option_threshold = {
    .name = "threshold",
    .kind = OPTION_NUMBER,
    .value_name = "PERCENT",
    .help = "the smallest change in time that counts; 5 if not given, or 2 when interleaved",
    .maximum = 1000,
};
static const struct option_spec option_interleave = {
    .name = "interleave",
    .kind = OPTION_FLAG,
    .help = "take OLD and NEW as driver SPECs, and time them now, in turn"};
static const struct option_spec option_old_env = {
    .name = "old-env",
    .kind = OPTION_TEXT,
    .value_name = "NAME=VALUE",
    .help = "with --interleave, set a variable for the old driver alone",
    .repeatable = true};
static const struct option_spec option_new_env = {
    .name = "new-env",
    .kind = OPTION_TEXT,
    .value_name = "NAME=VALUE",
    .help = "with --interleave, set a variable for the new driver alone",
    .repeatable = true};
static const struct option_spec option_pair_output = {
    .name = "output",
    .kind = OPTION_FOLDER,
    .value_name = "DIR",
    .help = "with --interleave, keep the samples in DIR/old and DIR/new"};

static struct figure_text rate_text(const struct workload_result *workload)
{
    return figure_text(summarize(workload, workload->measurements).rate.value);
}

static void print_change(const struct workload_change *entry, const struct comparison *comparison)
{
    const struct workload_result *before = entry->before, *after = entry->after;
    printf("%-12s  %-42s", change_kind_name(entry->kind), (after ? after : before)->name);
    if (!before || !after || !entry->timed) {
        printf("  %s -> %s", before ? status_name(before->status) : "not run",
               after ? status_name(after->status) : "not run");
        if (after && after->message)
            printf(" (%s)", after->message);
        putchar('\n');
        return;
    }
    printf(" %7s -> %7s %-8s  time %+6.1f%%", rate_text(before).text, rate_text(after).text,
           rate_unit_name(after->unit), 100 * entry->change.value);
    if (entry->change.high < 100)
        printf(" (%+.1f%% to %+.1f%%)", 100 * entry->change.low, 100 * entry->change.high);
    else
        fputs(" (no useful interval)", stdout);
    if (fabs(entry->machine_change) > comparison->threshold)
        printf(", machine %+.1f%%", 100 * entry->machine_change);
    putchar('\n');
}

static double threshold_of(const struct arguments *arguments)
{
    return option_given(arguments, &option_threshold)
               ? option_number(arguments, &option_threshold) / 100
               : -1;
}

static enum exit_status report_benches(const struct arguments *arguments,
                                       const struct bench_folder folders[2], struct error *error)
{
    struct comparison comparison =
        compare_benches(&folders[0], &folders[1], threshold_of(arguments));
    const size_t *counts = comparison.kind_counts;
    printf("Old: %s, %s\nNew: %s, %s\n%s; changes of under %g%% do not count.\n\n",
           folders[0].renderer, folders[0].version, folders[1].renderer, folders[1].version,
           comparison.interleaved ? "Interleaved" : "Separate runs, by their fastest samples",
           100 * comparison.threshold);
    for (enum change_kind kind = 0; kind < CHANGE_KIND_COUNT; kind++)
        for (size_t i = 0; i < comparison.count; i++)
            if (comparison.changes[i].kind == kind)
                print_change(&comparison.changes[i], &comparison);
    printf("\n%zu workloads", comparison.count);
    for (enum change_kind kind = 0; kind < CHANGE_KIND_COUNT; kind++)
        if (counts[kind])
            printf(", %zu %s", counts[kind], change_kind_name(kind));
    puts(".");
    if (counts[CHANGE_INCONCLUSIVE])
        printf("To settle what is inconclusive, time it alone with more --processes%s.\n",
               comparison.interleaved ? "" : ", or with --interleave");

    enum exit_status status = EXIT_AS_EXPECTED;
    if (counts[CHANGE_SLOWER] || counts[CHANGE_BROKE])
        status = EXIT_UNEXPECTED;
    else if (counts[CHANGE_NOT_COMPARED] == comparison.count)
        status = not_done(error, "no workload was timed on both sides");
    comparison_clear(&comparison);
    return status;
}

static bool read_benches(const struct arguments *arguments, struct bench_folder folders[2],
                         struct error *error)
{
    if (!bench_folder_read(arguments->operands[0], &folders[0], error) ||
        !bench_folder_read(arguments->operands[1], &folders[1], error))
        return false;
    return option_given(arguments, &option_force) ||
           machines_comparable(&folders[0], &folders[1], error) ||
           fail(error, "%s; --force compares them anyway", error->message);
}

/* `settings` has room for all options and a NULL. */
static bool gather_settings(const struct arguments *arguments, const struct option_spec *option,
                            const char **settings, struct error *error)
{
    for (size_t i = 0; (settings[i] = option_nth(arguments, option, i)); i++)
        if (settings[i][0] == '=' || !strchr(settings[i], '='))
            return fail(error, "--%s takes NAME=VALUE, not '%s'", option->name, settings[i]);
    return true;
}

static bool time_in_turn(const struct arguments *arguments, struct bench_folder folders[2],
                         struct error *error)
{
    const char **old_settings = allocate(arguments->option_count + 1, sizeof *old_settings);
    const char **new_settings = allocate(arguments->option_count + 1, sizeof *new_settings);
    const char *output = option_text(arguments, &option_pair_output);
    char *old_path = output ? format_string("%s/old", output) : NULL;
    char *new_path = output ? format_string("%s/new", output) : NULL;
    const char *const paths[] = {old_path, new_path};
    const struct bench_plan plan = {
        .request.reach = REACH_ALL_CPUS,
        .contenders = {{arguments->operands[0], old_settings},
                       {arguments->operands[1], new_settings}},
        .contender_count = 2,
        .threshold = threshold_of(arguments),
    };
    const bool good = gather_settings(arguments, &option_old_env, old_settings, error) &&
                      gather_settings(arguments, &option_new_env, new_settings, error) &&
                      bench_with_options(arguments, 2, plan, output ? paths : NULL, folders, error);
    free(old_settings);
    free(new_settings);
    free(old_path);
    free(new_path);
    return good;
}

static bool check_folder_usage(const struct arguments *arguments, struct error *error)
{
    if (arguments->operand_count > 2)
        return fail(error, "patterns go with --interleave only");
    for (size_t i = 0; i < arguments->option_count; i++) {
        const struct option_spec *option = arguments->options[i].spec;
        if (option != &option_force && option != &option_threshold && option != &option_all)
            return fail(error, "--%s goes with --interleave only", option->name);
    }
    const char *const *paths = arguments->operands;
    for (int i = 0; i < 2; i++)
        if (!check_result_folder(paths[i], error))
            return false;
    return is_bench_folder(paths[0]) == is_bench_folder(paths[1]) ||
           fail(error, "a run folder cannot be compared with a bench folder");
}

static enum exit_status compare(const struct arguments *arguments, struct error *error)
{
    const bool interleave = option_given(arguments, &option_interleave);
    if (!interleave && !check_folder_usage(arguments, error))
        return EXIT_NOT_DONE;
    if (!interleave && !is_bench_folder(arguments->operands[0]))
        return compare_runs(arguments->operands[0], arguments->operands[1],
                            option_given(arguments, &option_all), error);
    struct bench_folder folders[2] = {{0}, {0}};
    const bool have_both = interleave ? time_in_turn(arguments, folders, error)
                                      : read_benches(arguments, folders, error);
    const enum exit_status status =
        have_both ? report_benches(arguments, folders, error) : EXIT_NOT_DONE;
    bench_folder_clear(&folders[0]);
    bench_folder_clear(&folders[1]);
    return status;
}

static const struct option_spec *const options[] = {
    &option_threshold, &option_force,        &option_interleave, &option_old_env,
    &option_new_env,   &option_pair_output,  &option_processes,  &option_one_core,
    &option_profile,   &option_step_timeout, &option_all,        NULL};

const struct command command_compare = {
    .name = "compare",
    .operands = "OLD NEW [PATTERN...]",
    .min_operands = 2,
    .max_operands = ANY_NUMBER,
    .summary = "compare two run folders, two bench folders or two drivers' speed",
    .description =
        "For run folders, prints which bugs were fixed or are new, and what became of the cases. "
        "For bench folders, prints each "
        "workload's change with its interval. With --interleave it times two drivers in turn, on "
        "the workloads that the patterns name, which is the sharpest test. Something that broke or "
        "got slower gives exit status 1; an inconclusive change does not.",
    .options = options,
    .run = compare,
};
