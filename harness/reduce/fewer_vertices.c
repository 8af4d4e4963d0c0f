#include "harness/reduce/fewer_vertices.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "harness/reduce/reach.h"
#include "harness/rewrite/rewrite.h"
#include "reference/expansion.h"
#include "reference/names.h"

enum {
    /* Fewer unread bytes than this are not worth new arrays. */
    SPARE_BYTES = 64,
    /* The names of new buffers start here, far from those that a program is given. */
    FIRST_NEW_BUFFER = 10000,
};

/* Table 2.4, in the order in which ArrayElement sends them. */
static const struct array_kind {
    GLenum switch_name, pointer_name;
    enum ref_op senders[4]; /* by the size, from 1 */
    bool is_normalized;
} kinds[] = {
    {GL_NORMAL_ARRAY, GL_NORMAL_ARRAY_POINTER, {[2] = REF_OP_Normal3f}, true},
    {GL_COLOR_ARRAY, GL_COLOR_ARRAY_POINTER, {[2] = REF_OP_Color3f, REF_OP_Color4f}, true},
    {GL_SECONDARY_COLOR_ARRAY,
     GL_SECONDARY_COLOR_ARRAY_POINTER,
     {[2] = REF_OP_SecondaryColor3f},
     true},
    {GL_FOG_COORD_ARRAY, GL_FOG_COORD_ARRAY_POINTER, {REF_OP_FogCoordf}},
    {GL_EDGE_FLAG_ARRAY, GL_EDGE_FLAG_ARRAY_POINTER, {REF_OP_EdgeFlag}},
    {GL_TEXTURE_COORD_ARRAY,
     GL_TEXTURE_COORD_ARRAY_POINTER,
     {REF_OP_TexCoord1f, REF_OP_TexCoord2f, REF_OP_TexCoord3f, REF_OP_TexCoord4f}},
    {GL_VERTEX_ARRAY,
     GL_VERTEX_ARRAY_POINTER,
     {[1] = REF_OP_Vertex2f, REF_OP_Vertex3f, REF_OP_Vertex4f}},
};

static const enum ref_op unit_senders[4] = {REF_OP_MultiTexCoord1f, REF_OP_MultiTexCoord2f,
                                            REF_OP_MultiTexCoord3f, REF_OP_MultiTexCoord4f};

static const struct number_type {
    GLenum name;
    enum ref_arg_kind kind;
    double least, most; /* that stand for -1 or 0, and 1, where they are normalised (table 2.9) */
} types[] = {
    {GL_UNSIGNED_BYTE, REF_ARG_UBYTE, 0, UINT8_MAX},
    {GL_BYTE, REF_ARG_BYTE, INT8_MIN, INT8_MAX},
    {GL_UNSIGNED_SHORT, REF_ARG_USHORT, 0, UINT16_MAX},
    {GL_SHORT, REF_ARG_SHORT, INT16_MIN, INT16_MAX},
    {GL_UNSIGNED_INT, REF_ARG_UINT, 0, UINT32_MAX},
    {GL_INT, REF_ARG_INT, INT32_MIN, INT32_MAX},
    {GL_FIXED, REF_ARG_FIXED},
    {GL_DOUBLE, REF_ARG_DOUBLE},
    {GL_FLOAT, REF_ARG_FLOAT},
};

/* An array of vertex data or of indices. It borrows its bytes. */
struct array {
    const struct array_kind *kind;
    int unit;
    struct ref_array setting;
    struct ref_data data; /* from its first element on */
    const struct number_type *type;
    size_t size, element_bytes, stride;
};

struct enabled_arrays {
    struct array items[COUNT_OF(kinds) + REF_MAX_UNITS];
    size_t count;
};

static struct ref_data *pointer_of(struct ref_call *call)
{
    return &call->args[ref_arg_of_kind(call->op, REF_ARG_DATA)].data;
}

/* `setting` is a pointer call, or a DrawElements, with the buffer that it meets. */
static struct array describe_array(const struct ref_context *state, struct ref_array setting)
{
    struct array array = {.setting = setting, .data = *pointer_of(&setting.pointer), .type = types};
    if (setting.buffer) {
        const struct ref_data whole = ref_buffer_contents(state, setting.buffer);
        const size_t offset =
            (size_t)array.data.bytes < whole.size ? (size_t)array.data.bytes : whole.size;
        array.data = (struct ref_data){(void *)((uintptr_t)whole.bytes + offset),
                                       whole.size - (uint32_t)offset};
    }
    const GLenum type = (GLenum)call_integer(&setting.pointer, "type", GL_UNSIGNED_BYTE);
    while (array.type->name != type && array.type + 1 < types + COUNT_OF(types))
        array.type++;
    array.size = (size_t)call_integer(&setting.pointer, "size",
                                      setting.pointer.op == REF_OP_NormalPointer ? 3 : 1);
    array.element_bytes = array.size * (size_t)ref_kind_info(array.type->kind)->element_size;
    const GLint stride = call_integer(&setting.pointer, "stride", 0);
    array.stride = stride ? (size_t)stride : array.element_bytes;
    return array;
}

