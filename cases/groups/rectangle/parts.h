/* The parts of the rectangle group. */
#ifndef CASES_GROUPS_RECTANGLE_PARTS_H
#define CASES_GROUPS_RECTANGLE_PARTS_H

#include "cases/kit/delivery.h"
#include "cases/kit/probes.h"
#include "cases/suite.h"

void add_rectangle_images(struct suite *suite);
void add_rectangle_sampling(struct suite *suite);
void add_rectangle_objects(struct suite *suite);

#endif
