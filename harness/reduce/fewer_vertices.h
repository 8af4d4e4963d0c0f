/* The steps of a reduction that work on vertex arrays. Each is as in struct simplification. */
#ifndef HARNESS_REDUCE_FEWER_VERTICES_H
#define HARNESS_REDUCE_FEWER_VERTICES_H

#include "cases/call_list.h"

/* Every array draw becomes a Begin, its vertices and an End. NULL if there is none. */
struct call_list *arrays_as_vertices(const struct call_list *list);

/* The rest is for a fault that needs the arrays. */

/* An array draw keeps the first half of its primitives, or the second. */
enum { DRAW_HALF_COUNT = 2 }; /* places for each call */
struct call_list *halve_array_draw(const struct call_list *list, size_t place);

/* An array draw gets arrays of its own, which hold only the elements that it reads. They keep their
 * types and strides, and lie in buffers if they did. One place for each call. */
struct call_list *compact_arrays(const struct call_list *list, size_t place);

#endif
