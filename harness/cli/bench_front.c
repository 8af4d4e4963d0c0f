#include "harness/cli/bench_front.h"

#include "harness/cli/case_operand.h"
#include "harness/input/case_file.h"
#include "harness/profile/profile_file.h"

#include <stdlib.h>
#include <unistd.h>

const struct option_spec option_processes = {
    .name = "processes",
    .kind = OPTION_INTEGER,
    .value_name = "N",
    .help = "time each workload in N processes, one after another; more narrow the intervals; "
            "10 if not given, or up to 24 for a few workloads",
    .minimum = 1,
    .maximum = 1000,
};

const struct option_spec option_step_timeout = {
    .name = "timeout",
    .kind = OPTION_NUMBER,
    .value_name = "SECONDS",
    .help = "give a workload up if its set-up or a sample takes longer",
    .fallback = "60",
    .minimum = 0.001,
    .maximum = 86400,
};

const struct option_spec option_one_core = {
    .name = "one-core", .kind = OPTION_FLAG, .help = "time only pinned to the first CPU"};

/* Most of the noise lies between processes, and a short list can afford more of them. Interleaved
 * timing adds its own where it needs them. */
static int usual_rounds(const struct bench_plan *plan)
{
    enum { FEWEST = 10, MOST = 24, AFFORDABLE_VISITS = 240 };
    const size_t rounds =
        plan->contender_count > 1 ? FEWEST : AFFORDABLE_VISITS / plan->request.catalog->count;
    return rounds < FEWEST ? FEWEST : rounds > MOST ? MOST : (int)rounds;
}

static void show_progress(size_t done, size_t count)
{
    if (done == count)
        fputs("\r\033[K", stderr);
    else
        fprintf(stderr, "\rTiming: %zu%%", 100 * done / count);
}

/* The operands from `first` on that are no files. The caller frees the array. */
static const char **gather_patterns(const struct arguments *arguments, size_t first, size_t *count)
{
    const char **patterns = allocate(arguments->operand_count + 1, sizeof *patterns);
    *count = 0;
    for (size_t i = first; i < arguments->operand_count; i++)
        if (!names_case_file(arguments->operands[i]))
            patterns[(*count)++] = arguments->operands[i];
    return patterns;
}

bool select_workloads(const struct arguments *arguments, size_t first, struct catalog *catalog,
                      struct error *error)
{
    size_t pattern_count;
    const char **patterns = gather_patterns(arguments, first, &pattern_count);
    const bool has_only_files = pattern_count == 0 && first < arguments->operand_count;
    *catalog = has_only_files ? (struct catalog){0} : catalog_generate();
    bool good = catalog_select(catalog, patterns, pattern_count, error);
    free(patterns);
    for (size_t i = first; good && i < arguments->operand_count; i++) {
        if (!names_case_file(arguments->operands[i]))
            continue;
        struct call_list *frame = load_operand_to_run(arguments, i, NULL, error);
        good = frame && catalog_add_frame(catalog, frame, error);
        call_list_destroy(frame);
    }
    return good;
}

bool bench_with_options(const struct arguments *arguments, size_t first_pattern,
                        struct bench_plan plan, const char *const *paths,
                        struct bench_folder *folders, struct error *error)
{
    struct catalog catalog;
    const char **patterns = gather_patterns(arguments, first_pattern, &plan.request.pattern_count);
    plan.request.patterns = patterns;
    plan.request.catalog = &catalog;
    if (option_given(arguments, &option_one_core))
        plan.request.reach = REACH_ONE_CORE;
    plan.timeout_seconds = option_number(arguments, &option_step_timeout);
    plan.progress = isatty(STDERR_FILENO) ? show_progress : NULL;
    bool good = select_workloads(arguments, first_pattern, &catalog, error) &&
                profile_load(option_text(arguments, &option_profile), &plan.precision, error);
    if (good)
        plan.rounds = option_given(arguments, &option_processes)
                          ? (int)option_integer(arguments, &option_processes)
                          : usual_rounds(&plan);
    struct folder_lock locks[MAX_CONTENDERS] = {0};
    for (size_t i = 0; good && paths && i < plan.contender_count; i++)
        good = bench_folder_reserve(paths[i], &locks[i], error);
    good = good && bench_run(&plan, folders, error);
    for (size_t i = 0; good && paths && i < plan.contender_count; i++)
        good = bench_folder_write(paths[i], &folders[i], error);
    for (size_t i = 0; i < COUNT_OF(locks); i++)
        folder_release(&locks[i]);
    catalog_clear(&catalog);
    free(patterns);
    return good;
}

struct figure_text figure_text(double figure)
{
    struct figure_text result;
    const int decimals = figure >= 99.95 ? 0 : figure >= 9.995 ? 1 : figure >= 0.9995 ? 2 : 3;
    snprintf(result.text, sizeof result.text, "%.*f", decimals, figure);
    return result;
}
