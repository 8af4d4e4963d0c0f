/* One try of one case, inside a worker: build it, replay it on the driver, judge what came out. */
#ifndef HARNESS_RUN_ATTEMPT_H
#define HARNESS_RUN_ATTEMPT_H

#include "harness/replay/session.h"
#include "harness/results/run.h"
#include "harness/run/case_source.h"
#include "harness/triage/quirks.h"

/* What to find out about a case that does not pass. Each includes the ones before it. */
enum effort {
    EFFORT_STATUS,
    EFFORT_QUIRK,
    EFFORT_DETAILS,
    EFFORT_EVIDENCE, /* the calls, and PNG files */
};

struct task {
    uint32_t index; /* in the source */
    enum effort effort;
};

/* What every case of a run is tried with. It borrows all that it points to. */
struct attempt_rules {
    const struct case_source *source;
    const char *driver;
    struct ref_precision precision;
    quirk_set allowed;
    const char *folder; /* the run folder; only EFFORT_EVIDENCE needs it */
};

/* Where a worker is, in memory that its parent can read after its death. */
struct whereabouts {
    volatile enum attempt_stage {
        STAGE_IDLE,
        STAGE_BUILDING,
        STAGE_REPLAYING,
        STAGE_JUDGING
    } stage;
    volatile size_t call_index;
};

/* Fills an empty result. A lost context is a Crash, after which the session is of no more use.
 * False only if an image cannot be written. */
bool attempt_case(const struct attempt_rules *rules, struct session *session, struct task task,
                  struct whereabouts *whereabouts, struct result *result, struct error *error);

/* "call 12 of 20: glEnd()". The caller frees it. */
char *describe_call(const struct call_list *list, size_t index);
/* The text of a case for people, cut short where it is long. The caller frees it. */
char *describe_calls(const struct call_list *list, size_t failing_index);

#endif
