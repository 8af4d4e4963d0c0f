/* An array draw sends the immediate-mode calls that 2.8 defines it by, so display lists capture it
 * like any other drawing. */
#include <string.h>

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

static bool send_attribute(struct ref_context *context, enum array which, size_t index)
{
    const struct vertex_array *array = &context->client.vertex.arrays[which];
    const size_t element = array->size ? type_size(array->type) : 1;
    const size_t size = element * (size_t)array->size;
    const size_t offset = index * (array->stride ? (size_t)array->stride : size);
    const uint8_t *bytes = locate_array(context, array->pointer, array->buffer, offset + size);
    if (!bytes)
        return false;
    float v[4] = {0, 0, 0, 1};
    for (int i = 0; i < array->size; i++)
        v[i] = (float)read_number(context, bytes + offset + (size_t)i * element, array->type,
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

void gl_draw_elements(struct ref_context *context, const struct ref_call *call)
{
    const GLenum type = call->args[2].u;
    require(context,
            call->args[0].u <= GL_POLYGON &&
                IS_ONE_OF(type, GL_UNSIGNED_BYTE, GL_UNSIGNED_SHORT, GL_UNSIGNED_INT),
            GL_INVALID_ENUM);
    require(context, call->args[1].i >= 0, GL_INVALID_VALUE);
    const size_t count = call->args[1].u;
    if (context->rejected || count == 0 || context->state_only)
        return;
    const uint8_t *indices =
        locate_array(context, call->args[3].data, context->client.vertex.element_buffer,
                     count * type_size(type));
    if (indices)
        draw(context, call->args[0].u, 0, count, indices, type);
}
