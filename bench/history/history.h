/* The history: run and bench folders under commit ids, in an SQLite file.
 *
 * Commits stand in the order of their first recording, unless they were given a position. Where a
 * commit was recorded more than once through one adapter, the latest counts. The records of one
 * driver form a series: by the name that they were given, or else by the stable name of the
 * renderer, since the version string changes with every commit. What a function fills owns its
 * strings, and the caller clears it, also after a failure. */
#ifndef BENCH_HISTORY_HISTORY_H
#define BENCH_HISTORY_HISTORY_H

#include "bench/folder.h"
#include "bench/statistics.h"
#include "harness/results/run.h"

struct history;

enum history_access { HISTORY_READ, HISTORY_WRITE /* creates the file if there is none */ };

struct history *history_open(const char *path, enum history_access access, struct error *error);
void history_close(struct history *history);

struct history_commit {
    const char *id;
    bool has_position;
    int64_t position;
    const char *series; /* NULL to go by the renderer */
};

struct history_receipt {
    bool added;        /* false if the folder was there already */
    char *new_series;  /* the series that it starts, or NULL if it continues one */
    char *last_series; /* with `new_series`: that of the last folder of its kind, or NULL */
};

/* Adds a run or bench folder in one transaction. */
bool history_record(struct history *history, const char *folder_path,
                    const struct history_commit *commit, struct history_receipt *receipt,
                    struct error *error);
void history_receipt_clear(struct history_receipt *receipt);

/* By a shell glob. A workload's name also selects its unpinned rows, such as NAME@4cpus. */
bool history_name_matches(const char *pattern, const char *name);
/* Fails if the pattern matches no case or workload that was ever recorded. */
bool history_check_pattern(struct history *history, const char *pattern, struct error *error);

/* What a change of adapter adds to a workload's cost, by the commits timed through both. */
struct adapter_part {
    char *from, *to;
    double cost, error; /* 0 and infinite if there is no such commit */
};

bool adapter_part_is_known(const struct adapter_part *part);
/* In time: "osmesa to egl: +3% (-1% to +7%)" or "osmesa to egl: unknown". The caller frees it. */
char *adapter_part_describe(const struct adapter_part *part);

struct commit_figure {
    char *commit;
    struct estimate rate;
    bool is_step;           /* the series changes level here */
    bool is_confirmed;      /* later commits stay at that level */
    double change;          /* of a step, in time: 0.25 is 25% slower */
    size_t rank;            /* of the commit among all in the history, from 0 */
    bool is_own;            /* it comes from the bench folder that the series was read for */
    bool is_converted;      /* the rate is what it would be through the adapter of later commits */
    bool spares_pinned;     /* of an unpinned row's step: the workload's pinned row lacks it */
    double gpu_rate;        /* by the GPU's own clock, never converted; 0 if it was not measured */
    bool is_unattributable; /* of a step: the adapter may have made it */
    const struct adapter_part *adapter_change; /* since the point before, or NULL */
};

/* One row of a bench, for one driver on one machine, oldest commit first. */
struct series {
    char *driver, *machine, *workload;
    enum rate_unit unit;
    struct commit_figure *points;
    size_t point_count;
    struct adapter_part *parts; /* one for each kind of change along the points */
    size_t part_count;
};

bool share_driver_and_machine(const struct series *a, const struct series *b);
/* Whether any of its points is. */
bool series_is_converted(const struct series *series);

struct series_list {
    struct series *items; /* by driver, machine and workload */
    size_t count;
};

/* Those of the folder's driver, or with NULL of all. */
bool history_series(struct history *history, const struct bench_folder *folder,
                    struct series_list *list, struct error *error);
void series_list_clear(struct series_list *list);

/* A stretch of commits over which a case or a workload failed, whatever the baseline expected.
 * Commits at which it was skipped, flaky or not run neither begin nor end one. */
struct failure_span {
    char *driver, *name;
    char *last_good; /* NULL if it had never passed */
    char *first_bad;
    char *fixed; /* NULL while it still fails */
};

struct failure_list {
    struct failure_span *items; /* by driver, name and age */
    size_t count;
};

/* Those of one series, or with NULL of all; as they stood at `last_commit`, or with NULL now. */
bool history_failures(struct history *history, const char *series, const char *last_commit,
                      struct failure_list *list, struct error *error);
void failure_list_clear(struct failure_list *list);

struct past_run {
    char *series;     /* of the given run; NULL if its driver was never recorded */
    char *commit;     /* NULL if there is no such run */
    char *own_commit; /* under which the given run was recorded, or NULL */
    struct run *run;  /* sorted, with statuses, and its bugs as causes; NULL with `commit` */
};

/* The same driver's run before `current`; its latest, if that is not recorded. */
bool history_previous_run(struct history *history, const struct run *current, struct past_run *run,
                          struct error *error);
void past_run_clear(struct past_run *run);

struct recorded_run {
    char *series, *commit, *adapter;
    int64_t id;
};

struct recorded_runs {
    struct recorded_run *items; /* by series and age; a commit's latest through each adapter */
    size_t count;
};

bool history_runs(struct history *history, struct recorded_runs *runs, struct error *error);
void recorded_runs_clear(struct recorded_runs *runs);
/* Reads the run, and into `before` the commit and the run that came before it. */
bool history_read_run(struct history *history, const struct recorded_run *recorded,
                      struct run **run, struct past_run *before, struct error *error);

#endif
