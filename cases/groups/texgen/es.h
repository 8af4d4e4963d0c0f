/* OES_texture_cube_map generates s, t and r together, from the normal or the reflection vector. */
#ifndef CASES_GROUPS_TEXGEN_ES_H
#define CASES_GROUPS_TEXGEN_ES_H

#include "cases/suite.h"

void add_es_texgen(struct suite *suite);
void add_es_generated_faces(struct suite *suite);

#endif
