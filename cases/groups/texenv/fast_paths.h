/* The topic of the `texenv` group for the paths that drivers keep for the commonest state. */
#ifndef CASES_GROUPS_TEXENV_FAST_PATHS_H
#define CASES_GROUPS_TEXENV_FAST_PATHS_H

#include "cases/suite.h"

void add_fast_paths(struct suite *suite);

#endif
