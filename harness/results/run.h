/* A run in memory: what run.json holds. A run owns every string and array in it, and frees them
 * with free(). A string that does not apply is NULL. All are valid UTF-8 once written or read, but
 * most come from a driver or a user, so they are untrusted text. */
#ifndef HARNESS_RESULTS_RUN_H
#define HARNESS_RESULTS_RUN_H

#include "cases/support/support.h"
#include "harness/results/machine.h"
#include "harness/results/status.h"
#include "harness/verdict/frame.h"
#include "harness/verdict/symptom.h"

enum { RUN_FORMAT_VERSION = 1, MAX_SHARDS = 100000, NO_INDEX = -1 };

enum image_role {
    IMAGE_OBSERVED,
    IMAGE_EXACT,
    IMAGE_ILLEGAL,
    IMAGE_LOW, /* with IMAGE_HIGH: the legal range nearest to each observed pixel */
    IMAGE_HIGH,
    IMAGE_FRAME,    /* the driver's finished frame, with the first wrong draw outlined */
    IMAGE_TEXTURES, /* those of that draw: a square for each, side by side */
    IMAGE_ROLE_COUNT,
};

struct result {
    char *name;           /* first, for compare_leading_names() */
    enum status status;   /* as reported: after the baseline, the replay and the flakes file */
    enum status observed; /* of the first try: Pass, Fail, Warn, Skip, Crash or Timeout */
    double seconds;
    char *summary; /* one line: "12 illegal pixels", "killed by SIGSEGV in glEnd", why it skipped */
    enum symptom symptom; /* of a Fail, Crash or Timeout, expected or not */
    char *diagnosis;      /* its particulars, as in struct verdict */
    char *quirk;          /* the known deviation that explains the failure */
    int cause;            /* index into the run's causes, or NO_INDEX */
    int deviation;        /* index into the run's deviations, or NO_INDEX */
    size_t call_index;    /* of the call that failed or crashed; SIZE_MAX if there is none */
    bool replayed;        /* it was tried again in a fresh process */
    char *culprit;        /* the earlier case without which it does not fail */
    char *replay;         /* the shell command that shows it again */

    bool blind;           /* skipped, as the driver reports too few bits to judge it */
    bool refused;         /* skipped, as the driver does not render to its framebuffer object */
    bool alpha_unseen;    /* its images were judged without their alpha */
    char *coarse_storage; /* a texture with fewer bits than it asked for: "GL_RGB8 with 5 bits" */

    struct frame_findings frame; /* of a frame; the details and images are its first wrong draw's */

    /* Only a bounded number of results have the rest. */
    char *details;                  /* lines: the failing call, the most telling illegal pixel */
    char *section;                  /* of the specification */
    char *output;                   /* the tail of what the driver printed */
    char *calls;                    /* the case as `show` prints it, cut short where it is long */
    char *textures;                 /* a line for each square of IMAGE_TEXTURES */
    char *images[IMAGE_ROLE_COUNT]; /* PNG files, relative to the run folder */
};

/* State that some unexpected failures share and the passing cases lack. */
struct run_cause {
    char *description;   /* "WRAP_S = CLAMP with min LINEAR and mag NEAREST" */
    char *simplest_case; /* a name */
    char *quirk;
    enum symptom symptom;  /* of all its failures */
    size_t failing, total; /* of the cases that have this state */

    /* The lowest rung of the ladder that failed, which is the first cause. It describes what is
     * wrong, its simplest case is the rung, and it counts the failures that it probably explains.
     */
    bool fix_first;
    char *advice; /* sentences on what GL asks for */
};

/* The expected failures that stand under one comment of the baseline. */
struct run_deviation {
    char *comment; /* lines, without their #; NULL for those under none */
    size_t count;
};

struct run_driver {
    char *spec; /* as given to --driver */
    char *adapter, *vendor, *renderer, *version, *extensions;
    char *offered;     /* its features, limits and functions, from offer_describe() */
    char *precision;   /* as it reports it: "RGBA 8 8 8 8, depth 24, sub-pixel 8" */
    char *shortfalls;  /* its limits that are below OpenGL's minimums */
    char *environment; /* the variables that chose it, as shell words: "GALLIUM_DRIVER=zink" */
};

struct run {
    char *folder; /* where it was read from or written to; not stored */

    char *program_version;
    char *started; /* ISO 8601, UTC */
    double seconds;
    int jobs;
    struct run_driver driver;
    struct run_machine machine;
    char *profile;         /* a name or a path */
    char *profile_figures; /* a digest of its figures */
    char *allowed;         /* quirk names separated by commas */
    char *baseline_path, *baseline_text;
    bool baseline_borrowed; /* from other releases; the path may then be "A and B" */
    char *lists;            /* a digest of the skips and flakes */
    char *selection;        /* a digest of the cases of all shards */
    bool quick;             /* its generated cases are those of the quick tier alone */
    int shard, shard_count; /* from 1; 1 of 1 for a whole run */
    size_t planned;         /* cases of this shard */
    char *stopped;          /* why the run is unfinished; NULL if it is finished */

    struct result *results; /* by name, once sorted; only those that have run */
    size_t result_count, result_capacity;
    struct run_cause *causes; /* in the order in which to fix them */
    size_t cause_count;
    struct run_deviation *deviations;
    size_t deviation_count;
    char **alarms; /* reasons for exit status 1 that are no case's status; a line each */
    size_t alarm_count, alarm_capacity;
};

/* An empty, whole run of this program, started now on this machine. */
struct run *run_create(void);
void run_destroy(struct run *run);

/* Appends a result, and leaves the caller's empty. The new one is good until the next append. */
struct result *run_take_result(struct run *run, struct result *result);
/* For qsort() and bsearch() on an array of names, or of structs whose first member is one. */
int compare_leading_names(const void *a, const void *b);
void run_sort(struct run *run);
/* The run must be sorted, as one that was read is. NULL if it has no such result. */
struct result *run_find(const struct run *run, const char *name);

/* Makes the run red for something that no case's status shows. Word it as an error message. One
 * that the run already has is not added again. */
void run_add_alarm(struct run *run, const char *format, ...) PRINTF_LIKE(2);
bool run_has_alarm(const struct run *run, const char *alarm);
void run_copy_alarms(struct run *to, const struct run *from);

struct tally {
    size_t of[STATUS_COUNT];
    size_t unexpected; /* those that are no success */
};

struct tally run_tally(const struct run *run);

/* False, with the difference, unless both judge the same cases on the same driver by the same
 * rules. Which shard each is does not count. */
bool run_is_like(const struct run *a, const struct run *b, struct error *difference);

/* The summary of a case that the user, and not the driver, made a Skip. */
#define LEFT_OUT_SUMMARY "in the skips file"
bool result_was_left_out(const struct result *result);
/* Whether the driver now skips a case that it ran before, or only warns in one that it passed. */
bool result_proves_less(enum status observed_before, const struct result *result);

/* A result with no name and no indices. */
struct result result_empty(void);
/* Frees what it holds and leaves it empty. */
void result_clear(struct result *result);
void run_driver_clear(struct run_driver *driver);
void run_clear_causes(struct run *run);
void run_clear_deviations(struct run *run);
const char *image_role_name(enum image_role role);

#endif
