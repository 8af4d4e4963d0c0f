/* An array draw sends the immediate-mode calls that 2.8 defines it by, so display lists capture it
 * like any other drawing. */
#include <string.h>

#include "reference/expansion.h"
#include "reference/vertex/buffers.h"

enum { MAX_DRAW_COUNT = 1 << 20 };

/* Table 2.4. `more_types` are those beyond the ones that every array takes. */
static void set_pointer(struct ref_context *context, const struct ref_call *call, int which,
                        int least_size, int most_size, const GLenum *more_types)
{
    const int size = int_argument(call, "size", least_size);
    const int stride = int_argument(call, "stride", 0);
    const GLenum type = enum_argument(call, "type");
    require(context, size >= least_size && size <= most_size && stride >= 0, GL_INVALID_VALUE);
    require(context,
            IS_ONE_OF(type, GL_SHORT, GL_INT, GL_FLOAT, GL_DOUBLE, GL_FIXED) ||
                is_listed(type, more_types) ||
                (type == GL_BYTE && has_feature(context, REF_FEATURE_ES1)),
            GL_INVALID_ENUM);
    if (context->rejected)
        return;
    struct vertex_array *array = &context->client.vertex.arrays[which];
    *array = (struct vertex_array){array->enabled,
                                   size,
                                   stride,
                                   type,
                                   call->args[ref_arg_named(call->op, "pointer")].data,
                                   context->client.vertex.array_buffer};
}

static const GLenum no_types[] = {0};
static const GLenum color_types[] = {GL_BYTE, GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT,
                                     0};

void gl_vertex_pointer(struct ref_context *context, const struct ref_call *call)
{
    set_pointer(context, call, ARRAY_VERTEX, 2, 4, no_types);
}

void gl_normal_pointer(struct ref_context *context, const struct ref_call *call)
{
    set_pointer(context, call, ARRAY_NORMAL, 3, 3, (const GLenum[]){GL_BYTE, 0});
}

void gl_color_pointer(struct ref_context *context, const struct ref_call *call)
{
    set_pointer(context, call, ARRAY_COLOR, 3, 4, color_types);
}

void gl_secondary_color_pointer(struct ref_context *context, const struct ref_call *call)
{
    set_pointer(context, call, ARRAY_SECONDARY, 3, 3, color_types);
}

void gl_tex_coord_pointer(struct ref_context *context, const struct ref_call *call)
{
    set_pointer(context, call, ARRAY_COORD + context->client.vertex.active_unit, 1, 4, no_types);
}

/* An array of one number a vertex, which is a float or of one other type. */
static void set_scalar_pointer(struct ref_context *context, const struct ref_call *call, int which,
                               GLenum other_type)
{
    require(context, IS_ONE_OF(call->args[0].u, GL_FLOAT, other_type), GL_INVALID_ENUM);
    set_pointer(context, call, which, 1, 1, no_types);
}

void gl_fog_coord_pointer(struct ref_context *context, const struct ref_call *call)
{
    set_scalar_pointer(context, call, ARRAY_FOG_COORD, GL_DOUBLE);
}

void gl_point_size_pointer(struct ref_context *context, const struct ref_call *call)
{
    set_scalar_pointer(context, call, ARRAY_POINT_SIZE, GL_FIXED);
}

void gl_edge_flag_pointer(struct ref_context *context, const struct ref_call *call)
{
    struct vertex_array *array = &context->client.vertex.arrays[ARRAY_EDGE_FLAG];
    if (require(context, call->args[0].i >= 0, GL_INVALID_VALUE))
        *array = (struct vertex_array){array->enabled,     1,
                                       call->args[0].i,    GL_UNSIGNED_BYTE,
                                       call->args[1].data, context->client.vertex.array_buffer};
}

static size_t type_size(GLenum type)
{
    return type == GL_DOUBLE ? 8 : type == GL_FIXED ? 4 : (size_t)ref_pixel_type(type)->size;
}

