/* Lighting (2.14.1 to 2.14.3). */
#ifndef REFERENCE_VERTEX_LIGHTING_H
#define REFERENCE_VERTEX_LIGHTING_H

#include "reference/vertex/texgen.h"

/* With COLOR_MATERIAL on, copies the current colour into the material. */
void track_color_material(struct ref_context *context);
/* One side's primary and secondary colour, laid out as in struct vertex, not yet clamped. */
void light_vertex(const struct ref_context *context, const struct eye_vertex *vertex, bool back,
                  double colors[8]);

#endif
