#ifndef CASES_GROUPS_OBJECTS_STORAGE_H
#define CASES_GROUPS_OBJECTS_STORAGE_H

#include "cases/kit/upload.h"
#include "cases/suite.h"

/* As make_texture(), by TexStorage and a sub-image for each level and face. */
struct texture make_stored_texture(struct call_list *list, const struct texture *texture,
                                   int levels);
void add_immutable_storage(struct suite *suite);

#endif
