#include "reference/names.h"

#include <stdlib.h>
#include <string.h>

#include "reference/query/answer.h"

enum { MOST_NAMES = 1 << 16 };

/* In rising order. */
struct name_set {
    GLuint *names;
    size_t count;
};

struct ref_name_use ref_name_use(enum ref_op op)
{
#define USE(name, action, kind, arg) [REF_OP_##name] = { REF_NAME_##action, REF_NAMES_##kind, arg }
    static const struct ref_name_use uses[REF_OP_COUNT] = {
        USE(GenLists, GENERATES, LIST, -1),
        USE(NewList, TAKES, LIST, 0),
        USE(DeleteLists, DELETES, LIST, 0),
        USE(IsList, REFERS, LIST, 0),
        USE(CallList, REFERS, LIST, 0),
        USE(GenBuffers, GENERATES, BUFFER, 1),
        USE(BindBuffer, TAKES, BUFFER, 1),
        USE(DeleteBuffers, DELETES, BUFFER, 1),
        USE(IsBuffer, REFERS, BUFFER, 0),
        USE(GenFramebuffers, GENERATES, FRAMEBUFFER, 1),
        USE(BindFramebuffer, TAKES, FRAMEBUFFER, 1),
        USE(DeleteFramebuffers, DELETES, FRAMEBUFFER, 1),
        USE(IsFramebuffer, REFERS, FRAMEBUFFER, 0),
        USE(GenRenderbuffers, GENERATES, RENDERBUFFER, 1),
        USE(BindRenderbuffer, TAKES, RENDERBUFFER, 1),
        USE(DeleteRenderbuffers, DELETES, RENDERBUFFER, 1),
        USE(IsRenderbuffer, REFERS, RENDERBUFFER, 0),
        USE(FramebufferRenderbuffer, REFERS, RENDERBUFFER, 3),
    };
    return uses[op];
}

enum ref_op ref_name_generator(enum ref_name_kind kind)
{
    static const enum ref_op generators[REF_NAME_KINDS] = {
        REF_OP_GenLists, REF_OP_GenBuffers, REF_OP_GenFramebuffers, REF_OP_GenRenderbuffers};
    return generators[kind];
}

static struct name_set *names_of(struct ref_context *context, enum ref_name_kind kind)
{
    if (!context->names)
        context->names = allocate(REF_NAME_KINDS, sizeof *context->names);
    return &context->names[kind];
}

void free_names(struct ref_context *context)
{
    for (int kind = 0; context->names && kind < REF_NAME_KINDS; kind++)
        free(context->names[kind].names);
    free(context->names);
}

/* How many of the names are below this one. */
static size_t place_of(const struct name_set *set, uint64_t name)
{
    size_t low = 0;
    for (size_t high = set->count; low < high;) {
        const size_t middle = (low + high) / 2;
        if (set->names[middle] < name)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool has_any(const struct name_set *set, GLuint first, GLuint count)
{
    return place_of(set, first) != place_of(set, (uint64_t)first + count);
}

bool ref_name_is_used(const struct ref_context *context, enum ref_name_kind kind, GLuint name)
{
    return context->names && has_any(&context->names[kind], name, 1);
}

GLuint ref_bound_buffer(const struct ref_context *context, GLenum target)
{
    size_t count;
    const struct ref_state *rows = ref_states(&count);
    for (const struct ref_state *row = rows; row < rows + count; row++)
        if (row->setter == REF_OP_BindBuffer && row->target == target)
            return (GLuint)ref_state_value(context, row, 0, 0).at[0];
    return 0;
}

static void add_name(struct name_set *set, GLuint name)
{
    if (!name || has_any(set, name, 1))
        return;
    const size_t place = place_of(set, name);
    set->names = reallocate(set->names, set->count + 1, sizeof name);
    memmove(set->names + place + 1, set->names + place, (set->count++ - place) * sizeof name);
    set->names[place] = name;
}

static void remove_names(struct name_set *set, GLuint first, GLuint count)
{
    const size_t start = place_of(set, first), end = place_of(set, (uint64_t)first + count);
    if (start < end)
        memmove(set->names + start, set->names + end, (set->count - end) * sizeof first);
    set->count -= end - start;
}

/* The first of the lowest `count` free names in a row, from `first` on. */
static GLuint lowest_free(const struct name_set *set, GLuint first, GLuint count)
{
    for (size_t i = place_of(set, first); i < set->count && set->names[i] - first < count; i++)
        first = set->names[i] + 1;
    return first;
}

void note_names(struct ref_context *context, const struct ref_call *call)
{
    const struct ref_name_use use = ref_name_use(call->op);
    if (use.action == REF_NAME_TAKES)
        add_name(names_of(context, use.kind), call->args[use.arg].u);
    else if (call->op == REF_OP_DeleteLists)
        remove_names(names_of(context, use.kind), call->args[0].u, call->args[1].u);
    else if (use.action == REF_NAME_DELETES)
        for (int i = 0; i < ref_vector_length(call); i++)
            remove_names(names_of(context, use.kind), (GLuint)ref_arg_number(call, use.arg, i), 1);
}

/* The set that the call adds to, or NULL if it generates nothing. */
static struct name_set *begin_generating(struct ref_context *context, const struct ref_call *call)
{
    struct name_set *set = names_of(context, ref_name_use(call->op).kind);
    if (!require(context, call->args[0].i >= 0, GL_INVALID_VALUE) || !call->args[0].i)
        return NULL;
    if (set->count + call->args[0].u <= MOST_NAMES)
        return set;
    mark_overrun(context, "it generates more than 65,536 names");
    return NULL;
}

static void judge_new_names(struct ref_context *context, const struct name_set *set, GLuint first,
                            GLuint count, const char *section)
{
    if (!first || has_any(set, first, count))
        object_to(context, REF_ILLEGAL, section, "it gave %s",
                  first ? "a name that is in use" : "the name 0");
}

void gl_gen_lists(struct ref_context *context, const struct ref_call *call)
{
    struct name_set *set = begin_generating(context, call);
    if (!set)
        return;
    const GLuint count = call->args[0].u;
    context->result = context->answer ? context->answer->result : lowest_free(set, 1, count);
    judge_new_names(context, set, context->result, count, "5.4");
    for (GLuint i = 0; i < count; i++)
        add_name(set, context->result + i);
}

static void generate_each(struct ref_context *context, const struct ref_call *call,
                          const char *section)
{
    struct name_set *set = begin_generating(context, call);
    if (!set)
        return;
    GLuint *output = output_memory(context, call->args[1].data, call->args[0].u * sizeof *output);
    const bool is_judged = context->answer && output;
    for (GLuint i = 0, name = 0; i < call->args[0].u; i++) {
        name = is_judged ? output[i] : lowest_free(set, name + 1, 1);
        judge_new_names(context, set, name, 1, section);
        add_name(set, name);
        if (output && !is_judged)
            output[i] = name;
    }
}

void gl_gen_buffers(struct ref_context *context, const struct ref_call *call)
{
    generate_each(context, call, "2.9");
}

void gl_gen_framebuffers(struct ref_context *context, const struct ref_call *call)
{
    generate_each(context, call, "ARB_framebuffer_object");
}

void gl_gen_renderbuffers(struct ref_context *context, const struct ref_call *call)
{
    generate_each(context, call, "ARB_framebuffer_object");
}
