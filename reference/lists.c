#include "reference/lists.h"

#include <stdlib.h>
#include <string.h>

#include "reference/expansion.h"
#include "reference/names.h"
#include "reference/pixels/unpack.h"
#include "reference/texture/objects.h"
#include "reference/vertex/buffers.h"

enum {
    MAX_NESTING = 64,         /* the least that MAX_LIST_NESTING may be */
    MAX_EXECUTED = 1U << 20U, /* lists that call each other can describe any amount of work */
};

/* A call that owns its data, with the client state under which that data is to be read. */
struct compiled_call {
    struct ref_call call;
    struct ref_pixel_store unpack;
    size_t origin;
};

static bool is_pointer(const struct ref_call_info *info, int arg)
{
    return ref_kind_info(info->args[arg].kind)->shape != REF_SHAPE_SCALAR;
}

static void free_list(struct display_list *list)
{
    for (size_t i = 0; i < list->count; i++) {
        const struct ref_call *call = &list->calls[i].call;
        const struct ref_call_info *info = ref_call_info(call->op);
        for (int arg = 0; arg < info->arg_count; arg++)
            if (is_pointer(info, arg))
                free(call->args[arg].data.bytes);
    }
    free(list->calls);
    free(list);
}

static void delete_range(struct ref_context *context, GLuint first, GLuint count)
{
    for (struct display_list **link = &context->lists.all; *link;) {
        struct display_list *list = *link;
        if (list->name >= first && list->name - first < count) {
            *link = list->next;
            free_list(list);
        } else {
            link = &list->next;
        }
    }
}

void free_lists(struct ref_context *context)
{
    delete_range(context, 1, UINT32_MAX);
    if (context->lists.open)
        free_list(context->lists.open);
}

bool ref_is_compiled(const struct ref_call *call)
{
    const enum ref_call_class call_class = ref_call_info(call->op)->call_class;
    if (call_class != REF_CLASS_VERTEX && call_class != REF_CLASS_STATE)
        return false;
    if (call->op == REF_OP_ColorTableEXT)
        return !image_target_of(call->args[0].u).proxy;
    return ref_call_family(call->op) != REF_FAMILY_tex_image ||
           !image_target_of(call->args[0].u).proxy || ref_arg_of_kind(call->op, REF_ARG_DATA) < 0;
}

static bool draws_arrays(enum ref_op op)
{
    return op == REF_OP_ArrayElement || ref_draws_arrays(op);
}

void ref_watch_lists(struct ref_context *context, ref_list_watcher *watcher, void *user)
{
    context->lists.watcher = watcher;
    context->lists.watcher_user = user;
}

int ref_list_offset_size(GLenum type)
{
    static const int sizes[] = {1, 1, 2, 2, 4, 4, 4, 2, 3, 4}; /* from BYTE to 4_BYTES */
    return type - GL_BYTE < COUNT_OF(sizes) ? sizes[type - GL_BYTE] : 0;
}

GLuint ref_list_offset(GLenum type, const void *elements, size_t index)
{
    const size_t size = (size_t)ref_list_offset_size(type);
    const uint8_t *bytes = (const uint8_t *)elements + index * size;
    GLuint offset = 0;
    if (type >= GL_2_BYTES) {
        for (size_t i = 0; i < size; i++)
            offset = offset << 8 | bytes[i];
        return offset;
    }
    _Alignas(GLuint) uint8_t element[4];
    const double value =
        ref_vector_element(memcpy(element, bytes, size), ref_kind_of_type(type), 0);
    return value >= INT32_MIN && value <= UINT32_MAX ? (GLuint)(int64_t)value : 0;
}

/* The elements of a CallLists, or NULL if it has none. */
static const void *list_offsets(struct ref_context *context, const struct ref_call *call,
                                size_t *size)
{
    *size =
        call->args[0].i > 0 ? call->args[0].u * (size_t)ref_list_offset_size(call->args[1].u) : 0;
    const void *elements = *size ? locate_data(context, call->args[2].data, NULL, *size) : NULL;
    if (*size && !elements)
        mark_overrun(context, "it has no data");
    return elements;
}

static struct ref_data capture(struct ref_context *context, const struct ref_call *call, int arg)
{
    const struct ref_kind_info *kind = ref_kind_info(ref_call_info(call->op)->args[arg].kind);
    const void *bytes = call->args[arg].data.bytes;
    size_t size;
    if (kind->shape == REF_SHAPE_VECTOR)
        size = (size_t)ref_vector_length(call) * (size_t)kind->element_size;
    else if (draws_arrays(call->op))
        return (struct ref_data){0};
    else if (call->op == REF_OP_CallLists)
        bytes = list_offsets(context, call, &size);
    else
        bytes = unpack_bytes(context, call, arg, &size);
    return (struct ref_data){duplicate(bytes, size), bytes ? (uint32_t)size : 0, REF_SOURCE_MEMORY};
}

