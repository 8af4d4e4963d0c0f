/* Work that a user's file asks of the reference, outside the workers, held to the same --timeout
 * and --memory-limit as they are. */
#ifndef HARNESS_INPUT_ALLOWANCE_H
#define HARNESS_INPUT_ALLOWANCE_H

#include "cases/support/support.h"

/* A member that is 0 sets no limit. */
struct allowance {
    double seconds; /* of processor time, so that a busy machine refuses no file */
    size_t memory_bytes;
    /* Is told all of a file's mistakes but the last, which is the error. If it is NULL, the error
     * is the first. */
    void (*hear_mistake)(const char *message);
};

struct bounded_work {
    const char *subject; /* a file or a case, for messages */
    bool (*run)(const void *input, void *output, struct error *error);
    const void *input;
    void *output; /* may point to static data, but to nothing that the work allocates */
    size_t output_size;
};

/* Runs the work in a child process, and copies its output back. False if the work fails, or goes
 * beyond the allowance. This process must have no other threads. */
bool run_within(struct allowance allowance, const struct bounded_work *work, struct error *error);

#endif