static double read_number(struct ref_context *context, const uint8_t *bytes, GLenum type,
                          bool normalize)
{
    double elements[4];
    if (type == GL_DOUBLE) {
        memcpy(elements, bytes, sizeof *elements);
        return elements[0];
    }
    const struct ref_layout layout = {ref_pixel_format(GL_RED),
                                      ref_pixel_type(type == GL_FIXED ? GL_INT : type)};
    ref_read_group(&layout, bytes, (const int[3]){0}, elements);
    if (type == GL_FIXED)
        return elements[0] / 65536;
    if (!normalize)
        return elements[0];
    const double maximum = ref_element_maximum(layout.type, 0);
    return layout.type->is_signed ? signed_state_to_float(context, elements[0], maximum)
                                  : elements[0] / maximum;
}

/* The first `size` bytes behind a pointer. Reading past a vertex buffer is no GL error. */
static const uint8_t *locate_array(struct ref_context *context, struct ref_data pointer,
                                   struct buffer *buffer, size_t size)
{
    const bool outside =
        buffer && (size > buffer->size || (size_t)pointer.bytes > buffer->size - size);
    const uint8_t *bytes = outside ? NULL : locate_data(context, pointer, buffer, size);
    if (!bytes)
        mark_overrun(context, "an array is shorter than the draw would read");
    return bytes;
}

/* The bytes of one element, or NULL with the call rejected. */
static const uint8_t *locate_element(struct ref_context *context, const struct vertex_array *array,
                                     size_t index)
{
    const size_t size = array->size ? type_size(array->type) * (size_t)array->size : 0;
    const size_t offset = index * (array->stride ? (size_t)array->stride : size);
    const uint8_t *bytes = locate_array(context, array->pointer, array->buffer, offset + size);
    return bytes ? bytes + offset : NULL;
}

static bool send_attribute(struct ref_context *context, enum array which, size_t index)
{
    const struct vertex_array *array = &context->client.vertex.arrays[which];
    const uint8_t *bytes = locate_element(context, array, index);
    if (!bytes)
        return false;
    float v[4] = {0, 0, 0, 1};
    for (int i = 0; i < array->size; i++)
        v[i] = (float)read_number(context, bytes + (size_t)i * type_size(array->type), array->type,
                                  which < ARRAY_COORD);
    if (which == ARRAY_NORMAL)
        ref_glNormal3fv(context, v);
    else if (which == ARRAY_COLOR)
        ref_glColor4fv(context, v);
    else if (which == ARRAY_SECONDARY)
        ref_glSecondaryColor3fv(context, v);
    else if (which == ARRAY_FOG_COORD)
        ref_glFogCoordf(context, v[0]);
    else if (which == ARRAY_POINT_SIZE)
        context->assembly.point_size = v[0];
    else if (which == ARRAY_EDGE_FLAG)
        ref_glEdgeFlag(context, v[0] != 0);
    else if (which == ARRAY_VERTEX)
        ref_glVertex4f(context, v[0], v[1], v[2], v[3]);
    else
        ref_glMultiTexCoord4fv(context, GL_TEXTURE0 + which - ARRAY_COORD, v);
    return true;
}

static bool send_element(struct ref_context *context, size_t index)
{
    for (enum array which = 0; which < ARRAY_COUNT; which++)
        if (context->client.vertex.arrays[which].enabled && !send_attribute(context, which, index))
            return false;
    return true;
}

void gl_array_element(struct ref_context *context, const struct ref_call *call)
{
    if (call->args[0].i < 0)
        mark_overrun(context, "an array index is negative");
    else if (!context->state_only)
        send_element(context, call->args[0].u);
}

