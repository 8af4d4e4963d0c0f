/* Buffer objects (2.9), and the checked way from a pointer argument to its bytes. */
#ifndef REFERENCE_VERTEX_BUFFERS_H
#define REFERENCE_VERTEX_BUFFERS_H

#include "reference/context.h"

/* The `size` bytes that `data` names, in `buffer` if that is not NULL. NULL for a null pointer, and
 * with the call rejected if they are not all there. */
uint8_t *locate_data(struct ref_context *context, struct ref_data data, struct buffer *buffer,
                     size_t size);

/* The buffer bound to a target, or NULL with the call rejected. */
struct buffer *bound_buffer(struct ref_context *context, GLenum target);

/* Rejects the call unless its offset and size, arguments 1 and 2, lie within the buffer. */
bool require_buffer_range(struct ref_context *context, const struct ref_call *call,
                          const struct buffer *buffer);

void free_buffers(struct ref_context *context);

#endif
