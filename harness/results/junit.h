/* A run as JUnit XML, in the form that GitLab and Jenkins read. */
#ifndef HARNESS_RESULTS_JUNIT_H
#define HARNESS_RESULTS_JUNIT_H

#include "harness/results/run.h"

#include <stdio.h>

void junit_write(FILE *stream, const struct run *run);

#endif
