#include "harness/run/quick_tier.h"

#include "cases/support/support.h"

const char *const quick_tier[] = {
#include "quick_tier.inc"
};
const size_t quick_tier_count = COUNT_OF(quick_tier);

bool *quick_tier_members(struct suite *suite)
{
    bool *is_quick = allocate(suite_count(suite), sizeof *is_quick);
    for (size_t i = 0, index = 0; i < quick_tier_count; i++)
        if (suite_find(suite, quick_tier[i], &index))
            is_quick[index] = true;
    return is_quick;
}
