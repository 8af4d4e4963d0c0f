#include "harness/run/quick_tier.h"

#include "cases/support/support.h"

const char *const quick_tier[] = {
#include "quick_tier.inc"
};
const size_t quick_tier_count = COUNT_OF(quick_tier);
