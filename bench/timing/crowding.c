#include "bench/timing/crowding.h"

#include "cases/support/clock.h"

#include <math.h>
#include <pthread.h>
#include <sched.h>
#include <stdlib.h>
#include <time.h>

/* Several turns of the kernel's scheduler. */
static const double PROBE_SECONDS = 0.02;

struct probe {
    pthread_t thread;
    bool has_started;
    int cpu;
    double share;
};

static double thread_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void *keep_busy(void *user)
{
    struct probe *probe = user;
    cpu_set_t cpus[8] = {0};
    CPU_SET_S((size_t)probe->cpu, sizeof cpus, cpus);
    if (sched_setaffinity(0, sizeof cpus, cpus) != 0)
        return NULL;
    const double start = monotonic_seconds(), own_start = thread_seconds();
    while (monotonic_seconds() < start + PROBE_SECONDS)
        continue;
    probe->share = fmin((thread_seconds() - own_start) / (monotonic_seconds() - start), 1);
    return NULL;
}

void measure_cpu_shares(const struct topology *machine, double *shares)
{
    struct probe *probes = allocate(machine->cpu_count, sizeof *probes);
    for (size_t i = 0; i < machine->cpu_count; i++) {
        probes[i] = (struct probe){.cpu = machine->cpus[i].number};
        probes[i].has_started = pthread_create(&probes[i].thread, NULL, keep_busy, &probes[i]) == 0;
    }
    for (size_t i = 0; i < machine->cpu_count; i++) {
        if (probes[i].has_started)
            pthread_join(probes[i].thread, NULL);
        shares[i] = probes[i].share > 0 ? probes[i].share : 1; /* where it is unknown */
    }
    free(probes);
}

double crowding_of(const double *shares, size_t count)
{
    double least = 1;
    for (size_t i = 0; i < count; i++)
        least = fmin(least, shares[i]);
    return 1 / least;
}
