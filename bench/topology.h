/* The machine, as far as this process may use it. A topology owns its array of CPUs. */
#ifndef BENCH_TOPOLOGY_H
#define BENCH_TOPOLOGY_H

#include "cases/support/support.h"

enum { CACHE_LEVELS = 3, NO_CPU = -1 };

/* A hardware thread. */
struct cpu {
    int number;  /* the kernel's, or NO_CPU on a machine of which nothing is known */
    int sibling; /* another thread of the same core, or NO_CPU */
    int numa_node;
    char kind[32]; /* such as "IntelAtom"; "uniform" where all cores are alike */
};

struct topology {
    char host[128], architecture[72], model[128];
    size_t cache_bytes[CACHE_LEVELS]; /* data caches of the first CPU; 0 for a missing level */
    /* One thread of each core comes before any second thread. The first runs every workload. */
    struct cpu *cpus;
    size_t cpu_count;
};

bool topology_detect(struct topology *machine, struct error *error);
/* For a player on another machine, of which texproof knows nothing but the way there. */
struct topology topology_of_target(const char *driver_spec);
void topology_clear(struct topology *machine);

/* All that must agree for timings to be comparable, as one line. The host name is no part of it,
 * because every CI container has another. The caller frees it. */
char *topology_describe(const struct topology *machine);

#endif
