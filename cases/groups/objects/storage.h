#ifndef CASES_GROUPS_OBJECTS_STORAGE_H
#define CASES_GROUPS_OBJECTS_STORAGE_H

#include "cases/suite.h"

void add_immutable_storage(struct suite *suite);

#endif
