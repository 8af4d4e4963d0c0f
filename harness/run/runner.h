/* The state of a run under way, which the stages of run_job() share. */
#ifndef HARNESS_RUN_RUNNER_H
#define HARNESS_RUN_RUNNER_H

#include "harness/results/baseline.h"
#include "harness/results/journal.h"
#include "harness/run/run_job.h"

/* What is known of one case of the source. */
struct case_state {
    struct result *result; /* in the run; NULL until it has one */
    uint32_t previous;     /* what its process ran before its first try, or NO_CASE */
    enum status expected;  /* by the baseline; known once the sweep has planned the case */
    bool singled_out;      /* it is to be tried in a fresh process, or has been */
};

/* The expected failure that is to be shown for a known deviation, as far as is known. */
struct example {
    uint32_t index;
    struct recording recording; /* of its first try; empty if there is no example */
};

struct runner {
    const struct run_settings *settings;
    struct attempt_rules rules;
    struct pool *pool;
    struct baseline baseline;
    struct name_filter known_flakes; /* from beside a baseline that a folder gave */
    struct journal *journal;
    struct run *run;          /* with room for every result, so that they stay in place */
    struct case_state *cases; /* by index in the source */
    struct example *examples; /* by index of the baseline's comment + 1; NULL until there is one */
    struct run_progress progress;
    bool causes_known; /* for the results as they now are */
};

/* Points the cases at their results, after those were added or sorted. */
void runner_link_results(struct runner *runner);
/* The index in the source of a result's case. */
uint32_t runner_case_of(const struct runner *runner, const struct result *result);

/* Says in run->stopped why the run cannot go on, unless that is said already. */
void runner_stop(struct runner *runner, const char *reason);

/* Waits for a result, and shows progress. False once all have come back, or the run has stopped. */
bool runner_next(struct runner *runner, struct finished_task *finished);

/* Tasks that are yet to be submitted, in stretches that each get a fresh process. */
struct batch {
    const struct task *tasks;
    size_t count, stretch;
    bool keeps_players; /* then they get none */
};

/* A batch that only adds to results. It is shared out evenly among fresh processes, with at least
 * `least` tasks for each; but the players of a run in which all was as expected stay. */
struct batch runner_share_out(const struct runner *runner, const struct task *tasks, size_t count,
                              size_t least);

/* The same, after it has submitted as much of the batch as there is room for. */
bool runner_next_of(struct runner *runner, struct batch *batch, struct finished_task *finished);

/* Whether a flakes file matches the name. */
bool runner_is_known_flake(const struct runner *runner, const char *name);
/* What to report for a first try, by the baseline and the flakes. */
enum status runner_status(const struct runner *runner, const struct result *result);

/* Gives a result its replay command, if it went wrong or is a file, and puts it in the journal. */
void runner_record(struct runner *runner, struct result *result);
/* The same, for a caller that knows the index of the result's case. */
void runner_record_case(struct runner *runner, uint32_t index, struct result *result);

/* Whether it is unexpected, and has not been tried in a fresh process. */
bool result_needs_replay(const struct result *result);

/* Moves what a later try found out about a failure into the result. */
void result_adopt_findings(struct result *result, struct result *later);

/* Takes over the recording, which may be empty, of a case that has its result. If that is the best
 * example of a known deviation so far, it need not be played again for its images. */
void runner_offer_example(struct runner *runner, uint32_t index, struct recording *recording);
void runner_drop_examples(struct runner *runner);

/* The stages. Each may stop the run. */

/* Tries each case of the shard that has no result yet, or with --fail-fast up to the first
 * unexpected one. */
void runner_sweep(struct runner *runner);
/* Puts the call that raised it into the diagnosis of each undue error. It changes no status. */
void runner_name_undue_errors(struct runner *runner);
/* Marks the unexpected results that change when their order is turned round. */
void runner_find_suspects(struct runner *runner);
/* Tries unexpected results again in fresh processes. Those that change are flakes. */
void runner_replay(struct runner *runner);
/* Names the earlier case that a flake needs in order to fail, where there is one. */
void runner_find_culprits(struct runner *runner);
/* Gets details and images of further failures. It changes no status. */
void runner_illustrate(struct runner *runner);

/* Makes a finished run red for lost coverage, and for flakes that are too many or no accident. */
void runner_raise_alarms(struct runner *runner);

/* Replaces the causes of a sorted run. A result whose case the source lacks gets none. Facts are
 * checked on the driver of `runner`, whose pool must be idle, unless that is NULL. Only one in
 * `thinning` of the passing cases is read, which takes most of the time. Above 1, the causes are
 * good for sampling the failures, and not for showing. */
void run_find_causes(struct run *run, const struct case_source *source, struct runner *runner,
                     size_t thinning);
/* Sorts the results and groups them by cause, unless that is done. */
void runner_find_causes(struct runner *runner);
/* The same, but roughly in a large run: for as long as second tries may yet change statuses. */
void runner_sketch_causes(struct runner *runner);

#endif