static struct enabled_arrays find_enabled_arrays(const struct ref_context *state)
{
    struct enabled_arrays arrays = {0};
    for (const struct array_kind *kind = kinds; kind < kinds + COUNT_OF(kinds); kind++) {
        const struct ref_state *row = ref_state_named(kind->switch_name, 0);
        for (int unit = 0; unit < (row->scope == REF_SCOPE_CONTEXT ? 1 : REF_MAX_UNITS); unit++) {
            if (ref_state_value(state, row, unit, 0).at[0] == 0)
                continue;
            struct array *array = &arrays.items[arrays.count++];
            *array = describe_array(state,
                                    ref_array(state, ref_state_named(kind->pointer_name, 0), unit));
            array->kind = kind;
            array->unit = unit;
        }
    }
    return arrays;
}

/* Beyond the array's end it copies nothing. */
static void copy_element(void *to, const struct array *array, size_t index)
{
    const size_t offset = index * array->stride;
    if (offset + array->element_bytes <= array->data.size)
        memcpy(to, (const uint8_t *)array->data.bytes + offset, array->element_bytes);
}

static double read_number(const struct array *array, size_t index, int component)
{
    double aligned[4] = {0};
    copy_element(aligned, array, index);
    const struct number_type *type = array->type;
    const double value = ref_vector_element(aligned, type->kind, component);
    if (type->name == GL_FIXED)
        return ldexp(value, -16);
    if (!array->kind || !array->kind->is_normalized || type->most == 0)
        return value;
    return type->least < 0 ? (2 * value + 1) / (type->most - type->least) : value / type->most;
}

static bool is_plain_array_draw(const struct ref_call *call)
{
    const enum ref_family family = ref_call_family(call->op);
    return (family == REF_FAMILY_draw_arrays || family == REF_FAMILY_draw_elements) &&
           call_integer(call, "count", 0) > 0;
}

static struct array indices_of(const struct ref_context *state, const struct ref_call *draw)
{
    return describe_array(
        state, (struct ref_array){*draw, ref_bound_buffer(state, GL_ELEMENT_ARRAY_BUFFER)});
}

/* The elements that a draw reads, as many as its count. The caller frees them. */
static size_t *elements_of(const struct ref_context *state, const struct ref_call *draw)
{
    const size_t count = (size_t)call_integer(draw, "count", 0);
    const bool has_indices = draw->op != REF_OP_DrawArrays;
    const struct array indices = has_indices ? indices_of(state, draw) : (struct array){0};
    size_t *elements = allocate(count, sizeof *elements);
    for (size_t i = 0; i < count; i++)
        elements[i] = has_indices ? (size_t)read_number(&indices, i, 0) : draw->args[1].u + i;
    return elements;
}

static void send_element(struct call_list *out, const struct enabled_arrays *arrays, size_t index)
{
    for (const struct array *array = arrays->items; array < arrays->items + arrays->count;
         array++) {
        const int first = array->unit > 0;
        struct ref_call call = {(first ? unit_senders : array->kind->senders)[array->size - 1]};
        call.args[0].i = GL_TEXTURE0 + array->unit;
        for (int i = 0; i < (int)array->size; i++)
            ref_set_arg_number(&call, first + i, read_number(array, index, i));
        call_list_append(out, &call);
    }
}

struct sending {
    struct call_list *out;
    const struct ref_context *state;
    struct enabled_arrays arrays;
};

static void send_draw(void *user, const struct ref_call *draw)
{
    const struct sending *sending = user;
    size_t *elements = elements_of(sending->state, draw);
    gl_Begin(sending->out, draw->args[0].u);
    for (int i = 0; i < call_integer(draw, "count", 0); i++)
        send_element(sending->out, &sending->arrays, elements[i]);
    gl_End(sending->out);
    free(elements);
}

static enum rewrite_action send_vertices(struct rewrite *rewrite, const struct step *step)
{
    const struct ref_call *call = step->call;
    if (!is_plain_array_draw(call) && call->op != REF_OP_MultiDrawArrays &&
        call->op != REF_OP_ArrayElement)
        return KEEP_CALL;
    struct sending sending = {rewrite->out, step->state, find_enabled_arrays(step->state)};
    if (call->op == REF_OP_ArrayElement)
        send_element(rewrite->out, &sending.arrays, call->args[0].u);
    else if (call->op == REF_OP_MultiDrawArrays)
        ref_expand(call, send_draw, &sending);
    else
        send_draw(&sending, call);
    return DROP_CALL;
}

struct call_list *arrays_as_vertices(const struct call_list *list)
{
    return rewrite_list(list, NULL, send_vertices, NULL);
}

static void skip_vertices(struct ref_call *draw, size_t count)
{
    if (draw->op == REF_OP_DrawArrays) {
        draw->args[1].u += (GLuint)count;
        return;
    }
    struct ref_data *indices = pointer_of(draw);
    const size_t bytes =
        count * (size_t)ref_pixel_type((GLenum)call_integer(draw, "type", 0))->size;
    if (client_data(draw) && bytes <= indices->size)
        *indices =
            (struct ref_data){(uint8_t *)indices->bytes + bytes, indices->size - (uint32_t)bytes};
    else if (!client_data(draw))
        *indices = buffer_offset((size_t)indices->bytes + bytes);
}

