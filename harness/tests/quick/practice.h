/* Mutants that only guide the choice of the quick tier: see docs/quick.md. Unlike the sets of
 * docs/mutants.md, they are not vetted, and no test demands that they are caught. */
#ifndef HARNESS_TESTS_QUICK_PRACTICE_H
#define HARNESS_TESTS_QUICK_PRACTICE_H

#include "harness/tests/mutants/mutant.h"

extern const struct mutant_set practice_mutants;

#endif
