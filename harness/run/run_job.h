/* The main job: every selected case on the driver, unexpected results tried again, and the run
 * folder written. */
#ifndef HARNESS_RUN_RUN_JOB_H
#define HARNESS_RUN_RUN_JOB_H

#include "harness/run/name_filter.h"
#include "harness/run/outlook.h"
#include "harness/run/pool.h"
#include "harness/run/shard.h"

struct run_progress {
    enum run_phase { PHASE_STARTED, PHASE_CASES, PHASE_REPLAYS, PHASE_OVER } phase;
    const struct run *run; /* its results are to be counted, but not read yet */
    size_t resumed;        /* done before this process began */
    size_t unexpected;
    size_t replayed;
    const struct outlook *outlook; /* during the first tries; else NULL */
};

enum { DEFAULT_MAX_FLAKES = -1 }; /* a share of the cases */

/* It borrows all that it points to. */
struct run_settings {
    struct attempt_rules rules; /* with no folder, a new one is made under results/runs */
    struct supervision supervision;
    int jobs; /* 0 is one for each core */
    const char *profile;
    const char *baseline;          /* a file, a folder of them, or NULL */
    const char *expected_renderer; /* a regular expression, or NULL */
    struct name_filter skips, flakes;
    long long max_flakes;
    struct shard shard;
    bool fail_fast, resume;
    void (*show_progress)(const struct run_progress *progress); /* called often */
};

/* The run as it was written, which says why if it stopped early. NULL if it could not start or not
 * be written. The caller destroys it. */
struct run *run_job(const struct run_settings *settings, struct error *error);

/* What run->stopped says after --fail-fast, which unlike any other stop is no error. */
#define STOPPED_BY_FAIL_FAST "--fail-fast met an unexpected result"

#endif
