#include "harness/results/case_change.h"

#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* A driver that draws from memory which it never filled gets a few more or fewer pixels wrong each
 * time. */
static const double TELLING_PIXEL_RATIO = 1.1;

bool result_is_flaky(const struct result *result)
{
    return result->status == STATUS_FLAKE || result->status == STATUS_KNOWN_FLAKE;
}

bool result_fails(const struct result *result)
{
    /* An older history does not say how an expected failure failed. */
    return !result_is_flaky(result) &&
           (status_is_fault(result->observed) || result->observed == STATUS_EXPECTED_FAIL);
}

static bool is_mishap(enum status status)
{
    return status == STATUS_CRASH || status == STATUS_TIMEOUT;
}

/* Every version of the run folder has the count in the summary alone. 0 if they were not counted.
 */
static double illegal_pixels(const struct result *result)
{
    const char *count = result->summary ? strstr(result->summary, " illegal pixel") : NULL;
    while (count && count > result->summary && isdigit((unsigned char)count[-1]))
        count--;
    return count ? (double)strtoul(count, NULL, 10) : 0;
}

/* Of two failures with the same status. */
static enum case_change progress(const struct result *before, const struct result *after)
{
    if (before->call_index != SIZE_MAX && after->call_index != SIZE_MAX &&
        before->call_index != after->call_index)
        return after->call_index > before->call_index ? CASE_GOT_FURTHER : CASE_FAILS_ANEW;
    const double old_pixels = illegal_pixels(before), new_pixels = illegal_pixels(after);
    if (new_pixels > 0 && old_pixels > TELLING_PIXEL_RATIO * new_pixels)
        return CASE_GOT_FURTHER;
    if (old_pixels > 0 && new_pixels > TELLING_PIXEL_RATIO * old_pixels)
        return CASE_FAILS_ANEW;
    if (before->symptom != SYMPTOM_NONE && after->symptom != SYMPTOM_NONE &&
        before->symptom != after->symptom)
        return after->symptom > before->symptom ? CASE_GOT_FURTHER : CASE_FAILS_ANEW;
    return CASE_UNCHANGED;
}

static enum case_change change_of_failure(const struct result *before, const struct result *after)
{
    if (before->observed == after->observed)
        return progress(before, after);
    if (before->observed == STATUS_EXPECTED_FAIL)
        return is_mishap(after->status) ? CASE_NOW_CRASHES : CASE_UNCHANGED;
    if (!is_mishap(before->observed))
        return is_mishap(after->observed) ? CASE_NOW_CRASHES : CASE_UNCHANGED;
    if (after->observed == STATUS_EXPECTED_FAIL)
        return CASE_UNCHANGED;
    return is_mishap(after->observed) ? CASE_FAILS_ANEW : CASE_GOT_FURTHER;
}

enum case_change case_change_since(const struct result *before, const struct result *after)
{
    if (!before)
        return result_is_flaky(after) ? CASE_FLAKY
               : result_fails(after)  ? CASE_NEW_AND_FAILING
                                      : CASE_UNCHANGED;
    if (result_proves_less(before->observed, after))
        return CASE_LOST;
    /* It passed in a process of its own, and no longer does. */
    if (before->status == STATUS_FLAKE && status_is_fault(after->status) && after->replayed)
        return CASE_BROKE;
    if (result_is_flaky(before) || result_is_flaky(after))
        return before->status == after->status ? CASE_UNCHANGED : CASE_FLAKY;
    if (result_fails(before) && result_fails(after))
        return change_of_failure(before, after);
    if (before->observed == after->observed)
        return CASE_UNCHANGED;
    if (before->observed == STATUS_SKIP)
        return result_fails(after) ? CASE_UNCOVERED : CASE_GAINED;
    if (result_fails(after))
        return CASE_BROKE;
    return result_fails(before) && after->observed != STATUS_SKIP ? CASE_FIXED
                                                                  : CASE_OTHERWISE_CHANGED;
}

enum case_change case_change_against(enum status expected, const struct result *result)
{
    switch (result->status) {
    case STATUS_FAIL:
        return CASE_NEW_AND_FAILING;
    case STATUS_CRASH:
    case STATUS_TIMEOUT:
        if (expected == STATUS_FAIL || expected == STATUS_EXPECTED_FAIL)
            return CASE_NOW_CRASHES;
        return is_mishap(expected) ? CASE_FAILS_ANEW : CASE_NEW_AND_FAILING;
    case STATUS_IMPROVED_PASS:
    case STATUS_IMPROVED_WARN:
        return CASE_FIXED;
    case STATUS_IMPROVED_FAIL:
        return CASE_GOT_FURTHER;
    case STATUS_IMPROVED_SKIP:
        return CASE_LOST;
    case STATUS_FLAKE:
        return CASE_FLAKY;
    default:
        return CASE_UNCHANGED;
    }
}
