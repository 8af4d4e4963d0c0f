/* A run's skipped cases, by what they need: what a driver would gain most from. */
#ifndef HARNESS_RESULTS_SKIPS_H
#define HARNESS_RESULTS_SKIPS_H

#include "cases/text/span.h"
#include "harness/results/run.h"

struct skip_group {
    /* "needs GL_ARB_imaging", "in the skips file". It points into a summary of the run, so it is
     * untrusted text, and has no terminator. */
    struct text_span reason;
    size_t unlocks; /* cases that have no other reason */
    size_t cases;   /* all that have this one; a case is in one group for each of its reasons */
};

struct skip_groups {
    struct skip_group *items; /* by `unlocks`, then by `cases`, the most first */
    size_t count;
};

/* The caller frees `items`. */
struct skip_groups group_skips(const struct run *run);

#endif
