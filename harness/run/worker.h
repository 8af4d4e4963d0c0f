/* The inside of a worker process: it opens the driver and tries the cases that it is sent.
 *
 * Over its channel it receives jobs, each a uint32_t count and that many `struct task`, until an
 * empty one. It sends lines of JSON: first {"driver": ...}, then {"result": ...} for each task. A
 * result with "spent": true is its last. {"error": "..."} takes the place of either and ends it. */
#ifndef HARNESS_RUN_WORKER_H
#define HARNESS_RUN_WORKER_H

#include "harness/run/attempt.h"

/* It reports itself spent once it has grown a quarter of the way to `memory_limit` bytes, so that a
 * driver which leaks a little in every case is restarted between two of them. */
_Noreturn void worker_serve(const struct attempt_rules *rules, size_t memory_limit, int channel,
                            struct whereabouts *whereabouts);

/* False if the other end is gone. */
bool channel_send(int channel, const void *bytes, size_t size);

#endif
