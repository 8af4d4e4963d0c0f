#include "harness/report/speed.h"

#include "bench/comparison.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

const struct commit_figure *own_point(const struct report_workload *workload)
{
    for (size_t i = workload->history_count; i-- > 0;)
        if (workload->history[i].is_own)
            return &workload->history[i];
    return NULL;
}

static enum trend trend_of(const struct workload_change *change)
{
    static const enum trend trends[CHANGE_KIND_COUNT] = {
        [CHANGE_SLOWER] = TREND_SLOWER, [CHANGE_FASTER] = TREND_FASTER,
        [CHANGE_FIXED] = TREND_FIXED,   [CHANGE_INCONCLUSIVE] = TREND_INCONCLUSIVE,
        [CHANGE_NONE] = TREND_SAME,
    };
    if (change->before && status_is_fault(change->before->status) &&
        status_is_fault(change->after->status))
        return TREND_STILL_FAILS;
    return trends[change->kind];
}

static void take_comparison(struct report_speed *speed)
{
    struct comparison comparison = compare_benches(&speed->earlier, &speed->folder, -1);
    for (size_t i = 0; i < speed->folder.workload_count; i++) {
        const struct workload_change *change = &comparison.changes[i];
        struct report_workload *workload = &speed->workloads[i];
        workload->trend = trend_of(change);
        workload->has_change = change->timed;
        workload->change = change->change;
    }
    speed->since = speed->earlier.date;
    comparison_clear(&comparison);
}

static void take_own_step(struct report_speed *speed, struct report_workload *workload)
{
    const struct commit_figure *point = own_point(workload);
    if (!point || point == workload->history)
        return;
    speed->since = "the history";
    workload->has_change = point->is_step;
    workload->change = (struct estimate){point->change, NAN, NAN};
    workload->trend = !point->is_step            ? TREND_SAME
                      : point->is_unattributable ? TREND_INCONCLUSIVE
                      : point->change > 0        ? TREND_SLOWER
                                                 : TREND_FASTER;
}

static void take_series(struct report_speed *speed, const struct series *series)
{
    const struct workload_result *result = bench_folder_find(&speed->folder, series->workload);
    if (!result || result->unit != series->unit)
        return;
    struct report_workload *workload = &speed->workloads[result - speed->folder.workloads];
    workload->history = series->points;
    workload->history_count = series->point_count;
    const struct commit_figure *own = own_point(workload);
    if (own)
        speed->commit = own->commit;
}

static bool take_history(struct report_speed *speed, struct history *history, struct error *error)
{
    const bool read = history_series(history, &speed->folder, &speed->series, error);
    char *machine = topology_describe(&speed->folder.machine);
    for (size_t i = 0; read && i < speed->series.count; i++)
        if (strcmp(speed->series.items[i].machine, machine) == 0)
            take_series(speed, &speed->series.items[i]);
    free(machine);
    return read;
}

bool report_speed_read(struct report_speed *speed, const char *path, const char *earlier_path,
                       struct history *history, struct error *error)
{
    const struct bench_folder *folder = &speed->folder;
    if (!bench_folder_read(path, &speed->folder, error))
        return false;
    speed->workloads = allocate(folder->workload_count, sizeof *speed->workloads);
    for (size_t i = 0; i < folder->workload_count; i++)
        speed->workloads[i].result = &folder->workloads[i];
    if (history && !take_history(speed, history, error))
        return false;
    if (!earlier_path) {
        for (size_t i = 0; i < folder->workload_count; i++)
            take_own_step(speed, &speed->workloads[i]);
        return true;
    }
    if (!bench_folder_read(earlier_path, &speed->earlier, error) ||
        !machines_comparable(&speed->earlier, folder, error))
        return false;
    take_comparison(speed);
    return true;
}

void report_speed_clear(struct report_speed *speed)
{
    free(speed->workloads);
    series_list_clear(&speed->series);
    bench_folder_clear(&speed->earlier);
    bench_folder_clear(&speed->folder);
}
