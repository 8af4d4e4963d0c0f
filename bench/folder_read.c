/* Reads bench.json, and holds it to every promise that folder.h makes. */
#include "bench/folder.h"

#include "harness/results/quoting.h"

#include <errno.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

static bool unpack(json_t *value, struct error *error, const char *format, ...)
{
    json_error_t problem;
    va_list arguments;
    va_start(arguments, format);
    const int result = json_vunpack_ex(value, &problem, 0, format, arguments);
    va_end(arguments);
    return result == 0 || fail(error, "%s", problem.text);
}

static void copy_text(char *buffer, size_t size, const char *text)
{
    char *clean = clean_text(text);
    snprintf(buffer, size, "%s", clean);
    free(clean);
}

/* Far beyond any real figure, and narrow enough that no ratio of two overflows. */
static bool is_plausible(double figure)
{
    return figure >= 1e-6 && figure <= 1e18;
}

static bool read_cpus(json_t *cpus, struct topology *machine, struct error *error)
{
    machine->cpu_count = json_array_size(cpus);
    machine->cpus = allocate(machine->cpu_count, sizeof *machine->cpus);
    for (size_t i = 0; i < machine->cpu_count; i++) {
        struct cpu *cpu = &machine->cpus[i];
        const char *kind;
        if (!unpack(json_array_get(cpus, i), error, "{si ss si si}", "number", &cpu->number, "kind",
                    &kind, "smt_sibling", &cpu->sibling, "numa_node", &cpu->numa_node))
            return false;
        copy_text(cpu->kind, sizeof cpu->kind, kind);
    }
    return machine->cpu_count > 0 || fail(error, "it names no CPU");
}

static bool read_caches(json_t *caches, struct topology *machine, struct error *error)
{
    for (size_t i = 0; i < json_array_size(caches); i++) {
        int level;
        json_int_t size;
        if (!unpack(json_array_get(caches, i), error, "{si sI}", "level", &level, "size", &size))
            return false;
        if (level < 1 || level > CACHE_LEVELS || size < 0)
            return fail(error, "a cache's level or size is out of range");
        machine->cache_bytes[level - 1] = (size_t)size;
    }
    return true;
}

static bool read_context(json_t *context, struct bench_folder *folder, struct error *error)
{
    const char *id, *date, *host, *architecture, *model;
    const char *spec, *adapter, *vendor, *renderer, *version;
    json_t *cpus, *caches, *driver;
    if (!unpack(context, error, "{ss ss ss ss ss so so so}", "id", &id, "date", &date, "host_name",
                &host, "architecture", &architecture, "cpu_model", &model, "cpus", &cpus, "caches",
                &caches, "driver", &driver) ||
        !unpack(driver, error, "{ss ss ss ss ss}", "spec", &spec, "adapter", &adapter, "vendor",
                &vendor, "renderer", &renderer, "version", &version))
        return false;
    struct topology *machine = &folder->machine;
    folder->id = clean_text(id);
    folder->date = clean_text(date);
    folder->driver_spec = clean_text(spec);
    folder->adapter = clean_text(adapter);
    folder->vendor = clean_text(vendor);
    folder->renderer = clean_text(renderer);
    folder->version = clean_text(version);
    copy_text(machine->host, sizeof machine->host, host);
    copy_text(machine->architecture, sizeof machine->architecture, architecture);
    copy_text(machine->model, sizeof machine->model, model);
    return read_cpus(cpus, machine, error) && read_caches(caches, machine, error);
}

static bool parse_status(const char *name, enum status *status)
{
    return status_parse(name, status) && strcmp(name, status_name(*status)) == 0 &&
           (*status == STATUS_PASS || *status == STATUS_SKIP || status_is_fault(*status));
}

/* `indices` maps the names so far to their places in the folder. */
static bool read_workload(json_t *row, json_t *indices, struct bench_folder *folder,
                          struct error *error)
{
    const char *name, *status, *unit, *message = NULL, *details = NULL;
    double work;
    if (!unpack(row, error, "{ss ss s?s s?s ss sF}", "name", &name, "status", &status, "message",
                &message, "details", &details, "unit", &unit, "work", &work))
        return false;
    if (json_object_get(indices, name))
        return fail(error, "a workload is listed twice");
    json_object_set_new(indices, name, json_integer((json_int_t)folder->workload_count));
    struct workload_result *workload = bench_folder_add(folder, name);
    workload->message = clean_text(message);
    workload->details = clean_text(details);
    workload->work = work;
    if (!unpack(row, error, "{s?i s?F s?F s?F}", "layers", &workload->layers, "submission_share",
                &workload->submission_share, "gpu_time", &workload->gpu_time.gpu_ns,
                "gpu_wall_time", &workload->gpu_time.wall_ns))
        return false;
    if (!parse_status(status, &workload->status) || !rate_unit_parse(unit, &workload->unit))
        return fail(error, "%s has an unknown status or unit", workload->name);
    return workload->status != STATUS_PASS || is_plausible(work) ||
           fail(error, "the work of %s is out of range", workload->name);
}

