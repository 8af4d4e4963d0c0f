/* Clipping to the view volume (2.12) and the viewport transformation (2.11.1). */
#ifndef REFERENCE_VERTEX_CLIP_H
#define REFERENCE_VERTEX_CLIP_H

#include "reference/context.h"

/* Each of the six planes adds at most one vertex to a triangle. */
enum { MAX_CLIPPED_VERTICES = 9 };

bool is_inside_volume(const struct vertex *vertex);
/* Moves the ends into the volume. False if nothing is left. */
bool clip_line(struct vertex ends[2]);
/* Clips the triangle in the first three vertices, and gives how many the polygon then has. */
int clip_triangle(struct vertex polygon[MAX_CLIPPED_VERTICES]);
void to_window(const struct ref_context *context, const struct vertex *vertex, double window[3]);

#endif
