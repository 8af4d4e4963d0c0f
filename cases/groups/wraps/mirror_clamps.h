#ifndef CASES_GROUPS_WRAPS_MIRROR_CLAMPS_H
#define CASES_GROUPS_WRAPS_MIRROR_CLAMPS_H

#include "cases/suite.h"

/* The topics wraps.mirror_clamp and wraps.at_mirror. */
void add_mirror_clamps(struct suite *suite);

#endif
