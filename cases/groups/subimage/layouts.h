/* Sub-images into each way of storing a texel. */
#ifndef CASES_GROUPS_SUBIMAGE_LAYOUTS_H
#define CASES_GROUPS_SUBIMAGE_LAYOUTS_H

#include "cases/suite.h"

void add_texel_layouts(struct suite *suite);

#endif
