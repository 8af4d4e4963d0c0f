/* The topics of the `depth` group in which textured surfaces hide each other. */
#ifndef CASES_GROUPS_DEPTH_LAYERS_H
#define CASES_GROUPS_DEPTH_LAYERS_H

#include "cases/suite.h"

void add_layers(struct suite *suite);

#endif
