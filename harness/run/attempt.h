/* One try of one case: build it, replay it on the driver, judge what came out. */
#ifndef HARNESS_RUN_ATTEMPT_H
#define HARNESS_RUN_ATTEMPT_H

#include "harness/quirks/quirks.h"
#include "harness/replay/session.h"
#include "harness/results/run.h"
#include "harness/run/case_source.h"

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
    const struct call_list *variant;   /* to play in the place of the case, or NULL; borrowed */
    bool may_wait;                     /* see session_submit() */
    bool keeps_failure;                /* then the recording of a Fail is handed back */
    const struct recording *recording; /* to judge in the place of a replay, or NULL; borrowed */
};

/* What every case of a run is tried with. It borrows all that it points to. */
struct attempt_rules {
    const struct case_source *source;
    const char *driver;
    struct ref_precision precision;
    quirk_set allowed;
    const char *folder; /* the run folder; EFFORT_EVIDENCE needs it, and a frame uses it */
};

struct attempt {
    struct task task;
    const struct call_list *list; /* the variant, or else `built` */
    struct call_list *built;      /* the caller destroys it, once the session is done with it */
    bool postponed;               /* in the end, so its result says nothing */
    struct recording failure;     /* if the task keeps one; the caller clears it */
};

/* Builds the case and, if it needs a replay, submits it to a session that has room. */
struct attempt attempt_begin(const struct attempt_rules *rules, struct session *session,
                             struct task task);
/* For the session's oldest attempt: fills an empty result, but for its time. False if the run
 * cannot go on. */
bool attempt_finish(const struct attempt_rules *rules, struct session *session,
                    struct attempt *attempt, struct result *result, struct error *error);

/* What attempt_finish() makes of a recording. It needs neither the rules' source nor a driver. */
bool judge_recording(const struct attempt_rules *rules, const struct call_list *list,
                     const struct recording *recording, enum effort effort, struct result *result,
                     struct error *error);

/* "killed by SIGSEGV at call 12 of 20: glEnd()". The caller frees it. */
char *describe_mishap(const struct call_list *list, const struct mishap *mishap);

#endif
