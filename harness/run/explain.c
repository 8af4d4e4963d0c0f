/* Groups the unexpected failures of a run by their causes. */
#include "harness/causes/causes.h"
#include "harness/ladder/first_fix.h"
#include "harness/run/runner.h"

#include <stdlib.h>

struct subject {
    const struct run *run;
    const struct case_source *source;
    struct runner *runner; /* may be NULL */
};

static struct call_list *build_case(void *user, size_t result_index)
{
    const struct subject *subject = user;
    size_t index = 0;
    if (!case_source_find(subject->source, subject->run->results[result_index].name, &index))
        return NULL;
    return case_source_build(subject->source, index);
}

static enum variant_result try_variant(void *user, size_t result_index,
                                       const struct call_list *variant)
{
    const struct subject *subject = user;
    struct runner *runner = subject->runner;
    const struct result *result = &subject->run->results[result_index];
    if (runner->run->stopped || !result->symptom)
        return VARIANT_UNTRIED;
    const struct task task = {runner_case_of(runner, result), EFFORT_STATUS, variant};
    pool_submit(runner->pool, &task, 1, false);
    enum variant_result outcome = VARIANT_UNTRIED;
    for (struct finished_task finished; runner_next(runner, &finished);) {
        if (finished.result.observed != STATUS_SKIP)
            outcome =
                finished.result.symptom == result->symptom ? VARIANT_FAILS_ALIKE : VARIANT_DIFFERS;
        result_clear(&finished.result);
    }
    pool_cancel(runner->pool); /* if the run has stopped, a worker may still hold the variant */
    return outcome;
}

static struct case_outcome outcome_of(const struct result *result)
{
    struct case_outcome outcome = {CASE_IGNORED, result->call_index, .symptom = result->symptom,
                                   .diagnosis = result->diagnosis};
    if (result->cause != NO_INDEX)
        return outcome;
    if (result->status == STATUS_PASS || result->status == STATUS_IMPROVED_PASS)
        outcome.standing = CASE_PASSED;
    else if (status_is_fault(result->status))
        outcome.standing = result->status == STATUS_FAIL ? CASE_FAILED : CASE_CRASHED;
    struct error unknown;
    if (outcome.standing == CASE_FAILED && result->quirk &&
        !quirks_parse(result->quirk, &outcome.quirks, &unknown))
        outcome.quirks = 0;
    return outcome;
}

static void add_cause(struct run *run, const struct cause *cause)
{
    for (size_t i = 0; i < cause->member_count; i++)
        run->results[cause->members[i]].cause = (int)run->cause_count;
    run->causes[run->cause_count++] = (struct run_cause){
        .description = format_string("%s", cause->state),
        .simplest_case = format_string("%s", run->results[cause->simplest].name),
        .quirk = quirks_format(cause->quirks),
        .symptom = cause->symptom,
        .failing = cause->member_count,
        .total = cause->member_count + cause->passing_count,
    };
}

void run_find_causes(struct run *run, const struct case_source *source, struct runner *runner,
                     size_t thinning)
{
    struct subject subject = {run, source, runner};
    run_clear_causes(run);
    struct run_cause first_fix;
    const bool has_first_fix = find_first_fix(run, build_case, &subject, &first_fix);

    struct case_outcome *outcomes = allocate(run->result_count, sizeof *outcomes);
    for (size_t i = 0; i < run->result_count; i++) {
        outcomes[i] = outcome_of(&run->results[i]);
        if (outcomes[i].standing == CASE_PASSED && i % thinning)
            outcomes[i].standing = CASE_IGNORED;
    }
    struct case_study study = {run->result_count, build_case, &subject,
                               .helpers = runner ? run->jobs - 1 : 0};
    struct causes causes = causes_find(&study, outcomes, subject.runner ? try_variant : NULL);
    case_study_clear(&study);
    free(outcomes);

    run->causes = allocate(has_first_fix + causes.count, sizeof *run->causes);
    if (has_first_fix)
        run->causes[run->cause_count++] = first_fix;
    for (size_t i = 0; i < causes.count; i++)
        add_cause(run, &causes.items[i]);
    causes_clear(&causes);
}

static void group_results(struct runner *runner, size_t thinning)
{
    if (runner->causes_known)
        return;
    run_sort(runner->run);
    runner_link_results(runner);
    const bool asks_driver = thinning == 1 && runner->pool;
    run_find_causes(runner->run, runner->rules.source, asks_driver ? runner : NULL, thinning);
    baseline_count_deviations(&runner->baseline, runner->run);
    runner->causes_known = thinning == 1;
}

void runner_find_causes(struct runner *runner)
{
    group_results(runner, 1);
}

void runner_sketch_causes(struct runner *runner)
{
    enum { LARGE_RUN = 4000, THINNING = 23 }; /* a prime, so as not to keep step with any axis */
    group_results(runner, runner->run->result_count >= LARGE_RUN ? THINNING : 1);
}
