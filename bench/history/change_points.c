/* Optimal partitioning: the cuts that minimise the weighted squared error of a constant level
 * between them, plus a penalty for each cut. */
#include "bench/history/change_points.h"

#include <math.h>
#include <stdlib.h>

enum { CANDIDATE_LIMIT = 64, NEIGHBOURS = 3 };
static const double SMALLEST_STEP = 0.05, OUTLIER_DEVIATIONS = 2;

static double machine_cost(const struct cost *level)
{
    return level->raw - level->calibrated;
}

/* How far the machine was from its state in the runs around this one. */
static double machine_upset(const struct cost *levels, size_t count, size_t index)
{
    double around[2 * NEIGHBOURS + 1];
    size_t used = 0;
    for (size_t i = index > NEIGHBOURS ? index - NEIGHBOURS : 0;
         i <= index + NEIGHBOURS && i < count; i++)
        around[used++] = machine_cost(&levels[i]);
    return machine_cost(&levels[index]) - median(around, used);
}

/* The series with the machine's part taken out, so that a busy night just before a step does not
 * draw the cut to itself. The caller frees it. */
static struct location *driver_costs(const struct cost *levels, size_t count)
{
    struct slopes slopes = {0};
    for (size_t i = 1; i < count; i++)
        slopes_add(&slopes, levels[i].raw - levels[i - 1].raw,
                   machine_cost(&levels[i]) - machine_cost(&levels[i - 1]));
    const double sensitivity = slopes_finish(&slopes);
    struct location *costs = allocate(count, sizeof *costs);
    for (size_t i = 0; i < count; i++) {
        costs[i].value = levels[i].raw - sensitivity * machine_cost(&levels[i]);
        /* The doubt is a bound, which stands for two standard errors. */
        costs[i].error = hypot(levels[i].error, machine_doubt(machine_upset(levels, count, i)) / 2);
    }
    return costs;
}

/* The scatter from one run to the next. Steps are few, so they do not move the median. */
static double scatter(const struct location *costs, size_t count)
{
    if (count < 4)
        return LEAST_NOISE;
    double *jumps = allocate(count - 1, sizeof *jumps);
    for (size_t i = 1; i < count; i++)
        jumps[i - 1] = fabs(costs[i].value - costs[i - 1].value);
    const double median_jump_in_deviations = 0.6745 * M_SQRT2;
    const double deviation = median(jumps, count - 1) / median_jump_in_deviations;
    free(jumps);
    return fmax(deviation, LEAST_NOISE);
}

/* The value at `index`, pulled back to its neighbours if it stands far outside them. The last value
 * stays as it is: it may be the start of a step. */
static double without_spike(const struct location *costs, size_t count, size_t index, double noise)
{
    const double value = costs[index].value;
    if (index == 0 || index + 1 == count)
        return value;
    const double around[] = {costs[index - 1].value, value, costs[index + 1].value};
    const double middle = median(around, COUNT_OF(around));
    return fabs(value - middle) > OUTLIER_DEVIATIONS * noise ? middle : value;
}

/* Sums over the points before an index. */
struct moments {
    double weight, sum, squares;
};

static struct moments *accumulate(const struct location *costs, size_t count, double noise)
{
    struct moments *moments = allocate(count + 1, sizeof *moments);
    for (size_t i = 0; i < count; i++) {
        const double value = without_spike(costs, count, i, noise) - costs[0].value;
        const double weight = 1 / (noise * noise + costs[i].error * costs[i].error);
        moments[i + 1] =
            (struct moments){moments[i].weight + weight, moments[i].sum + weight * value,
                             moments[i].squares + weight * value * value};
    }
    return moments;
}

static double squared_error(const struct moments *first, const struct moments *end)
{
    const double sum = end->sum - first->sum;
    return end->squares - first->squares - sum * sum / (end->weight - first->weight);
}

static double cut_penalty(size_t count)
{
    return 10 + 3 * log((double)count);
}

/* How much smaller the error is with a cut than without. */
static double cut_gain(const struct moments *first, const struct moments *cut,
                       const struct moments *end)
{
    return squared_error(first, end) - squared_error(first, cut) - squared_error(cut, end);
}

/* For each `end`, where the last segment starts in the best partition of the points before it. Only
 * the most promising starts stay candidates, which keeps the time linear. A cut at a change of
 * adapter costs nothing, so that noise cannot move the adapter's step to a commit nearby. */
static size_t *best_starts(const struct moments *moments, const struct commit_figure *points,
                           size_t count)
{
    const double penalty = cut_penalty(count);
    size_t *starts = allocate(count + 1, sizeof *starts);
    double *best = allocate(count + 1, sizeof *best);
    size_t candidates[CANDIDATE_LIMIT] = {0}, candidate_count = 1;
    for (size_t end = 1; end <= count; end++) {
        double worst = -INFINITY;
        size_t worst_slot = 0;
        best[end] = INFINITY;
        for (size_t slot = 0; slot < candidate_count; slot++) {
            const size_t start = candidates[slot];
            const double cost = best[start] + squared_error(&moments[start], &moments[end]) +
                                (points[start].adapter_change ? 0 : penalty);
            if (cost < best[end]) {
                best[end] = cost;
                starts[end] = start;
            }
            if (cost > worst) {
                worst = cost;
                worst_slot = slot;
            }
        }
        candidates[candidate_count < CANDIDATE_LIMIT ? candidate_count++ : worst_slot] = end;
    }
    free(best);
    return starts;
}

static struct cost median_level(const struct cost *levels, size_t first, size_t end)
{
    double *raw = allocate(end - first, sizeof *raw);
    double *calibrated = allocate(end - first, sizeof *calibrated);
    for (size_t i = first; i < end; i++) {
        raw[i - first] = levels[i].raw;
        calibrated[i - first] = levels[i].calibrated;
    }
    const struct cost level = {median(raw, end - first), median(calibrated, end - first)};
    free(raw);
    free(calibrated);
    return level;
}

/* Marks the step between two levels, unless too little of it is surely not the machine's. */
static void mark_step(struct commit_figure *point, struct cost before, struct cost after,
                      double noise)
{
    const double raw = after.raw - before.raw, calibrated = after.calibrated - before.calibrated;
    const double margin = fabs(calibrated) - machine_doubt(raw - calibrated) - log1p(SMALLEST_STEP);
    if (margin < 0)
        return;
    point->is_step = true;
    point->change = expm1(calibrated);
    /* An adapter's part is the difference of two runs, so it scatters as they do. */
    if (point->adapter_change)
        point->is_unattributable = margin < 2 * fmax(point->adapter_change->error, M_SQRT2 * noise);
}

void mark_steps(const struct cost *levels, struct commit_figure *points, size_t count)
{
    if (count < 2)
        return;
    struct location *costs = driver_costs(levels, count);
    const double noise = scatter(costs, count);
    struct moments *moments = accumulate(costs, count, noise);
    size_t *starts = best_starts(moments, points, count);
    /* The partition unwinds from its end. */
    for (size_t end = count, cut; (cut = starts[end]) > 0; end = cut) {
        const size_t first = starts[cut];
        if (points[cut].adapter_change &&
            cut_gain(&moments[first], &moments[cut], &moments[end]) < cut_penalty(count))
            continue;
        mark_step(&points[cut], median_level(levels, first, cut), median_level(levels, cut, end),
                  noise);
        points[cut].is_confirmed = points[cut].is_step && cut + 1 < count;
    }
    free(starts);
    free(moments);
    free(costs);
}
