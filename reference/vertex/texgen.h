/* Generating texture coordinates (2.11.4). */
#ifndef REFERENCE_VERTEX_TEXGEN_H
#define REFERENCE_VERTEX_TEXGEN_H

#include "reference/context.h"

/* What lighting and generation know of a vertex. */
struct eye_vertex {
    double object[4], eye[4], normal[4];
};

bool is_generated(const struct ref_context *context, int unit, int coord);
bool texgen_reflects(const struct ref_context *context, int unit);
bool texgen_uses_normal(const struct ref_context *context, int unit);
/* Replaces those of `coords` whose generation is enabled. */
void generate_coords(const struct ref_context *context, int unit, const struct eye_vertex *vertex,
                     double coords[4]);

#endif
