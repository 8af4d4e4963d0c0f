/* texproof history: the commits at which speed stepped, cases began to fail, and bugs came and
 * went. */
#include "bench/history/history.h"
#include "harness/cli/bug_list.h"
#include "harness/cli/command.h"
#include "harness/cli/speed_table.h"

#include <stdlib.h>
#include <string.h>

enum { USUAL_COMMITS = 10 };

static const struct option_spec option_history_file = {.name = "history",
                                                       .kind = OPTION_FILE,
                                                       .value_name = "FILE",
                                                       .help = "the file that `record` wrote",
                                                       .required = true};
static const struct option_spec option_all = {.name = "all",
                                              .kind = OPTION_FLAG,
                                              .help =
                                                  "also list failures that were fixed and cases "
                                                  "that have never passed, and cut nothing short"};
static const struct option_spec option_table = {
    .name = "table",
    .kind = OPTION_FLAG,
    .help = "print only a table of workloads against commits"};

static bool is_selected(const struct arguments *arguments, const char *name)
{
    for (size_t i = 0; i < arguments->operand_count; i++)
        if (history_name_matches(arguments->operands[i], name))
            return true;
    return arguments->operand_count == 0;
}

static bool print_tables(const struct arguments *arguments, const struct series_list *list,
                         struct error *error)
{
    const struct series **rows = allocate(list->count, sizeof(void *));
    size_t count = 0;
    for (size_t i = 0; i < list->count; i++)
        if (is_selected(arguments, list->items[i].workload))
            rows[count++] = &list->items[i];
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && share_driver_and_machine(rows[first], rows[end]))
            end++;
        print_speed_table(rows + first, end - first, option_given(arguments, &option_all));
    }
    free(rows);
    return count || fail(error, "%s has no timings%s", option_text(arguments, &option_history_file),
                         arguments->operand_count ? " of such a workload" : "");
}

static void print_adapter_change(const struct commit_figure *point)
{
    const struct adapter_part *part = point->adapter_change;
    if (!adapter_part_is_known(part)) {
        printf("    The adapter changes there, %s to %s. Record one commit through both to take "
               "its part out.\n",
               part->from, part->to);
        return;
    }
    char *text = adapter_part_describe(part);
    printf("    The adapter's part is taken out%s, %s.\n",
           point->is_unattributable ? " but is too uncertain" : "", text);
    free(text);
}

static void print_step(const struct series *series, size_t index)
{
    const struct commit_figure *point = &series->points[index];
    const char *verdict = point->is_unattributable ? "not attributable"
                          : point->change > 0      ? "slower"
                                                   : "faster";
    printf("  %s: %s at %s, after %s: time %+.1f%%%s\n", series->workload, verdict, point->commit,
           series->points[index - 1].commit, 100 * point->change,
           point->is_confirmed ? "" : " (one point so far)");
    if (point->spares_pinned)
        puts("    Pinned to one CPU, the workload has no such step.");
    if (point->adapter_change)
        print_adapter_change(point);
}

