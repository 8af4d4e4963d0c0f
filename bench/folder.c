#include "bench/folder.h"

#include "harness/results/quoting.h"

#include <stdlib.h>
#include <string.h>

static const char *const unit_names[RATE_UNIT_COUNT] = {"Mpixel/s", "MB/s", "ns/call", "frame/s"};

const char *rate_unit_name(enum rate_unit unit)
{
    return unit_names[unit];
}

bool rate_unit_parse(const char *name, enum rate_unit *unit)
{
    for (*unit = 0; *unit < RATE_UNIT_COUNT; (*unit)++)
        if (strcmp(name, unit_names[*unit]) == 0)
            return true;
    return false;
}

struct workload_result *bench_folder_add(struct bench_folder *folder, const char *name)
{
    folder->workloads = make_room(folder->workloads, folder->workload_count,
                                  &folder->workload_capacity, sizeof *folder->workloads);
    struct workload_result *workload = &folder->workloads[folder->workload_count++];
    *workload = (struct workload_result){.name = clean_text(name)};
    return workload;
}

struct measurement *workload_measurement(struct workload_result *workload,
                                         struct placement placement)
{
    for (size_t i = 0; i < workload->measurement_count; i++) {
        const struct placement *known = &workload->measurements[i].placement;
        if (known->first_cpu == placement.first_cpu && known->cpu_count == placement.cpu_count)
            return &workload->measurements[i];
    }
    workload->measurements =
        make_room(workload->measurements, workload->measurement_count,
                  &workload->measurement_capacity, sizeof *workload->measurements);
    struct measurement *measurement = &workload->measurements[workload->measurement_count++];
    *measurement = (struct measurement){.placement = placement};
    return measurement;
}

void measurement_add(struct measurement *measurement, struct sample sample)
{
    measurement->samples = make_room(measurement->samples, measurement->sample_count,
                                     &measurement->sample_capacity, sizeof sample);
    measurement->samples[measurement->sample_count++] = sample;
}

static void drop_measurements(struct workload_result *workload)
{
    while (workload->measurement_count)
        free(workload->measurements[--workload->measurement_count].samples);
}

void workload_reject(struct workload_result *workload, enum status status, const char *message)
{
    drop_measurements(workload);
    workload->gpu_time = (struct gpu_time){0};
    workload->status = status;
    free(workload->message);
    workload->message = clean_text(message);
}

const struct workload_result *bench_folder_find(const struct bench_folder *folder, const char *name)
{
    for (size_t i = 0; i < folder->workload_count; i++)
        if (strcmp(folder->workloads[i].name, name) == 0)
            return &folder->workloads[i];
    return NULL;
}

void bench_folder_clear(struct bench_folder *folder)
{
    for (size_t i = 0; i < folder->workload_count; i++) {
        struct workload_result *workload = &folder->workloads[i];
        drop_measurements(workload);
        free(workload->measurements);
        free(workload->name);
        free(workload->message);
        free(workload->details);
    }
    free(folder->workloads);
    free(folder->id);
    free(folder->date);
    free(folder->driver_spec);
    free(folder->adapter);
    free(folder->vendor);
    free(folder->renderer);
    free(folder->version);
    topology_clear(&folder->machine);
    *folder = (struct bench_folder){0};
}