/* The vertices from `first` on, or those that `indices` names. */
static void draw(struct ref_context *context, GLenum mode, size_t first, size_t count,
                 const uint8_t *indices, GLenum index_type)
{
    if (context->state_only)
        return;
    if (count > MAX_DRAW_COUNT) {
        mark_overrun(context, "one draw has more than a million vertices");
        return;
    }
    ref_glBegin(context, mode);
    for (size_t i = 0; i < count; i++) {
        const size_t index = indices
                                 ? (size_t)read_number(context, indices + i * type_size(index_type),
                                                       index_type, false)
                                 : first + i;
        if (!send_element(context, index))
            break;
    }
    ref_glEnd(context);
    if (context->lists.open && context->lists.mode == GL_COMPILE)
        return;
    for (enum array which = 0; which < ARRAY_VERTEX; which++)
        if (context->client.vertex.arrays[which].enabled)
            context->state.current.indeterminate |= 1U << which;
}

void gl_draw_arrays(struct ref_context *context, const struct ref_call *call)
{
    require(context, call->args[0].u <= GL_POLYGON, GL_INVALID_ENUM);
    require(context, call->args[2].i >= 0, GL_INVALID_VALUE);
    if (call->args[1].i < 0)
        mark_overrun(context, "an array index is negative");
    if (!context->rejected)
        draw(context, call->args[0].u, call->args[1].u, call->args[2].u, NULL, 0);
}

static void draw_part(void *context, const struct ref_call *call)
{
    gl_draw_arrays(context, call);
}

void gl_multi_draw_arrays(struct ref_context *context, const struct ref_call *call)
{
    require(context, call->args[3].i >= 0, GL_INVALID_VALUE);
    bool draws = false;
    for (int i = 0; i < call->args[3].i; i++) {
        /* 2.8 passes over it, and 2.5 makes it an error. */
        if (ref_arg_number(call, 2, i) < 0)
            mark_undefined(context, "MultiDrawArrays is given a negative count");
        draws |= ref_arg_number(call, 2, i) > 0;
    }
    if (draws)
        require(context, call->args[0].u <= GL_POLYGON, GL_INVALID_ENUM);
    else if (call->args[0].u > GL_POLYGON)
        tolerate_error(context, GL_INVALID_ENUM);
    if (!context->rejected)
        ref_expand(call, draw_part, context);
}

/* A driver may rely on the range: it may read all of it, and nothing else. */
static void check_range(struct ref_context *context, const struct ref_call *call,
                        const uint8_t *indices)
{
    const GLuint start = call->args[1].u;
    const GLuint end = call->args[2].u;
    const GLenum type = call->args[4].u;
    for (size_t i = 0; i < call->args[3].u && !context->rejected; i++) {
        const double index = read_number(context, indices + i * type_size(type), type, false);
        if (index < start || index > end)
            mark_overrun(context, "an index lies outside the range that the call gives");
    }
    for (enum array which = 0; which < ARRAY_COUNT; which++) {
        const struct vertex_array *array = &context->client.vertex.arrays[which];
        if (array->enabled && !array->buffer)
            locate_element(context, array, end);
    }
}

void gl_draw_elements(struct ref_context *context, const struct ref_call *call)
{
    const bool has_range = call->op == REF_OP_DrawRangeElements;
    const GLenum type = enum_argument(call, "type");
    const int count = int_argument(call, "count", 0);
    require(context,
            call->args[0].u <= GL_POLYGON &&
                IS_ONE_OF(type, GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT),
            GL_INVALID_ENUM);
    require(context, count >= 0 && (!has_range || call->args[1].u <= call->args[2].u),
            GL_INVALID_VALUE);
    if (context->rejected || count == 0 || context->state_only)
        return;
    const uint8_t *indices =
        locate_array(context, call->args[ref_arg_named(call->op, "indices")].data,
                     context->client.vertex.element_buffer, (size_t)count * type_size(type));
    if (indices && has_range)
        check_range(context, call, indices);
    if (!context->rejected)
        draw(context, call->args[0].u, 0, (size_t)count, indices, type);
}
