/* The statuses of deqp-runner, and its rules for holding one against a baseline. */
#ifndef HARNESS_RESULTS_STATUS_H
#define HARNESS_RESULTS_STATUS_H

#include <stdbool.h>

enum status {
    STATUS_PASS,
    STATUS_FAIL,
    STATUS_WARN,
    STATUS_SKIP,
    STATUS_CRASH,
    STATUS_TIMEOUT,
    STATUS_MISSING, /* only in baselines: no result came back */
    STATUS_FLAKE,
    STATUS_KNOWN_FLAKE,
    STATUS_EXPECTED_FAIL,
    STATUS_IMPROVED_PASS, /* UnexpectedImprovement(Pass), and so on */
    STATUS_IMPROVED_SKIP,
    STATUS_IMPROVED_WARN,
    STATUS_IMPROVED_FAIL,
    STATUS_COUNT,
};

const char *status_name(enum status status);
/* Ignores letter case. */
bool status_parse(const char *name, enum status *status);

/* Whether a run with this status in it can still be green. */
bool status_is_success(enum status status);
bool status_is_improvement(enum status status);
/* Fail, Crash or Timeout. */
bool status_is_fault(enum status status);

/* What to report. A case that the baseline does not name is expected to pass. */
enum status status_against_baseline(enum status observed, enum status expected);

#endif
