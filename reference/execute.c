/* From an entry point to its handler (2.3), by way of the open display list. */
#include "reference/context.h"
#include "reference/framebuffer/rendering.h"
#include "reference/lists.h"
#include "reference/names.h"
#include "reference/variables.h"

void gl_nothing(struct ref_context *context, const struct ref_call *call)
{
    (void)context;
    (void)call;
}

void dispatch(struct ref_context *context, const struct ref_call *call)
{
#define HANDLER_ROW(family, role) [REF_FAMILY_##family] = gl_##family,
    static handler *const handlers[REF_FAMILY_COUNT] = {REF_HANDLED_FAMILIES(HANDLER_ROW)};
    const enum ref_family family = ref_call_family(call->op);
    const enum ref_call_class call_class = ref_call_info(call->op)->call_class;
    context->rejected = false;
    if (context->assembly.open && call_class != REF_CLASS_VERTEX) {
        /* 2.6.3 */
        if (call_class == REF_CLASS_CLIENT || call_class == REF_CLASS_CHECK ||
            family == REF_FAMILY_pixel_store)
            mark_undefined(context, "a check or a change of client state between Begin and End");
        else
            require(context, false, GL_INVALID_OPERATION);
        return;
    }
    handler *const handle = handlers[family] ? handlers[family] : set_variables;
    if (context->objects)
        handle_with_objects(context, call, handle);
    else
        handle(context, call);
    if (call_class == REF_CLASS_INSTANT && !context->rejected)
        note_names(context, call);
}

GLuint ref_execute(struct ref_context *context, const struct ref_call *call)
{
    context->result = 0;
    context->raised_error = false;
    if (context->state_only)
        note_touches(context, call);
    if (!context->lists.open || !compile_call(context, call) ||
        context->lists.mode == GL_COMPILE_AND_EXECUTE)
        dispatch(context, call);
    context->call_count++;
    return context->result;
}

// clang-format off
#define RETURN_VOID(result) (void)(result)
#define RETURN_ENUM(result) return result
#define RETURN_BOOLEAN(result) return (GLboolean)(result)
#define RETURN_UINT(result) return result
#define RETURN_INT(result) return (GLint)(result)
#define RETURN_POINTER(result) return (result) ? context->last_mapping : NULL
#define DEFINE_ENTRY_POINT(name, handler, result, feature, call_class, count, ...) \
    REF_C_TYPE(result) ref_gl##name(struct ref_context *context REF_EACH(REF_PARAMETER, __VA_ARGS__)) \
    { \
        struct ref_call call = {REF_OP_##name}; \
        REF_EACH(REF_PACK, __VA_ARGS__) \
        RETURN_##result(ref_execute(context, &call)); \
    }
// clang-format on
// A GLbyte is a number, and the reference writes through the output pointers.
// NOLINTNEXTLINE(bugprone-signed-char-misuse,readability-non-const-parameter)
REF_CALLS(DEFINE_ENTRY_POINT)
