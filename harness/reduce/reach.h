/* Which draws and primitives of a list may make a fragment at one pixel. The reference rasterises
 * their geometry alone: a fault may lie in any test that should have discarded them. */
#ifndef HARNESS_REDUCE_REACH_H
#define HARNESS_REDUCE_REACH_H

#include "cases/call_list.h"

/* A primitive starts at every `stride` vertices, and has `size` of them. Two triangles of a strip
 * count as one, so that each keeps the way it faces. */
struct primitive_shape {
    size_t size, stride;
};

/* `count` is that of the draw's vertices. A fan's first vertex belongs to all of its triangles. */
struct primitive_shape primitive_shape(GLenum mode, size_t count);

/* A flag for each call, for the caller to free: whether it draws at the pixel or next to it. For a
 * Begin that is the flag of its End. */
bool *find_reaching_draws(const struct call_list *list, const int pixel[2]);

/* The list without the vertices between Begin and End, also in display lists, whose primitives miss
 * the pixel. Those that may end up in a texture stay. The caller destroys it. */
struct call_list *keep_reaching_primitives(const struct call_list *list, const int pixel[2]);

#endif
