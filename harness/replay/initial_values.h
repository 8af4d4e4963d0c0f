/* The initial value of each parameter that a case can set (the state tables of 6.2). */
#ifndef HARNESS_REPLAY_INITIAL_VALUES_H
#define HARNESS_REPLAY_INITIAL_VALUES_H

#include "reference/calls.h"

/* Four static values; enums are exact as floats. AMBIENT, DIFFUSE and SPECULAR are those of LIGHT1
 * and above. POINT_SIZE_MAX is the driver's to choose, and is not here. */
const GLfloat *initial_value(GLenum pname);

#endif
