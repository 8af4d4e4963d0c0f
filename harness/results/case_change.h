/* What became of one case, since an earlier run or against a baseline. */
#ifndef HARNESS_RESULTS_CASE_CHANGE_H
#define HARNESS_RESULTS_CASE_CHANGE_H

#include "harness/results/run.h"

/* The worst first. */
enum case_change {
    CASE_BROKE,           /* it passed, and fails */
    CASE_NEW_AND_FAILING, /* with no earlier result, or no line in the baseline */
    CASE_UNCOVERED,       /* it was skipped, and fails */
    CASE_NOW_CRASHES,     /* it gave a wrong result, and crashes or hangs */
    CASE_LOST,            /* as result_proves_less() says */
    CASE_FAILS_ANEW,      /* at an earlier call, in more pixels, or with a coarser symptom */
    CASE_GOT_FURTHER,     /* it fails at a later call, in fewer pixels, or with a finer symptom */
    CASE_FIXED,
    CASE_GAINED, /* it was skipped, and passes */
    CASE_FLAKY,
    CASE_OTHERWISE_CHANGED,
    CASE_UNCHANGED,
    CASE_CHANGE_COUNT,
};

bool result_is_flaky(const struct result *result);
/* Whether the driver got it wrong, expectedly or not. A flake says nothing either way. */
bool result_fails(const struct result *result);

/* By what the driver did, whatever a baseline expected. `before` is NULL if the case was not run.
 * What either result does not say, such as its symptom, counts as unchanged. */
enum case_change case_change_since(const struct result *before, const struct result *after);
enum case_change case_change_against(enum status expected, const struct result *result);

#endif
