/* How much of the CPUs other programs take. A calibration loop in one thread finds an idle CPU, and
 * so cannot tell; a driver with a thread on each is slowed. */
#ifndef BENCH_TIMING_CROWDING_H
#define BENCH_TIMING_CROWDING_H

#include "bench/topology.h"

/* Keeps a thread busy on each of the machine's CPUs for some milliseconds, and fills `shares` with
 * the part of that time which each one got. */
void measure_cpu_shares(const struct topology *machine, double *shares);

/* How much longer than on an idle machine work takes that is spread over the first `count` CPUs,
 * and waits for the slowest. */
double crowding_of(const double *shares, size_t count);

#endif
