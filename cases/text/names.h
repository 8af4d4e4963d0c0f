/* Calls and enums by name, in any case, with or without their prefix, and in the spellings of
 * extensions. Returned strings are static, and suggested names have no prefix. */
#ifndef CASES_TEXT_NAMES_H
#define CASES_TEXT_NAMES_H

#include "cases/text/registry.h"
#include "cases/text/text_file.h"
#include "reference/calls.h"

/* "gl", "glu", or "" for what is no function of a driver's. */
const char *call_prefix(enum ref_op op);

/* A row of the call table. */
bool find_call(struct text_span word, enum ref_op *op);
/* A function of OpenGL 2.1 or ES 1.1, whether it has a row or not. Else NULL. */
const struct registry_name *find_core_function(struct text_span word);
/* Among the rows and the core functions. */
struct suggestion nearest_call(struct text_span word, const char **prefix);

/* One that the reference knows, or that is core. */
bool find_enum(struct text_span word, GLenum *value);
struct suggestion nearest_enum(struct text_span word);

/* "OpenGL or an extension", "GLU", "GLX"..., if that has a function or enum of this name. Else
 * NULL. */
const char *owner_of_name(struct text_span word);

#endif
