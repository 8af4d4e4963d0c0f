/* The topics of the `filters` group in which a quantity is 0, or very small or large. */
#ifndef CASES_GROUPS_FILTERS_DEGENERATE_H
#define CASES_GROUPS_FILTERS_DEGENERATE_H

#include "cases/suite.h"

void add_degenerate_draws(struct suite *suite);

#endif
