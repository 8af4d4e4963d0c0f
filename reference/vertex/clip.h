/* Clipping to the view volume and the client's planes (2.12), and the viewport transformation
 * (2.11.1), each with what a driver's rounding may make of it. */
#ifndef REFERENCE_VERTEX_CLIP_H
#define REFERENCE_VERTEX_CLIP_H

#include "reference/vertex/texgen.h"

/* The view volume's six, then the client's. Each adds at most one vertex to a convex polygon. */
enum { VIEW_PLANES = 6, PLANE_COUNT = VIEW_PLANES + MAX_CLIP_PLANES };

/* Gives the vertex its distances from the client's planes, and its errors. */
void prepare_for_clipping(const struct ref_context *context, const struct eye_vertex *eye,
                          struct vertex *vertex);

bool is_inside_volume(const struct vertex *vertex);
/* Moves the ends into the volume. False if nothing is left. */
bool clip_line(struct vertex ends[2]);
/* Gives how many vertices are left. There must be room for twice `count` + PLANE_COUNT. */
size_t clip_polygon(struct vertex *polygon, size_t count);

/* Whether all the vertices are so near one of the client's planes that rounding picks their side.
 */
bool lies_in_a_client_plane(const struct vertex *vertices, size_t count);
/* Puts them on the inner side of each such plane. */
void spare_from_client_planes(struct vertex *vertices, size_t count);
/* If the edge between two vertices lies in a plane other than the viewport's four: how far rounding
 * may move it, as a share of its distance from `opposite` in the window. Else 0. */
double cut_error(const struct vertex *from, const struct vertex *to, const struct vertex *opposite);

void to_window(const struct ref_context *context, const struct vertex *vertex, double window[3]);
/* From 0 to 1 into the depth range. */
double window_depth(const struct ref_context *context, double depth);
/* How far the errors of its clip coordinates move a vertex along an axis of the window. */
double window_error(const struct ref_context *context, const struct vertex *vertex, int axis);

#endif
