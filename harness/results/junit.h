/* A run as JUnit XML, in the form that GitLab and Jenkins read. */
#ifndef HARNESS_RESULTS_JUNIT_H
#define HARNESS_RESULTS_JUNIT_H

#include <stdio.h>

/* A file_writer, whose content is a struct run. */
void junit_write(FILE *stream, const void *content);

#endif
