/* Whether the first cause that a run would print names the state that a mutant bends. */
#ifndef HARNESS_TESTS_MUTANTS_FIRST_CAUSES_H
#define HARNESS_TESTS_MUTANTS_FIRST_CAUSES_H

#include "harness/tests/mutants/hunt.h"

/* Prints a line for each mutant that is not equivalent, and the score. False if that is below nine
 * in ten. */
bool report_first_causes(struct hunt *hunt);

#endif
