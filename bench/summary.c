#include "bench/summary.h"

#include <math.h>
#include <stdlib.h>

struct figures figures_by_process(const struct measurement *measurement, size_t field, double share)
{
    const struct sample *samples = measurement->samples;
    const size_t count = measurement->sample_count;
    struct figures figures = {allocate(count, sizeof *figures.values), 0};
    double *gathered = allocate(count, sizeof *gathered);
    for (size_t i = 0, gathered_count = 0; i < count; i++) {
        gathered[gathered_count++] = *(const double *)((const char *)&samples[i] + field);
        if (i + 1 == count || samples[i + 1].process != samples[i].process) {
            figures.values[figures.count++] = quantile(gathered, gathered_count, share);
            gathered_count = 0;
        }
    }
    free(gathered);
    return figures;
}

static struct estimate median_of(const struct measurement *measurement, size_t field)
{
    const struct figures figures = figures_by_process(measurement, field, 0.5);
    const struct estimate estimate = median_interval(figures.values, figures.count);
    free(figures.values);
    return estimate;
}

struct figures least_costs(const struct workload_result *workload,
                           const struct measurement *measurement)
{
    const struct figures costs =
        figures_by_process(measurement, offsetof(struct sample, real_ns), 0);
    for (size_t i = 0; i < costs.count; i++)
        costs.values[i] = log(costs.values[i] / workload->work);
    return costs;
}

struct estimate cost_interval(const struct workload_result *workload,
                              const struct measurement *measurement)
{
    const struct figures costs = least_costs(workload, measurement);
    struct estimate cost = location_interval(trimmed_mean(costs.values, costs.count), 0.05);
    cost.low = fmax(cost.low, quantile(costs.values, costs.count, 0));
    cost.high = fmin(cost.high, quantile(costs.values, costs.count, 1));
    free(costs.values);
    return cost;
}

/* The figure in `unit`, if a pixel, byte, call or frame takes this long. */
static struct estimate rate_of_time(enum rate_unit unit, struct estimate nanoseconds)
{
    struct estimate rate = nanoseconds;
    const double scale = unit == UNIT_FRAMES ? 1e9 : 1e3; /* the others count millions */
    if (unit != UNIT_NS_PER_CALL)
        rate = (struct estimate){scale / rate.value, scale / rate.low, scale / rate.high};
    return (struct estimate){rate.value, fmin(rate.low, rate.high), fmax(rate.low, rate.high)};
}

struct estimate rate_of_cost(enum rate_unit unit, struct estimate cost)
{
    return rate_of_time(unit, (struct estimate){exp(cost.value), exp(cost.low), exp(cost.high)});
}

struct estimate median_rate(const struct workload_result *workload,
                            const struct measurement *measurement)
{
    const struct estimate time = median_of(measurement, offsetof(struct sample, real_ns));
    const double work = workload->work;
    return rate_of_time(workload->unit,
                        (struct estimate){time.value / work, time.low / work, time.high / work});
}

struct summary summarize(const struct workload_result *workload,
                         const struct measurement *measurement)
{
    const struct estimate cost = cost_interval(workload, measurement);
    return (struct summary){
        .rate = rate_of_cost(workload->unit, cost),
        .scaling = exp(cost_interval(workload, workload->measurements).value - cost.value),
        .cycles = median_of(measurement, offsetof(struct sample, cycles)).value / workload->work,
        .instructions =
            median_of(measurement, offsetof(struct sample, instructions)).value / workload->work,
    };
}

char *placement_describe(const struct topology *machine, struct placement placement)
{
    if (placement.cpu_count > 1)
        return format_string("%zu cpus together", placement.cpu_count);
    if (placement.allowed_cpus > 1)
        return format_string("one process on %zu cpus", placement.allowed_cpus);
    const struct cpu *cpu = &machine->cpus[placement.first_cpu];
    if (cpu->number == NO_CPU)
        return format_string("the target, not pinned");
    if (cpu->sibling == NO_CPU)
        return format_string("cpu %d (%s, no SMT sibling, NUMA node %d)", cpu->number, cpu->kind,
                             cpu->numa_node);
    return format_string("cpu %d (%s, SMT sibling %d, NUMA node %d)", cpu->number, cpu->kind,
                         cpu->sibling, cpu->numa_node);
}