static void print_steps(const struct arguments *arguments, const struct series_list *list)
{
    const struct series *headed = NULL;
    size_t series_count = 0, step_count = 0, converted_count = 0;
    for (size_t i = 0; i < list->count; i++) {
        const struct series *series = &list->items[i];
        if (!is_selected(arguments, series->workload))
            continue;
        series_count++;
        converted_count += series_is_converted(series);
        for (size_t point = 0; point < series->point_count; point++) {
            if (!series->points[point].is_step)
                continue;
            if (!headed || !share_driver_and_machine(headed, series))
                printf("Speed of %s on %s\n", series->driver, series->machine);
            headed = series;
            print_step(series, point);
            step_count++;
        }
    }
    printf("Steps: %zu in %zu series.\n", step_count, series_count);
    if (converted_count)
        printf("The adapters' part is taken out of %zu series; --table gives it.\n",
               converted_count);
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

/* Whether a selected case began or ceased to fail there. */
static bool is_eventful(const struct arguments *arguments, const struct recorded_run *run,
                        const struct failure_list *failures)
{
    for (size_t i = 0; i < failures->count; i++) {
        const struct failure_span *span = &failures->items[i];
        if ((strcmp(span->first_bad, run->commit) == 0 ||
             strcmp(or_empty(span->fixed), run->commit) == 0) &&
            strcmp(span->driver, run->series) == 0 && is_selected(arguments, span->name))
            return true;
    }
    return false;
}

/* `heading` is printed before the first news, and then set to NULL. */
static bool print_bugs_at(struct history *history, const struct recorded_run *recorded, bool all,
                          const char **heading, struct error *error)
{
    struct run *run;
    struct past_run before;
    const bool good = history_read_run(history, recorded, &run, &before, error);
    if (good && before.run) {
        struct bug_news news = bug_news_find(before.run, run);
        if (news.count && *heading) {
            printf("Bugs of %s\n", *heading);
            *heading = NULL;
        }
        char *lead = format_string("  at %s, after %s: ", recorded->commit, before.commit);
        print_bug_news(lead, &news, all);
        free(lead);
        bug_news_clear(&news);
    }
    past_run_clear(&before);
    run_destroy(run);
    return good;
}

/* Of the runs of one series. */
static bool print_bugs_of(const struct arguments *arguments, struct history *history,
                          struct recorded_runs runs, const struct failure_list *failures,
                          struct error *error)
{
    const bool all = option_given(arguments, &option_all);
    bool *shown = allocate(runs.count, sizeof *shown);
    size_t count = 0;
    for (size_t i = runs.count; i-- > 1 && (all || count < USUAL_COMMITS);)
        count += shown[i] = is_eventful(arguments, &runs.items[i], failures);
    const char *heading = runs.items[0].series;
    bool good = true;
    for (size_t i = 0; good && i < runs.count; i++)
        good = !shown[i] || print_bugs_at(history, &runs.items[i], all, &heading, error);
    if (!all && !heading && count == USUAL_COMMITS)
        puts("  --all goes further back.");
    free(shown);
    return good;
}

static bool print_verdicts(const struct arguments *arguments, struct history *history,
                           struct error *error)
{
    struct failure_list failures = {0};
    struct recorded_runs runs = {0};
    bool good = history_failures(history, NULL, NULL, &failures, error) &&
                history_runs(history, &runs, error);
    if (good)
        print_failures(arguments, &failures);
    for (size_t first = 0, end = 0; good && first < runs.count; first = end) {
        while (end < runs.count && strcmp(runs.items[first].series, runs.items[end].series) == 0)
            end++;
        good = print_bugs_of(arguments, history,
                             (struct recorded_runs){runs.items + first, end - first}, &failures,
                             error);
    }
    recorded_runs_clear(&runs);
    failure_list_clear(&failures);
    return good;
}

static enum exit_status show_history(const struct arguments *arguments, struct error *error)
{
    struct history *history =
        history_open(option_text(arguments, &option_history_file), HISTORY_READ, error);
    struct series_list series = {0};
    bool good = history != NULL;
    for (size_t i = 0; good && i < arguments->operand_count; i++)
        good = history_check_pattern(history, arguments->operands[i], error);
    good = good && history_series(history, NULL, &series, error);
    if (good && option_given(arguments, &option_table)) {
        good = print_tables(arguments, &series, error);
    } else if (good) {
        print_steps(arguments, &series);
        good = print_verdicts(arguments, history, error);
    }
    series_list_clear(&series);
    history_close(history);
    return good ? EXIT_AS_EXPECTED : EXIT_NOT_DONE;
}

static const struct option_spec *const options[] = {&option_history_file, &option_all,
                                                    &option_table, NULL};

const struct command command_history = {
    .name = "history",
    .operands = "[PATTERN...]",
    .max_operands = ANY_NUMBER,
    .summary = "print the commits where speed stepped, or a bug came or went",
    .description = "The patterns select cases and workloads by name. A workload's name also "
                   "selects its unpinned rows, such as NAME@4cpus.",
    .options = options,
    .run = show_history,
};
