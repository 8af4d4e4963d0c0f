/* The calls of OpenGL 2.1 that neither the reference nor a driver is given: functions that have no
 * row in the call table, and rows with an enum that the reference lacks. A list has an Unplayed()
 * for each, which keeps the function, what it leaves unjudged, and one argument. */
#ifndef CASES_TEXT_UNPLAYED_H
#define CASES_TEXT_UNPLAYED_H

#include <stdio.h>

#include "cases/text/registry.h"
#include "reference/calls.h"

/* Whether this value of an argument takes a row's call outside the reference. */
bool argument_is_unplayed(enum ref_op op, int arg, GLenum value);

/* Whether the function switches something by its first argument, as glUseProgram does. */
bool unplayed_keeps_argument(const struct registry_name *function);
/* `value` is that argument, or the enum that is outside the reference, or else 0. */
struct ref_call unplayed_call(const struct registry_name *function, GLuint value);

/* One that may bear on any pixel, whatever the function. That may be NULL. */
struct ref_call foreign_call(const struct registry_name *function);

/* As the reader takes it: "glUseProgram(3)", "glHint(GL_LINE_SMOOTH_HINT, ...)", "glAccum(...)". */
void write_unplayed(FILE *stream, const struct ref_call *call);

#endif
