#ifndef CASES_GROUPS_SPRITES_SIZE_ARRAY_H
#define CASES_GROUPS_SPRITES_SIZE_ARRAY_H

#include "cases/suite.h"

void add_size_arrays(struct suite *suite);

#endif
