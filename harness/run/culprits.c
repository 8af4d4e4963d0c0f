/* A case that fails in a used process and not in a fresh one may be the victim of an earlier case.
 * The search runs ever longer tails of what its process had run before it, in fresh processes, and
 * then halves what the last one added until one case is left. */
#include "harness/run/runner.h"

#include <stdlib.h>

enum {
    MAX_HISTORY = MAX_JOB_TASKS - 1,
    /* The whole search may cost as much as this many cases; a fresh process costs as much as 100.
     */
    BUDGET = 30000,
    PROCESS_COST = 100,
    TIMEOUT_COST = BUDGET / 8,
    /* One victim that fails again makes the run red, and mostly one is found close to its culprit.
     * So all get a short look first, at no cost to the budget of the long one. */
    SHORT_HISTORY = 8,
    SHORT_BUDGET = BUDGET / 10,
    /* In a red run a search only adds names, and may spend this much on tries that name nobody. */
    WASTE_ONCE_RED = 1000,
    MAX_VICTIMS_ILLUSTRATED = 24,
};

struct search {
    struct runner *runner;
    size_t reach; /* cases back */
    size_t spent;
    size_t wasted; /* since the run has been red, on victims whose culprit was not found */
    size_t victims;
    bool any_without_culprit;
    uint32_t last_culprit;
    uint32_t history[MAX_HISTORY]; /* the latest case first */
    size_t history_length;
    struct task tasks[MAX_JOB_TASKS];
};

static bool has_made_red(const struct search *search)
{
    return search->victims || search->any_without_culprit;
}

static bool is_red(const struct search *search)
{
    return has_made_red(search) || search->runner->progress.unexpected > 0;
}

static bool can_afford(const struct search *search, size_t cost)
{
    return !search->runner->run->stopped && search->spent <= BUDGET &&
           (!is_red(search) || search->wasted + cost <= WASTE_ONCE_RED);
}

/* Whether the victim fails as it first did, after these cases, which are given latest first. */
static bool fails_after(struct search *search, const uint32_t *cases, size_t count,
                        struct task victim)
{
    struct runner *runner = search->runner;
    const size_t cost = count + PROCESS_COST;
    if (!can_afford(search, cost))
        return false;
    search->spent += cost;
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
    search->wasted += is_red(search) ? cost : 0;
    return fails;
}

static void gather_history(struct search *search, uint32_t victim)
{
    const struct case_state *cases = search->runner->cases;
    search->history_length = 0;
    for (uint32_t index = cases[victim].previous;
         index != NO_CASE && search->history_length < search->reach; index = cases[index].previous)
        search->history[search->history_length++] = index;
}

/* Places in the history: a tail of `enough` cases spoils the victim, and one of `too_short` not. */
struct stretch {
    size_t too_short, enough;
};

static bool find_stretch(struct search *search, uint32_t victim, struct stretch *stretch)
{
    *stretch = (struct stretch){0, 1};
    while (!fails_after(search, search->history, stretch->enough,
                        (struct task){victim, EFFORT_STATUS})) {
        if (stretch->enough == search->history_length)
            return false;
        const size_t longer = 8 * stretch->enough;
        *stretch = (struct stretch){
            stretch->enough, longer < search->history_length ? longer : search->history_length};
    }
    return true;
}

/* A case that does it alone needs none of the others, so each half is run by itself. */
static uint32_t find_suspect(struct search *search, uint32_t victim, struct stretch stretch)
{
    while (stretch.enough - stretch.too_short > 1) {
        const size_t middle = (stretch.too_short + stretch.enough) / 2;
        if (fails_after(search, search->history + stretch.too_short, middle - stretch.too_short,
                        (struct task){victim, EFFORT_STATUS}))
            stretch.enough = middle;
        else
            stretch.too_short = middle;
    }
    return search->history[stretch.too_short];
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
    struct stretch stretch;
    if (search->history_length && find_stretch(search, victim, &stretch) &&
        !convict(search, find_suspect(search, victim, stretch), victim))
        note_repeat(search, search->history[stretch.enough - 1], victim);
}

static void investigate_flakes(struct search *search, size_t reach)
{
    const struct runner *runner = search->runner;
    search->reach = reach;
    search->spent = 0;
    const size_t case_count = case_source_count(runner->rules.source);
    for (uint32_t i = 0; i < case_count && can_afford(search, PROCESS_COST); i++) {
        const struct result *result = runner->cases[i].result;
        if (result && result->status == STATUS_FLAKE && status_is_fault(result->observed) &&
            !result->culprit) {
            const size_t wasted = search->wasted;
            investigate(search, i);
            search->wasted = result->culprit ? wasted : search->wasted;
        }
        if (reach == SHORT_HISTORY && (has_made_red(search) || search->spent > SHORT_BUDGET))
            return;
    }
}

void runner_find_culprits(struct runner *runner)
{
    struct search *search = allocate(1, sizeof *search);
    search->runner = runner;
    search->last_culprit = NO_CASE;
    investigate_flakes(search, SHORT_HISTORY);
    investigate_flakes(search, MAX_HISTORY);
    free(search);
}
