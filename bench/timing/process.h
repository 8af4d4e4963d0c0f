/* A worker as its parent sees it. */
#ifndef BENCH_TIMING_PROCESS_H
#define BENCH_TIMING_PROCESS_H

#include "bench/timing/protocol.h"

#include <sys/types.h>

/* All zero while none is running. */
struct bench_process {
    pid_t pid;
    int socket;
};

/* Runs this program anew as a worker, pinned from its first instruction. That gives it an address
 * layout of its own, and lets `settings` (NAME=VALUE, ending with NULL) reach the dynamic loader.
 */
bool bench_process_start(struct bench_process *process, int cpu_number, const char *const *settings,
                         struct error *error);
void bench_process_send(const struct bench_process *process, const struct request *request);
/* If the worker dies, hangs or loses its driver, the reply says so and the process is stopped. */
struct reply bench_process_receive(struct bench_process *process, double timeout_seconds);
void bench_process_stop(struct bench_process *process);

#endif
