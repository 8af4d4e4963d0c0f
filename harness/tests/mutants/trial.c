#include "harness/tests/mutants/trial.h"

#include <stdlib.h>
#include <string.h>

#include "harness/verdict/exact.h"
#include "harness/verdict/profile.h"
#include "harness/verdict/verdict.h"

/* It borrows the list. All else starts zeroed, and is worked out when it is first needed. */
struct subject {
    const struct call_list *list;
    bool known;
    bool raises_error, passes;
    uint64_t digest;
};

static struct ref_config config_for(const struct call_list *list)
{
    struct ref_config config = ref_default_config(list->width, list->height);
    config.precision = profile_precision(PROFILE_DEFAULT);
    return config;
}

static bool has_error(const struct call_list *list, const struct recording *recording)
{
    const struct observation *observation = recording->observations;
    for (size_t i = 0; i < list->count; i++) {
        if (list->calls[i].op == REF_OP_GetError && observation->result != GL_NO_ERROR)
            return true;
        observation += call_is_observed(&list->calls[i]);
    }
    return observation->result != GL_NO_ERROR;
}

/* A generated case leaves no error unread. */
static bool asks_for_errors(const struct call_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->calls[i].op == REF_OP_GetError)
            return true;
    return false;
}

/* A mere warning is no catch. */
static struct case_outcome outcome_of(const struct call_list *list,
                                      const struct recording *recording)
{
    const struct ref_config config = config_for(list);
    struct verdict verdict;
    judge_with_warning(&config, list, recording, JUDGE_WITH_SYMPTOM, &verdict);
    const struct case_outcome outcome = {verdict.outcome == OUTCOME_FAIL ? CASE_FAILED
                                                                         : CASE_PASSED,
                                         verdict.call_index, .symptom = verdict.symptom};
    verdict_clear(&verdict);
    return outcome;
}

static void study(struct subject *subject)
{
    if (subject->known)
        return;
    const struct ref_config config = config_for(subject->list);
    struct recording recording = {0};
    run_exact(&config, subject->list, &recording);
    subject->known = true;
    subject->raises_error = has_error(subject->list, &recording);
    subject->passes = outcome_of(subject->list, &recording).standing == CASE_PASSED;
    subject->digest = recording_digest(&recording);
    recording_clear(&recording);
}

static struct case_outcome replay(enum caught_by caught_by, const struct subject *subject,
                                  const struct call_list *mutated)
{
    const struct call_list *list = subject->list;
    const struct ref_config config = config_for(list);
    struct recording recording = {0};
    const struct exact_report report = run_exact(&config, mutated, &recording);
    struct case_outcome outcome = {CASE_IGNORED};
    if (recording_digest(&recording) == subject->digest)
        outcome.standing = CASE_PASSED;
    else if (!report.overrun && !report.undefined &&
             (caught_by == CAUGHT_BY_ERROR || !has_error(list, &recording)))
        outcome = outcome_of(list, &recording);
    if (outcome.standing == CASE_FAILED && caught_by == CAUGHT_BY_IMAGE &&
        ref_call_info(list->calls[outcome.call_index].op)->call_class != REF_CLASS_CHECK)
        outcome.standing = CASE_IGNORED;
    recording_clear(&recording);
    return outcome;
}

static struct case_outcome try_mutant(const struct armed_mutant *armed, struct subject *subject)
{
    const enum caught_by caught_by = armed->mutant->caught_by;
    struct case_outcome outcome = {CASE_PASSED};
    if (caught_by == CAUGHT_BY_ERROR && !asks_for_errors(subject->list))
        return outcome;
    struct call_list *mutated = mutant_apply(armed, subject->list);
    if (!mutated)
        return outcome;
    study(subject);
    if (subject->passes && subject->raises_error == (caught_by == CAUGHT_BY_ERROR))
        outcome = replay(caught_by, subject, mutated);
    else
        outcome.standing = CASE_IGNORED;
    call_list_destroy(mutated);
    return outcome;
}

void try_mutants(const struct armed_mutant *armed, const bool *wanted, size_t count,
                 const struct call_list *list, struct case_outcome *outcomes)
{
    struct subject subject = {list};
    bool *may_act = allocate(count, sizeof *may_act);
    memcpy(may_act, wanted, count * sizeof *may_act);
    mutants_screen(armed, may_act, count, list);
    for (size_t i = 0; i < count; i++)
        outcomes[i] = may_act[i] ? try_mutant(&armed[i], &subject)
                                 : (struct case_outcome){wanted[i] ? CASE_PASSED : CASE_IGNORED};
    free(may_act);
}
