/* Primitive assembly (2.6.1): flat shading, facing and culling, then clipping. */
#ifndef REFERENCE_VERTEX_ASSEMBLY_H
#define REFERENCE_VERTEX_ASSEMBLY_H

#include "reference/context.h"

/* Draws the vertices given since Begin. */
void draw_assembly(struct ref_context *context);
/* Whether their edge flags matter. */
bool reads_edge_flags(const struct ref_context *context);

#endif
