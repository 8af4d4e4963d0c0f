/* Times a workload in one player, on that player's clocks. Each step is begun and ended apart, so
 * that several players can take it at once. After a mishap the workload is no longer held. */
#ifndef BENCH_TIMING_STOPWATCH_H
#define BENCH_TIMING_STOPWATCH_H

#include "bench/workloads/workload.h"
#include "harness/replay/session.h"

/* How long a sample is made, unless one iteration is longer. Most samples then fit between two
 * visits of the kernel's scheduler. */
enum { SAMPLE_NS = 1000000 };

/* As the player stores them. */
struct readings {
    uint8_t calibration[2][8];
    uint8_t clocks[2][TEXPROOF_CLOCK_COUNT][8]; /* before and after */
};

/* It borrows the session and the workload. */
struct stopwatch {
    struct session *session;
    const struct workload *workload;
    struct script *script;
    player_address stretch, readings_address, images, pixel;
    player_address query; /* a timer query to put around the iterations, or 0 */
    struct readings readings;
    int64_t batch;      /* iterations under way */
    int64_t iterations; /* of one sample */
    double fastest_ns;  /* of one iteration */
    int steady_batches;
    double warming_ns;
};

/* Sets the workload up. */
bool stopwatch_hold(struct stopwatch *watch, struct session *session,
                    const struct workload *workload, struct mishap *mishap);

/* Warming up plays ever larger batches until they have a sample's length and have stopped getting
 * faster, which is when shaders are compiled and caches are filled. */
bool stopwatch_is_warm(const struct stopwatch *watch);
void stopwatch_begin_warming(struct stopwatch *watch);
bool stopwatch_end_warming(struct stopwatch *watch, struct mishap *mishap);

/* What several players add up to: all their iterations from the first start to the last end, and
 * the mean of their other figures. */
struct joint_sample {
    size_t player_count;
    struct sample sample;
    int64_t start_ns, end_ns;
};

/* `length` is in multiples of the chosen loop count. It starts no earlier than `start_ns`, so that
 * players on one machine can start together. */
void stopwatch_begin_sample(struct stopwatch *watch, int length, int64_t start_ns);
bool stopwatch_end_sample(struct stopwatch *watch, struct joint_sample *joint,
                          struct mishap *mishap);

/* These take a batch apart from the samples. */

/* Of a fill in layers: how long one iteration takes if it draws next to nothing. */
bool stopwatch_time_submission(struct stopwatch *watch, double *submission_ns,
                               struct mishap *mishap);
bool stopwatch_time_gpu(struct stopwatch *watch, struct gpu_time *time, struct mishap *mishap);

/* Plays the rest of the workload. */
bool stopwatch_release(struct stopwatch *watch, struct recording *recording, struct mishap *mishap);

#endif
