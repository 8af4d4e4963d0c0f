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

static struct ref_data convert_data(struct converter *converter, const struct ref_context *state,
                                    enum ref_op op, const struct pickled *value)
{
    if (value->kind == PICKLED_BYTES)
        return (struct ref_data){value->bytes, (uint32_t)value->count};
    /* A stipple comes as a list of its bytes. */
    if (value->kind == PICKLED_LIST && value->count <= sizeof converter->vectors[0]) {
        for (size_t i = 0; i < value->count; i++)
            ref_set_vector_element(converter->vectors[0], REF_ARG_UBYTE, i,
                                   pickled_number(&value->items[i]));
        return (struct ref_data){converter->vectors[0], (uint32_t)value->count};
    }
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
            call->args[i].data = convert_data(converter, state, call->op, value);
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

/* The bit of the kind of shader that the call switches, or 0. */
static unsigned program_switched(const struct traced_call *traced, bool *is_on)
{
    const GLuint first = integer_at(traced, 0);
    if (is_named(traced, "glUseProgram?(ObjectARB)")) {
        *is_on = first != 0;
        return 1;
    }
    static const GLenum capabilities[] = {GL_VERTEX_PROGRAM_ARB,    GL_FRAGMENT_PROGRAM_ARB,
                                          GL_FRAGMENT_PROGRAM_NV,   GL_FRAGMENT_SHADER_ATI,
                                          GL_REGISTER_COMBINERS_NV, GL_TEXTURE_SHADER_NV};
    *is_on = is_named(traced, "glEnable");
    for (unsigned i = 0; i < COUNT_OF(capabilities); i++)
        if (first == capabilities[i] && is_named(traced, "gl@(Enable|Disable)"))
            return 2U << i;
    return 0;
}

/* Of what OpenGL 2.1 lacks, whether it leaves every fixed-function draw as it is. */
static bool is_idle_extension(const struct traced_call *traced)
{
    const GLuint last = integer_at(traced, traced->arguments->count - 1);
    if (is_named(traced, "glEnable"))
        return last == GL_DEBUG_OUTPUT || last == GL_DEBUG_OUTPUT_SYNCHRONOUS;
    return (last == 0 && is_named(traced, "glBind*")) ||
           is_named(
               traced,
               "gl@(Gen[A-Z]|Delete|Get|Is|Disable|Hint|Flush|Invalidate|Discard|Lock|Unlock)*") ||
           is_named(traced, "*@(Debug|Marker|Label|Terminator|SwapHint|Sync|Fence|Query)*") ||
           is_named(traced, "*@(Shader|Program|Uniform|Attrib|FragData|Combiner|ObjectARB)*");
}

/* `foreign_enum` is what takes a call of the table outside it, or 0. */
static bool convert_outside(struct converter *converter, const struct traced_call *traced,
                            GLenum foreign_enum, struct ref_call *call)
{
    bool is_on;
    const unsigned program = program_switched(traced, &is_on);
    if (program) {
        const unsigned before = converter->programs;
        converter->programs = is_on ? before | program : before & ~program;
        *call = unplayed_call(registry_find("gl", span_of("UseProgram")), converter->programs != 0);
        return before || converter->programs;
    }
    const struct registry_name *core = find_core_function(span_of(traced->name));
    if (core && (!foreign_enum || registry_core_enum(foreign_enum))) {
        *call = unplayed_call(core,
                              unplayed_keeps_argument(core) ? integer_at(traced, 0) : foreign_enum);
        return call->args[1].u != REF_OUTSIDE_NOTHING && call->args[1].u != REF_OUTSIDE_QUERIES;
    }
    *call = foreign_call(registry_find("", span_of(traced->name)));
    return !is_idle_extension(traced);
}

/* These two kinds fill a list or a texture with what the trace does not hold. */
static bool convert_window_system(const struct traced_call *traced, struct ref_call *call)
{
    const bool fills = is_named(traced, "*@(UseXFont|UseFont|BindTexImage)*");
    if (fills)
        *call = foreign_call(registry_find("", span_of(traced->name)));
    return fills;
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
    const union ref_arg *args = call->args;
    if (call->op == REF_OP_ReadPixels)
        return args[6].data.source != REF_SOURCE_OFFSET;
    if (call->op == REF_OP_DrawBuffer)
        return !state_enum(state, GL_DRAW_FRAMEBUFFER_BINDING) && args[0].u != GL_NONE;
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
    if (strncmp(traced->name, "gl", 2) != 0 || traced->name[2] == 'X')
        return convert_window_system(traced, call);
    if (traced->changes_nothing)
        return false;
    if (strstr(traced->name, "apBuffer") && is_named(traced, "gl@(Map|Unmap)Buffer*"))
        return convert_mapping(converter, state, traced, call);
    if (!find_call(span_of(traced->name), &op))
        return convert_outside(converter, traced, 0, call);
    *call = (struct ref_call){op};
    if (!convert_arguments(converter, state, traced, call))
        return convert_outside(converter, traced, 1, call);
    if (is_needless(state, call))
        return false;
    const GLenum foreign = foreign_part(call);
    return !foreign || make_blank_image(state, call) ||
           convert_outside(converter, traced, foreign, call);
}
