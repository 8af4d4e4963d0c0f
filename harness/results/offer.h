/* What a driver offers that a case can need, as words: its features by the names of the call table
 * ("CUBE_MAP"), its limits ("max_units=8") and its functions ("glBegin"). The words say what it
 * has, never what it lacks, so they stay true when the call table grows. */
#ifndef HARNESS_RESULTS_OFFER_H
#define HARNESS_RESULTS_OFFER_H

#include "harness/results/run.h"
#include "reference/reference.h"

struct offer {
    struct ref_limits limits;
    int viewport_size[2], convolution_size;
    bool has_function[REF_OP_COUNT];
};

/* For run_driver.offered. The caller frees it. */
char *offer_describe(const struct offer *offer);

/* What of the earlier words the driver now lacks or has less of, for people: "max_units (8, now 2),
 * CUBE_MAP, glBegin". NULL if nothing, or if either offer is unknown. The caller frees it. */
char *offer_losses(const char *earlier, const struct run_driver *driver);

#endif
