#include "reference/vertex/buffers.h"

#include <stdlib.h>
#include <string.h>

#include "reference/names.h"
#include "reference/query/answer.h"
#include "reference/query/readback.h"

enum { MAX_BUFFER_SIZE = 1 << 26 };

uint8_t *locate_data(struct ref_context *context, struct ref_data data, struct buffer *buffer,
                     size_t size)
{
    const bool is_offset = data.source == REF_SOURCE_OFFSET;
    if (data.bytes && data.source != REF_SOURCE_UNCHECKED && is_offset != (buffer != NULL)) {
        mark_overrun(context, is_offset ? "it gives a buffer offset, but no buffer is bound"
                                        : "it gives data, but a buffer is bound");
        return NULL;
    }
    if (!buffer) {
        if (!data.bytes || data.source == REF_SOURCE_UNCHECKED || size <= data.size)
            return data.bytes;
        mark_overrun(context, "its data is shorter than the call would use");
        return NULL;
    }
    if (buffer->deleted)
        mark_undefined(context, "a deleted buffer is used");
    const size_t offset = (size_t)data.bytes;
    const bool inside = size == 0 || (offset <= buffer->size && size <= buffer->size - offset);
    return require(context, inside && !buffer->access, GL_INVALID_OPERATION) && size
               ? buffer->bytes + offset
               : NULL;
}

static struct buffer **binding(struct ref_context *context, GLenum target)
{
    switch (target) {
    case GL_ARRAY_BUFFER:
        return &context->client.vertex.array_buffer;
    case GL_ELEMENT_ARRAY_BUFFER:
        return &context->client.vertex.element_buffer;
    case GL_PIXEL_PACK_BUFFER:
        return &context->client.pack.buffer;
    case GL_PIXEL_UNPACK_BUFFER:
        return &context->client.unpack.buffer;
    default:
        require(context, false, GL_INVALID_ENUM);
        return NULL;
    }
}

/* NULL with the call rejected if there is none. */
static struct buffer *bound_buffer(struct ref_context *context, GLenum target)
{
    struct buffer **bound = binding(context, target);
    return bound && require(context, *bound != NULL, GL_INVALID_OPERATION) ? *bound : NULL;
}

static struct buffer *find_buffer(const struct ref_context *context, GLuint name)
{
    struct buffer *buffer = context->buffers;
    while (buffer && (buffer->name != name || buffer->deleted))
        buffer = buffer->next;
    return buffer;
}

struct ref_data ref_buffer_contents(const struct ref_context *context, GLuint name)
{
    const struct buffer *buffer = find_buffer(context, name);
    return buffer ? (struct ref_data){buffer->bytes, (uint32_t)buffer->size} : (struct ref_data){0};
}

void gl_is_buffer(struct ref_context *context, const struct ref_call *call)
{
    context->result = find_buffer(context, call->args[0].u) != NULL;
}

void gl_bind_buffer(struct ref_context *context, const struct ref_call *call)
{
    struct buffer **bound = binding(context, call->args[0].u);
    const GLuint name = call->args[1].u;
    if (!bound)
        return;
    *bound = find_buffer(context, name);
    if (!*bound && name) {
        const struct buffer fresh = {.name = name, .next = context->buffers};
        *bound = context->buffers = duplicate(&fresh, sizeof fresh);
    }
}

static void empty_buffer(struct ref_context *context, struct buffer *buffer)
{
    free(buffer->bytes);
    free_packed_images(context, buffer);
    buffer->bytes = NULL;
    buffer->size = 0;
    buffer->access = 0;
}

void gl_buffer_data(struct ref_context *context, const struct ref_call *call)
{
    struct buffer *buffer = bound_buffer(context, call->args[0].u);
    const GLenum usage = call->args[3].u;
    require(context, usage >= GL_STREAM_DRAW && usage <= GL_DYNAMIC_COPY && usage % 4 != 3,
            GL_INVALID_ENUM);
    if (!require(context, call->args[1].i >= 0, GL_INVALID_VALUE) || !buffer)
        return;
    const size_t size = call->args[1].u;
    const uint8_t *bytes = locate_data(context, call->args[2].data, NULL, size);
    if (size > MAX_BUFFER_SIZE)
        mark_overrun(context, "a buffer is larger than 64 MiB");
    if (context->rejected)
        return;
    empty_buffer(context, buffer);
    buffer->size = size;
    buffer->unspecified = !bytes;
    buffer->bytes = bytes ? duplicate(bytes, size) : allocate(size, 1);
}

