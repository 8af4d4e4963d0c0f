/* Profiles: every precision figure that a verdict uses. */
#ifndef HARNESS_VERDICT_PROFILE_H
#define HARNESS_VERDICT_PROFILE_H

#include "cases/support/support.h"
#include "reference/reference.h"

/* From the tightest to the loosest. */
enum profile_id { PROFILE_STRICT, PROFILE_DEFAULT, PROFILE_LOW, PROFILE_CTS_ES2, PROFILE_COUNT };

const char *profile_name(enum profile_id id);
struct ref_precision profile_precision(enum profile_id id);

#endif
