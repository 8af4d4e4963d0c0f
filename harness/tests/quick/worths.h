/* What each aim is worth to the quick tier: a guess at how likely a driver's fault is to lie there.
 * All of them together are worth about 1. */
#ifndef HARNESS_TESTS_QUICK_WORTHS_H
#define HARNESS_TESTS_QUICK_WORTHS_H

#include "harness/tests/quick/aims.h"
#include "harness/tests/quick/catchers.h"

struct worths;

struct worths *worths_create(size_t case_count);
void worths_destroy(struct worths *worths);
/* Once for each case. It copies the aims. */
void worths_add_case(struct worths *worths, size_t index, const struct aims *aims, bool has_image);
/* Once, after that. Each mutant becomes an aim of the cases that catch it. */
void worths_settle(struct worths *worths, const struct catcher_table *mutants);

/* What a case that is not chosen would add. */
double worths_of_case(const struct worths *worths, size_t index);
/* With 1 the case is chosen, so its aims are worth less to the next. With -1 it no longer is. */
void worths_count_case(struct worths *worths, size_t index, int change);

#endif