bool compile_call(struct ref_context *context, const struct ref_call *call)
{
    /* Array draws read their arrays now, and send the calls that they stand for. */
    if (!ref_is_compiled(call) || (draws_arrays(call->op) && !context->state_only))
        return false;
    struct display_list *list = context->lists.open;
    if (list->count == list->capacity) {
        list->capacity = 2 * list->capacity + 16;
        list->calls = reallocate(list->calls, list->capacity, sizeof *list->calls);
    }
    struct compiled_call *compiled = &list->calls[list->count++];
    *compiled = (struct compiled_call){*call, context->client.unpack.modes, context->call_count};
    const struct ref_call_info *info = ref_call_info(call->op);
    context->rejected = false;
    for (int arg = 0; arg < info->arg_count; arg++)
        if (is_pointer(info, arg))
            compiled->call.args[arg].data = capture(context, call, arg);
    if (context->rejected)
        mark_undefined(context, "a display list is given data that cannot be read");
    return true;
}

void gl_new_list(struct ref_context *context, const struct ref_call *call)
{
    require(context, call->args[0].u != 0, GL_INVALID_VALUE);
    require(context, IS_ONE_OF(call->args[1].u, GL_COMPILE, GL_COMPILE_AND_EXECUTE),
            GL_INVALID_ENUM);
    require(context, !context->lists.open, GL_INVALID_OPERATION);
    if (context->rejected)
        return;
    context->lists.open = allocate(1, sizeof *context->lists.open);
    context->lists.open->name = call->args[0].u;
    context->lists.open->is_new = !ref_name_is_used(context, REF_NAMES_LIST, call->args[0].u);
    context->lists.mode = call->args[1].u;
}

void gl_end_list(struct ref_context *context, const struct ref_call *call)
{
    (void)call;
    struct display_list *list = context->lists.open;
    if (!list) {
        require(context, false, GL_INVALID_OPERATION);
        return;
    }
    delete_range(context, list->name, 1);
    list->next = context->lists.all;
    context->lists.all = list;
    context->lists.open = NULL;
}

void gl_delete_lists(struct ref_context *context, const struct ref_call *call)
{
    if (require(context, call->args[1].i >= 0, GL_INVALID_VALUE))
        delete_range(context, call->args[0].u, call->args[1].u);
}

void gl_list_base(struct ref_context *context, const struct ref_call *call)
{
    context->state.list_base = call->args[0].i; /* a font's base may lie below 0 */
}

void gl_is_list(struct ref_context *context, const struct ref_call *call)
{
    const struct display_list *open = context->lists.open;
    context->result = ref_name_is_used(context, REF_NAMES_LIST, call->args[0].u);
    if (open && open->is_new && open->name == call->args[0].u)
        mark_undefined(context, "IsList is asked about a new list before its EndList");
}

static void run_list(struct ref_context *context, GLuint name)
{
    struct lists *lists = &context->lists;
    const struct display_list *list = lists->all;
    while (list && list->name != name)
        list = list->next;
    if (lists->nesting == MAX_NESTING)
        mark_undefined(context, "display lists are nested deeper than every driver must allow");
    if (!list || lists->nesting == MAX_NESTING)
        return;
    if (lists->nesting++ == 0) {
        lists->executed = 0;
        lists->stopped = false;
    }
    const struct pixel_store unpack = context->client.unpack;
    for (size_t i = 0; i < list->count && !lists->stopped; i++) {
        lists->stopped = lists->watcher
                             ? !lists->watcher(lists->watcher_user, list->calls[i].origin)
                             : lists->executed++ == MAX_EXECUTED;
        if (lists->stopped)
            break;
        context->client.unpack = (struct pixel_store){list->calls[i].unpack};
        dispatch(context, &list->calls[i].call);
        context->client.unpack = unpack;
    }
    lists->nesting--;
    if (lists->executed > MAX_EXECUTED)
        mark_overrun(context, "one CallList runs more than a million calls");
}

void gl_call_list(struct ref_context *context, const struct ref_call *call)
{
    run_list(context, call->args[0].u);
}

void gl_call_lists(struct ref_context *context, const struct ref_call *call)
{
    require(context, call->args[0].i >= 0, GL_INVALID_VALUE);
    require(context, ref_list_offset_size(call->args[1].u), GL_INVALID_ENUM);
    size_t size;
    const void *elements = list_offsets(context, call, &size);
    const GLuint base = (GLuint)context->state.list_base;
    for (size_t i = 0; elements && i < call->args[0].u; i++) {
        if (base != (GLuint)context->state.list_base)
            mark_undefined(context, "a list changes the base of the CallLists that runs it");
        run_list(context, base + ref_list_offset(call->args[1].u, elements, i));
        if (context->lists.nesting && context->lists.stopped)
            break;
    }
}
