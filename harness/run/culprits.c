/* A case that fails in a used process and not in a fresh one may be the victim of an earlier case.
 * The search runs ever longer tails of what its process had run before it, in fresh processes,
 * and then halves the difference: the first case of the shortest tail that works is the culprit. */
#include "harness/run/runner.h"

#include <stdlib.h>

enum {
    MAX_HISTORY = MAX_JOB_TASKS - 1,
    /* The whole search may cost as much as this many cases; a fresh process costs as much as 100.
     */
    BUDGET = 30000,
    PROCESS_COST = 100,
    TIMEOUT_COST = BUDGET / 8,
    MAX_VICTIMS_ILLUSTRATED = 24,
};

struct search {
    struct runner *runner;
    size_t spent;
    size_t victims;
    bool any_without_culprit;
    uint32_t last_culprit;
    uint32_t history[MAX_HISTORY]; /* the latest case first */
    size_t history_length;
    struct task tasks[MAX_JOB_TASKS];
};

/* Whether the victim fails as it first did, after these cases, which are given latest first. */
static bool fails_after(struct search *search, const uint32_t *cases, size_t count,
                        struct task victim)
{
    struct runner *runner = search->runner;
    if (runner->run->stopped || search->spent > BUDGET)
        return false;
    search->spent += count + PROCESS_COST;
    for (size_t i = 0; i < count; i++)
        search->tasks[i] = (struct task){cases[count - 1 - i], EFFORT_STATUS};
    search->tasks[count] = victim;
    pool_submit(runner->pool, search->tasks, count + 1, true);

    struct result *first_try = runner->cases[victim.index].result;
    bool fails = false;
    for (struct finished_task finished; runner_next(runner, &finished);) {
        search->spent += finished.result.observed == STATUS_TIMEOUT ? TIMEOUT_COST : 0;
        fails =
            finished.task.index == victim.index && finished.result.observed == first_try->observed;
        if (fails && victim.effort == EFFORT_EVIDENCE)
            result_adopt_findings(first_try, &finished.result);
        result_clear(&finished.result);
    }
    return fails;
}

static void gather_history(struct search *search, uint32_t victim)
{
    const struct case_state *cases = search->runner->cases;
    search->history_length = 0;
    for (uint32_t index = cases[victim].previous;
         index != NO_CASE && search->history_length < MAX_HISTORY; index = cases[index].previous)
        search->history[search->history_length++] = index;
}

static uint32_t find_suspect(struct search *search, uint32_t victim_index)
{
    const struct task victim = {victim_index, EFFORT_STATUS};
    size_t too_short = 0;
    size_t enough = 1;
    while (!fails_after(search, search->history, enough, victim)) {
        if (enough == search->history_length)
            return NO_CASE;
        too_short = enough;
        enough = 8 * enough < search->history_length ? 8 * enough : search->history_length;
    }
    while (enough - too_short > 1) {
        const size_t middle = (too_short + enough) / 2;
        if (fails_after(search, search->history, middle, victim))
            enough = middle;
        else
            too_short = middle;
    }
    return search->history[enough - 1];
}

/* Only a suspect that does it alone is named, so that the replay command really shows it. */
static bool convict(struct search *search, uint32_t suspect, uint32_t victim)
{
    const enum effort effort =
        search->victims < MAX_VICTIMS_ILLUSTRATED ? EFFORT_EVIDENCE : EFFORT_STATUS;
    if (!fails_after(search, &suspect, 1, (struct task){victim, effort}))
        return false;
    struct result *result = search->runner->cases[victim].result;
    result->culprit = format_string("%s", case_source_name(search->runner->rules.source, suspect));
    search->last_culprit = suspect;
    search->victims++;
    runner_record(search->runner, result);
    return true;
}

/* It takes several cases to spoil this victim, as with a leak. One example is enough. */
static void note_repeat(struct search *search, uint32_t first, uint32_t victim)
{
    if (search->runner->run->stopped || search->any_without_culprit)
        return;
    search->any_without_culprit = true;
    const struct case_source *source = search->runner->rules.source;
    run_add_alarm(search->runner->run, "%s fails again after the cases from %s to %s",
                  case_source_name(source, victim), case_source_name(source, first),
                  case_source_name(source, search->history[0]));
    runner_record(search->runner, search->runner->cases[victim].result);
}

static void investigate(struct search *search, uint32_t victim)
{
    gather_history(search, victim);
    /* One culprit usually has many victims. */
    for (size_t i = 0; i < search->history_length; i++)
        if (search->history[i] == search->last_culprit &&
            convict(search, search->last_culprit, victim))
            return;
    const uint32_t suspect = search->history_length ? find_suspect(search, victim) : NO_CASE;
    if (suspect != NO_CASE && !convict(search, suspect, victim))
        note_repeat(search, suspect, victim);
}

void runner_find_culprits(struct runner *runner)
{
    struct search *search = allocate(1, sizeof *search);
    search->runner = runner;
    search->last_culprit = NO_CASE;
    const size_t case_count = case_source_count(runner->rules.source);
    for (uint32_t i = 0; i < case_count && !runner->run->stopped && search->spent <= BUDGET; i++) {
        const struct result *result = runner->cases[i].result;
        if (result && result->status == STATUS_FLAKE && status_is_fault(result->observed) &&
            !result->culprit)
            investigate(search, i);
    }
    free(search);
}
