/* A visit: one row is set up in some players, warmed up, sampled and judged. */
#ifndef BENCH_TIMING_VISIT_H
#define BENCH_TIMING_VISIT_H

#include "bench/timing/rows.h"
#include "bench/timing/stopwatch.h"
#include "reference/reference.h"

/* A player's part in a visit. It borrows all that it points to. */
struct guest {
    struct session *session;
    const struct supervision *supervision;
    size_t cpu; /* its first, among the machine's */
    struct workload_result *result;
    uint64_t *passed_digest; /* of the last recording that passed */
    struct stopwatch watch;
    bool prepared;              /* it holds the workload */
    double first_submission_ns; /* of a fill in the fewest layers */
};

/* It borrows all that it points to. */
struct visit {
    const struct row *row;
    int round;
    bool is_brief;   /* it takes fewer samples */
    double crowding; /* of the row's CPUs; 1 for a single one, where the calibration loop sees it */
    /* The contenders, who take turns. In a survey there is one, and then a guest on each other CPU.
     */
    struct guest *guests;
    size_t contender_count, guest_count;
    const size_t *cache_bytes;
    const struct ref_precision *precision;
    struct error *error; /* set, with `broken`, once a driver no longer starts */
    bool broken;
    int link_faults;
};

/* Adds samples to the guests' results, or rejects them. False if a driver no longer starts. */
bool visit_row(struct visit *visit);

/* The layers to try next, if an iteration of `layers` takes `iteration_ns`, and `flush_ns` of that
 * does not depend on them. It gives `layers` again once they are enough. */
int layers_wanted(int layers, double iteration_ns, double flush_ns);

#endif
