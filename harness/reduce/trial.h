/* Tries call lists on a driver, which may crash or hang, and says how each went. */
#ifndef HARNESS_REDUCE_TRIAL_H
#define HARNESS_REDUCE_TRIAL_H

#include "cases/text/c_printer.h"
#include "harness/quirks/quirks.h"
#include "harness/verdict/verdict.h"

struct trial_options {
    const char *driver; /* a SPEC; borrowed */
    struct ref_precision precision;
    quirk_set allowed;
    double timeout;      /* seconds for one list */
    size_t memory_bytes; /* of the player; 0 for any number */
    /* If set, it plants a fault: it gives the list that the driver gets in place of one that is
     * judged, with the same observed calls, for the callee to destroy. NULL leaves the list. */
    struct call_list *(*tamper)(const void *user, const struct call_list *list);
    const void *tamper_user;
};

/* How one list is tried. */
struct trial_manner {
    /* From what earlier lists have left behind in the driver. Each costs more than the last. */
    enum trial_isolation { SHARED_CONTEXT, FRESH_CONTEXT, FRESH_PROCESS } isolation;
    /* Above 1, the calls are made so many times in a row, for a fault that shows now and then. */
    int rounds;
    double timeout; /* seconds */
};

enum trial_outcome {
    TRIAL_UNFIT, /* no verdict: unsupported, undefined, blind, or it would overrun its data */
    TRIAL_PASSED,
    TRIAL_WARNED,
    TRIAL_FAILED,
    TRIAL_CRASHED, /* or lost its context */
    TRIAL_HUNG,
};

struct trial {
    enum trial_outcome outcome;
    enum symptom symptom; /* with the diagnosis, as in a verdict; none for a crash or a hang */
    char diagnosis[sizeof((struct verdict *)0)->diagnosis];
    size_t call_index; /* that failed or was running; SIZE_MAX if there is none */
    enum view view;    /* in which alone it failed: try that for the particulars and a program */
    GLuint result;     /* what that call returned, or the signal of a crash */
    int distance;      /* of the worst pixel from what is legal, in steps of 255 */
    /* The same for values that are too low, also of a query. A read of stray memory gives mostly
     * zeros in a small program, so a value that is too high here may be right there. */
    int shortfall;
    /* How many ranges are legal for the pixel that a program would test. On an edge there are more,
     * and another driver with the same fault may pass by not drawing it. */
    size_t range_count;
    quirk_set quirks;   /* that explain the failure */
    GLenum stray_error; /* as in struct exact_report */
    /* The error that GL must hold at a failing query, and the kind of call that raises it. */
    GLenum due_error;
    enum ref_op refused_op;
    bool is_undefined;                      /* as ref_undefined() */
    uint64_t observed_digest, exact_digest; /* of all results, if it was judged */
    char summary[256];                      /* one line: how it failed, or why it is unfit */
};

struct trial_driver;

/* NULL if the driver cannot start. */
struct trial_driver *trial_driver_start(const struct trial_options *options, struct error *error);
void trial_driver_stop(struct trial_driver *driver);

const struct trial_options *trial_driver_options(const struct trial_driver *driver);
/* The reference's configuration for judging a recording, which it borrows. */
struct ref_config trial_config(const struct trial_driver *driver, const struct call_list *list,
                               const struct recording *recording);

/* What a program for that driver is written for: EGL if it has no window system. */
enum c_platform program_platform(const struct trial_driver *driver);

/* If `program` is not NULL, it gets the list as a C program for the caller to free: one that shows
 * the failure, or that tests a sample of the results if there is none. NULL after TRIAL_UNFIT. */
struct trial trial_run(struct trial_driver *driver, const struct call_list *list,
                       struct trial_manner manner, char **program);

/* Only plays the list, be it undefined, and judges nothing: TRIAL_PASSED means that the empty
 * recording has been filled. The caller clears it. */
struct trial trial_record(struct trial_driver *driver, const struct call_list *list, double timeout,
                          struct recording *recording);

/* Whether both have the same outcome, symptom, diagnosis and result. */
bool have_same_result(const struct trial *a, const struct trial *b);

#endif
