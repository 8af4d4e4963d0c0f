/* Second tries: to tell failures from flakes, and to get their images. All are bounded, so that a
 * driver that fails everything still finishes fast and leaves a small folder. */
#include "harness/run/runner.h"

#include <stdlib.h>
#include <string.h>

enum {
    /* Replays go on while they find flakes, and stop once this many results have held. A timeout
     * counts for more, because it takes so long. */
    MAX_CONFIRMED = 24,
    TIMEOUT_WEIGHT = 8,
    MAX_REPLAYS = 1000,
    MAX_ILLUSTRATED_FAILURES = 200,
    MAX_ILLUSTRATED_OTHERS = 24, /* of expected failures, and again of warnings */
};

struct candidate {
    uint32_t index;
    size_t rank; /* within its cause or deviation */
    int group;
};

/* Cases, the first of every cause before the second of any. */
struct queue {
    struct candidate *candidates;
    size_t count;
};

typedef bool result_test(const struct result *result);

static int compare_candidates(const void *a, const void *b)
{
    const struct candidate *first = a;
    const struct candidate *second = b;
    if (first->rank != second->rank)
        return first->rank < second->rank ? -1 : 1;
    return first->group - second->group;
}

static struct queue queue_results(struct runner *runner, result_test *is_wanted)
{
    runner_find_causes(runner);
    const struct run *run = runner->run;
    struct queue queue = {allocate(run->result_count, sizeof *queue.candidates)};
    /* By cause or deviation + 1: no result has both, and no queue has both kinds. */
    size_t *ranks = allocate(run->cause_count + run->deviation_count + 1, sizeof *ranks);
    for (size_t i = 0; i < run->result_count; i++) {
        const struct result *result = &run->results[i];
        if (!is_wanted(result))
            continue;
        const int group = result->cause != NO_INDEX ? result->cause : result->deviation;
        const bool is_simplest = result->cause != NO_INDEX &&
                                 strcmp(run->causes[group].simplest_case, result->name) == 0;
        queue.candidates[queue.count++] = (struct candidate){
            runner_case_of(runner, result), is_simplest ? 0 : ++ranks[group + 1], group};
    }
    free(ranks);
    qsort(queue.candidates, queue.count, sizeof *queue.candidates, compare_candidates);
    return queue;
}

static bool needs_replay(const struct result *result)
{
    return !status_is_success(result->status) && !result->replayed;
}

static size_t weight_of(const struct result *result)
{
    return result->observed == STATUS_TIMEOUT ? TIMEOUT_WEIGHT : 1;
}

static bool take_replay(struct runner *runner, struct result *result, struct result *replay,
                        struct error *error)
{
    result->replayed = true;
    runner->progress.replayed++;
    if (replay->observed == result->observed || !status_is_fault(result->observed))
        result_adopt_findings(result, replay);
    if (replay->observed != result->observed) {
        char *summary =
            format_string("%s, then %s in a fresh process%s%s", status_name(result->observed),
                          status_name(replay->observed), result->summary ? ": " : "",
                          result->summary ? result->summary : "");
        free(result->summary);
        result->summary = summary;
        result->status = STATUS_FLAKE;
        runner->progress.unexpected--;
        runner->causes_known = false;
    }
    result_clear(replay);
    return runner_record(runner, result, error);
}

bool runner_replay(struct runner *runner, struct error *error)
{
    const struct queue queue = queue_results(runner, needs_replay);
    const size_t count = queue.count < MAX_REPLAYS ? queue.count : MAX_REPLAYS;
    if (count)
        runner->progress.phase = PHASE_REPLAYS;
    size_t next = 0;
    size_t confirmed = 0; /* counting those under way */
    bool ok = true;
    for (enum pool_event event = POOL_WAITING; ok && event != POOL_IDLE;) {
        while (next < count && confirmed < MAX_CONFIRMED && pool_has_room(runner->pool)) {
            const struct task task = {queue.candidates[next++].index, EFFORT_EVIDENCE};
            confirmed += weight_of(runner->cases[task.index].result);
            pool_submit(runner->pool, &task, 1, true);
        }
        struct finished_task finished;
        event = runner_next(runner, &finished, error);
        ok = event != POOL_BROKEN;
        if (event == POOL_RESULT) {
            struct result *result = runner->cases[finished.task.index].result;
            ok = take_replay(runner, result, &finished.result, error);
            confirmed -= result->status == STATUS_FLAKE ? weight_of(result) : 0;
        }
    }
    free(queue.candidates);
    return ok;
}

static bool is_failure(const struct result *result)
{
    return result->observed == STATUS_FAIL && !status_is_success(result->status);
}

static bool is_expected_failure(const struct result *result)
{
    return result->observed == STATUS_FAIL && result->status == STATUS_EXPECTED_FAIL;
}

static bool is_warning(const struct result *result)
{
    return result->status == STATUS_WARN;
}

static size_t add_tasks(struct runner *runner, result_test *is_wanted, size_t limit,
                        struct task *tasks)
{
    const struct queue queue = queue_results(runner, is_wanted);
    size_t count = 0;
    for (size_t i = 0; i < queue.count && i < limit; i++)
        if (!runner->cases[queue.candidates[i].index].result->calls)
            tasks[count++] = (struct task){queue.candidates[i].index, EFFORT_EVIDENCE};
    free(queue.candidates);
    return count;
}

bool runner_illustrate(struct runner *runner, struct error *error)
{
    struct task tasks[MAX_ILLUSTRATED_FAILURES + 2 * MAX_ILLUSTRATED_OTHERS];
    size_t count = add_tasks(runner, is_failure, MAX_ILLUSTRATED_FAILURES, tasks);
    count += add_tasks(runner, is_expected_failure, MAX_ILLUSTRATED_OTHERS, tasks + count);
    count += add_tasks(runner, is_warning, MAX_ILLUSTRATED_OTHERS, tasks + count);

    const size_t share = count / (size_t)runner->run->jobs + MAX_ILLUSTRATED_OTHERS;
    for (size_t first = 0; first < count; first += share)
        pool_submit(runner->pool, tasks + first, count - first < share ? count - first : share,
                    true);
    for (;;) {
        struct finished_task finished;
        const enum pool_event event = runner_next(runner, &finished, error);
        if (event == POOL_IDLE || event == POOL_BROKEN)
            return event == POOL_IDLE;
        if (event == POOL_WAITING)
            continue;
        struct result *result = runner->cases[finished.task.index].result;
        if (finished.result.observed == result->observed)
            result_adopt_findings(result, &finished.result);
        result_clear(&finished.result);
        if (!runner_record(runner, result, error))
            return false;
    }
}
