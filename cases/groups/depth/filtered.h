/* The topics of the `depth` group in which depths and comparisons are filtered. */
#ifndef CASES_GROUPS_DEPTH_FILTERED_H
#define CASES_GROUPS_DEPTH_FILTERED_H

#include "cases/suite.h"

void add_filtered_comparisons(struct suite *suite);
void add_filtered_depths(struct suite *suite);

#endif
