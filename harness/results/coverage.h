/* What a baseline remembers beyond its failures, so that a run can tell when it proves less than
 * the baseline's did. It stands in comment lines, which deqp-runner passes over. */
#ifndef HARNESS_RESULTS_COVERAGE_H
#define HARNESS_RESULTS_COVERAGE_H

#include "cases/text/span.h"
#include "harness/results/run.h"

#include <stdio.h>

/* It owns its strings. */
struct coverage {
    char *offered;  /* as in run_driver; NULL if the baseline remembers nothing */
    char **doubted; /* the sorted names of the cases that were in doubt */
    size_t doubted_count, doubted_capacity;
};

/* Whether the case warned, or had textures too coarse to judge. Any other Skip follows from what
 * the driver offers. */
bool result_is_in_doubt(const struct result *result);

bool is_coverage_line(struct text_span line);
bool is_doubt_line(struct text_span line);
/* Takes NULL. The caller clears the coverage. */
struct coverage coverage_parse(const char *baseline_text);
void coverage_clear(struct coverage *coverage);
bool coverage_doubts(const struct coverage *coverage, const char *name);

/* The lines for a sorted run. Of cases that did not run, they say what its baseline did. */
void coverage_write(FILE *stream, const struct run *run);

#endif
