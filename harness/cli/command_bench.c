/* texproof bench: hot loops, core by core and as programs get the driver. */
#include "bench/summary.h"
#include "harness/cli/bench_front.h"
#include "harness/results/output.h"

#include <math.h>
#include <stdlib.h>

static const struct option_spec option_list = {
    .name = "list", .kind = OPTION_FLAG, .help = "print the workloads' names and time nothing"};

static enum exit_status list_workloads(const struct arguments *arguments, struct error *error)
{
    struct catalog catalog;
    const bool good = select_workloads(arguments, 0, &catalog, error);
    for (size_t i = 0; good && i < catalog.count; i++)
        puts(catalog.entries[i].name);
    catalog_clear(&catalog);
    return good ? EXIT_AS_EXPECTED : EXIT_NOT_DONE;
}

/* It leaves the line open. */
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
}

static void print_row(const struct bench_folder *folder, const struct workload_result *row)
{
    if (row->status != STATUS_PASS) {
        printf("%-48s %8s: %s\n", row->name, status_name(row->status), row->message);
        return;
    }
    print_measurement(row->name, row, row->measurements);
    const struct workload_result *alone = row_on_one_cpu(folder, row);
    if (alone)
        printf("  %.2f times one", exp(cost_interval(alone, alone->measurements).value -
                                       cost_interval(row, row->measurements).value));
    if (row->layers)
        printf("  %d layers, %.0f%% submission", row->layers, 100 * row->submission_share);
    if (row->gpu_time.gpu_ns > 0)
        printf("  GPU %s of %s us", figure_text(row->gpu_time.gpu_ns / 1e3).text,
               figure_text(row->gpu_time.wall_ns / 1e3).text);
    putchar('\n');
}

static void print_rows(const struct bench_folder *folder, bool pinned, const char *heading)
{
    for (size_t i = 0; i < folder->workload_count; i++) {
        if (row_is_pinned(&folder->workloads[i]) != pinned)
            continue;
        fputs(heading, stdout);
        heading = "";
        print_row(folder, &folder->workloads[i]);
    }
}

static void print_cores(const struct topology *machine, const struct workload_result *workload)
{
    printf("\n%s, core by core:\n", workload->name);
    for (size_t i = 0; i < workload->measurement_count; i++) {
        char *place = placement_describe(machine, workload->measurements[i].placement);
        fputs("  ", stdout);
        print_measurement(place, workload, &workload->measurements[i]);
        putchar('\n');
        free(place);
    }
}

static void print_folder(const struct bench_folder *folder)
{
    char *machine = topology_describe(&folder->machine);
    char *place = placement_describe(&folder->machine, (struct placement){0, 1});
    char *heading = format_string("On %s, by the fastest samples, with the interval:\n\n", place);
    printf("Driver: %s, %s\nMachine: %s\n", folder->renderer, folder->version, machine);
    print_rows(folder, true, heading);
    print_rows(folder, false, "\nAs programs get the driver, with fills in blended layers:\n\n");
    free(heading);
    free(machine);
    free(place);
    const struct workload_result *const end = folder->workloads + folder->workload_count;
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
    const struct bench_plan plan = {
        .request.reach = arguments->operand_count ? REACH_SURVEY_ALL : REACH_SURVEY_TYPICAL,
        .contenders = {{option_text(arguments, &option_driver)}},
        .contender_count = 1,
    };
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
    .summary = "time hot loops, on one core and on all",
    .description =
        "Times each workload pinned to the first CPU that this process may use, and as programs "
        "get the driver, on all of them. It judges the images and "
        "writes bench.json. The workloads that the patterns name, or else three typical ones, also "
        "run on each other CPU, on several at once, and in one process on 1, 2, 4 and more. "
        "PATTERN@all or PATTERN@2cpus times that row alone. A FILE.trace or FILE.case is timed "
        "frame by "
        "frame. A wrong image gives exit status 1.",
    .options = options,
    .run = bench,
};
