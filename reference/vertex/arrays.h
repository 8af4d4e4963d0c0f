/* Vertex arrays (2.8). */
#ifndef REFERENCE_VERTEX_ARRAYS_H
#define REFERENCE_VERTEX_ARRAYS_H

#include "reference/context.h"

/* The array that EnableClientState calls `name`, or NULL. */
struct vertex_array *array_named(struct ref_context *context, GLenum name);

#endif
