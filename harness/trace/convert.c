#include "harness/trace/convert.h"

#include <fnmatch.h>
#include <string.h>

#include "cases/text/names.h"
#include "cases/text/unplayed.h"
#include "harness/driver/arguments.h"
#include "harness/input/scope.h"
#include "harness/rewrite/state.h"
#include "reference/names.h"
#include "reference/outside.h"

static bool is_named(const struct traced_call *traced, const char *pattern)
{
    return fnmatch(pattern, traced->name, FNM_EXTMATCH) == 0;
}

static GLuint integer_at(const struct traced_call *traced, size_t index)
{
    return (GLuint)traced_argument(traced, index)->integer;
}

/* The buffer that a pointer of this call would be an offset into. */
static GLenum buffer_target_of(enum ref_op op)
{
    if (ref_call_info(op)->call_class == REF_CLASS_CLIENT)
        return GL_ARRAY_BUFFER;
    if (ref_call_family(op) == REF_FAMILY_draw_elements)
        return GL_ELEMENT_ARRAY_BUFFER;
    if (op == REF_OP_ReadPixels)
        return GL_PIXEL_PACK_BUFFER;
    return ref_call_info(op)->feature == REF_FEATURE_BUFFERS ? 0 : GL_PIXEL_UNPACK_BUFFER;
}

static struct ref_data convert_data(const struct ref_context *state, enum ref_op op,
                                    const struct pickled *value)
{
    if (value->kind == PICKLED_BYTES)
        return (struct ref_data){value->bytes, (uint32_t)value->count};
    return ref_bound_buffer(state, buffer_target_of(op)) ? buffer_offset((size_t)value->integer)
                                                         : NULL_DATA;
}

/* What the trace lacks of it is zero. */
static bool convert_vector(void *room, size_t room_size, const struct pickled *value,
                           struct ref_call *call, int arg)
{
    const struct ref_kind_info *kind = ref_kind_info(ref_call_info(call->op)->args[arg].kind);
    const size_t length = (size_t)ref_vector_length(call);
    const size_t size = length * (size_t)kind->element_size;
    if (size > room_size)
        return false;
    memset(room, 0, size);
    for (size_t i = 0; i < length && value->kind == PICKLED_LIST && i < value->count; i++)
        ref_set_vector_element(room, kind->element, i, pickled_number(&value->items[i]));
    call->args[arg].data = (struct ref_data){room, (uint32_t)size};
    return true;
}

static bool convert_arguments(struct converter *converter, const struct ref_context *state,
                              const struct traced_call *traced, struct ref_call *call)
{
    const struct ref_call_info *info = ref_call_info(call->op);
    for (int i = 0; i < info->arg_count; i++) {
        const enum ref_shape shape = ref_kind_info(info->args[i].kind)->shape;
        const struct pickled *value = traced_argument(traced, (size_t)i);
        if (shape == REF_SHAPE_SCALAR)
            ref_set_arg_number(call, i, pickled_number(value));
        else if (shape == REF_SHAPE_BLOB || shape == REF_SHAPE_OUT_BLOB)
            call->args[i].data = convert_data(state, call->op, value);
    }
    /* Vectors come second, as any scalar may give their length. */
    for (int i = 0, used = 0; i < info->arg_count; i++)
        if (ref_kind_info(info->args[i].kind)->shape == REF_SHAPE_VECTOR &&
            !convert_vector(converter->vectors[used++], sizeof converter->vectors[0],
                            traced_argument(traced, (size_t)i), call, i))
            return false;
    return true;
}

static struct mapping *mapping_of(struct converter *converter, GLuint buffer)
{
    for (size_t i = 0; i < MOST_MAPPINGS; i++)
        if (converter->mappings[i].buffer == buffer)
            return &converter->mappings[i];
    return NULL;
}

/* A range is mapped with all the rest of its buffer. */
static bool convert_mapping(struct converter *converter, const struct ref_context *state,
                            const struct traced_call *traced, struct ref_call *call)
{
    const GLenum target = integer_at(traced, 0);
    const GLuint buffer = ref_bound_buffer(state, target);
    struct mapping *mapping = mapping_of(converter, buffer);
    if (!buffer || is_named(traced, "glUnmap*")) {
        if (mapping)
            *mapping = (struct mapping){0};
        *call = (struct ref_call){REF_OP_UnmapBuffer, {{.u = target}}};
        return buffer != 0;
    }
    const bool is_range = is_named(traced, "*Range*");
    mapping = mapping ? mapping : mapping_of(converter, 0);
    if (mapping)
        *mapping = (struct mapping){buffer, (uint64_t)traced->result->integer -
                                                (is_range ? integer_at(traced, 1) : 0)};
    *call = (struct ref_call){
        REF_OP_MapBuffer, {{.u = target}, {.u = is_range ? GL_WRITE_ONLY : integer_at(traced, 1)}}};
    return true;
}

