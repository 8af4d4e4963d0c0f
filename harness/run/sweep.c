/* The first try of every case. */
#include "harness/run/runner.h"

#include "cases/support/clock.h"
#include "harness/run/territories.h"

#include <stdlib.h>

enum {
    LONGEST_STRETCH = 128,        /* of the cases that a worker is given at once */
    LONGEST_REMOTE_STRETCH = 512, /* since each begins with a round trip in which nothing runs */
    /* The first failures are judged in full, because a flake will not show itself again. */
    DETAILED_FAILURES = 100,
    /* A case that spoils a process makes all later ones fail. Players are replaced after this many
     * unexpected results, then after twice as many, and so on. */
    FIRST_RESTART = 32,
    /* A driver that lets no case finish is given up after both of these. */
    HOPELESS_CASES = 16,
    HOPELESS_SECONDS = 120,
};

struct sweep {
    struct runner *runner;
    struct territories territories;
    struct outlook *outlook;
    size_t restart_at;
    int restarts_owed;
    size_t unfinished_cases; /* crashed or hung unexpectedly */
    bool any_finished;
    double start;
};

static void add_result(struct runner *runner, uint32_t index, struct result *result)
{
    struct result *kept = runner->cases[index].result = run_take_result(runner->run, result);
    runner->progress.unexpected += !status_is_success(kept->status);
    runner->causes_known = false;
    runner_record_case(runner, index, kept);
}

/* A crash costs all that the player has made. */
static bool is_expected_to_crash(const struct runner *runner, uint32_t index)
{
    return runner->cases[index].expected == STATUS_CRASH;
}

static void divide_cases(struct sweep *sweep, const uint32_t *pending, size_t count)
{
    const struct runner *runner = sweep->runner;
    uint32_t *harmless = allocate(count, sizeof *harmless);
    size_t harmless_count = 0;
    for (size_t i = 0; i < count; i++)
        if (!is_expected_to_crash(runner, pending[i]))
            harmless[harmless_count++] = pending[i];
    sweep->territories =
        territories_create(harmless, harmless_count, (size_t)pool_worker_count(runner->pool));
    for (size_t i = 0; i < count; i++)
        if (is_expected_to_crash(runner, pending[i]))
            territories_postpone(&sweep->territories, pending[i]);
    free(harmless);
}

static void plan_cases(struct sweep *sweep)
{
    struct runner *runner = sweep->runner;
    uint32_t *pending = allocate(runner->run->planned, sizeof *pending);
    size_t count = 0;
    const size_t case_count = case_source_count(runner->rules.source);
    for (uint32_t i = 0; i < case_count && !runner->run->stopped; i++) {
        if (runner->cases[i].result || !shard_has(runner->settings->shard, i, case_count))
            continue;
        const char *name = case_source_name(runner->rules.source, i);
        if (!name_filter_matches(&runner->settings->skips, name)) {
            pending[count++] = i;
            runner->cases[i].expected = baseline_expects(&runner->baseline, name);
            outlook_plan(sweep->outlook, name);
            continue;
        }
        struct result skipped = result_empty();
        skipped.name = format_string("%s", name);
        skipped.status = skipped.observed = STATUS_SKIP;
        skipped.summary = format_string(LEFT_OUT_SUMMARY);
        add_result(runner, i, &skipped);
    }
    divide_cases(sweep, pending, count);
    free(pending);
}

/* The least is for just the cases that are expected to fail. */
static enum effort effort_for(const struct runner *runner, uint32_t index)
{
    const enum status expected = runner->cases[index].expected;
    if (status_against_baseline(STATUS_FAIL, expected) == STATUS_EXPECTED_FAIL)
        return EFFORT_STATUS;
    return runner->progress.unexpected < DETAILED_FAILURES ? EFFORT_DETAILS : EFFORT_QUIRK;
}

static void submit_stretch(struct sweep *sweep)
{
    struct runner *runner = sweep->runner;
    const size_t longest = pool_is_remote(runner->pool) ? LONGEST_REMOTE_STRETCH : LONGEST_STRETCH;
    const struct stretch stretch =
        territories_take(&sweep->territories, pool_next_worker(runner->pool), longest);
    const bool may_wait = !territories_were_postponed(&sweep->territories, stretch);
    struct task tasks[LONGEST_REMOTE_STRETCH];
    size_t count = 0;
    for (size_t place = stretch.first; place < stretch.end; place++) {
        const uint32_t index = sweep->territories.cases[place];
        const enum effort effort = effort_for(runner, index);
        tasks[count++] = (struct task){index, effort, .may_wait = may_wait,
                                       .keeps_failure = effort == EFFORT_STATUS};
    }
    if (runner->progress.unexpected >= sweep->restart_at) {
        sweep->restart_at = 2 * runner->progress.unexpected;
        sweep->restarts_owed = runner->run->jobs;
    }
    const bool fresh = sweep->restarts_owed > 0;
    sweep->restarts_owed -= fresh;
    pool_submit(runner->pool, tasks, count, fresh);
}

static bool check_hope(struct sweep *sweep, const struct result *result, struct error *error)
{
    if (result->status == STATUS_CRASH || result->status == STATUS_TIMEOUT)
        sweep->unfinished_cases++;
    else if (result->observed != STATUS_SKIP)
        sweep->any_finished = true;
    if (sweep->any_finished || sweep->unfinished_cases < HOPELESS_CASES ||
        monotonic_seconds() - sweep->start < HOPELESS_SECONDS || !sweep->territories.left)
        return true;
    return fail(error, "the driver crashed or hung in each of the first %zu cases",
                sweep->unfinished_cases);
}

static void take_result(struct sweep *sweep, struct finished_task *finished)
{
    struct runner *runner = sweep->runner;
    if (finished->postponed) {
        territories_postpone(&sweep->territories, finished->task.index);
        result_clear(&finished->result);
        return;
    }
    struct case_state *state = &runner->cases[finished->task.index];
    state->previous = finished->previous;
    outlook_finish(sweep->outlook, finished->result.name, finished->result.seconds);
    finished->result.status = runner_status(runner, &finished->result);
    /* Warnings can be many, and only a few are shown. */
    if (finished->result.observed == STATUS_WARN) {
        free(finished->result.details);
        finished->result.details = NULL;
    }
    add_result(runner, finished->task.index, &finished->result);
    runner_offer_example(runner, finished->task.index, &finished->failure);
    struct error error;
    if (!check_hope(sweep, state->result, &error))
        runner_stop(runner, error.message);
}

void runner_sweep(struct runner *runner)
{
    struct sweep sweep = {
        .runner = runner,
        .outlook = outlook_create(),
        .restart_at = runner->progress.unexpected + FIRST_RESTART,
        .start = monotonic_seconds(),
    };
    runner->progress.phase = PHASE_CASES;
    runner->progress.outlook = sweep.outlook;
    plan_cases(&sweep);
    while (!runner->run->stopped && !(runner->settings->fail_fast && runner->progress.unexpected)) {
        while (sweep.territories.left && pool_has_room(runner->pool))
            submit_stretch(&sweep);
        struct finished_task finished;
        if (!runner_next(runner, &finished))
            break;
        take_result(&sweep, &finished);
    }
    pool_cancel(runner->pool);
    runner->progress.outlook = NULL;
    outlook_destroy(sweep.outlook);
    territories_clear(&sweep.territories);
}
