/* Buffer objects (2.9), and the checked way from a pointer argument to its bytes. */
#ifndef REFERENCE_VERTEX_BUFFERS_H
#define REFERENCE_VERTEX_BUFFERS_H

#include "reference/context.h"

/* The `size` bytes that `data` names, in `buffer` if that is not NULL. NULL for a null pointer, and
 * with the call rejected if they are not all there. */
uint8_t *locate_data(struct ref_context *context, struct ref_data data, struct buffer *buffer,
                     size_t size);

/* These give the buffer in which a call's offset and size, arguments 1 and 2, lie. NULL, with the
 * call rejected, if they do not. The first takes argument 0 for a target, and wants no mapping. The
 * second takes it for a name, and wants a mapping with any access but `barred`. */
struct buffer *bound_range(struct ref_context *context, const struct ref_call *call);
struct buffer *mapped_range(struct ref_context *context, const struct ref_call *call,
                            GLenum barred);

void free_buffers(struct ref_context *context);

#endif
