#include "bench/timing/stopwatch.h"

#include "bench/timing/timer_query.h"
#include "bench/workloads/layers.h"

#include <math.h>

enum {
    STEADY_BATCHES = 2,
    LONGEST_WARM_UP_NS = 2000000000,
    CALIBRATION_PASSES = 4,
    SUBMISSION_TRIES = 8,
    IMAGE_BYTES = 4 * PLAYER_RESAMPLE_SIDE * PLAYER_RESAMPLE_SIDE,
};

enum moment { BEFORE, AFTER };

static int64_t reading(const uint8_t bytes[8])
{
    return (int64_t)(player_word(bytes) | (uint64_t)player_word(bytes + 4) << 32);
}

static double elapsed(const struct stopwatch *watch, enum texproof_clock clock)
{
    return (double)(reading(watch->readings.clocks[AFTER][clock]) -
                    reading(watch->readings.clocks[BEFORE][clock]));
}

/* Has the player store the clock where `place`, a part of the watch's readings, will get it. */
static void read_clock(struct stopwatch *watch, enum texproof_clock clock, const uint8_t *place)
{
    const player_address offset = (player_address)(place - (const uint8_t *)&watch->readings);
    script_add(watch->script, PLAYER_CLOCK, watch->readings_address + offset, clock);
}

static void add_call(struct stopwatch *watch, size_t index)
{
    session_add_calls(watch->session, index, index + 1);
}

static void read_pixel(struct stopwatch *watch)
{
    if (session_driver(watch->session)->has_image_reader) {
        script_add(watch->script, PLAYER_READ_IMAGE, watch->pixel, 1, 1);
        return;
    }
    const struct operand operands[] = {NUMBER(0),
                                       NUMBER(0),
                                       NUMBER(1),
                                       NUMBER(1),
                                       NUMBER(GL_RGBA),
                                       NUMBER(GL_UNSIGNED_BYTE),
                                       POINTER_TO(watch->pixel)};
    script_call(watch->script, FUNCTION_READ_PIXELS, operands, COUNT_OF(operands));
}

/* They end when the driver has finished them. */
static void play_iterations(struct stopwatch *watch, int64_t iterations)
{
    if (watch->query)
        timer_query_begin(watch->script, watch->query);
    script_add(watch->script, PLAYER_REPEAT, (uint32_t)iterations, watch->stretch);
    if (watch->query)
        timer_query_end(watch->script);
    add_call(watch, watch->workload->end);
    if (watch->workload->reads_pixel)
        read_pixel(watch);
}

/* The wall clock is read innermost, since the others take longer. */
static void time_batch(struct stopwatch *watch, int64_t iterations)
{
    watch->batch = iterations;
    for (enum texproof_clock clock = TEXPROOF_CLOCK_COUNT; clock-- > 0;)
        read_clock(watch, clock, watch->readings.clocks[BEFORE][clock]);
    play_iterations(watch, iterations);
    for (enum texproof_clock clock = 0; clock < TEXPROOF_CLOCK_COUNT; clock++)
        read_clock(watch, clock, watch->readings.clocks[AFTER][clock]);
    script_ask(watch->script, watch->readings_address,
               (struct question){store_bytes, &watch->readings, .size = sizeof watch->readings});
    session_send_part(watch->session);
}

bool stopwatch_hold(struct stopwatch *watch, struct session *session,
                    const struct workload *workload, struct mishap *mishap)
{
    struct script *script = session_hold(session, workload->list, mishap);
    if (!script)
        return false;
    *watch = (struct stopwatch){session, workload, script, .iterations = 1, .fastest_ns = INFINITY};
    watch->readings_address = script_reserve(script, sizeof watch->readings);
    watch->pixel = script_reserve(script, 4);
    watch->images = script_reserve(script, 2 * IMAGE_BYTES);
    script_add(script, PLAYER_FILL, watch->images, 2 * IMAGE_BYTES, 0);
    session_add_calls(session, 0, workload->first);
    watch->stretch = script_begin_routine(script);
    session_add_calls(session, workload->first, workload->end);
    script_end_routine(script, watch->stretch);
    return true;
}

bool stopwatch_is_warm(const struct stopwatch *watch)
{
    return watch->steady_batches >= STEADY_BATCHES || watch->warming_ns > LONGEST_WARM_UP_NS;
}

void stopwatch_begin_warming(struct stopwatch *watch)
{
    time_batch(watch, watch->iterations);
}

