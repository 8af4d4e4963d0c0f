/* Queries of the state table's rows (6.1.1, 6.1.3), and of the limits. */
#include <string.h>

#include "reference/attributes.h"
#include "reference/query/answer.h"
#include "reference/raster/fragment_state.h"
#include "reference/texture/objects.h"
#include "reference/variables.h"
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
        {GL_MAX_RECTANGLE_TEXTURE_SIZE, limits->max_rectangle_size, 64},
        {GL_MAX_RENDERBUFFER_SIZE, limits->max_renderbuffer_size, 1},
        {GL_MAX_TEXTURE_UNITS, limits->max_units, limits->version >= 13 || limits->es ? 2 : 1},
        {GL_MAX_CLIP_PLANES, limits->max_clip_planes, limits->es ? 1 : 6},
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

/* What follows from state without being a row of its own. */
static bool answer_derived(struct ref_context *context, const struct ref_call *call)
{
    const struct server_state *state = &context->state;
    const struct matrix_stack *textures = &context->stacks[STACK_TEXTURE + state->active_unit];
    switch (call->args[0].u) {
    case GL_CURRENT_RASTER_TEXTURE_COORDS:
        if (!state->raster.valid)
            mark_undefined(context, "the data of a raster position that was clipped is asked for");
        answer_numbers(context, call, state->raster.vertex.coords[state->active_unit]);
        return true;
    case GL_TRANSPOSE_TEXTURE_MATRIX:
        answer_numbers(context, call, transposed(&textures->top).m);
        return true;
    case GL_POLYGON_MODE:
        answer_numbers(context, call,
                       (const double[]){GL_POINT + state->polygon.modes[0],
                                        GL_POINT + state->polygon.modes[1]});
        return true;
    case GL_TEXTURE_STACK_DEPTH:
        answer_number(context, call, textures->depth + 1);
        return true;
    case GL_ATTRIB_STACK_DEPTH:
        answer_number(context, call, stack_depth(context->server_stack));
        return true;
    case GL_NUM_COMPRESSED_TEXTURE_FORMATS:
    case GL_COMPRESSED_TEXTURE_FORMATS:
        answer_compressed_formats(context, call);
        return true;
    default:
        return answer_limit(context, call);
    }
}

static struct ref_value value_now(const struct ref_context *context, const struct ref_state *row,
                                  GLenum target)
{
    return ref_state_value(context, row, selected_unit(context, row), target);
}

static bool is_indeterminate(const struct server_state *state, GLenum name)
{
    const int array = name == GL_CURRENT_COLOR             ? ARRAY_COLOR
                      : name == GL_CURRENT_SECONDARY_COLOR ? ARRAY_SECONDARY
                      : name == GL_CURRENT_FOG_COORD       ? ARRAY_FOG_COORD
                      : name == GL_POINT_SIZE              ? ARRAY_POINT_SIZE
                      : name == GL_EDGE_FLAG               ? ARRAY_EDGE_FLAG
                      : name == GL_CURRENT_TEXTURE_COORDS  ? ARRAY_COORD + state->active_unit
                                                           : ARRAY_VERTEX;
    return state->current.indeterminate >> array & 1;
}

void gl_get(struct ref_context *context, const struct ref_call *call)
{
    const GLenum name = call->args[0].u;
    const struct ref_limits *limits = &context->config.limits;
    const struct ref_state *row = ref_state_named(name, 0);
    /* A name that the table of enums lacks is beyond the reference. */
    if (!row || row->scope == REF_SCOPE_OBJECT || !ref_enum_info(REF_GROUP_GENERAL, name)) {
        require(context, answer_derived(context, call), GL_INVALID_ENUM);
        return;
    }
    const struct ref_value value = value_now(context, row, 0);
    if (is_indeterminate(&context->state, name))
        mark_undefined(context, "a query of a current value that an array draw left undefined");
    if (name == GL_POINT_SIZE_MAX && value.at[0] == limits->max_point_size)
        answer_either(context, call, value.at[0], larger(value.at[0], limits->max_sprite_size));
    else if (!answer_fragment_state(context, call, row, value.at))
        answer_numbers(context, call, value.at);
}

void gl_is_enabled(struct ref_context *context, const struct ref_call *call)
{
    const struct ref_state *row = ref_state_named(call->args[0].u, 0);
    const bool known = row && is_switch(row->setter);
    require(context, known, GL_INVALID_ENUM);
    context->result = known && value_now(context, row, 0).at[0] != 0;
}

/* The row that `setter` sets with the query's first two arguments, or NULL with the call rejected.
 */
static const struct ref_state *queried_row(struct ref_context *context, const struct ref_call *call,
                                           enum ref_op setter)
{
    const struct ref_state *row =
        ref_state_set_by(&(struct ref_call){setter, {call->args[0], call->args[1]}}, NULL);
    require(context, row != NULL, GL_INVALID_ENUM);
    return row;
}

void gl_get_tex_env(struct ref_context *context, const struct ref_call *call)
{
    const struct ref_state *row = queried_row(context, call, REF_OP_TexEnvfv);
    if (row)
        answer_clamped(context, call, value_now(context, row, 0).at);
}

void gl_get_tex_gen(struct ref_context *context, const struct ref_call *call)
{
    const struct ref_state *row = queried_row(context, call, REF_OP_TexGenfv);
    if (row)
        answer_numbers(context, call, value_now(context, row, 0).at);
}

void gl_get_tex_parameter(struct ref_context *context, const struct ref_call *call)
{
    if (!require(context, target_of(call->args[0].u) != TARGET_COUNT, GL_INVALID_ENUM))
        return;
    if (call->args[1].u == GL_TEXTURE_IMMUTABLE_FORMAT) {
        answer_number(context, call,
                      active_unit(context)->bound[target_of(call->args[0].u)]->immutable_levels >
                          0);
        return;
    }
    if (call->args[1].u == GL_TEXTURE_RESIDENT) {
        answer_range(context, call, 1, 0, 1);
        return;
    }
    const struct ref_state *row = queried_row(context, call, REF_OP_TexParameterfv);
    if (!row)
        return;
    const struct ref_value value = value_now(context, row, call->args[0].u);
    /* A driver may clamp the anisotropy to its limit when it is set, or when it is used. */
    if (row->name == GL_TEXTURE_MAX_ANISOTROPY_EXT)
        answer_either(context, call, value.at[0],
                      smaller(value.at[0], context->config.limits.max_anisotropy));
    else
        answer_clamped(context, call, value.at);
}