static bool read_sample(json_t *row, const json_t *indices, struct bench_folder *folder,
                        struct error *error)
{
    const char *name;
    int first_cpu, cpu_count, allowed_cpus = 0;
    json_int_t iterations;
    struct sample sample = {0};
    if (!unpack(row, error, "{ss si si si sI sF sF sF s?F s?F s?i}", "workload", &name, "first_cpu",
                &first_cpu, "threads", &cpu_count, "process", &sample.process, "iterations",
                &iterations, "real_time", &sample.real_ns, "cpu_time", &sample.cpu_ns,
                "calibration_time", &sample.calibration_ns, "cycles", &sample.cycles,
                "instructions", &sample.instructions, "allowed_cpus", &allowed_cpus))
        return false;
    sample.iterations = iterations;
    const json_t *index = json_object_get(indices, name);
    struct workload_result *workload = index ? &folder->workloads[json_integer_value(index)] : NULL;
    if (!workload || workload->status != STATUS_PASS)
        return fail(error, "a sample belongs to no workload that passed");
    const struct placement placement = {(size_t)first_cpu, (size_t)cpu_count, (size_t)allowed_cpus};
    if (first_cpu < 0 || cpu_count < 1 || placement.allowed_cpus > folder->machine.cpu_count ||
        placement.first_cpu + placement.cpu_count > folder->machine.cpu_count)
        return fail(error, "a sample of %s is from a CPU that is not listed", workload->name);
    if (!is_plausible(sample.real_ns) || !is_plausible(sample.calibration_ns))
        return fail(error, "a time of %s is out of range", workload->name);
    struct measurement *measurement = workload_measurement(workload, placement);
    if (measurement->sample_count &&
        measurement->samples[measurement->sample_count - 1].process > sample.process)
        return fail(error, "the samples of %s are out of order", workload->name);
    measurement_add(measurement, sample);
    return true;
}

static bool starts_on_first_cpu(const struct workload_result *workload)
{
    return workload->measurement_count && workload->measurements[0].placement.first_cpu == 0 &&
           workload->measurements[0].placement.cpu_count == 1;
}

static bool read_results(json_t *workloads, json_t *samples, struct bench_folder *folder,
                         struct error *error)
{
    json_t *indices = json_object();
    bool good = json_array_size(workloads) > 0 || fail(error, "it has no workloads");
    for (size_t i = 0; good && i < json_array_size(workloads); i++)
        good = read_workload(json_array_get(workloads, i), indices, folder, error);
    for (size_t i = 0; good && i < json_array_size(samples); i++)
        good = read_sample(json_array_get(samples, i), indices, folder, error);
    json_decref(indices);
    for (size_t i = 0; good && i < folder->workload_count; i++) {
        const struct workload_result *workload = &folder->workloads[i];
        if (workload->status == STATUS_PASS && !starts_on_first_cpu(workload))
            good = fail(error, "%s has no samples from the first CPU", workload->name);
    }
    return good;
}

static bool read_document(json_t *root, const char *file, struct bench_folder *folder,
                          struct error *error)
{
    const json_int_t version = json_integer_value(json_object_get(root, "format_version"));
    if (version < 1)
        return fail(error, "%s was not written by texproof: it has no format_version", file);
    if (version > BENCH_FORMAT_VERSION)
        return fail(error, "%s has format version %lld, and this texproof reads up to %d", file,
                    version, BENCH_FORMAT_VERSION);
    json_t *context, *workloads, *samples;
    return (unpack(root, error, "{so so so}", "context", &context, "workloads", &workloads,
                   "benchmarks", &samples) &&
            read_context(context, folder, error) &&
            read_results(workloads, samples, folder, error)) ||
           fail(error, "%s is damaged: %s", file, error->message);
}

static bool read_file(const char *file, struct bench_folder *folder, struct error *error)
{
    FILE *stream = fopen(file, "re");
    if (!stream)
        return fail(error, "cannot read %s: %s", file, strerror(errno));
    json_error_t problem;
    json_t *root = json_loadf(stream, 0, &problem);
    fclose(stream);
    if (!root)
        return fail(error, "%s:%d:%d: %s", file, problem.line, problem.column, problem.text);
    const bool good = read_document(root, file, folder, error);
    json_decref(root);
    return good;
}

bool bench_folder_read(const char *path, struct bench_folder *folder, struct error *error)
{
    *folder = (struct bench_folder){0};
    char *file = format_string("%s/" BENCH_FILE, path);
    const bool good = read_file(file, folder, error);
    if (!good)
        bench_folder_clear(folder);
    free(file);
    return good;
}

bool is_bench_folder(const char *path)
{
    return folder_has(path, BENCH_FILE);
}
