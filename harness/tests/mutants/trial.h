/* Runs mutants on one case, and says whether the verdict catches them. */
#ifndef HARNESS_TESTS_MUTANTS_TRIAL_H
#define HARNESS_TESTS_MUTANTS_TRIAL_H

#include "harness/causes/causes.h"
#include "harness/tests/mutants/mutant.h"

/* Gives each mutant its outcome: CASE_IGNORED unless it is `wanted`, and where a failure could be
 * the rewrite's doing rather than the fault's. */
void try_mutants(const struct armed_mutant *armed, const bool *wanted, size_t count,
                 const struct call_list *list, struct case_outcome *outcomes);

#endif
