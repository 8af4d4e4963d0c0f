/* Clocks, hardware counters and the calibration loop of one process. */
#ifndef BENCH_TIMING_METER_H
#define BENCH_TIMING_METER_H

#include <stdint.h>

struct meter {
    int cycles_fd, instructions_fd; /* -1 where the kernel gives no counter */
};

/* Totals so far, of all threads. Counts are of user code alone, and 0 without a counter. */
struct meter_totals {
    double cpu_ns, cycles, instructions;
};

/* Only threads that start afterwards are counted, so this comes before the driver. */
struct meter meter_open(void);
void meter_close(const struct meter *meter);
struct meter_totals meter_read(const struct meter *meter);

/* The same clock in every process. */
int64_t monotonic_ns(void);

/* Times a fixed piece of work that is much like sampling a texture. What slows it is the machine:
 * a lower clock, a busy SMT sibling, a crowded cache. */
double time_calibration_loop(void);

#endif