struct call_list *halve_array_draw(const struct call_list *list, size_t place)
{
    const size_t index = place / DRAW_HALF_COUNT;
    if (!is_plain_array_draw(&list->calls[index]) || call_error_in_isolation(&list->calls[index]))
        return NULL;
    const size_t count = (size_t)call_integer(&list->calls[index], "count", 0);
    const struct primitive_shape shape = primitive_shape(list->calls[index].args[0].u, count);
    if (count < shape.size + shape.stride)
        return NULL;
    const size_t half = ((count - shape.size) / shape.stride + 1) / 2 * shape.stride;
    const bool is_second = place % DRAW_HALF_COUNT;
    struct call_list *copy = call_list_copy(list);
    struct ref_call *draw = &copy->calls[index];
    call_set_integer(draw, "count",
                     (GLint)(is_second ? count - half : half + shape.size - shape.stride));
    if (is_second)
        skip_vertices(draw, half);
    return copy;
}

/* Gives the pointer to `data`, having put that into a new buffer if the array was in one. */
static struct ref_data store_like(struct call_list *out, const struct array *array, GLenum target,
                                  GLuint new_name, struct ref_data data)
{
    if (!array->setting.buffer)
        return data;
    gl_BindBuffer(out, target, new_name);
    gl_BufferData(out, target, data.size, data, GL_STATIC_DRAW);
    return buffer_offset(0);
}

static void gather_array(struct call_list *out, const struct step *step, const struct array *array,
                         const size_t *elements, GLuint new_name)
{
    const size_t count = (size_t)call_integer(step->call, "count", 0);
    const struct ref_data data =
        call_list_data(out, (count - 1) * array->stride + array->element_bytes);
    for (size_t i = 0; i < count; i++)
        copy_element((uint8_t *)data.bytes + i * array->stride, array, elements[i]);
    struct ref_call pointer = array->setting.pointer;
    *pointer_of(&pointer) = store_like(out, array, GL_ARRAY_BUFFER, new_name, data);
    if (pointer.op == REF_OP_TexCoordPointer && step->status.named_units > 1)
        gl_ClientActiveTexture(out, GL_TEXTURE0 + (GLenum)array->unit);
    call_list_append(out, &pointer);
    if (array->setting.buffer)
        gl_BindBuffer(out, GL_ARRAY_BUFFER, 0);
}

static void draw_in_order(struct call_list *out, const struct step *step)
{
    struct ref_call draw = *step->call;
    const size_t count = (size_t)call_integer(&draw, "count", 0);
    call_set_integer(&draw, "first", 0);
    call_set_integer(&draw, "start", 0);
    call_set_integer(&draw, "end", (GLint)count - 1);
    if (draw.op != REF_OP_DrawArrays) {
        const struct array indices = indices_of(step->state, &draw);
        const struct ref_data data = call_list_data(out, count * indices.element_bytes);
        for (size_t i = 0; i < count; i++)
            ref_set_vector_element(data.bytes, indices.type->kind, i, (double)i);
        *pointer_of(&draw) =
            store_like(out, &indices, GL_ELEMENT_ARRAY_BUFFER, FIRST_NEW_BUFFER, data);
    }
    call_list_append(out, &draw);
}

static size_t count_unread_bytes(const struct ref_context *state, const struct array *array,
                                 size_t count)
{
    const size_t size = array->setting.buffer
                            ? ref_buffer_contents(state, array->setting.buffer).size
                            : array->data.size;
    return size > count * array->stride ? size - count * array->stride : 0;
}

static enum rewrite_action compact_draw(struct rewrite *rewrite, const struct step *step)
{
    if (step->index != *(const size_t *)rewrite->user)
        return KEEP_CALL;
    const struct enabled_arrays arrays = find_enabled_arrays(step->state);
    size_t unread = 0;
    for (size_t i = 0; i < arrays.count; i++)
        unread += count_unread_bytes(step->state, &arrays.items[i],
                                     (size_t)call_integer(step->call, "count", 0));
    if (unread < SPARE_BYTES)
        return KEEP_CALL;
    size_t *elements = elements_of(step->state, step->call);
    if (ref_bound_buffer(step->state, GL_ARRAY_BUFFER))
        gl_BindBuffer(rewrite->out, GL_ARRAY_BUFFER, 0);
    for (size_t i = 0; i < arrays.count; i++)
        gather_array(rewrite->out, step, &arrays.items[i], elements,
                     FIRST_NEW_BUFFER + 1 + (GLuint)i);
    draw_in_order(rewrite->out, step);
    free(elements);
    return DROP_CALL;
}

struct call_list *compact_arrays(const struct call_list *list, size_t place)
{
    return is_plain_array_draw(&list->calls[place]) ? rewrite_list(list, NULL, compact_draw, &place)
                                                    : NULL;
}
