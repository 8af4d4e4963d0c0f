/* The parts of the queries group. */
#ifndef CASES_GROUPS_QUERIES_PARTS_H
#define CASES_GROUPS_QUERIES_PARTS_H

#include "cases/suite.h"

void add_image_queries(struct suite *suite);
void add_parameter_queries(struct suite *suite);
void add_framebuffer_queries(struct suite *suite);
void add_state_queries(struct suite *suite);
void add_geometry_queries(struct suite *suite);

#endif
