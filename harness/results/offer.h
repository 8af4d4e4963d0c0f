/* What a driver offers that a case can need, as words: its features by the names of the call table
 * ("CUBE_MAP"), its limits ("max_units=8") and its functions ("glBegin"). The words say what it
 * has, never what it lacks, so they stay true when the call table grows. */
#ifndef HARNESS_RESULTS_OFFER_H
#define HARNESS_RESULTS_OFFER_H

#include "reference/reference.h"

struct offer {
    struct ref_limits limits;
    int viewport_size[2], convolution_size;
    bool has_function[REF_OP_COUNT];
};

/* For run_driver.offered. The caller frees it. */
char *offer_describe(const struct offer *offer);

#endif