/* The tracer shows what the program wrote to a mapping as a memcpy(). */
static bool convert_copy(const struct converter *converter, const struct traced_call *traced,
                         struct ref_call *call)
{
    const uint64_t address = (uint64_t)traced_argument(traced, 0)->integer;
    const struct pickled *bytes = traced_argument(traced, 1);
    const struct mapping *nearest = NULL;
    for (const struct mapping *mapping = converter->mappings;
         mapping < converter->mappings + MOST_MAPPINGS; mapping++)
        if (mapping->buffer && mapping->address <= address &&
            (!nearest || mapping->address > nearest->address))
            nearest = mapping;
    if (!nearest || bytes->kind != PICKLED_BYTES || address - nearest->address > INT32_MAX)
        return false;
    *call = (struct ref_call){REF_OP_WriteMapping,
                              {{.u = nearest->buffer},
                               {.i = (GLint)(address - nearest->address)},
                               {.i = (GLint)bytes->count},
                               {.data = {bytes->bytes, (uint32_t)bytes->count}}}};
    return true;
}

static struct ref_call unplayed_as(const char *name, GLuint value)
{
    return unplayed_call(registry_find("", span_of(name)), value);
}

/* `foreign_enum` is what takes a call of the table outside it, or 0. */
static bool convert_outside(const struct traced_call *traced, GLenum foreign_enum,
                            struct ref_call *call)
{
    const bool is_program =
        foreign_enum == GL_VERTEX_PROGRAM_ARB || foreign_enum == GL_FRAGMENT_PROGRAM_ARB;
    const struct registry_name *function = registry_find("", span_of(traced->name));
    if (is_named(traced, "glUseProgram?(ObjectARB)"))
        *call = unplayed_as("glUseProgram", integer_at(traced, 0));
    else if (is_program && is_named(traced, "gl@(Enable|Disable)"))
        *call = unplayed_as("glUseProgram", is_named(traced, "glEnable"));
    else if (function)
        *call = unplayed_call(function, unplayed_keeps_argument(function) ? integer_at(traced, 0)
                                                                          : foreign_enum);
    else
        return false;
    return call->args[1].u != REF_OUTSIDE_NOTHING;
}

/* The first enum that the reference lacks; else 1 if it lacks something else of the call; else 0.
 */
static GLenum foreign_part(struct ref_call *call)
{
    const struct ref_call_info *info = ref_call_info(call->op);
    if (info->call_class == REF_CLASS_VERTEX && ref_call_family(call->op) != REF_FAMILY_material)
        return 0;
    for (int i = 0; i < info->arg_count; i++)
        if (argument_is_unplayed(call->op, i, call->args[i].u))
            return call->args[i].u;
    struct error ignored;
    if (check_scope(call, &ignored))
        return 0;
    GLenum enums[REF_MAX_ARGS];
    for (int i = 0, count = call_enums(call, enums); i < count; i++)
        if (enums[i] && !ref_enum_info(REF_GROUP_GENERAL, enums[i]))
            return enums[i];
    return 1;
}

/* An image that the reference cannot hold becomes one without data, whose texels are unjudged. */
static bool make_blank_image(const struct ref_context *state, struct ref_call *call)
{
    if (call->op != REF_OP_TexImage2D && call->op != REF_OP_CompressedTexImage2D)
        return false;
    const union ref_arg *old = call->args;
    *call = (struct ref_call){REF_OP_TexImage2D,
                              {old[0],
                               old[1],
                               {GL_RGBA},
                               old[3],
                               old[4],
                               old[5],
                               {GL_RGBA},
                               {GL_UNSIGNED_BYTE},
                               {.data = NULL_DATA}}};
    return !ref_bound_buffer(state, GL_PIXEL_UNPACK_BUFFER) && !foreign_part(call);
}

/* A case has one colour buffer, and takes names into use without asking for them. */
static bool is_needless(const struct ref_context *state, const struct ref_call *call)
{
    if (call->op == REF_OP_ReadPixels)
        return call->args[6].data.source != REF_SOURCE_OFFSET;
    if (call->op == REF_OP_DrawBuffer)
        return !state_enum(state, GL_DRAW_FRAMEBUFFER_BINDING);
    if (call->op == REF_OP_ReadBuffer)
        return !state_enum(state, GL_READ_FRAMEBUFFER_BINDING);
    return ref_call_info(call->op)->call_class == REF_CLASS_QUERY;
}

bool convert_call(struct converter *converter, const struct ref_context *state,
                  const struct traced_call *traced, struct ref_call *call)
{
    enum ref_op op;
    if (strcmp(traced->name, "memcpy") == 0)
        return convert_copy(converter, traced, call);
    if (strncmp(traced->name, "gl", 2) != 0 || traced->name[2] == 'X' || traced->changes_nothing)
        return false;
    if (strstr(traced->name, "apBuffer") && is_named(traced, "gl@(Map|Unmap)Buffer*"))
        return convert_mapping(converter, state, traced, call);
    if (!find_call(span_of(traced->name), &op))
        return convert_outside(traced, 0, call);
    *call = (struct ref_call){op};
    if (!convert_arguments(converter, state, traced, call))
        return convert_outside(traced, 1, call);
    if (is_needless(state, call))
        return false;
    const GLenum foreign = foreign_part(call);
    return !foreign || make_blank_image(state, call) || convert_outside(traced, foreign, call);
}
