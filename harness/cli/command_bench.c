/* texproof bench: hot loops, core by core. */
#include "bench/summary.h"
#include "harness/cli/bench_front.h"
#include "harness/results/output.h"

#include <stdlib.h>

static const struct option_spec option_list = {
    .name = "list", .kind = OPTION_FLAG, .help = "print the workloads' names and time nothing"};
static const struct option_spec option_one_core = {
    .name = "one-core", .kind = OPTION_FLAG, .help = "use the first CPU alone"};

static enum exit_status list_workloads(const struct arguments *arguments, struct error *error)
{
    struct catalog catalog;
    const bool good = select_workloads(arguments, 0, &catalog, error);
    for (size_t i = 0; good && i < catalog.count; i++)
        puts(catalog.entries[i].name);
    catalog_clear(&catalog);
    return good ? EXIT_AS_EXPECTED : EXIT_NOT_DONE;
}

static void print_measurement(const char *label, const struct workload_result *workload,
                              const struct measurement *measurement)
{
    static const char *const items[RATE_UNIT_COUNT] = {"pixel", "byte", "call", "frame"};
    const struct summary summary = summarize(workload, measurement);
    printf("%-48s %8s %-8s  (%s to %s)", label, figure_text(summary.rate.value).text,
           rate_unit_name(workload->unit), figure_text(summary.rate.low).text,
           figure_text(summary.rate.high).text);
    if (measurement->placement.cpu_count > 1)
        printf("  %.2f times one", summary.scaling);
    if (summary.cycles > 0)
        printf("  %s cycles and %s instructions a %s", figure_text(summary.cycles).text,
               figure_text(summary.instructions).text, items[workload->unit]);
    putchar('\n');
}

static void print_cores(const struct topology *machine, const struct workload_result *workload)
{
    printf("\n%s, core by core:\n", workload->name);
    for (size_t i = 0; i < workload->measurement_count; i++) {
        char *place = placement_describe(machine, workload->measurements[i].placement);
        fputs("  ", stdout);
        print_measurement(place, workload, &workload->measurements[i]);
        free(place);
    }
}

static void print_folder(const struct bench_folder *folder)
{
    char *machine = topology_describe(&folder->machine);
    char *place = placement_describe(&folder->machine, (struct placement){0, 1});
    printf("Driver: %s, %s\nMachine: %s\nOn %s, by the fastest samples, with the interval:\n\n",
           folder->renderer, folder->version, machine, place);
    free(machine);
    free(place);
    const struct workload_result *const end = folder->workloads + folder->workload_count;
    for (const struct workload_result *workload = folder->workloads; workload < end; workload++) {
        if (workload->status == STATUS_PASS)
            print_measurement(workload->name, workload, &workload->measurements[0]);
        else
            printf("%-48s %8s: %s\n", workload->name, status_name(workload->status),
                   workload->message);
    }
    for (const struct workload_result *workload = folder->workloads; workload < end; workload++)
        if (workload->measurement_count > 1)
            print_cores(&folder->machine, workload);
    for (const struct workload_result *workload = folder->workloads; workload < end; workload++)
        if (workload->details)
            printf("\n%s: %s\n%s\n", workload->name, workload->message, workload->details);
}

static enum exit_status conclude(const struct bench_folder *folder, const char *path,
                                 struct error *error)
{
    size_t counts[STATUS_COUNT] = {0};
    for (size_t i = 0; i < folder->workload_count; i++)
        counts[folder->workloads[i].status]++;
    const size_t failed = folder->workload_count - counts[STATUS_PASS] - counts[STATUS_SKIP];
    printf("\n%zu timed, %zu failed, %zu skipped. Samples: %s/" BENCH_FILE "\n",
           counts[STATUS_PASS], failed, counts[STATUS_SKIP], path);
    if (failed)
        return EXIT_UNEXPECTED;
    if (counts[STATUS_PASS])
        return EXIT_AS_EXPECTED;
    return not_done(error, "this driver can run none of these workloads");
}

static enum exit_status bench(const struct arguments *arguments, struct error *error)
{
    if (option_given(arguments, &option_list))
        return list_workloads(arguments, error);
    struct bench_plan plan = {
        .contenders = {{option_text(arguments, &option_driver)}},
        .contender_count = 1,
        .survey = arguments->operand_count ? SURVEY_ALL : SURVEY_TYPICAL,
    };
    if (option_given(arguments, &option_one_core))
        plan.survey = SURVEY_NONE;
    const char *path = option_text(arguments, &option_output);
    char *new_path = NULL;
    if (!path && !(path = new_path = folder_claim_new("bench", error)))
        return EXIT_NOT_DONE;
    struct bench_folder folder = {0};
    enum exit_status status = EXIT_NOT_DONE;
    if (bench_with_options(arguments, 0, plan, &path, &folder, error)) {
        print_folder(&folder);
        status = conclude(&folder, path, error);
    } else if (new_path) {
        remove(new_path); /* it is still empty */
    }
    bench_folder_clear(&folder);
    free(new_path);
    return status;
}

static const struct option_spec *const options[] = {
    &option_driver,       &option_output, &option_processes,    &option_one_core, &option_profile,
    &option_step_timeout, &option_frame,  &option_memory_limit, &option_list,     NULL};

const struct command command_bench = {
    .name = "bench",
    .operands = "[PATTERN|FILE...]",
    .max_operands = ANY_NUMBER,
    .summary = "time hot loops, core by core",
    .description =
        "Times each workload on the first CPU that this process may use, judges its image and "
        "writes bench.json. The workloads that the patterns name, or else three typical ones, also "
        "run on each other CPU and on several at once. A FILE.trace or FILE.case is timed frame by "
        "frame. A wrong image gives exit status 1.",
    .options = options,
    .run = bench,
};
