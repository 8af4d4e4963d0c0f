#include "reference/expansion.h"

#include "reference/context.h"

struct expansion {
    ref_call_sink *sink;
    void *user;
};

#define SEND(expansion, name, ...)                                                                 \
    (expansion)->sink((expansion)->user, &(struct ref_call){REF_OP_##name, {__VA_ARGS__}})

static void expand_rect(const struct expansion *expansion, const struct ref_call *call)
{
    const bool has_vectors = ref_call_info(call->op)->count > 0;
    double given[4]; /* x1, y1, x2, y2 */
    for (int i = 0; i < 4; i++)
        given[i] = has_vectors ? ref_arg_number(call, i / 2, i % 2) : ref_arg_number(call, i, 0);
    SEND(expansion, Begin, {GL_POLYGON});
    SEND(expansion, Vertex2d, {.d = given[0]}, {.d = given[1]});
    SEND(expansion, Vertex2d, {.d = given[2]}, {.d = given[1]});
    SEND(expansion, Vertex2d, {.d = given[2]}, {.d = given[3]});
    SEND(expansion, Vertex2d, {.d = given[0]}, {.d = given[3]});
    SEND(expansion, End, {0});
}

/* Table 2.5. The attributes follow each other in this order, and a size of 0 leaves one out. */
static const struct interleaving {
    GLenum format;
    int coords, color, normal, position;
    bool byte_color;
} interleavings[] = {
    {GL_V2F, .position = 2},
    {GL_V3F, .position = 3},
    {GL_C4UB_V2F, .color = 4, .byte_color = true, .position = 2},
    {GL_C4UB_V3F, .color = 4, .byte_color = true, .position = 3},
    {GL_C3F_V3F, .color = 3, .position = 3},
    {GL_N3F_V3F, .normal = 3, .position = 3},
    {GL_C4F_N3F_V3F, .color = 4, .normal = 3, .position = 3},
    {GL_T2F_V3F, .coords = 2, .position = 3},
    {GL_T4F_V4F, .coords = 4, .position = 4},
    {GL_T2F_C4UB_V3F, .coords = 2, .color = 4, .byte_color = true, .position = 3},
    {GL_T2F_C3F_V3F, .coords = 2, .color = 3, .position = 3},
    {GL_T2F_N3F_V3F, .coords = 2, .normal = 3, .position = 3},
    {GL_T2F_C4F_N3F_V3F, .coords = 2, .color = 4, .normal = 3, .position = 3},
    {GL_T4F_C4F_N3F_V4F, .coords = 4, .color = 4, .normal = 3, .position = 4},
};

static const struct interleaving *interleaving_of(GLenum format)
{
    for (size_t i = 0; i < COUNT_OF(interleavings); i++)
        if (interleavings[i].format == format)
            return &interleavings[i];
    return NULL;
}

/* A null pointer is offset 0 if a buffer is bound, and of no use otherwise. */
static union ref_arg pointer_plus(struct ref_data pointer, int offset)
{
    if (pointer.source == REF_SOURCE_MEMORY && !pointer.bytes)
        pointer.source = REF_SOURCE_OFFSET;
    if (pointer.source == REF_SOURCE_MEMORY && (uint32_t)offset > pointer.size)
        offset = (int)pointer.size;
    pointer.bytes = (void *)((uintptr_t)pointer.bytes + (uintptr_t)offset);
    pointer.size -= pointer.source == REF_SOURCE_MEMORY ? (uint32_t)offset : 0;
    return (union ref_arg){.data = pointer};
}

/* Gives `enabled`. */
static bool switch_array(const struct expansion *expansion, GLenum array, bool enabled)
{
    if (enabled)
        SEND(expansion, EnableClientState, {.u = array});
    else
        SEND(expansion, DisableClientState, {.u = array});
    return enabled;
}

static bool expand_interleaved(const struct expansion *expansion, const struct ref_call *call)
{
    const struct interleaving *row = interleaving_of(call->args[0].u);
    if (!row || call->args[1].i < 0)
        return false;
    const int word = sizeof(GLfloat);
    const int color_at = word * row->coords;
    const int normal_at = color_at + (row->byte_color ? word : word * row->color);
    const int position_at = normal_at + word * row->normal;
    const union ref_arg stride = {call->args[1].i ? call->args[1].i
                                                  : position_at + word * row->position};
    const struct ref_data data = call->args[2].data;
    switch_array(expansion, GL_EDGE_FLAG_ARRAY, false);
    switch_array(expansion, GL_SECONDARY_COLOR_ARRAY, false);
    switch_array(expansion, GL_FOG_COORD_ARRAY, false);
    if (switch_array(expansion, GL_TEXTURE_COORD_ARRAY, row->coords))
        SEND(expansion, TexCoordPointer, {row->coords}, {GL_FLOAT}, stride, pointer_plus(data, 0));
    if (switch_array(expansion, GL_COLOR_ARRAY, row->color))
        SEND(expansion, ColorPointer, {row->color}, {row->byte_color ? GL_UNSIGNED_BYTE : GL_FLOAT},
             stride, pointer_plus(data, color_at));
    if (switch_array(expansion, GL_NORMAL_ARRAY, row->normal))
        SEND(expansion, NormalPointer, {GL_FLOAT}, stride, pointer_plus(data, normal_at));
    switch_array(expansion, GL_VERTEX_ARRAY, true);
    SEND(expansion, VertexPointer, {row->position}, {GL_FLOAT}, stride,
         pointer_plus(data, position_at));
    return true;
}

static bool expand_multi_draw(const struct expansion *expansion, const struct ref_call *call)
{
    for (int i = 0; i < call->args[3].i; i++) {
        const GLint count = (GLint)ref_arg_number(call, 2, i);
        if (count > 0)
            SEND(expansion, DrawArrays, call->args[0], {(GLint)ref_arg_number(call, 1, i)},
                 {count});
    }
    return call->args[3].i >= 0;
}

bool ref_expand(const struct ref_call *call, ref_call_sink *sink, void *user)
{
    const struct expansion expansion = {sink, user};
    const union ref_arg *args = call->args;
    if (call->op == REF_OP_InterleavedArrays)
        return expand_interleaved(&expansion, call);
    if (call->op == REF_OP_MultiDrawArrays)
        return expand_multi_draw(&expansion, call);
    if (call->op == REF_OP_DrawRangeElements && args[1].u <= args[2].u)
        SEND(&expansion, DrawElements, args[0], args[3], args[4], args[5]);
    else if (ref_call_family(call->op) == REF_FAMILY_rect)
        expand_rect(&expansion, call);
    else
        return false;
    return true;
}

bool ref_draws_arrays(enum ref_op op)
{
    const enum ref_family family = ref_call_family(op);
    return family == REF_FAMILY_draw_arrays || family == REF_FAMILY_draw_elements ||
           family == REF_FAMILY_multi_draw_arrays;
}

static void carry_out(void *user, const struct ref_call *call)
{
    struct ref_context *context = user;
    if (!context->rejected)
        dispatch(context, call);
}

void gl_rect(struct ref_context *context, const struct ref_call *call)
{
    ref_expand(call, carry_out, context);
}

void gl_interleaved_arrays(struct ref_context *context, const struct ref_call *call)
{
    require(context, interleaving_of(call->args[0].u) != NULL, GL_INVALID_ENUM);
    require(context, call->args[1].i >= 0, GL_INVALID_VALUE);
    ref_expand(call, carry_out, context);
}