static bool holds_range(const struct buffer *buffer, const struct ref_call *call)
{
    const int64_t offset = call->args[1].i;
    const int64_t size = call->args[2].i;
    return offset >= 0 && size >= 0 && offset + size <= (int64_t)buffer->size;
}

struct buffer *bound_range(struct ref_context *context, const struct ref_call *call)
{
    struct buffer *buffer = bound_buffer(context, call->args[0].u);
    if (!buffer)
        return NULL;
    require(context, holds_range(buffer, call), GL_INVALID_VALUE);
    require(context, !buffer->access, GL_INVALID_OPERATION);
    return context->rejected ? NULL : buffer;
}

struct buffer *mapped_range(struct ref_context *context, const struct ref_call *call, GLenum barred)
{
    struct buffer *buffer = find_buffer(context, call->args[0].u);
    if (!buffer || !buffer->access || buffer->access == barred)
        mark_overrun(context, "its buffer is not mapped for that");
    else if (!holds_range(buffer, call))
        mark_overrun(context, "it reaches outside the mapped buffer");
    return context->rejected ? NULL : buffer;
}

static void write_range(struct ref_context *context, const struct ref_call *call,
                        struct buffer *buffer)
{
    if (!buffer || call->args[2].u == 0)
        return;
    const uint8_t *bytes = locate_data(context, call->args[3].data, NULL, call->args[2].u);
    if (!bytes) {
        mark_overrun(context, "it has no data");
        return;
    }
    memcpy(buffer->bytes + call->args[1].u, bytes, call->args[2].u);
    free_packed_images(context, buffer);
    buffer->unspecified = false;
}

void gl_buffer_sub_data(struct ref_context *context, const struct ref_call *call)
{
    write_range(context, call, bound_range(context, call));
}

void gl_write_mapping(struct ref_context *context, const struct ref_call *call)
{
    write_range(context, call, mapped_range(context, call, GL_READ_ONLY));
}

void gl_map_buffer(struct ref_context *context, const struct ref_call *call)
{
    struct buffer *buffer = bound_buffer(context, call->args[0].u);
    const GLenum access = call->args[1].u;
    require(context, IS_ONE_OF(access, GL_READ_ONLY, GL_WRITE_ONLY, GL_READ_WRITE),
            GL_INVALID_ENUM);
    if (!buffer || !require(context, !buffer->access, GL_INVALID_OPERATION) || context->rejected)
        return;
    if (!buffer->size)
        mark_undefined(context, "an empty buffer is mapped");
    buffer->access = access;
    context->last_mapping = buffer->bytes;
    context->result = true;
    if (context->answer && !context->answer->result)
        object_to(context, REF_ILLEGAL, "2.9", "it gave NULL");
}

void gl_unmap_buffer(struct ref_context *context, const struct ref_call *call)
{
    struct buffer *buffer = bound_buffer(context, call->args[0].u);
    if (!buffer || !require(context, buffer->access, GL_INVALID_OPERATION))
        return;
    buffer->access = 0;
    context->result = context->result_judged = true;
    if (context->answer && !context->answer->result)
        object_to(context, REF_POOR, "2.9", "it says that the buffer's contents were lost");
}

static void unbind(struct buffer **bound)
{
    if (*bound && (*bound)->deleted)
        *bound = NULL;
}

void gl_delete_buffers(struct ref_context *context, const struct ref_call *call)
{
    require(context, call->args[0].i >= 0, GL_INVALID_VALUE);
    for (int i = 0; i < call->args[0].i; i++) {
        /* The record stays until the context goes: arrays and attribute stacks may point to it. */
        struct buffer *buffer = find_buffer(context, (GLuint)ref_arg_number(call, 1, i));
        if (buffer) {
            empty_buffer(context, buffer);
            buffer->deleted = true;
        }
    }
    unbind(&context->client.vertex.array_buffer);
    unbind(&context->client.vertex.element_buffer);
    unbind(&context->client.pack.buffer);
    unbind(&context->client.unpack.buffer);
}

void free_buffers(struct ref_context *context)
{
    for (struct buffer *buffer; (buffer = context->buffers); free(buffer)) {
        context->buffers = buffer->next;
        empty_buffer(context, buffer);
    }
}
