/* The process that holds a driver and times it. */
#ifndef BENCH_TIMING_WORKER_H
#define BENCH_TIMING_WORKER_H

#include <stdbool.h>

/* Whether this process was started as a worker. If so it must call bench_worker_serve(). */
bool is_bench_worker(void);
/* Answers requests until there are no more. */
void bench_worker_serve(void);

#endif
