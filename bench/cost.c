#include "bench/cost.h"

#include "bench/summary.h"

#include <math.h>
#include <stdlib.h>

/* A workload's sensitivity is how much its cost follows the calibration loop's. It is 1 for a lower
 * clock, 0 for work that the CPU only waits for, and often 2 beside a busy SMT sibling. */
static const double USUAL_SENSITIVITY = 1, MOST_SENSITIVITY = 3, SENSITIVITY_DOUBT = 1.5;
/* Timings whose calibrations are closer than this say nothing about the sensitivity. */
static const double TELLING_GAP = 0.05;
enum { FEWEST_SLOPES = 3 };

/* Of each process's fastest samples. */
struct process_costs {
    struct figures workload, calibration;
};

static struct process_costs process_costs(const struct workload_result *workload)
{
    const struct process_costs costs = {
        least_costs(workload, workload->measurements),
        figures_by_process(workload->measurements, offsetof(struct sample, calibration_ns), 0)};
    for (size_t i = 0; i < costs.workload.count; i++)
        costs.calibration.values[i] = log(costs.calibration.values[i]);
    return costs;
}

static void free_costs(const struct process_costs *costs)
{
    free(costs->workload.values);
    free(costs->calibration.values);
}

static struct location adjusted_cost(const struct process_costs *costs, double sensitivity)
{
    const size_t count = costs->workload.count;
    double *adjusted = allocate(count, sizeof *adjusted);
    for (size_t i = 0; i < count; i++)
        adjusted[i] = costs->workload.values[i] - sensitivity * costs->calibration.values[i];
    const struct location location = trimmed_mean(adjusted, count);
    free(adjusted);
    return location;
}

struct cost workload_cost(const struct workload_result *workload)
{
    const struct process_costs costs = process_costs(workload);
    const struct location raw = adjusted_cost(&costs, 0);
    const struct cost cost = {raw.value, adjusted_cost(&costs, USUAL_SENSITIVITY).value, raw.error};
    free_costs(&costs);
    return cost;
}

double gpu_cost(const struct workload_result *workload)
{
    const double time = workload->gpu_time.gpu_ns;
    return time > 0 ? log(time / workload->work) : (double)NAN;
}

void slopes_add(struct slopes *slopes, double workload_change, double machine_change)
{
    if (fabs(machine_change) < TELLING_GAP)
        return;
    slopes->values = make_room(slopes->values, slopes->count, &slopes->capacity, sizeof(double));
    slopes->values[slopes->count++] = workload_change / machine_change;
}

double slopes_finish(struct slopes *slopes)
{
    const double slope =
        slopes->count < FEWEST_SLOPES ? USUAL_SENSITIVITY : median(slopes->values, slopes->count);
    free(slopes->values);
    *slopes = (struct slopes){0};
    return fmin(fmax(slope, 0), MOST_SENSITIVITY);
}

/* From every two processes of the same run. */
static double estimate_sensitivity(const struct process_costs runs[2])
{
    struct slopes slopes = {0};
    for (const struct process_costs *run = runs; run < runs + 2; run++) {
        const double *own = run->workload.values, *machine = run->calibration.values;
        for (size_t a = 0; a < run->workload.count; a++)
            for (size_t b = 0; b < a; b++)
                slopes_add(&slopes, own[a] - own[b], machine[a] - machine[b]);
    }
    return slopes_finish(&slopes);
}

static struct cost_change separate_change(const struct workload_result *before,
                                          const struct workload_result *after)
{
    const struct process_costs runs[2] = {process_costs(before), process_costs(after)};
    const double sensitivity = estimate_sensitivity(runs);
    const struct cost_change change = {
        location_difference(adjusted_cost(&runs[1], sensitivity),
                            adjusted_cost(&runs[0], sensitivity)),
        trimmed_mean(runs[1].calibration.values, runs[1].calibration.count).value -
            trimmed_mean(runs[0].calibration.values, runs[0].calibration.count).value};
    free_costs(&runs[0]);
    free_costs(&runs[1]);
    return change;
}

/* Of `count` pairs, by those whose times are no longer than the quantile `share` of all. */
static double median_ratio(const struct sample *before, const struct sample *after, size_t count,
                           double share)
{
    double *products = allocate(count, sizeof *products), *ratios = allocate(count, sizeof *ratios);
    for (size_t i = 0; i < count; i++)
        products[i] = before[i].real_ns * after[i].real_ns;
    const double longest = quantile(products, count, share);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (products[i] <= longest)
            ratios[kept++] = log(after[i].real_ns / before[i].real_ns);
    const double ratio = median(ratios, kept);
    free(products);
    free(ratios);
    return ratio;
}

/* Two samples taken one after the other met the same machine, so their ratio needs no calibration.
 * Interference hits either one, which leaves the median of the ratios where it was. But the kernel
 * may leave two threads of one side on one CPU for most of a process's samples, so on several CPUs
 * only the faster half of the pairs count. */
static struct cost_change paired_change(const struct measurement *before,
                                        const struct measurement *after)
{
    const struct sample *samples = before->samples;
    const double share = before->placement.allowed_cpus > 1 ? 0.5 : 1;
    struct figures ratios = {allocate(before->sample_count, sizeof *ratios.values)};
    for (size_t first = 0, end = 0; first < before->sample_count; first = end) {
        while (end < before->sample_count && samples[end].process == samples[first].process)
            end++;
        ratios.values[ratios.count++] =
            median_ratio(samples + first, after->samples + first, end - first, share);
    }
    const struct cost_change change = {trimmed_mean(ratios.values, ratios.count)};
    free(ratios.values);
    return change;
}

struct cost_change workload_cost_change(const struct workload_result *before,
                                        const struct workload_result *after, bool interleaved)
{
    if (interleaved && before->measurements->sample_count == after->measurements->sample_count)
        return paired_change(before->measurements, after->measurements);
    return separate_change(before, after);
}

double machine_doubt(double machine_change)
{
    return SENSITIVITY_DOUBT * fabs(machine_change);
}
