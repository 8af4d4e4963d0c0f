/* Seeded stand-ins for timings, so that no test depends on a clock. */
#ifndef BENCH_TESTS_SYNTHETIC_H
#define BENCH_TESTS_SYNTHETIC_H

#include "bench/folder.h"
#include "cases/support/random.h"

/* Normally distributed, with mean 0 and deviation 1. */
double random_normal(struct random *random);

/* Factors and deviations are in time. A field that is zero means no such effect. */
struct scenario {
    int workload_count;   /* named w0, w1, ...; 1 if zero */
    int process_count;    /* 10 if zero */
    double slowdown;      /* of w0 alone: 0.25 is 25% */
    double machine_drag;  /* slows the workloads and the calibration loop alike */
    double process_noise; /* shared by all samples of a process */
    double sample_noise;
    double disturbed_share; /* of the samples, which take up to five times as long */
    const char *renderer, *adapter;
};

/* On a machine of two CPUs. An undisturbed iteration of 1000 pixels takes 10000 ns. */
struct bench_folder synthetic_bench(struct random *random, struct scenario scenario);
/* Writes it, and clears it. */
void write_bench(const char *path, struct bench_folder folder);

#endif
