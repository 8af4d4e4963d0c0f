/* Tries call lists on a driver that lives in a child process, where it may crash or hang. The child
 * is kept from list to list, and replaced when it dies. */
#ifndef HARNESS_TRIAGE_REDUCE_TRIAL_H
#define HARNESS_TRIAGE_REDUCE_TRIAL_H

#include "harness/triage/quirks.h"

struct trial_options {
    const char *driver; /* a SPEC; borrowed */
    struct ref_precision precision;
    quirk_set allowed;
    double timeout; /* seconds for one list */
};

enum trial_outcome {
    TRIAL_UNFIT, /* never replayed: unsupported, undefined, or it would overrun its data */
    TRIAL_PASSED,
    TRIAL_WARNED,
    TRIAL_FAILED,
    TRIAL_CRASHED, /* or lost its context */
    TRIAL_HUNG,
};

struct trial {
    enum trial_outcome outcome;
    size_t call_index;  /* that failed or was running; SIZE_MAX if there is none */
    GLuint result;      /* what that call returned, or the signal of a crash */
    int distance;       /* of the worst pixel from what is legal, in steps of 255 */
    quirk_set quirks;   /* that explain the failure */
    GLenum stray_error; /* as in struct exact_report */
    char summary[256];  /* one line: how it failed, or why it is unfit */
};

struct trial_driver;

/* Forks, so this process must not have opened a driver. NULL if the driver cannot start. */
struct trial_driver *trial_driver_start(const struct trial_options *options, struct error *error);
void trial_driver_stop(struct trial_driver *driver);
/* The next trial gets a fresh process. */
void trial_driver_restart(struct trial_driver *driver);
void trial_driver_set_timeout(struct trial_driver *driver, double seconds);

/* If `program` is not NULL, it gets the list as a C program that shows the failure, for the caller
 * to free, or NULL if the list does not fail. */
struct trial trial_run(struct trial_driver *driver, const struct call_list *list, char **program);

#endif
