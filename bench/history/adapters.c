/* The line starts at the last timing and goes back, staying with one adapter while it can. Where it
 * must change to another, the commits that were timed through both tell how far they lie apart. */
#include "bench/history/adapters.h"

#include "bench/history/change_points.h"
#include "bench/summary.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct timings {
    const struct timing *items;
    size_t count;
};

/* Takes those of the last commit off the end. */
static struct timings take_last_commit(struct timings *timings)
{
    const size_t end = timings->count, rank = timings->items[end - 1].rank;
    while (timings->count && timings->items[timings->count - 1].rank == rank)
        timings->count--;
    return (struct timings){timings->items + timings->count, end - timings->count};
}

static const struct timing *find_through(struct timings commit, const char *adapter)
{
    for (size_t i = 0; i < commit.count; i++)
        if (strcmp(commit.items[i].adapter, adapter) == 0)
            return &commit.items[i];
    return NULL;
}

/* Of two timings of one commit. The machine's doubt is a bound, and stands for two errors. */
static struct location difference(struct cost from, struct cost to)
{
    const double value = to.calibrated - from.calibrated, machine = to.raw - from.raw - value;
    return (struct location){
        value, hypot(hypot(from.error, to.error), hypot(machine_doubt(machine) / 2, LEAST_NOISE))};
}

/* The weighted mean over the commits that have both. Where those disagree, the part changes with
 * the driver, and is known no better than they scatter. */
static struct adapter_part measure_part(struct timings timings, const char *from, const char *to)
{
    double weights = 0, sum = 0, squares = 0;
    while (timings.count) {
        const struct timings commit = take_last_commit(&timings);
        const struct timing *old = find_through(commit, from), *new = find_through(commit, to);
        if (!old || !new)
            continue;
        const struct location part = difference(old->cost, new->cost);
        const double weight = 1 / (part.error * part.error);
        weights += weight;
        sum += weight * part.value;
        squares += weight * part.value * part.value;
    }
    struct adapter_part part = {format_string("%s", from), format_string("%s", to), 0, INFINITY};
    if (weights > 0) {
        part.cost = sum / weights;
        part.error = sqrt(fmax(1 / weights, squares / weights - part.cost * part.cost));
    }
    return part;
}

/* Found or added. The series has room for it. */
static const struct adapter_part *part_between(struct series *series, struct timings timings,
                                               const char *from, const char *to)
{
    struct adapter_part *part = series->parts;
    for (; part < series->parts + series->part_count; part++)
        if (strcmp(part->from, from) == 0 && strcmp(part->to, to) == 0)
            return part;
    series->part_count++;
    *part = measure_part(timings, from, to);
    return part;
}

/* What turns a cost through the adapter at hand into one through `adapter`. */
struct conversion {
    const char *adapter;
    double cost, error;
};

static struct conversion convert_further(struct conversion conversion,
                                         const struct adapter_part *part)
{
    if (!adapter_part_is_known(part) || strcmp(part->from, conversion.adapter) == 0)
        return (struct conversion){part->from};
    return (struct conversion){conversion.adapter, conversion.cost + part->cost,
                               hypot(conversion.error, part->error)};
}

static struct estimate converted(struct estimate cost, struct conversion conversion)
{
    const double value = cost.value + conversion.cost, doubt = 2 * conversion.error;
    return (struct estimate){value, value - hypot(cost.value - cost.low, doubt),
                             value + hypot(cost.high - cost.value, doubt)};
}

static bool has_own(struct timings commit)
{
    for (size_t i = 0; i < commit.count; i++)
        if (commit.items[i].is_own)
            return true;
    return false;
}

/* There are no more parts than neighbours that differ in their adapter. */
static void make_room_for_line(struct series *series, struct timings timings)
{
    size_t changes = 0;
    series->point_count = 1;
    for (const struct timing *next = timings.items + 1; next < timings.items + timings.count;
         next++) {
        series->point_count += next->rank != next[-1].rank;
        changes += strcmp(next->adapter, next[-1].adapter) != 0;
    }
    series->points = allocate(series->point_count, sizeof *series->points);
    series->parts = allocate(changes, sizeof *series->parts);
}

struct cost *join_adapters(const struct timing *timings, size_t count, struct series *series)
{
    const struct timings all = {timings, count};
    make_room_for_line(series, all);
    struct cost *costs = allocate(series->point_count, sizeof *costs);
    const char *adapter = timings[count - 1].adapter;
    struct conversion conversion = {adapter};
    struct timings left = all;
    for (size_t i = series->point_count; i-- > 0;) {
        const struct timings commit = take_last_commit(&left);
        const struct timing *timing = find_through(commit, adapter);
        if (!timing) {
            timing = &commit.items[commit.count - 1];
            const struct adapter_part *part = part_between(series, all, timing->adapter, adapter);
            series->points[i + 1].adapter_change = part;
            conversion = convert_further(conversion, part);
            adapter = timing->adapter;
        }
        series->points[i] = (struct commit_figure){
            .commit = format_string("%s", timing->commit),
            .rate = rate_of_cost(series->unit, converted(timing->interval, conversion)),
            .rank = timing->rank,
            .is_own = has_own(commit),
            .is_converted = strcmp(adapter, conversion.adapter) != 0,
            .gpu_rate = timing->has_gpu_cost
                            ? rate_of_cost(series->unit, (struct estimate){timing->gpu_cost}).value
                            : 0,
        };
        costs[i] = timing->cost;
        costs[i].raw += conversion.cost;
        costs[i].calibrated += conversion.cost;
    }
    return costs;
}

bool series_is_converted(const struct series *series)
{
    for (size_t i = 0; i < series->point_count; i++)
        if (series->points[i].is_converted)
            return true;
    return false;
}

bool adapter_part_is_known(const struct adapter_part *part)
{
    return isfinite(part->error);
}

char *adapter_part_describe(const struct adapter_part *part)
{
    if (!adapter_part_is_known(part))
        return format_string("%s to %s: unknown", part->from, part->to);
    return format_string("%s to %s: %+.0f%% (%+.0f%% to %+.0f%%)", part->from, part->to,
                         100 * expm1(part->cost), 100 * expm1(part->cost - 2 * part->error),
                         100 * expm1(part->cost + 2 * part->error));
}
