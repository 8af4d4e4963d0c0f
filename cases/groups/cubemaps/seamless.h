#ifndef CASES_GROUPS_CUBEMAPS_SEAMLESS_H
#define CASES_GROUPS_CUBEMAPS_SEAMLESS_H

#include "cases/suite.h"

/* The topic cubemaps.seamless. */
void add_seamless_cubes(struct suite *suite);

#endif
