#include "harness/driver/tests/big_endian_model.h"

#include <stdlib.h>
#include <string.h>

#undef COUNT_OF /* the reference has its own */
#include "reference/context.h"

/* Those that one call reads. Several may be the same. */
struct elements {
    struct element {
        uint8_t *place;
        size_t size;
        uint8_t bytes[sizeof(GLdouble)];
    } * all;
    size_t count, capacity;
};

static size_t size_of(GLenum type)
{
    return type == GL_DOUBLE ? 8 : type == GL_FIXED ? 4 : (size_t)ref_pixel_type(type)->size;
}

/* Gives its value, if it is an unsigned integer. */
static size_t add_element(struct elements *elements, const struct pass *pass, struct ref_data data,
                          const struct buffer *buffer, size_t offset, size_t size)
{
    if (data.source == REF_SOURCE_LAST_RESULT)
        data = pass->last_result;
    offset += buffer ? (uintptr_t)data.bytes : 0;
    if (offset + size > (buffer ? buffer->size : data.size))
        return 0;
    struct element element = {(buffer ? buffer->bytes : (uint8_t *)data.bytes) + offset, size};
    memcpy(element.bytes, element.place, size);
    elements->all = make_room(elements->all, elements->count, &elements->capacity, sizeof element);
    elements->all[elements->count++] = element;
    size_t value = 0;
    for (size_t i = 0; i < size; i++)
        value = value << 8 | element.bytes[i];
    return value;
}

static void add_vertex(struct elements *elements, const struct pass *pass, size_t index)
{
    for (int i = 0; i < ARRAY_COUNT; i++) {
        const struct vertex_array *array = &pass->context->client.vertex.arrays[i];
        for (size_t c = 0; array->enabled && c < (size_t)array->size; c++) {
            const size_t size = size_of(array->type);
            const size_t stride =
                array->stride ? (size_t)array->stride : size * (size_t)array->size;
            add_element(elements, pass, array->pointer, array->buffer, index * stride + c * size,
                        size);
        }
    }
}

static int palette_shorts(GLenum format)
{
    return format >= GL_PALETTE4_R5_G6_B5_OES && format <= GL_PALETTE4_RGB5_A1_OES   ? 16
           : format >= GL_PALETTE8_R5_G6_B5_OES && format <= GL_PALETTE8_RGB5_A1_OES ? 256
                                                                                     : 0;
}

/* All that SWAP_BYTES does not reach. */
static struct elements elements_of(const struct pass *pass, const struct ref_call *call)
{
    const struct client_state *client = &pass->context->client;
    const union ref_arg *args = call->args;
    struct elements elements = {0};
    if (call->op == REF_OP_ArrayElement)
        add_vertex(&elements, pass, args[0].u);
    for (int i = 0; call->op == REF_OP_DrawArrays && i < args[2].i; i++)
        add_vertex(&elements, pass, (size_t)args[1].u + (size_t)i);
    for (int i = 0; call->op == REF_OP_DrawElements && ref_pixel_type(args[2].u) && i < args[1].i;
         i++)
        add_vertex(&elements, pass,
                   add_element(&elements, pass, args[3].data, client->vertex.element_buffer,
                               (size_t)i * size_of(args[2].u), size_of(args[2].u)));
    for (int i = 0; call->op == REF_OP_CompressedTexImage2D && i < palette_shorts(args[2].u); i++)
        add_element(&elements, pass, args[7].data, client->unpack.buffer, 2 * (size_t)i, 2);
    return elements;
}

static void invert_swap_bytes(struct client_state *client)
{
    client->pack.modes.swap_bytes = !client->pack.modes.swap_bytes;
    client->unpack.modes.swap_bytes = !client->unpack.modes.swap_bytes;
}

struct observation *big_endian_run(struct pass *pass, const struct ref_call *call,
                                   struct recording *recording)
{
    const bool has_pixels = ref_arg_of_kind(call->op, REF_ARG_DATA) >= 0 ||
                            ref_arg_of_kind(call->op, REF_ARG_OUT_DATA) >= 0;
    const struct elements elements = elements_of(pass, call);
    for (size_t i = 0; i < elements.count; i++)
        for (size_t byte = 0; byte < elements.all[i].size; byte++)
            elements.all[i].place[byte] = elements.all[i].bytes[elements.all[i].size - 1 - byte];
    if (has_pixels)
        invert_swap_bytes(&pass->context->client);
    struct observation *observation = pass_run(pass, call, recording);
    if (has_pixels)
        invert_swap_bytes(&pass->context->client);
    for (size_t i = 0; i < elements.count; i++)
        memcpy(elements.all[i].place, elements.all[i].bytes, elements.all[i].size);
    free(elements.all);
    return observation;
}
