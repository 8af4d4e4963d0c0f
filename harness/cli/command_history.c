/* texproof history: the commits at which speed stepped and cases began to fail. */
#include "bench/history/history.h"
#include "harness/cli/command.h"

#include <fnmatch.h>
#include <string.h>

static const struct option_spec option_history_file = {.name = "history",
                                                       .kind = OPTION_FILE,
                                                       .value_name = "FILE",
                                                       .help = "the file that `record` wrote",
                                                       .required = true};
static const struct option_spec option_all = {
    .name = "all",
    .kind = OPTION_FLAG,
    .help = "also list failures that were fixed, and cases that have never passed"};

static bool is_selected(const struct arguments *arguments, const char *name)
{
    for (size_t i = 0; i < arguments->operand_count; i++)
        if (fnmatch(arguments->operands[i], name, 0) == 0)
            return true;
    return arguments->operand_count == 0;
}

static void print_step(const struct series *series, size_t index)
{
    const struct commit_figure *point = &series->points[index];
    printf("  %s: %s at %s, after %s: time %+.1f%%%s\n", series->workload,
           point->change > 0 ? "slower" : "faster", point->commit, series->points[index - 1].commit,
           100 * point->change, point->is_confirmed ? "" : " (one point so far)");
}

static void print_steps(const struct arguments *arguments, const struct series_list *list)
{
    const struct series *headed = NULL;
    size_t series_count = 0, step_count = 0;
    for (size_t i = 0; i < list->count; i++) {
        const struct series *series = &list->items[i];
        if (!is_selected(arguments, series->workload))
            continue;
        series_count++;
        for (size_t point = 0; point < series->point_count; point++) {
            if (!series->points[point].is_step)
                continue;
            if (!headed || strcmp(headed->driver, series->driver) != 0 ||
                strcmp(headed->machine, series->machine) != 0)
                printf("Speed of %s on %s\n", series->driver, series->machine);
            headed = series;
            print_step(series, point);
            step_count++;
        }
    }
    printf("Steps: %zu in %zu series.\n", step_count, series_count);
}

static void print_span(const struct failure_span *span)
{
    printf("  %s: first failed at %s", span->name, span->first_bad);
    if (span->last_good)
        printf(", after %s", span->last_good);
    if (span->fixed)
        printf(", fixed at %s", span->fixed);
    putchar('\n');
}

static void print_failures(const struct arguments *arguments, const struct failure_list *list)
{
    const char *driver = NULL;
    size_t regressions = 0, never_passed = 0, fixed = 0;
    for (size_t i = 0; i < list->count; i++) {
        const struct failure_span *span = &list->items[i];
        if (!is_selected(arguments, span->name))
            continue;
        size_t *count = span->fixed ? &fixed : span->last_good ? &regressions : &never_passed;
        ++*count;
        if (count != &regressions && !option_given(arguments, &option_all))
            continue;
        if (!driver || strcmp(driver, span->driver) != 0)
            printf("Failures of %s\n", driver = span->driver);
        print_span(span);
    }
    printf("Failures: %zu that passed before, %zu that never passed, %zu fixed.\n", regressions,
           never_passed, fixed);
}

static enum exit_status show_history(const struct arguments *arguments, struct error *error)
{
    struct history *history =
        history_open(option_text(arguments, &option_history_file), HISTORY_READ, error);
    struct series_list series = {0};
    struct failure_list failures = {0};
    bool good = history != NULL;
    for (size_t i = 0; good && i < arguments->operand_count; i++)
        good = history_check_pattern(history, arguments->operands[i], error);
    good = good && history_series(history, NULL, &series, error) &&
           history_failures(history, NULL, &failures, error);
    if (good) {
        print_steps(arguments, &series);
        print_failures(arguments, &failures);
    }
    series_list_clear(&series);
    failure_list_clear(&failures);
    history_close(history);
    return good ? EXIT_AS_EXPECTED : EXIT_NOT_DONE;
}

static const struct option_spec *const options[] = {&option_history_file, &option_all, NULL};

const struct command command_history = {
    .name = "history",
    .operands = "[PATTERN...]",
    .max_operands = ANY_NUMBER,
    .summary = "print the commits where speed stepped or a case first failed",
    .description = "The patterns select cases and workloads by name.",
    .options = options,
    .run = show_history,
};
