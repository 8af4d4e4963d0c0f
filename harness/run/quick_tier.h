/* The names of the cases of --quick, built into the program from results/quick.txt. */
#ifndef HARNESS_RUN_QUICK_TIER_H
#define HARNESS_RUN_QUICK_TIER_H

#include "cases/suite.h"

extern const char *const quick_tier[];
extern const size_t quick_tier_count;

/* For each case of the suite, whether it is in the tier. The caller frees the array. A name that
 * the suite lacks is passed over: the tests see to it that there is none. */
bool *quick_tier_members(struct suite *suite);

#endif
