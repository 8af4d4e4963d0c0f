#include "harness/report/onsets.h"

#include "harness/results/bugs.h"

#include <stdlib.h>
#include <string.h>

/* Steps are measured one by one, so a slowdown and its repair never quite cancel. */
static const double REGAINED = 1.05;

/* The open span is the last of its name. */
static int compare_open_span(const void *name, const void *element)
{
    const struct failure_span *span = element;
    const int order = strcmp(name, span->name);
    return order == 0 && span->fixed ? 1 : order;
}

const struct failure_span *open_span_of(const struct failure_list *failures, const char *name)
{
    if (failures->count == 0)
        return NULL;
    return bsearch(name, failures->items, failures->count, sizeof *failures->items,
                   compare_open_span);
}

static void add_onset(struct onsets *onsets, struct onset onset)
{
    onsets->items =
        make_room(onsets->items, onsets->count, &onsets->capacity, sizeof *onsets->items);
    size_t place = onsets->count++;
    for (; onset.is_recent && place > 0 && !onsets->items[place - 1].is_recent; place--)
        onsets->items[place] = onsets->items[place - 1];
    onsets->items[place] = onset;
}

struct broken_case {
    char *bug; /* NULL if it has none */
    const struct failure_span *span;
};

static int compare_by_onset(const struct broken_case *a, const struct broken_case *b)
{
    int order = strcmp(or_empty(a->bug), or_empty(b->bug));
    if (order == 0)
        order = strcmp(a->span->first_bad, b->span->first_bad);
    return order ? order : strcmp(a->span->last_good, b->span->last_good);
}

static int compare_broken_cases(const void *a, const void *b)
{
    const struct broken_case *first = a, *second = b;
    const int order = compare_by_onset(first, second);
    return order ? order : strcmp(first->span->name, second->span->name);
}

static bool began_here(const struct report *report, const struct failure_span *span)
{
    return strcmp(span->first_bad, or_empty(report->commit)) == 0;
}

/* `cases` has room for all results. Gives how many there are. */
static size_t list_broken_cases(const struct report *report, struct broken_case *cases)
{
    const struct run *run = report->run;
    struct baseline baseline;
    struct error ignored; /* a damaged baseline names no bugs */
    baseline_of_run(run, &baseline, &ignored);
    size_t count = 0;
    for (size_t i = 0; i < run->result_count; i++) {
        const struct result *result = &run->results[i];
        const struct failure_span *span =
            result_fails(result) ? open_span_of(&report->failures, result->name) : NULL;
        if (span && span->last_good &&
            (status_is_fault(result->status) || began_here(report, span)))
            cases[count++] = (struct broken_case){bug_name(run, &baseline, result), span};
    }
    baseline_clear(&baseline);
    qsort(cases, count, sizeof *cases, compare_broken_cases);
    return count;
}

static void gather_cases(struct onsets *onsets, const struct report *report)
{
    struct broken_case *cases = allocate(report->run->result_count, sizeof *cases);
    const size_t count = list_broken_cases(report, cases);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && compare_by_onset(&cases[first], &cases[end]) == 0)
            end++;
        const struct failure_span *span = cases[first].span;
        const char *label = cases[first].bug ? cases[first].bug : span->name;
        add_onset(onsets,
                  (struct onset){
                      .name = span->name,
                      .label = format_string("%s", label),
                      .text = format_string("%zu case%s broke at %s, last good %s", end - first,
                                            plural(end - first), span->first_bad, span->last_good),
                      .is_recent = began_here(report, span),
                  });
    }
    for (size_t i = 0; i < count; i++)
        free(cases[i].bug);
    free(cases);
}

static void gather_workload(struct onsets *onsets, const struct report_workload *workload)
{
    const struct commit_figure *own = own_point(workload), *since = NULL;
    double time = 1; /* over the best level so far */
    for (const struct commit_figure *point = workload->history; own && point <= own; point++) {
        if (!point->is_step || point->is_unattributable)
            continue;
        time *= 1 + point->change;
        if (time < REGAINED) {
            time = 1;
            since = NULL;
        } else if (!since) {
            since = point;
        }
    }
    if (!since)
        return;
    char *text = since == own
                     ? format_string("slower at %s, last good %s", own->commit, own[-1].commit)
                     : format_string("still slower since %s", since->commit);
    append_format(&text, " ", "(%+.0f%% time)", 100 * (time - 1));
    if (since->spares_pinned)
        append_format(&text, ", ", "but not when pinned to one CPU");
    add_onset(onsets, (struct onset){.is_workload = true,
                                     .name = workload->result->name,
                                     .label = format_string("%s", workload->result->name),
                                     .text = text,
                                     .is_recent = since == own});
}

struct onsets onsets_gather(const struct report *report)
{
    struct onsets onsets = {0};
    if (report->run && report->failures.count)
        gather_cases(&onsets, report);
    for (size_t i = 0; report->speed && i < report->speed->folder.workload_count; i++)
        gather_workload(&onsets, &report->speed->workloads[i]);
    return onsets;
}

void onsets_clear(struct onsets *onsets)
{
    for (size_t i = 0; i < onsets->count; i++) {
        free(onsets->items[i].label);
        free(onsets->items[i].text);
    }
    free(onsets->items);
    *onsets = (struct onsets){0};
}
