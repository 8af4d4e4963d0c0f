/* Calls and enums by name, in any case, with or without their prefix and an ARB, EXT or OES
 * suffix. Returned strings are static. */
#ifndef CASES_TEXT_NAMES_H
#define CASES_TEXT_NAMES_H

#include "cases/text/text_file.h"
#include "reference/calls.h"

/* "gl", "glu", or "" for a check. */
const char *call_prefix(enum ref_op op);

bool find_call(struct text_span word, enum ref_op *op);
enum ref_op nearest_call(struct text_span word);

bool find_enum(struct text_span word, GLenum *value);
/* Without GL_. */
const char *nearest_enum(struct text_span word);

#endif
