/* Whether `reduce` keeps to a mutant's fault on a driver that has bugs of its own. */
#ifndef HARNESS_TESTS_MUTANTS_REDUCTIONS_H
#define HARNESS_TESTS_MUTANTS_REDUCTIONS_H

#include "harness/tests/mutants/hunt.h"

/* Plants each mutant in the driver with this SPEC, and reduces the case that caught it. False if a
 * reduced case fails on that driver alone, or passes with the mutant in the reference. */
bool report_reductions(const struct hunt *hunt, const char *driver);

#endif
