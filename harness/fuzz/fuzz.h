/* Random call lists that are legal and have a defined result. A list's name is all that it takes to
 * build it again. A plain list, fuzz.SEED.INDEX, is about texturing alone. A wide one,
 * fuzz.SEED.INDEX.wide, mixes a few of the topics of topics.h into that. */
#ifndef HARNESS_FUZZ_FUZZ_H
#define HARNESS_FUZZ_FUZZ_H

#include "cases/suite.h"

/* This many lists in a row share the state for which a driver would compile a shader. */
enum { FUZZ_LISTS_PER_PIPELINE = 100, FUZZ_WIDE_LISTS_PER_PIPELINE = 10 };

/* The plain lists from 0 to count - 1. The caller destroys the suite. */
struct suite *fuzz_suite(uint32_t seed, uint32_t count);
void fuzz_add_wide(struct suite *suite, uint32_t seed, uint32_t count);

/* The caller destroys the list. NULL if the name is not that of a random list. */
struct call_list *fuzz_build_named(const char *name);

#endif
