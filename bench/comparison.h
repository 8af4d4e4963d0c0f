/* Two bench folders side by side: which workloads changed, and how sure that is. */
#ifndef BENCH_COMPARISON_H
#define BENCH_COMPARISON_H

#include "bench/folder.h"
#include "bench/statistics.h"

/* An interleaved comparison is looked at this often, each time with twice the processes for the
 * workloads that are still inconclusive. The looks share its risk. */
enum { INTERLEAVED_LOOKS = 3 };

enum change_kind {
    CHANGE_SLOWER,
    CHANGE_BROKE, /* it fails now, and did not before */
    CHANGE_FASTER,
    CHANGE_FIXED,
    CHANGE_INCONCLUSIVE,
    CHANGE_NONE,
    CHANGE_NOT_COMPARED, /* one side has no times for it */
    CHANGE_KIND_COUNT,
};

/* "slower", "inconclusive" and so on. */
const char *change_kind_name(enum change_kind kind);

/* Changes are in time: 0.25 is 25% slower. */
struct workload_change {
    const struct workload_result *before, *after; /* borrowed from the folders; one may be NULL */
    enum change_kind kind;
    bool timed;             /* both passed, so the rest is filled in */
    struct estimate change; /* of the driver, with the machine's part taken out */
    double machine_change;  /* of the calibration loop */
};

struct comparison {
    struct workload_change *changes; /* owned; first those of `after`, in its order */
    size_t count;
    size_t kind_counts[CHANGE_KIND_COUNT];
    size_t timed_count;
    bool interleaved;
    double threshold;
};

/* False, with the reason, if the folders come from unlike machines. */
bool machines_comparable(const struct bench_folder *before, const struct bench_folder *after,
                         struct error *reason);

/* Changes below `threshold` do not count; a negative one picks the default. The intervals of all
 * workloads hold together with 95% confidence. */
struct comparison compare_benches(const struct bench_folder *before,
                                  const struct bench_folder *after, double threshold);
void comparison_clear(struct comparison *comparison);

#endif
