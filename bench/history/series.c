/* The workloads' timings over the commits. */
#include "bench/history/adapters.h"
#include "bench/history/change_points.h"
#include "bench/history/filing.h"
#include "bench/timing/rows.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* With max(), SQLite takes the other columns from the same row: the commit's latest record
 * through the adapter. */
static const char query[] =
    "WITH ranked AS MATERIALIZED"
    "  (SELECT id, name, row_number() OVER (ORDER BY position, id) - 1 AS rank FROM commits)"
    " SELECT speed_series, machine, names.name, unit, ranked.name, rank, fingerprint = ?2, cost,"
    "  least, most, calibrated_cost, cost_error, gpu, adapter, max(filed.id) AS record"
    " FROM filed JOIN ranked ON ranked.id = commit_id JOIN costs ON record_id = filed.id"
    "  JOIN names ON names.id = name_id"
    " WHERE ?1 IS NULL OR speed_series = ?1"
    " GROUP BY speed_series, machine, names.name, unit, rank, adapter"
    " ORDER BY speed_series, machine, names.name, unit, rank, record";

enum column {
    DRIVER,
    MACHINE,
    WORKLOAD,
    UNIT,
    COMMIT,
    RANK,
    IS_OWN,
    COST,
    LEAST_COST,
    MOST_COST,
    CALIBRATED_COST,
    COST_ERROR,
    GPU_COST,
    ADAPTER,
};

static bool continues(const struct series *series, sqlite3_stmt *row)
{
    return strcmp(series->workload, column_text(row, WORKLOAD)) == 0 &&
           strcmp(series->driver, column_text(row, DRIVER)) == 0 &&
           strcmp(series->machine, column_text(row, MACHINE)) == 0 &&
           strcmp(rate_unit_name(series->unit), column_text(row, UNIT)) == 0;
}

static struct timing read_timing(sqlite3_stmt *row)
{
    const double cost = sqlite3_column_double(row, COST);
    return (struct timing){
        .commit = column_copy(row, COMMIT),
        .adapter = column_copy(row, ADAPTER),
        .rank = (size_t)sqlite3_column_int64(row, RANK),
        .is_own = sqlite3_column_int(row, IS_OWN),
        .cost = {cost, sqlite3_column_double(row, CALIBRATED_COST),
                 sqlite3_column_double(row, COST_ERROR)},
        .interval = {cost, sqlite3_column_double(row, LEAST_COST),
                     sqlite3_column_double(row, MOST_COST)},
        .has_gpu_cost = sqlite3_column_type(row, GPU_COST) != SQLITE_NULL,
        .gpu_cost = sqlite3_column_double(row, GPU_COST),
    };
}

/* Starts at the current row. False if no row is left afterwards. */
static bool read_series(struct history *history, sqlite3_stmt *row, struct series *series)
{
    *series = (struct series){column_copy(row, DRIVER), column_copy(row, MACHINE),
                              column_copy(row, WORKLOAD)};
    if (!rate_unit_parse(column_text(row, UNIT), &series->unit)) {
        history->failed = true;
        return fail(&history->failure, "%s is damaged: it has an unknown unit", history->path);
    }
    struct timing *timings = NULL;
    size_t count = 0, capacity = 0;
    bool more;
    do {
        timings = make_room(timings, count, &capacity, sizeof *timings);
        timings[count++] = read_timing(row);
        more = database_step(history, row);
    } while (more && continues(series, row));
    struct cost *levels = join_adapters(timings, count, series);
    mark_steps(levels, series->points, series->point_count);
    free(levels);
    for (size_t i = 0; i < count; i++) {
        free(timings[i].commit);
        free(timings[i].adapter);
    }
    free(timings);
    return more;
}

/* As a cost: the logarithm of the ratio of the times. */
static double cost_between(enum rate_unit unit, double old_rate, double new_rate)
{
    return log(unit == UNIT_NS_PER_CALL ? new_rate / old_rate : old_rate / new_rate);
}

static const struct commit_figure *point_at(const struct series *series, size_t rank)
{
    for (size_t i = 0; i < series->point_count; i++)
        if (series->points[i].rank == rank)
            return &series->points[i];
    return NULL;
}

/* That no step was found in it may be down to noise, so it must also have moved less than half as
 * far between the same two commits. */
static bool lacks_step(const struct series *pinned, const struct commit_figure *step)
{
    const struct commit_figure *before = point_at(pinned, step[-1].rank);
    const struct commit_figure *after = point_at(pinned, step->rank);
    return before && after && !(after->is_step && after->change * step->change > 0) &&
           cost_between(pinned->unit, before->rate.value, after->rate.value) / log1p(step->change) <
               0.5;
}

/* The pinned row of the last series, which sorts before it; NULL if it has none or is one. */
static const struct series *pinned_row_of_last(const struct series_list *list)
{
    const struct series *last = &list->items[list->count - 1], *found = NULL;
    char *workload = row_workload_name(last->workload);
    for (size_t i = list->count - 1;
         !found && i-- > 0 && share_driver_and_machine(&list->items[i], last);)
        if (strcmp(list->items[i].workload, workload) == 0 && list->items[i].unit == last->unit)
            found = &list->items[i];
    free(workload);
    return found;
}

static void compare_last_with_pinned(const struct series_list *list)
{
    const struct series *last = &list->items[list->count - 1], *pinned = pinned_row_of_last(list);
    for (size_t i = 0; pinned && i < last->point_count; i++)
        last->points[i].spares_pinned =
            last->points[i].is_step && lacks_step(pinned, &last->points[i]);
}

bool share_driver_and_machine(const struct series *a, const struct series *b)
{
    return strcmp(a->driver, b->driver) == 0 && strcmp(a->machine, b->machine) == 0;
}

bool history_series(struct history *history, const struct bench_folder *folder,
                    struct series_list *list, struct error *error)
{
    *list = (struct series_list){0};
    database_begin(history, HISTORY_READ);
    struct record record = folder ? record_of_bench(folder) : (struct record){0};
    char *name = folder ? filing_find_series(history, &record) : NULL;
    /* No series has the empty name. */
    sqlite3_stmt *row =
        database_query(history, query, "tt", folder ? or_empty(name) : NULL, record.fingerprint);
    free(name);
    record_clear(&record);
    size_t capacity = 0;
    for (bool more = database_step(history, row); more;) {
        list->items = make_room(list->items, list->count, &capacity, sizeof *list->items);
        more = read_series(history, row, &list->items[list->count++]);
        compare_last_with_pinned(list);
    }
    return database_finish(history, error);
}

void series_list_clear(struct series_list *list)
{
    for (size_t i = 0; i < list->count; i++) {
        struct series *series = &list->items[i];
        for (size_t point = 0; point < series->point_count; point++)
            free(series->points[point].commit);
        free(series->points);
        for (size_t part = 0; part < series->part_count; part++) {
            free(series->parts[part].from);
            free(series->parts[part].to);
        }
        free(series->parts);
        free(series->driver);
        free(series->machine);
        free(series->workload);
    }
    free(list->items);
    *list = (struct series_list){0};
}
