/* Calls and enums by name, in any case, with or without their prefix and an ARB, EXT, OES or
 * SGIS suffix. Returned strings are static, and suggested names have no prefix. */
#ifndef CASES_TEXT_NAMES_H
#define CASES_TEXT_NAMES_H

#include "cases/text/text_file.h"
#include "reference/calls.h"

/* "gl", "glu", or "" for a check. */
const char *call_prefix(enum ref_op op);

bool find_call(struct text_span word, enum ref_op *op);
struct suggestion nearest_call(struct text_span word, enum ref_op *op);

bool find_enum(struct text_span word, GLenum *value);
struct suggestion nearest_enum(struct text_span word);

#endif
