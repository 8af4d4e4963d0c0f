#include "bench/tests/synthetic.h"

#include <criterion/criterion.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

enum { SAMPLES = 12 };

double random_normal(struct random *random)
{
    const double radius = sqrt(-2 * log(1 - (double)random_between(random, 0, 1)));
    return radius * cos(2 * M_PI * (double)random_between(random, 0, 1));
}

static double disturb(struct random *random, const struct scenario *scenario, double time)
{
    time *= (1 + scenario->machine_drag) * exp(scenario->sample_noise * random_normal(random));
    if ((double)random_between(random, 0, 1) < scenario->disturbed_share)
        time *= (double)random_between(random, 1, 5);
    return time;
}

static void add_samples(struct random *random, const struct scenario *scenario, double time,
                        struct measurement *measurement)
{
    for (int process = 0; process < (scenario->process_count ? scenario->process_count : 10);
         process++) {
        const double own_time = time * exp(scenario->process_noise * random_normal(random));
        for (int i = 0; i < SAMPLES; i++) {
            struct sample sample = {.process = process, .iterations = 100};
            sample.real_ns = sample.cpu_ns = disturb(random, scenario, own_time);
            sample.calibration_ns = disturb(random, scenario, 200000);
            measurement_add(measurement, sample);
        }
    }
}

struct bench_folder synthetic_bench(struct random *random, struct scenario scenario)
{
    struct bench_folder folder = {
        .id = format_string("%016" PRIx64, random_next(random)),
        .date = format_string("2026-01-01T00:00:00Z"),
        .driver_spec = format_string("egl"),
        .adapter = format_string("%s", scenario.adapter ? scenario.adapter : "egl"),
        .vendor = format_string("vendor"),
        .renderer = format_string("%s", scenario.renderer ? scenario.renderer : "renderer"),
        .version = format_string("2.1 build %d", random_below(random, 1000)),
        .machine = {"host",
                    "x86_64",
                    "Model A",
                    {32768, 1 << 20, 32 << 20},
                    allocate(2, sizeof(struct cpu)),
                    2},
    };
    folder.machine.cpus[0] = (struct cpu){4, 12, 0, "uniform"};
    folder.machine.cpus[1] = (struct cpu){6, NO_CPU, 1, "uniform"};
    for (int i = 0; i == 0 || i < scenario.workload_count; i++) {
        char name[16];
        snprintf(name, sizeof name, "w%d", i);
        struct workload_result *workload = bench_folder_add(&folder, name);
        workload->work = 1000;
        add_samples(random, &scenario, 10000 * (i == 0 ? 1 + scenario.slowdown : 1),
                    workload_measurement(workload, (struct placement){0, 1}));
    }
    return folder;
}

void write_bench(const char *path, struct bench_folder folder)
{
    struct error error;
    cr_assert(bench_folder_write(path, &folder, &error), "%s", error.message);
    bench_folder_clear(&folder);
}
