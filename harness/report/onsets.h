/* What the history says of a report's troubles: at which commit each began. */
#ifndef HARNESS_REPORT_ONSETS_H
#define HARNESS_REPORT_ONSETS_H

#include "harness/report/report.h"

struct onset {
    bool is_workload;
    const char *name; /* of the workload, or of one of the cases; borrowed from the report */
    char *label;      /* the bug's name, or else `name` */
    char *text;       /* "12 cases broke at X, last good W", "still slower since V (+50% time)" */
    bool is_recent;   /* it began at the report's own commit */
};

struct onsets {
    struct onset *items; /* the recent ones first */
    size_t count, capacity;
};

/* Of the cases that passed once and fail now, unless the baseline has long expected it, and of the
 * workloads that have not regained their best level. The caller clears the result. */
struct onsets onsets_gather(const struct report *report);
void onsets_clear(struct onsets *onsets);

/* The span in which a case still fails, or NULL. */
const struct failure_span *open_span_of(const struct failure_list *failures, const char *name);

#endif
