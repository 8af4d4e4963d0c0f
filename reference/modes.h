/* State that one call sets to one value: rasterisation modes, the depth function and hints. */
#ifndef REFERENCE_MODES_H
#define REFERENCE_MODES_H

#include "reference/context.h"

/* HINT_COUNT if `name` is no hint. */
enum hint hint_named(GLenum name);

/* The values of a point parameter, or NULL if `name` is none or is an enum. */
const double *point_parameter(const struct point_state *point, GLenum name);

#endif
