/* The parts of the errors group. */
#ifndef CASES_GROUPS_ERRORS_PARTS_H
#define CASES_GROUPS_ERRORS_PARTS_H

#include "cases/suite.h"

void add_image_errors(struct suite *suite);
void add_state_errors(struct suite *suite);
void add_begin_end_errors(struct suite *suite);

/* An enum that no argument of these calls takes, in any version. */
#define WRONG_ENUM GL_CW

#endif
