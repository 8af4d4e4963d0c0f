/* A worker as its parent sees it. */
#ifndef BENCH_TIMING_PROCESS_H
#define BENCH_TIMING_PROCESS_H

#include "bench/timing/protocol.h"

#include <sys/types.h>

/* All zero while none is running. */
struct process {
    pid_t pid;
    int socket;
};

/* Runs this program anew as a worker, pinned from its first instruction. That gives it an address
 * layout of its own, and lets `settings` (NAME=VALUE, ending with NULL) reach the dynamic loader. */
bool process_start(struct process *process, int cpu_number, const char *const *settings,
                   struct error *error);
void process_send(const struct process *process, const struct request *request);
/* If the worker dies, hangs or loses its driver, the reply says so and the process is stopped. */
struct reply process_receive(struct process *process, double timeout_seconds);
void process_stop(struct process *process);

#endif
