#include "harness/results/status.h"

#include <strings.h>

static const char *const names[STATUS_COUNT] = {
    [STATUS_PASS] = "Pass",
    [STATUS_FAIL] = "Fail",
    [STATUS_WARN] = "Warn",
    [STATUS_SKIP] = "Skip",
    [STATUS_CRASH] = "Crash",
    [STATUS_TIMEOUT] = "Timeout",
    [STATUS_MISSING] = "Missing",
    [STATUS_FLAKE] = "Flake",
    [STATUS_KNOWN_FLAKE] = "KnownFlake",
    [STATUS_EXPECTED_FAIL] = "ExpectedFail",
    [STATUS_IMPROVED_PASS] = "UnexpectedImprovement(Pass)",
    [STATUS_IMPROVED_SKIP] = "UnexpectedImprovement(Skip)",
    [STATUS_IMPROVED_WARN] = "UnexpectedImprovement(Warn)",
    [STATUS_IMPROVED_FAIL] = "UnexpectedImprovement(Fail)",
};

const char *status_name(enum status status)
{
    return names[status];
}

bool status_parse(const char *name, enum status *status)
{
    for (enum status candidate = 0; candidate < STATUS_COUNT; candidate++) {
        if (strcasecmp(name, names[candidate]) == 0) {
            *status = candidate;
            return true;
        }
    }
    return false;
}

bool status_is_fault(enum status status)
{
    return status == STATUS_FAIL || status == STATUS_CRASH || status == STATUS_TIMEOUT;
}

bool status_is_improvement(enum status status)
{
    return status >= STATUS_IMPROVED_PASS && status <= STATUS_IMPROVED_FAIL;
}

bool status_is_success(enum status status)
{
    return !status_is_fault(status) && !status_is_improvement(status) && status != STATUS_MISSING;
}

enum status status_against_baseline(enum status observed, enum status expected)
{
    if (observed == expected && (status_is_fault(observed) || observed == STATUS_WARN))
        return STATUS_EXPECTED_FAIL;
    if (expected == STATUS_EXPECTED_FAIL && (observed == STATUS_FAIL || observed == STATUS_CRASH))
        return STATUS_EXPECTED_FAIL;

    const bool was_broken = status_is_fault(expected) || expected == STATUS_MISSING;
    if (observed == STATUS_PASS && was_broken)
        return STATUS_IMPROVED_PASS;
    if (observed == STATUS_SKIP && was_broken)
        return STATUS_IMPROVED_SKIP;
    if (observed == STATUS_WARN && (expected == STATUS_FAIL || expected == STATUS_CRASH))
        return STATUS_IMPROVED_WARN;
    if (observed == STATUS_FAIL && (expected == STATUS_CRASH || expected == STATUS_TIMEOUT))
        return STATUS_IMPROVED_FAIL;
    return observed;
}
