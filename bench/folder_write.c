/* bench.json, laid out as Google Benchmark's output with fields of our own added. */
#include "bench/folder.h"

#include "bench/summary.h"

#include <jansson.h>
#include <stdlib.h>

static json_t *caches_to_json(const struct topology *machine)
{
    json_t *caches = json_array();
    for (int level = 1; level <= CACHE_LEVELS; level++)
        if (machine->cache_bytes[level - 1])
            json_array_append_new(
                caches, json_pack("{ss si sI}", "type", level == 1 ? "Data" : "Unified", "level",
                                  level, "size", (json_int_t)machine->cache_bytes[level - 1]));
    return caches;
}

static json_t *cpus_to_json(const struct topology *machine)
{
    json_t *cpus = json_array();
    for (const struct cpu *cpu = machine->cpus; cpu < machine->cpus + machine->cpu_count; cpu++)
        json_array_append_new(cpus,
                              json_pack("{si ss si si}", "number", cpu->number, "kind", cpu->kind,
                                        "smt_sibling", cpu->sibling, "numa_node", cpu->numa_node));
    return cpus;
}

static json_t *context_to_json(const struct bench_folder *folder)
{
    const struct topology *machine = &folder->machine;
    json_t *driver = json_pack("{ss ss ss ss ss}", "spec", folder->driver_spec, "adapter",
                               folder->adapter, "vendor", folder->vendor, "renderer",
                               folder->renderer, "version", folder->version);
    return json_pack("{ss ss ss ss ss ss ss sI so so so}", "executable", "texproof",
                     "library_version", TEXPROOF_VERSION, "id", folder->id, "date", folder->date,
                     "host_name", machine->host, "architecture", machine->architecture, "cpu_model",
                     machine->model, "num_cpus", (json_int_t)machine->cpu_count, "cpus",
                     cpus_to_json(machine), "caches", caches_to_json(machine), "driver", driver);
}

static json_t *summary_to_json(const struct workload_result *workload,
                               const struct measurement *measurement)
{
    const struct summary summary = summarize(workload, measurement);
    const struct estimate median = median_rate(workload, measurement);
    return json_pack(
        "{sI sI sf sf sf sf sf sf sf}", "first_cpu", (json_int_t)measurement->placement.first_cpu,
        "threads", (json_int_t)measurement->placement.cpu_count, "rate", summary.rate.value,
        "rate_low", summary.rate.low, "rate_high", summary.rate.high, "median", median.value, "low",
        median.low, "high", median.high, "scaling", summary.scaling);
}

static json_t *workload_to_json(const struct workload_result *workload)
{
    json_t *summaries = json_array();
    for (size_t i = 0; i < workload->measurement_count; i++)
        json_array_append_new(summaries, summary_to_json(workload, &workload->measurements[i]));
    json_t *row = json_pack("{ss ss ss* ss* ss sf so}", "name", workload->name, "status",
                            status_name(workload->status), "message", workload->message, "details",
                            workload->details, "unit", rate_unit_name(workload->unit), "work",
                            workload->work, "summaries", summaries);
    if (workload->layers) {
        json_object_set_new(row, "layers", json_integer(workload->layers));
        json_object_set_new(row, "submission_share", json_real(workload->submission_share));
    }
    if (workload->gpu_time.gpu_ns > 0) {
        json_object_set_new(row, "gpu_time", json_real(workload->gpu_time.gpu_ns));
        json_object_set_new(row, "gpu_wall_time", json_real(workload->gpu_time.wall_ns));
    }
    return row;
}

/* The first CPU alone has the plain name, so that it matches between machines. */
static char *run_name(const struct topology *machine, const char *workload,
                      struct placement placement)
{
    if (placement.cpu_count > 1)
        return format_string("%s/threads:%zu", workload, placement.cpu_count);
    if (placement.first_cpu > 0)
        return format_string("%s/cpu:%d", workload, machine->cpus[placement.first_cpu].number);
    return format_string("%s", workload);
}

static json_t *sample_to_json(const char *name, const struct workload_result *workload,
                              const struct measurement *measurement, size_t index)
{
    const struct sample *sample = &measurement->samples[index];
    json_t *row = json_pack(
        "{ss ss ss sI sI sI sI sf sf ss sf ss sI si sf}", "name", name, "run_name", name,
        "run_type", "iteration", "repetitions", (json_int_t)measurement->sample_count,
        "repetition_index", (json_int_t)index, "threads",
        (json_int_t)measurement->placement.cpu_count, "iterations", (json_int_t)sample->iterations,
        "real_time", sample->real_ns, "cpu_time", sample->cpu_ns, "time_unit", "ns",
        workload->unit == UNIT_MBYTES ? "bytes_per_second" : "items_per_second",
        workload->work * 1e9 / sample->real_ns, "workload", workload->name, "first_cpu",
        (json_int_t)measurement->placement.first_cpu, "process", sample->process,
        "calibration_time", sample->calibration_ns);
    if (measurement->placement.allowed_cpus)
        json_object_set_new(row, "allowed_cpus",
                            json_integer((json_int_t)measurement->placement.allowed_cpus));
    if (sample->cycles > 0) {
        json_object_set_new(row, "cycles", json_real(sample->cycles));
        json_object_set_new(row, "instructions", json_real(sample->instructions));
    }
    return row;
}

static void append_samples(json_t *rows, const struct topology *machine,
                           const struct workload_result *workload)
{
    for (size_t m = 0; m < workload->measurement_count; m++) {
        const struct measurement *measurement = &workload->measurements[m];
        char *name = run_name(machine, workload->name, measurement->placement);
        for (size_t i = 0; i < measurement->sample_count; i++)
            json_array_append_new(rows, sample_to_json(name, workload, measurement, i));
        free(name);
    }
}

/* One element a line: half the size of indented JSON, and still fit for grep. */
static void write_array(FILE *stream, const char *key, json_t *array)
{
    fprintf(stream, ",\n\"%s\": [", key);
    for (size_t i = 0; i < json_array_size(array); i++) {
        fputs(i ? ",\n" : "\n", stream);
        json_dumpf(json_array_get(array, i), stream, JSON_COMPACT | JSON_REAL_PRECISION(9));
    }
    fputs("\n]", stream);
    json_decref(array);
}

static void write_folder(FILE *stream, const void *content)
{
    const struct bench_folder *folder = content;
    json_t *context = context_to_json(folder), *workloads = json_array(), *samples = json_array();
    for (size_t i = 0; i < folder->workload_count; i++) {
        json_array_append_new(workloads, workload_to_json(&folder->workloads[i]));
        append_samples(samples, &folder->machine, &folder->workloads[i]);
    }
    fprintf(stream, "{\n\"format_version\": %d,\n\"context\": ", BENCH_FORMAT_VERSION);
    json_dumpf(context, stream, JSON_INDENT(2));
    json_decref(context);
    write_array(stream, "workloads", workloads);
    write_array(stream, "benchmarks", samples);
    fputs("\n}\n", stream);
}

/* The samples, and then what `report` makes of them. */
static const char *const own_files[] = {BENCH_FILE, "index.html", "summary.md", NULL};

bool bench_folder_reserve(const char *path, struct folder_lock *lock, struct error *error)
{
    return folder_reserve(path, own_files, lock, error);
}

bool bench_folder_write(const char *path, const struct bench_folder *folder, struct error *error)
{
    bool good = folder_create(path, error);
    for (const char *const *report = own_files + 1; good && *report; report++)
        good = file_remove(path, *report, error);
    return good && file_replace(path, BENCH_FILE, write_folder, folder, error);
}
