/* Random call lists that are legal and have a defined result. A list's name, fuzz.SEED.INDEX, is
 * all that it takes to build it again. */
#ifndef HARNESS_FUZZ_FUZZ_H
#define HARNESS_FUZZ_FUZZ_H

#include "cases/suite.h"

/* This many lists in a row share the state for which a driver would compile a shader. */
enum { FUZZ_LISTS_PER_PIPELINE = 100 };

/* The lists from 0 to count - 1. The caller destroys the suite. */
struct suite *fuzz_suite(uint32_t seed, uint32_t count);

/* The caller destroys the list. NULL if the name is not that of a random list. */
struct call_list *fuzz_build_named(const char *name);

#endif
