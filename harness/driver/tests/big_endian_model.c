#include "harness/driver/tests/big_endian_model.h"

#include <stdlib.h>
#include <string.h>

#include "reference/context.h"
#include "reference/expansion.h"

struct reversal {
    struct client_state *client;
    struct ref_data last_result;
    bool has_pixels;
    /* Those that the call reads and SWAP_BYTES does not reach. Several may be the same. */
    struct element {
        uint8_t *place;
        size_t size;
        uint8_t bytes[sizeof(GLdouble)];
    } * all;
    size_t count;
};

static size_t size_of(GLenum type)
{
    return type == GL_DOUBLE ? 8 : type == GL_FIXED ? 4 : (size_t)ref_pixel_type(type)->size;
}

/* Gives its value, if it is an unsigned integer. */
static size_t add_element(struct reversal *reversal, struct ref_data data,
                          const struct buffer *buffer, size_t offset, size_t size)
{
    if (data.source == REF_SOURCE_LAST_RESULT)
        data = reversal->last_result;
    offset += buffer ? (uintptr_t)data.bytes : 0;
    if (offset + size > (buffer ? buffer->size : data.size))
        return 0;
    struct element element = {(buffer ? buffer->bytes : (uint8_t *)data.bytes) + offset, size};
    memcpy(element.bytes, element.place, size);
    reversal->all = reallocate(reversal->all, reversal->count + 1, sizeof element);
    reversal->all[reversal->count++] = element;
    size_t value = 0;
    for (size_t i = 0; i < size; i++)
        value = value << 8 | element.bytes[i];
    return value;
}

static void add_vertex(struct reversal *reversal, size_t index)
{
    for (int i = 0; i < ARRAY_COUNT; i++) {
        const struct vertex_array *array = &reversal->client->vertex.arrays[i];
        for (size_t c = 0; array->enabled && c < (size_t)array->size; c++) {
            const size_t size = size_of(array->type);
            const size_t stride =
                array->stride ? (size_t)array->stride : size * (size_t)array->size;
            add_element(reversal, array->pointer, array->buffer, index * stride + c * size, size);
        }
    }
}

static int palette_shorts(GLenum format)
{
    return format >= GL_PALETTE4_R5_G6_B5_OES && format <= GL_PALETTE4_RGB5_A1_OES   ? 16
           : format >= GL_PALETTE8_R5_G6_B5_OES && format <= GL_PALETTE8_RGB5_A1_OES ? 256
                                                                                     : 0;
}

static void add_elements(void *user, const struct ref_call *call)
{
    struct reversal *reversal = user;
    if (ref_expand(call, add_elements, reversal))
        return;
    const struct client_state *client = reversal->client;
    const union ref_arg *args = call->args;
    if (call->op == REF_OP_ArrayElement)
        add_vertex(reversal, args[0].u);
    for (int i = 0; call->op == REF_OP_DrawArrays && i < args[2].i; i++)
        add_vertex(reversal, (size_t)args[1].u + (size_t)i);
    for (int i = 0; call->op == REF_OP_DrawElements && ref_pixel_type(args[2].u) && i < args[1].i;
         i++)
        add_vertex(reversal, add_element(reversal, args[3].data, client->vertex.element_buffer,
                                         (size_t)i * size_of(args[2].u), size_of(args[2].u)));
    for (int i = 0; call->op == REF_OP_CompressedTexImage2D && i < palette_shorts(args[2].u); i++)
        add_element(reversal, args[7].data, client->unpack.buffer, 2 * (size_t)i, 2);
}

static void invert_swap_bytes(struct client_state *client)
{
    client->pack.modes.swap_bytes = !client->pack.modes.swap_bytes;
    client->unpack.modes.swap_bytes = !client->unpack.modes.swap_bytes;
}

struct reversal *big_endian_begin(struct ref_context *context, const struct ref_call *call,
                                  struct ref_data last_result)
{
    struct reversal *reversal = allocate(1, sizeof *reversal);
    *reversal = (struct reversal){&context->client, last_result,
                                  ref_arg_of_kind(call->op, REF_ARG_DATA) >= 0 ||
                                      ref_arg_of_kind(call->op, REF_ARG_OUT_DATA) >= 0};
    add_elements(reversal, call);
    for (size_t i = 0; i < reversal->count; i++) {
        const struct element *element = &reversal->all[i];
        for (size_t byte = 0; byte < element->size; byte++)
            element->place[byte] = element->bytes[element->size - 1 - byte];
    }
    if (reversal->has_pixels)
        invert_swap_bytes(reversal->client);
    return reversal;
}

void big_endian_end(struct reversal *reversal)
{
    if (reversal->has_pixels)
        invert_swap_bytes(reversal->client);
    for (size_t i = 0; i < reversal->count; i++)
        memcpy(reversal->all[i].place, reversal->all[i].bytes, reversal->all[i].size);
    free(reversal->all);
    free(reversal);
}
