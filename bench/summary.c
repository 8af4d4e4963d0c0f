#include "bench/summary.h"

#include <math.h>
#include <stddef.h>
#include <stdlib.h>

/* Interference only ever adds time, so a process's faster samples say most about the driver. */
static const double UNDISTURBED_SHARE = 0.25;

struct figures {
    double *values;
    size_t count;
};

typedef double sample_field(const struct sample *sample);

static double real_time(const struct sample *sample)
{
    return sample->real_ns;
}

static double calibration_time(const struct sample *sample)
{
    return sample->calibration_ns;
}

static double cycles(const struct sample *sample)
{
    return sample->cycles;
}

static double instructions(const struct sample *sample)
{
    return sample->instructions;
}

/* One figure for each process: a quantile of the field over its samples. The caller frees them. */
static struct figures by_process(const struct measurement *measurement, sample_field *field,
                                 double share)
{
    const struct sample *samples = measurement->samples;
    const size_t count = measurement->sample_count;
    struct figures figures = {allocate(count, sizeof *figures.values), 0};
    double *gathered = allocate(count, sizeof *gathered);
    for (size_t i = 0, gathered_count = 0; i < count; i++) {
        gathered[gathered_count++] = field(&samples[i]);
        if (i + 1 == count || samples[i + 1].process != samples[i].process) {
            figures.values[figures.count++] = quantile(gathered, gathered_count, share);
            gathered_count = 0;
        }
    }
    free(gathered);
    return figures;
}

static struct estimate median_of(const struct measurement *measurement, sample_field *field)
{
    const struct figures figures = by_process(measurement, field, 0.5);
    const struct estimate estimate = median_interval(figures.values, figures.count);
    free(figures.values);
    return estimate;
}

struct summary summarize(const struct workload_result *workload,
                         const struct measurement *measurement)
{
    const struct estimate time = median_of(measurement, real_time);
    const double best = rate_in_unit(workload->unit, time.low / workload->work);
    const double worst = rate_in_unit(workload->unit, time.high / workload->work);
    return (struct summary){
        .rate = {rate_in_unit(workload->unit, time.value / workload->work), fmin(best, worst),
                 fmax(best, worst)},
        .scaling = median_of(&workload->measurements[0], real_time).value / time.value,
        .cycles = median_of(measurement, cycles).value / workload->work,
        .instructions = median_of(measurement, instructions).value / workload->work,
    };
}

char *placement_describe(const struct topology *machine, struct placement placement)
{
    if (placement.cpu_count > 1)
        return format_string("%zu cpus together", placement.cpu_count);
    const struct cpu *cpu = &machine->cpus[placement.first_cpu];
    if (cpu->sibling == NO_CPU)
        return format_string("cpu %d (%s, no SMT sibling, NUMA node %d)", cpu->number, cpu->kind,
                             cpu->numa_node);
    return format_string("cpu %d (%s, SMT sibling %d, NUMA node %d)", cpu->number, cpu->kind,
                         cpu->sibling, cpu->numa_node);
}

struct cost workload_cost(const struct workload_result *workload)
{
    const struct measurement *measurement = &workload->measurements[0];
    const struct figures raw = by_process(measurement, real_time, UNDISTURBED_SHARE);
    const struct figures calibrated = by_process(measurement, calibration_time, UNDISTURBED_SHARE);
    for (size_t i = 0; i < raw.count; i++) {
        raw.values[i] = log(raw.values[i] / workload->work);
        calibrated.values[i] = raw.values[i] - log(calibrated.values[i]);
    }
    const struct cost cost = {trimmed_mean(raw.values, raw.count),
                              trimmed_mean(calibrated.values, calibrated.count)};
    free(raw.values);
    free(calibrated.values);
    return cost;
}

/* Two samples taken one after the other met the same machine, so their ratio needs no calibration.
 * Interference hits either one, which leaves the median of the ratios where it was. */
static struct cost paired_change(const struct measurement *before, const struct measurement *after)
{
    struct measurement ratios = {0};
    for (size_t i = 0; i < before->sample_count; i++)
        measurement_add(&ratios, (struct sample){.process = before->samples[i].process,
                                                 .real_ns = log(after->samples[i].real_ns /
                                                                before->samples[i].real_ns)});
    const struct figures figures = by_process(&ratios, real_time, 0.5);
    const struct location change = trimmed_mean(figures.values, figures.count);
    free(figures.values);
    free(ratios.samples);
    return (struct cost){change, change};
}

struct cost workload_cost_change(const struct workload_result *before,
                                 const struct workload_result *after, bool interleaved)
{
    if (interleaved && before->measurements->sample_count == after->measurements->sample_count)
        return paired_change(before->measurements, after->measurements);
    const struct cost old_cost = workload_cost(before), new_cost = workload_cost(after);
    return (struct cost){location_difference(new_cost.raw, old_cost.raw),
                         location_difference(new_cost.calibrated, old_cost.calibrated)};
}
