/* Second tries: to tell failures from flakes, and to get their images. All are bounded, so that a
 * driver that fails everything still finishes fast and leaves a small folder. */
#include "harness/run/runner.h"

#include <stdlib.h>
#include <string.h>

enum {
    /* Apart from suspects, replays go on while they find flakes, and stop once this many results
     * have held. A timeout counts for more, because it takes so long. */
    MAX_CONFIRMED = 24,
    TIMEOUT_WEIGHT = 8,
    MAX_REPLAYS = 2000,
    /* Victims come in runs, so failures this near to a flake are suspects. */
    NEIGHBOURHOOD = 2,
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

enum picture { PICTURE_NONE, PICTURE_MAYBE, PICTURE_SURE };

static enum picture picture_of(const struct result *result)
{
    if (result->symptom >= SYMPTOM_NOTHING_DRAWN && result->symptom <= SYMPTOM_WRONG_PIXELS)
        return PICTURE_SURE;
    /* Such an error shows in an image or in a query. */
    return result->symptom == SYMPTOM_UNDUE_ERROR ? PICTURE_MAYBE : PICTURE_NONE;
}

/* For each deviation the first of its wanted results that is likeliest to give a picture. */
static const struct result **deviation_examples(const struct run *run, result_test *is_wanted)
{
    const struct result **examples = allocate(run->deviation_count + 1, sizeof(void *));
    for (size_t i = 0; i < run->result_count; i++) {
        const struct result *result = &run->results[i];
        if (result->deviation == NO_INDEX || !is_wanted(result))
            continue;
        const struct result **example = &examples[result->deviation];
        if (!*example || picture_of(result) > picture_of(*example))
            *example = result;
    }
    return examples;
}

static struct queue queue_results(struct runner *runner, result_test *is_wanted)
{
    const struct run *run = runner->run;
    struct queue queue = {allocate(run->result_count, sizeof *queue.candidates)};
    /* By cause or deviation + 1: no result has both, and no queue has both kinds. */
    size_t *ranks = allocate(run->cause_count + run->deviation_count + 1, sizeof *ranks);
    const struct result **examples = deviation_examples(run, is_wanted);
    for (size_t i = 0; i < run->result_count; i++) {
        const struct result *result = &run->results[i];
        if (!is_wanted(result))
            continue;
        const int group = result->cause != NO_INDEX ? result->cause : result->deviation;
        const bool leads = result->cause != NO_INDEX
                               ? strcmp(run->causes[group].simplest_case, result->name) == 0
                               : group != NO_INDEX && examples[group] == result;
        queue.candidates[queue.count++] = (struct candidate){runner_case_of(runner, result),
                                                             leads ? 0 : ++ranks[group + 1], group};
    }
    free(examples);
    free(ranks);
    qsort(queue.candidates, queue.count, sizeof *queue.candidates, compare_candidates);
    return queue;
}

static size_t weight_of(const struct result *result)
{
    return result->observed == STATUS_TIMEOUT ? TIMEOUT_WEIGHT : 1;
}

/* A case that goes wrong both times is no flake: it gets the status that it has alone. */
static void note_change(struct runner *runner, struct result *result, enum status alone)
{
    char *summary =
        format_string("%s, then %s in a fresh process%s%s", status_name(result->observed),
                      status_name(alone), result->summary ? ": " : "", or_empty(result->summary));
    free(result->summary);
    result->summary = summary;
    if (status_is_fault(result->observed) && status_is_fault(alone)) {
        result->observed = alone;
        result->status = runner_status(runner, result);
    } else {
        result->status = STATUS_FLAKE;
    }
    runner->progress.unexpected -= status_is_success(result->status);
    runner->causes_known = false;
}

static void take_replay(struct runner *runner, struct result *result, struct result *replay)
{
    result->replayed = true;
    runner->progress.replayed++;
    if (status_is_fault(replay->observed) || !status_is_fault(result->observed)) {
        result->call_index = replay->call_index;
        result_adopt_findings(result, replay);
    }
    if (replay->observed != result->observed)
        note_change(runner, result, replay->observed);
    result_clear(replay);
    runner_record(runner, result);
}

struct replays {
    struct runner *runner;
    struct queue by_cause;
    size_t next_by_cause;
    size_t confirmed;   /* of those, counting the ones under way */
    uint32_t *suspects; /* still to try; a case gets here at most once */
    size_t suspect_count;
    size_t started;
};

static void suspect_neighbours(struct replays *replays, uint32_t flake)
{
    const size_t case_count = case_source_count(replays->runner->rules.source);
    const uint32_t first = flake > NEIGHBOURHOOD ? flake - NEIGHBOURHOOD : 0;
    for (uint32_t i = first; i <= flake + NEIGHBOURHOOD && i < case_count; i++) {
        struct case_state *state = &replays->runner->cases[i];
        if (state->singled_out || !state->result || !result_needs_replay(state->result) ||
            state->result->observed == STATUS_TIMEOUT)
            continue;
        state->singled_out = true;
        replays->suspects[replays->suspect_count++] = i;
    }
}

static bool is_sample(struct task task)
{
    return task.effort == EFFORT_EVIDENCE;
}

/* Samples of the causes go first, so that no number of suspects leaves a cause without images. */
static bool next_replay(struct replays *replays, struct task *task)
{
    if (replays->started == MAX_REPLAYS)
        return false;
    while (replays->next_by_cause < replays->by_cause.count && replays->confirmed < MAX_CONFIRMED) {
        const uint32_t index = replays->by_cause.candidates[replays->next_by_cause++].index;
        struct case_state *state = &replays->runner->cases[index];
        if (state->singled_out)
            continue;
        state->singled_out = true;
        replays->confirmed += weight_of(state->result);
        *task = (struct task){index, EFFORT_EVIDENCE};
        return true;
    }
    if (!replays->suspect_count)
        return false;
    *task = (struct task){replays->suspects[--replays->suspect_count], EFFORT_DETAILS};
    return true;
}

static void try_in_fresh_processes(struct replays *replays)
{
    struct runner *runner = replays->runner;
    while (!runner->run->stopped) {
        for (struct task task; pool_has_room(runner->pool) && next_replay(replays, &task);) {
            pool_submit(runner->pool, &task, 1, true);
            replays->started++;
        }
        struct finished_task finished;
        if (!runner_next(runner, &finished))
            return;
        struct result *result = runner->cases[finished.task.index].result;
        take_replay(runner, result, &finished.result);
        if (result->status != STATUS_FLAKE)
            continue;
        replays->confirmed -= is_sample(finished.task) ? weight_of(result) : 0;
        suspect_neighbours(replays, finished.task.index);
    }
}

void runner_replay(struct runner *runner)
{
    runner_sketch_causes(runner);
    struct replays replays = {
        .runner = runner,
        .by_cause = queue_results(runner, result_needs_replay),
        .suspects = allocate(runner->run->result_count, sizeof *replays.suspects),
    };
    if (replays.by_cause.count)
        runner->progress.phase = PHASE_REPLAYS;
    if (replays.by_cause.count > MAX_CONFIRMED)
        runner_find_suspects(runner);
    for (size_t i = replays.by_cause.count; i-- > 0;)
        if (runner->cases[replays.by_cause.candidates[i].index].singled_out)
            replays.suspects[replays.suspect_count++] = replays.by_cause.candidates[i].index;
    try_in_fresh_processes(&replays);
    free(replays.suspects);
    free(replays.by_cause.candidates);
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

/* NULL if the result is no expected failure. */
static struct example *example_for(struct runner *runner, const struct result *result)
{
    const struct baseline_entry *entry =
        is_expected_failure(result) ? baseline_find(&runner->baseline, result->name) : NULL;
    if (entry && !runner->examples)
        runner->examples = allocate(runner->baseline.comment_count + 1, sizeof *runner->examples);
    return entry ? &runner->examples[entry->comment + 1] : NULL;
}

/* As deviation_examples() will find, once the results are sorted. */
static bool shows_more(const struct result *result, const struct result *other)
{
    return picture_of(result) != picture_of(other) ? picture_of(result) > picture_of(other)
                                                   : strcmp(result->name, other->name) < 0;
}

void runner_offer_example(struct runner *runner, uint32_t index, struct recording *recording)
{
    const struct result *result = runner->cases[index].result;
    struct example *example = recording->count ? example_for(runner, result) : NULL;
    if (example &&
        (!example->recording.count || shows_more(result, runner->cases[example->index].result))) {
        recording_clear(&example->recording);
        *example = (struct example){index, *recording};
    } else {
        recording_clear(recording);
    }
}

void runner_drop_examples(struct runner *runner)
{
    for (size_t i = 0; runner->examples && i <= runner->baseline.comment_count; i++)
        recording_clear(&runner->examples[i].recording);
    free(runner->examples);
}

static struct task illustration_of(struct runner *runner, uint32_t index)
{
    const struct example *example = example_for(runner, runner->cases[index].result);
    const bool is_kept = example && example->recording.count && example->index == index;
    return (struct task){index, EFFORT_EVIDENCE, .recording = is_kept ? &example->recording : NULL};
}

static size_t add_tasks(struct runner *runner, result_test *is_wanted, size_t limit,
                        struct task *tasks)
{
    const struct queue queue = queue_results(runner, is_wanted);
    size_t count = 0;
    for (size_t i = 0; i < queue.count && i < limit; i++)
        if (!runner->cases[queue.candidates[i].index].result->calls)
            tasks[count++] = illustration_of(runner, queue.candidates[i].index);
    free(queue.candidates);
    return count;
}

/* Enough for one of each known deviation. */
static size_t expected_failure_limit(const struct run *run)
{
    if (run->deviation_count > MAX_ILLUSTRATED_FAILURES)
        return MAX_ILLUSTRATED_FAILURES;
    return run->deviation_count > MAX_ILLUSTRATED_OTHERS ? run->deviation_count
                                                         : MAX_ILLUSTRATED_OTHERS;
}

void runner_illustrate(struct runner *runner)
{
    runner_find_causes(runner);
    struct task tasks[2 * MAX_ILLUSTRATED_FAILURES + MAX_ILLUSTRATED_OTHERS];
    size_t count = add_tasks(runner, is_failure, MAX_ILLUSTRATED_FAILURES, tasks);
    count += add_tasks(runner, is_warning, MAX_ILLUSTRATED_OTHERS, tasks + count);
    /* These come last, since most need no player and so keep the workers level. */
    count +=
        add_tasks(runner, is_expected_failure, expected_failure_limit(runner->run), tasks + count);

    struct batch batch = runner_share_out(runner, tasks, count, MAX_ILLUSTRATED_OTHERS);
    for (struct finished_task finished; runner_next_of(runner, &batch, &finished);) {
        struct result *result = runner->cases[finished.task.index].result;
        if (finished.result.observed == result->observed)
            result_adopt_findings(result, &finished.result);
        result_clear(&finished.result);
        runner_record(runner, result);
    }
}