bool stopwatch_end_warming(struct stopwatch *watch, struct mishap *mishap)
{
    if (!session_await_part(watch->session, mishap))
        return false;
    const double batch_ns = fmax(elapsed(watch, TEXPROOF_CLOCK_WALL), 1);
    const double each = batch_ns / (double)watch->batch;
    const bool improved = each < 0.9 * watch->fastest_ns;
    watch->fastest_ns = fmin(watch->fastest_ns, each);
    const double wanted = ceil(SAMPLE_NS / watch->fastest_ns), most = 16 * (double)watch->batch;
    watch->iterations = (int64_t)fmin(fmin(wanted, most), SAMPLE_NS);
    watch->steady_batches = improved || wanted > most ? 0 : watch->steady_batches + 1;
    watch->warming_ns += batch_ns;
    return true;
}

/* Times a fixed piece of work. What slows it is the machine: a lower clock, a busy SMT sibling, a
 * crowded cache. */
static void calibrate(struct stopwatch *watch)
{
    const player_address images[2] = {watch->images, watch->images + IMAGE_BYTES};
    script_add(watch->script, PLAYER_RESAMPLE, images[1], images[0]); /* fills the cache */
    read_clock(watch, TEXPROOF_CLOCK_WALL, watch->readings.calibration[BEFORE]);
    for (int pass = 0; pass < CALIBRATION_PASSES; pass++)
        script_add(watch->script, PLAYER_RESAMPLE, images[1 - pass % 2], images[pass % 2]);
    read_clock(watch, TEXPROOF_CLOCK_WALL, watch->readings.calibration[AFTER]);
}

void stopwatch_begin_sample(struct stopwatch *watch, int length, int64_t start_ns)
{
    calibrate(watch);
    if (watch->iterations > 1)
        play_iterations(watch, 1); /* others have used the caches since the last sample */
    script_add(watch->script, PLAYER_WAIT, (uint32_t)start_ns, (uint32_t)(start_ns >> 32));
    time_batch(watch, watch->iterations * length);
}

bool stopwatch_end_sample(struct stopwatch *watch, struct joint_sample *joint,
                          struct mishap *mishap)
{
    if (!session_await_part(watch->session, mishap))
        return false;
    const struct readings *readings = &watch->readings;
    const double count = (double)watch->batch, players = (double)joint->player_count;
    const int64_t calibration_ns =
        reading(readings->calibration[AFTER]) - reading(readings->calibration[BEFORE]);
    const int64_t start_ns = reading(readings->clocks[BEFORE][TEXPROOF_CLOCK_WALL]);
    const int64_t end_ns = reading(readings->clocks[AFTER][TEXPROOF_CLOCK_WALL]);
    joint->start_ns = start_ns < joint->start_ns ? start_ns : joint->start_ns;
    joint->end_ns = end_ns > joint->end_ns ? end_ns : joint->end_ns;
    joint->sample.iterations += watch->batch;
    joint->sample.cpu_ns += elapsed(watch, TEXPROOF_CLOCK_CPU) / count / players;
    joint->sample.calibration_ns += fmax((double)calibration_ns, 1) / players;
    joint->sample.cycles += elapsed(watch, TEXPROOF_CLOCK_CYCLES) / count / players;
    joint->sample.instructions += elapsed(watch, TEXPROOF_CLOCK_INSTRUCTIONS) / count / players;
    return true;
}

bool stopwatch_time_submission(struct stopwatch *watch, double *submission_ns,
                               struct mishap *mishap)
{
    *submission_ns = INFINITY;
    add_call(watch, narrowing_call(watch->workload));
    for (int i = 0; i < SUBMISSION_TRIES; i++) {
        time_batch(watch, 1);
        if (!session_await_part(watch->session, mishap))
            return false;
        *submission_ns = fmin(*submission_ns, elapsed(watch, TEXPROOF_CLOCK_WALL));
    }
    add_call(watch, widening_call(watch->workload));
    play_iterations(watch, 1); /* so that no sample pays for the change of state */
    return true;
}

bool stopwatch_time_gpu(struct stopwatch *watch, struct gpu_time *time, struct mishap *mishap)
{
    *time = (struct gpu_time){0};
    if (!has_timer_queries(session_driver(watch->session)))
        return true;
    const player_address query = watch->query = timer_query_create(watch->script);
    time_batch(watch, watch->iterations);
    watch->query = 0;
    if (!session_await_part(watch->session, mishap))
        return false;
    uint32_t gpu_ns = 0;
    timer_query_collect(watch->script, query, &gpu_ns);
    session_send_part(watch->session);
    if (!session_await_part(watch->session, mishap))
        return false;
    const double count = (double)watch->batch;
    if (gpu_ns > 0 && gpu_ns < UINT32_MAX)
        *time = (struct gpu_time){gpu_ns / count, elapsed(watch, TEXPROOF_CLOCK_WALL) / count};
    return true;
}

bool stopwatch_release(struct stopwatch *watch, struct recording *recording, struct mishap *mishap)
{
    session_add_calls(watch->session, watch->workload->end, watch->workload->list->count);
    return session_release(watch->session, recording, mishap);
}
