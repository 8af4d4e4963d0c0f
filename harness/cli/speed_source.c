#include "harness/cli/speed_source.h"

#include "bench/comparison.h"
#include "bench/summary.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static struct figure figure_of(struct estimate estimate)
{
    return (struct figure){estimate.value, estimate.low, estimate.high};
}

static struct report_workload describe_workload(const struct bench_folder *folder,
                                                const struct workload_result *result)
{
    struct report_workload workload = {
        .name = result->name,
        .unit = rate_unit_name(result->unit),
        .status = status_name(result->status),
        .message = result->message,
        .failed = status_is_fault(result->status),
        .lower_is_better = result->unit == UNIT_NS_PER_CALL,
        .cores = allocate(result->measurement_count, sizeof(struct core_figure)),
        .core_count = result->measurement_count,
    };
    for (size_t i = 0; i < result->measurement_count; i++) {
        const struct measurement *measurement = &result->measurements[i];
        struct summary summary = summarize(result, measurement);
        workload.cores[i] = (struct core_figure){
            .label = placement_describe(&folder->machine, measurement->placement),
            .rate = figure_of(summary.rate),
            .scaling = measurement->placement.cpu_count > 1 ? summary.scaling : 0,
        };
    }
    return workload;
}

static struct report_workload *find_workload(const struct report_speed *speed, const char *name)
{
    for (size_t i = 0; i < speed->workload_count; i++) {
        if (strcmp(speed->workloads[i].name, name) == 0)
            return &speed->workloads[i];
    }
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

static void take_comparison(struct speed_source *source)
{
    struct comparison comparison = compare_benches(&source->earlier, &source->folder, -1);
    for (size_t i = 0; i < source->speed.workload_count; i++) {
        const struct workload_change *change = &comparison.changes[i];
        struct report_workload *workload = &source->speed.workloads[i];
        workload->trend = trend_of(change);
        workload->has_change = change->timed;
        workload->change = figure_of(change->change);
    }
    source->speed.since = source->earlier.date;
    comparison_clear(&comparison);
}

static void take_own_step(struct report_speed *speed, struct report_workload *workload)
{
    const struct commit_figure *point = own_point(workload);
    if (!point || point == workload->history)
        return;
    speed->since = "the history";
    workload->has_change = point->is_step;
    workload->change = (struct figure){point->change, NAN, NAN};
    workload->trend = !point->is_step     ? TREND_SAME
                      : point->change > 0 ? TREND_SLOWER
                                          : TREND_FASTER;
}

static bool take_history(struct speed_source *source, struct history *history, struct error *error)
{
    const bool read = history_series(history, &source->folder, &source->series, error);
    for (size_t i = 0; read && i < source->series.count; i++) {
        const struct series *series = &source->series.items[i];
        struct report_workload *workload = find_workload(&source->speed, series->workload);
        if (workload && !workload->history && strcmp(series->machine, source->speed.machine) == 0) {
            workload->history = series->points;
            workload->history_count = series->point_count;
            if (own_point(workload))
                source->speed.commit = own_point(workload)->commit;
        }
    }
    return read;
}

bool speed_source_read(struct speed_source *source, const char *path, const char *earlier_path,
                       struct history *history, struct error *error)
{
    const struct bench_folder *folder = &source->folder;
    struct report_speed *speed = &source->speed;
    if (!bench_folder_read(path, &source->folder, error))
        return false;
    *speed = (struct report_speed){
        .renderer = folder->renderer,
        .version = folder->version,
        .date = folder->date,
        .machine = topology_describe(&folder->machine),
        .workloads = allocate(folder->workload_count, sizeof *speed->workloads),
        .workload_count = folder->workload_count,
    };
    for (size_t i = 0; i < folder->workload_count; i++)
        speed->workloads[i] = describe_workload(folder, &folder->workloads[i]);
    if (history && !take_history(source, history, error))
        return false;
    if (!earlier_path) {
        for (size_t i = 0; i < speed->workload_count; i++)
            take_own_step(speed, &speed->workloads[i]);
        return true;
    }
    if (!bench_folder_read(earlier_path, &source->earlier, error) ||
        !machines_comparable(&source->earlier, folder, error))
        return false;
    take_comparison(source);
    return true;
}

void speed_source_clear(struct speed_source *source)
{
    for (size_t i = 0; i < source->speed.workload_count; i++) {
        struct report_workload *workload = &source->speed.workloads[i];
        for (size_t core = 0; core < workload->core_count; core++)
            free(workload->cores[core].label);
        free(workload->cores);
    }
    free(source->speed.workloads);
    free(source->speed.machine);
    series_list_clear(&source->series);
    bench_folder_clear(&source->earlier);
    bench_folder_clear(&source->folder);
}
