/* Runs mutants on one case, and says whether the verdict catches them. */
#ifndef HARNESS_TESTS_MUTANTS_TRIAL_H
#define HARNESS_TESTS_MUTANTS_TRIAL_H

#include "harness/tests/mutants/mutant.h"
#include "harness/triage/causes.h"

/* It borrows the list. All else starts zeroed, and is worked out when it is first needed. */
struct subject {
    const struct call_list *list;
    bool known;
    bool raises_error, passes;
    uint64_t digest;
};

/* CASE_IGNORED where a failure could be the rewrite's doing rather than the fault's. */
struct case_outcome try_mutant(const struct armed_mutant *armed, struct subject *subject);

#endif
