/* The least that a driver may report for each limit. A case that needs more than the driver has is
 * skipped, and legal sets follow the limits, so no single case can be relied on to object. */
#ifndef HARNESS_VERDICT_MINIMUMS_H
#define HARNESS_VERDICT_MINIMUMS_H

#include "reference/reference.h"

enum { LEAST_SUBPIXEL_BITS = 4 };

/* One line that names each limit below the minimum of the driver's version, or NULL if there is
 * none. The caller frees it. */
char *describe_shortfalls(const struct ref_limits *limits);

#endif
