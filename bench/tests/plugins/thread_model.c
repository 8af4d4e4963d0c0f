/* A model of a threaded software driver, on fill_model.h. Like llvmpipe it starts a worker for each
 * CPU that it may use as it loads, but none for a single CPU, and logs their number. At a flush the
 * workers, or else the caller, take tile after tile and compute for each pixel. The slowdown is in
 * the workers alone. */
#include "bench/tests/plugins/fill_model.h"

#include <math.h>
#include <pthread.h>
#include <sched.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdlib.h>

enum { TILE_PIXELS = 64 * 64, STEPS_A_PIXEL = 4 };

static int worker_count;
static double worker_factor;
static sem_t work_ready, work_done;
static atomic_long tiles_left;

static void shade_tiles(double factor)
{
    const long steps = lround(TILE_PIXELS * STEPS_A_PIXEL * factor);
    while (atomic_fetch_sub(&tiles_left, 1) > 0) {
        uint32_t color = 1;
        for (long i = 0; i < steps; i++)
            color = color * 0x9E3779B1U + (color >> 15);
        volatile const uint32_t kept = color;
        (void)kept;
    }
}

static void *work(void *unused)
{
    while (sem_wait(&work_ready) == 0) {
        shade_tiles(worker_factor);
        sem_post(&work_done);
    }
    return unused;
}

static void flush(double pixels)
{
    tiles_left = lround(ceil(pixels / TILE_PIXELS));
    if (worker_count == 0)
        shade_tiles(1);
    for (int i = 0; i < worker_count; i++)
        sem_post(&work_ready);
    for (int i = 0; i < worker_count; i++)
        sem_wait(&work_done);
}

static void finish(void)
{
}

const struct texproof_plugin *texproof_plugin(void)
{
    static const struct fill_model model = {flush, finish};
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) != 0)
        abort();
    worker_count = CPU_COUNT(&allowed) > 1 ? CPU_COUNT(&allowed) : 0;
    worker_factor = planted_factor();
    sem_init(&work_ready, 0, 0);
    sem_init(&work_done, 0, 0);
    for (int i = 0; i < worker_count; i++)
        if (pthread_create(&(pthread_t){0}, NULL, work, NULL) != 0)
            abort();
    log_count("workers", worker_count);
    return fill_model_plugin(&model);
}
