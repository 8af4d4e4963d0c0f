/* What a report says about speed, as plain data: the command line works it out from a bench folder
 * and a history. What is `const` is borrowed, and the rest is owned. */
#ifndef HARNESS_REPORT_SPEED_H
#define HARNESS_REPORT_SPEED_H

#include <stdbool.h>
#include <stddef.h>

/* A value within its confidence interval. */
struct figure {
    double value, low, high;
};

/* A workload on one core, or on several together. */
struct core_figure {
    char *label;
    struct figure rate;
    double scaling; /* over the first core alone; 0 for a single core */
};

/* Here and below, a change is in time: 0.25 is 25% slower. */
struct commit_figure {
    char *commit;
    struct figure rate;
    bool is_step;      /* the series changes level here */
    bool is_confirmed; /* later commits stay at that level */
    double change;
    size_t rank; /* of the commit among all in the history, from 0 */
    bool is_own; /* it comes from the bench folder that the series was read for */
};

enum trend {
    TREND_UNKNOWN,
    TREND_SAME,
    TREND_INCONCLUSIVE,
    TREND_SLOWER,
    TREND_FASTER,
    TREND_FIXED,
    TREND_STILL_FAILS,
};

struct report_workload {
    const char *name, *unit;
    const char *status, *message; /* the message may be NULL */
    bool failed, lower_is_better;
    enum trend trend;
    bool has_change;
    struct figure change;      /* with no interval, its ends are NAN */
    struct core_figure *cores; /* none unless it passed; the first stands for the workload */
    size_t core_count;
    const struct commit_figure *history; /* oldest first */
    size_t history_count;
};

/* NULL if the bench is not in the history. */
static inline const struct commit_figure *own_point(const struct report_workload *workload)
{
    for (size_t i = workload->history_count; i-- > 0;)
        if (workload->history[i].is_own)
            return &workload->history[i];
    return NULL;
}

struct report_speed {
    const char *commit; /* under which it was recorded, or NULL */
    const char *renderer, *version, *date;
    char *machine;
    const char *since; /* what the trends are measured from, or NULL */
    struct report_workload *workloads;
    size_t workload_count;
};

#endif
