/* How each call of the table reaches OpenGL ES 1.1. */
#ifndef HARNESS_DRIVER_ES_FUNCTIONS_H
#define HARNESS_DRIVER_ES_FUNCTIONS_H

#include "reference/inspect.h"

/* Whether OpenGL ES 1.1 has a function of this very name. */
bool es_has_function(enum ref_op op);
/* TexGen and GetTexGen, which ES has only from OES_texture_cube_map, and for TEXTURE_GEN_STR_OES.
 */
bool is_texgen_call(enum ref_op op);

/* Whether it gets the calls of ref_expand() in its place. */
bool es_takes_in_parts(enum ref_op op);

/* The attribute that a call sets, in any of its spellings. */
enum es_attribute { ES_POSITION, ES_NORMAL, ES_COLOR, ES_TEX_COORD, ES_NO_ATTRIBUTE };
enum es_attribute es_attribute_of(enum ref_op op);

/* The call that takes floats in place of this one's doubles or integers, or the call itself. */
enum ref_op es_float_spelling(enum ref_op op);
/* Makes the call in `room` as ES takes it, and gives it. */
const struct ref_call *es_spelled(const struct ref_call *call, struct ref_setting *room);

#endif
