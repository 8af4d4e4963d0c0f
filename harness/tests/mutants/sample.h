/* A fixed share of the suite, in an order that visits all groups evenly from the start. */
#ifndef HARNESS_TESTS_MUTANTS_SAMPLE_H
#define HARNESS_TESTS_MUTANTS_SAMPLE_H

#include "cases/suite.h"

/* The caller frees `indices`. */
struct sample {
    size_t *indices; /* into the suite */
    size_t count;
};

/* About one in `stride` of the cases that match the extended glob. It goes by their names, so a new
 * case moves no other in or out. */
struct sample sample_suite(const struct suite *suite, const char *pattern, size_t stride);

/* False unless the text is a whole number above 0. */
bool parse_stride(const char *text, size_t *stride);

#endif
