/* From a vertex as it is given to clip coordinates and associated data (2.6, 2.7, 2.11, 2.13). */
#ifndef REFERENCE_VERTEX_STAGE_H
#define REFERENCE_VERTEX_STAGE_H

#include "reference/context.h"

void init_vertex_stage(struct ref_context *context);
void free_vertex_stage(struct ref_context *context);

/* The current values as they are, with a distance of 0: what WindowPos and DrawTex draw with. */
struct vertex window_vertex(const struct ref_context *context);

#endif
