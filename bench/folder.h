/* A bench folder: the raw samples of one `bench` run, in memory and as bench.json.
 * A folder owns everything that it points to. Text from a driver or a file is untrusted. */
#ifndef BENCH_FOLDER_H
#define BENCH_FOLDER_H

#include "bench/topology.h"
#include "harness/results/output.h"
#include "harness/results/status.h"

#include <stdint.h>

#define BENCH_FILE "bench.json"
enum { BENCH_FORMAT_VERSION = 1 };

enum rate_unit { UNIT_MPIXELS, UNIT_MBYTES, UNIT_NS_PER_CALL, UNIT_FRAMES, RATE_UNIT_COUNT };

/* "Mpixel/s", "MB/s", "ns/call" or "frame/s". */
const char *rate_unit_name(enum rate_unit unit);
bool rate_unit_parse(const char *name, enum rate_unit *unit);

/* One timed stretch. All but `iterations` and `calibration_ns` are for one iteration. */
struct sample {
    int process; /* samples that share this number are not independent; never decreases */
    int64_t iterations;
    double real_ns, cpu_ns;
    double calibration_ns;       /* of a fixed loop, run just before; on several CPUs, times their
                                    crowding */
    double cycles, instructions; /* 0 where the kernel gives no counters */
};

/* Indices into the machine's CPUs. More than one CPU means one process on each, all at once. */
struct placement {
    size_t first_cpu, cpu_count;
    size_t allowed_cpus; /* unless 0, its one process is not pinned, but may use so many */
};

struct measurement {
    struct placement placement;
    struct sample *samples;
    size_t sample_count, sample_capacity;
};

/* Of one iteration, on two clocks at once. */
struct gpu_time {
    double gpu_ns, wall_ns; /* both 0 where the driver has no timer queries */
};

/* A row: a workload on the first CPU under its own name, or as programs get the driver under
 * NAME@CPUS. */
struct workload_result {
    char *name;
    /* Pass, Skip, Fail, Crash or Timeout. Fail is a wrong image, whose times count for nothing. */
    enum status status;
    char *message; /* why it did not pass, or NULL */
    char *details; /* lines about the most telling illegal pixel, or NULL */
    enum rate_unit unit;
    double work;             /* pixels, bytes, calls or frames of one iteration */
    int layers;              /* of a fill, between two flushes; 0 if it is not drawn in layers */
    double submission_share; /* of the time of those */
    struct gpu_time gpu_time;
    /* None unless it passed. Then the row's own, and for a pinned one perhaps the other CPUs alone
     * and growing numbers of them together. No measurement is empty. */
    struct measurement *measurements;
    size_t measurement_count, measurement_capacity;
};

struct bench_folder {
    char *id; /* random; the two folders of an interleaved run share it */
    char *date;
    char *driver_spec, *adapter, *vendor, *renderer, *version;
    struct topology machine;
    struct workload_result *workloads;
    size_t workload_count, workload_capacity;
};

/* Whether `path` has a bench.json. */
bool is_bench_folder(const char *path);
/* Leaves `folder` empty on failure. */
bool bench_folder_read(const char *path, struct bench_folder *folder, struct error *error);
/* As folder_reserve(): an earlier bench stays as it is, and other data is refused. */
bool bench_folder_reserve(const char *path, struct folder_lock *lock, struct error *error);
/* Replaces an earlier bench, and removes its report. */
bool bench_folder_write(const char *path, const struct bench_folder *folder, struct error *error);
void bench_folder_clear(struct bench_folder *folder);

/* These results are good until the next of their kind is added. */
struct workload_result *bench_folder_add(struct bench_folder *folder, const char *name);
struct measurement *workload_measurement(struct workload_result *workload,
                                         struct placement placement); /* found or added */
void measurement_add(struct measurement *measurement, struct sample sample);
/* Gives a status other than Pass, and drops the samples. */
void workload_reject(struct workload_result *workload, enum status status, const char *message);

const struct workload_result *bench_folder_find(const struct bench_folder *folder,
                                                const char *name);

#endif
