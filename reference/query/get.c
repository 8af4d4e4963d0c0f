/* Simple queries (6.1.1). */
#include <string.h>

#include "reference/attributes.h"
#include "reference/enables.h"
#include "reference/modes.h"
#include "reference/pixels/transfer.h"
#include "reference/pixels/unpack.h"
#include "reference/query/answer.h"
#include "reference/vertex/matrix.h"

/* Tables 6.35 to 6.38: a limit must be what the driver gave before, and at least the minimum. */
static bool answer_limit(struct ref_context *context, const struct ref_call *call)
{
    const struct ref_limits *limits = &context->config.limits;
    const struct {
        GLenum name;
        double value, minimum;
    } rows[] = {
        {GL_MAX_TEXTURE_SIZE, limits->max_texture_size, 64},
        {GL_MAX_3D_TEXTURE_SIZE, limits->max_3d_texture_size, 16},
        {GL_MAX_CUBE_MAP_TEXTURE_SIZE, limits->max_cube_map_size, 16},
        {GL_MAX_TEXTURE_UNITS, limits->max_units, limits->version >= 13 || limits->es ? 2 : 1},
        {GL_MAX_TEXTURE_STACK_DEPTH, limits->max_texture_stack_depth, 2},
        {GL_MAX_ATTRIB_STACK_DEPTH, limits->max_attrib_stack_depth, 16},
        {GL_MAX_PIXEL_MAP_TABLE, limits->max_pixel_map_size, 32},
        {GL_MAX_TEXTURE_LOD_BIAS, limits->max_lod_bias, 2},
        {GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT, limits->max_anisotropy, 2},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        if (rows[i].name == call->args[0].u) {
            const double least = larger(rows[i].value, rows[i].minimum);
            answer_range(context, call, rows[i].value, least,
                         rows[i].name == GL_MAX_TEXTURE_UNITS ? INT32_MAX : least);
            return true;
        }
    return false;
}

/* 3.8.1 leaves the list to the driver, but it never holds a generic or an uncompressed format. */
static void answer_compressed_formats(struct ref_context *context, const struct ref_call *call)
{
    static const GLint own[] = {GL_COMPRESSED_RGB_S3TC_DXT1_EXT, GL_COMPRESSED_RGBA_S3TC_DXT3_EXT,
                                GL_COMPRESSED_RGBA_S3TC_DXT5_EXT};
    const size_t own_count = COUNT_OF(own);
    if (call->args[0].u == GL_NUM_COMPRESSED_TEXTURE_FORMATS) {
        answer_range(context, call, (double)own_count, 0, INT32_MAX);
        return;
    }
    if (call->op != REF_OP_GetIntegerv)
        mark_undefined(context, "the compressed formats are judged only as integers");
    const size_t size = context->answer ? context->answer->size : sizeof own;
    GLint *formats = output_memory(context, call->args[1].data, size);
    if (formats && !context->answer)
        memcpy(formats, own, sizeof own);
    for (size_t i = 0; formats && i < size / sizeof *formats; i++) {
        const struct ref_internal_format *format = ref_internal_format((GLenum)formats[i]);
        if (format && format->encoding <= REF_GENERIC_COMPRESSED)
            object_to(context, REF_ILLEGAL, "3.8.1", "it lists %s as a specific compressed format",
                      ref_enum_name(format->name));
    }
}

static const double *vector_state(struct ref_context *context, GLenum name, struct matrix *room)
{
    const struct server_state *state = &context->state;
    const struct matrix *texture_matrix = &context->stacks[STACK_TEXTURE + state->active_unit].top;
    const enum array array = name == GL_CURRENT_COLOR             ? ARRAY_COLOR
                             : name == GL_CURRENT_SECONDARY_COLOR ? ARRAY_SECONDARY
                             : name == GL_CURRENT_TEXTURE_COORDS
                                 ? ARRAY_COORD + (enum array)state->active_unit
                                 : ARRAY_VERTEX;
    if (state->current.indeterminate >> array & 1)
        mark_undefined(context, "a query of a current value that an array draw left undefined");
    switch (name) {
    case GL_CURRENT_COLOR:
        return state->current.color;
    case GL_CURRENT_SECONDARY_COLOR:
        return state->current.secondary;
    case GL_CURRENT_TEXTURE_COORDS:
        return state->current.coords[state->active_unit];
    case GL_CURRENT_RASTER_TEXTURE_COORDS:
        return state->raster.vertex.coords[state->active_unit];
    case GL_LIGHT_MODEL_AMBIENT:
        return state->lighting.scene_ambient;
    case GL_TEXTURE_MATRIX:
        return texture_matrix->m;
    case GL_TRANSPOSE_TEXTURE_MATRIX:
        *room = transposed(texture_matrix);
        return room->m;
    default:
        return point_parameter(&state->point, name);
    }
}

static GLuint buffer_name(const struct buffer *buffer)
{
    return buffer ? buffer->name : 0;
}

static bool scalar_state(struct ref_context *context, GLenum name, double *value)
{
    struct server_state *state = &context->state;
    struct texture *const *bound = active_unit(context)->bound;
    const struct {
        GLenum name;
        double value;
    } rows[] = {
        {GL_TEXTURE_BINDING_1D, bound[TARGET_1D]->name},
        {GL_TEXTURE_BINDING_2D, bound[TARGET_2D]->name},
        {GL_TEXTURE_BINDING_3D, bound[TARGET_3D]->name},
        {GL_TEXTURE_BINDING_CUBE_MAP, bound[TARGET_CUBE]->name},
        {GL_ACTIVE_TEXTURE, GL_TEXTURE0 + state->active_unit},
        {GL_CLIENT_ACTIVE_TEXTURE, GL_TEXTURE0 + context->client.vertex.active_unit},
        {GL_MATRIX_MODE, state->matrix_mode},
        {GL_TEXTURE_STACK_DEPTH, context->stacks[STACK_TEXTURE + state->active_unit].depth + 1},
        {GL_ATTRIB_STACK_DEPTH, attribute_stack_depth(context)},
        {GL_LIGHT_MODEL_LOCAL_VIEWER, state->lighting.local_viewer},
        {GL_LIGHT_MODEL_TWO_SIDE, state->lighting.two_side},
        {GL_LIGHT_MODEL_COLOR_CONTROL, state->lighting.color_control},
        {GL_POINT_SPRITE_COORD_ORIGIN, state->point.origin},
        {GL_MAP_COLOR, state->pixel.map_color},
        {GL_INDEX_SHIFT, state->pixel.index_shift},
        {GL_INDEX_OFFSET, state->pixel.index_offset},
        {GL_PIXEL_PACK_BUFFER_BINDING, buffer_name(context->client.pack.buffer)},
        {GL_PIXEL_UNPACK_BUFFER_BINDING, buffer_name(context->client.unpack.buffer)},
    };
    for (size_t i = 0; i < COUNT_OF(rows); i++)
        if (rows[i].name == name) {
            *value = rows[i].value;
            return true;
        }
    const int *mode = pixel_store_mode(context, name);
    const float *factor = transfer_factor(&state->pixel, name);
    const enum hint hint = hint_named(name);
    bool enabled;
    if (mode)
        *value = *mode;
    else if (factor)
        *value = *factor;
    else if (hint != HINT_COUNT)
        *value = state->hints[hint];
    else if (query_capability(context, name, &enabled))
        *value = enabled;
    else
        return false;
    return true;
}

void gl_get(struct ref_context *context, const struct ref_call *call)
{
    const GLenum name = call->args[0].u;
    const struct ref_limits *limits = &context->config.limits;
    struct matrix room;
    const double *vector = vector_state(context, name, &room);
    double value;
    if (name == GL_CURRENT_RASTER_TEXTURE_COORDS && !context->state.raster.valid)
        mark_undefined(context, "the data of a raster position that was clipped is asked for");
    if (name == GL_POINT_SIZE_MAX && vector[0] == limits->max_point_size)
        answer_either(context, call, vector[0], larger(vector[0], limits->max_sprite_size));
    else if (vector)
        answer_numbers(context, call, vector);
    else if (name == GL_NUM_COMPRESSED_TEXTURE_FORMATS || name == GL_COMPRESSED_TEXTURE_FORMATS)
        answer_compressed_formats(context, call);
    else if (scalar_state(context, name, &value))
        answer_number(context, call, value);
    else
        require(context, answer_limit(context, call), GL_INVALID_ENUM);
}
