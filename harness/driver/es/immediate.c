#include "harness/driver/es/immediate.h"

#include <stdlib.h>
#include <string.h>

#include "cases/call_list.h"
#include "harness/driver/es/functions.h"
#include "harness/driver/spelling.h"
#include "reference/inspect.h"

/* A slot is an attribute, or ES_TEX_COORD plus a unit. */
enum { SLOT_COUNT = ES_TEX_COORD + REF_MAX_UNITS };

struct vertex {
    GLfloat slots[SLOT_COUNT][4];
};

struct immediate {
    es_sink *sink;
    void *user;
    struct call_list *keeper; /* of the arrays that have been drawn */
    struct vertex current;

    bool open;
    GLenum mode;
    int sizes[SLOT_COUNT]; /* the most components given since Begin; 0 if none */
    struct vertex *vertices;
    size_t count, capacity;

    struct ref_context *arrays; /* state-only: the arrays as the case has set them */
};

struct immediate *immediate_create(es_sink *sink, void *user)
{
    struct immediate *immediate = allocate(1, sizeof *immediate);
    *immediate = (struct immediate){sink, user, call_list_create("arrays")};
    const struct ref_config config = ref_default_config(1, 1);
    immediate->arrays = ref_create_state_only(&config);
    immediate->current = (struct vertex){{[ES_NORMAL] = {0, 0, 1}, [ES_COLOR] = {1, 1, 1, 1}}};
    for (int slot = ES_TEX_COORD; slot < SLOT_COUNT; slot++)
        immediate->current.slots[slot][3] = 1;
    return immediate;
}

void immediate_destroy(struct immediate *immediate)
{
    call_list_destroy(immediate->keeper);
    ref_destroy(immediate->arrays);
    free(immediate->vertices);
    free(immediate);
}

#define CALL(immediate, name, ...)                                                                 \
    (immediate)->sink((immediate)->user, &(struct ref_call){REF_OP_##name, {__VA_ARGS__}})

static void send_current(const struct immediate *immediate, int slot)
{
    const GLfloat *v = immediate->current.slots[slot];
    if (slot == ES_NORMAL)
        CALL(immediate, Normal3f, {.f = v[0]}, {.f = v[1]}, {.f = v[2]});
    else if (slot == ES_COLOR)
        CALL(immediate, Color4f, {.f = v[0]}, {.f = v[1]}, {.f = v[2]}, {.f = v[3]});
    else if (slot >= ES_TEX_COORD)
        CALL(immediate, MultiTexCoord4f, {GL_TEXTURE0 + slot - ES_TEX_COORD}, {.f = v[0]},
             {.f = v[1]}, {.f = v[2]}, {.f = v[3]});
}

static void add_vertex(struct immediate *immediate, struct vertex vertex)
{
    immediate->vertices =
        make_room(immediate->vertices, immediate->count, &immediate->capacity, sizeof vertex);
    immediate->vertices[immediate->count++] = vertex;
}

static bool set_attribute(struct immediate *immediate, const struct ref_call *call,
                          enum es_attribute attribute)
{
    const bool names_unit = ref_call_info(call->op)->args[0].kind == REF_ARG_ENUM;
    const GLenum unit = names_unit ? call->args[0].u - GL_TEXTURE0 : 0;
    if (unit >= REF_MAX_UNITS)
        return false;
    const int slot = (int)attribute + (int)unit;
    const int size = read_components(call, names_unit, immediate->current.slots[slot]);
    if (!immediate->open) {
        if (es_has_function(call->op))
            return false;
        send_current(immediate, slot);
        return true;
    }
    /* Vertices that came before it have the old value, which may need all four. */
    const int needed = immediate->sizes[slot] || !immediate->count ? size : 4;
    if (needed > immediate->sizes[slot])
        immediate->sizes[slot] = needed;
    if (attribute == ES_POSITION)
        add_vertex(immediate, immediate->current);
    return true;
}

/* Each triangle ends in the vertex that gives a flat-shaded primitive its colour (table 2.12). */
static void append_triangles(struct immediate *immediate, size_t count)
{
    static const size_t of_quad[] = {0, 1, 3, 1, 2, 3};
    static const size_t of_strip[] = {0, 1, 3, 2, 0, 3};
    const bool strip = immediate->mode == GL_QUAD_STRIP;
    if (immediate->mode == GL_POLYGON) {
        for (size_t i = 2; i < count; i++) {
            add_vertex(immediate, immediate->vertices[i - 1]);
            add_vertex(immediate, immediate->vertices[i]);
            add_vertex(immediate, immediate->vertices[0]);
        }
        return;
    }
    for (size_t first = 0; first + 4 <= count; first += strip ? 2 : 4)
        for (size_t i = 0; i < COUNT_OF(of_quad); i++)
            add_vertex(immediate, immediate->vertices[first + (strip ? of_strip : of_quad)[i]]);
}

static const struct array_names {
    GLenum array, pointer;
} array_names[] = {
    [ES_POSITION] = {GL_VERTEX_ARRAY, GL_VERTEX_ARRAY_POINTER},
    [ES_NORMAL] = {GL_NORMAL_ARRAY, GL_NORMAL_ARRAY_POINTER},
    [ES_COLOR] = {GL_COLOR_ARRAY, GL_COLOR_ARRAY_POINTER},
    [ES_TEX_COORD] = {GL_TEXTURE_COORD_ARRAY, GL_TEXTURE_COORD_ARRAY_POINTER},
};

static int unit_of(int slot)
{
    return slot < ES_TEX_COORD ? 0 : slot - ES_TEX_COORD;
}

static struct array_names names_of(int slot)
{
    return array_names[slot - unit_of(slot)];
}

static GLuint case_value(const struct immediate *immediate, GLenum name, int unit)
{
    return (GLuint)ref_state_value(immediate->arrays, ref_state_named(name, 0), unit, 0).at[0];
}

static void switch_array(const struct immediate *immediate, int slot, bool enabled)
{
    if (slot >= ES_TEX_COORD)
        CALL(immediate, ClientActiveTexture, {GL_TEXTURE0 + unit_of(slot)});
    if (enabled)
        CALL(immediate, EnableClientState, {.u = names_of(slot).array});
    else
        CALL(immediate, DisableClientState, {.u = names_of(slot).array});
}

static void point_at_vertices(const struct immediate *immediate, int slot)
{
    const int least = slot == ES_COLOR ? 4 : slot == ES_NORMAL ? 3 : 2;
    const union ref_arg size = {
        slot != ES_NORMAL && immediate->sizes[slot] > least ? immediate->sizes[slot] : least};
    const union ref_arg stride = {0};
    const size_t bytes = (size_t)size.i * sizeof(GLfloat);
    const union ref_arg data = {.data =
                                    call_list_data(immediate->keeper, immediate->count * bytes)};
    for (size_t i = 0; i < immediate->count; i++)
        memcpy((char *)data.data.bytes + i * bytes, immediate->vertices[i].slots[slot], bytes);
    if (slot == ES_POSITION)
        CALL(immediate, VertexPointer, size, {GL_FLOAT}, stride, data);
    else if (slot == ES_NORMAL)
        CALL(immediate, NormalPointer, {GL_FLOAT}, stride, data);
    else if (slot == ES_COLOR)
        CALL(immediate, ColorPointer, size, {GL_FLOAT}, stride, data);
    else
        CALL(immediate, TexCoordPointer, size, {GL_FLOAT}, stride, data);
}

static void give_pointer_back(const struct immediate *immediate, int slot)
{
    const struct ref_state *row = ref_state_named(names_of(slot).pointer, 0);
    if (!ref_is_touched(immediate->arrays, row))
        return;
    const struct ref_array array = ref_array(immediate->arrays, row, unit_of(slot));
    CALL(immediate, BindBuffer, {GL_ARRAY_BUFFER}, {.u = array.buffer});
    immediate->sink(immediate->user, &array.pointer);
}

static void draw(struct immediate *immediate)
{
    const bool split = immediate->mode >= GL_QUADS;
    const size_t first = split ? immediate->count : 0;
    if (split)
        append_triangles(immediate, first);
    CALL(immediate, BindBuffer, {GL_ARRAY_BUFFER}, {0});
    bool enabled[SLOT_COUNT]; /* by the case */
    for (int slot = 0; slot < SLOT_COUNT; slot++) {
        enabled[slot] = case_value(immediate, names_of(slot).array, unit_of(slot));
        if (immediate->sizes[slot] || enabled[slot])
            switch_array(immediate, slot, immediate->sizes[slot]);
        if (immediate->sizes[slot])
            point_at_vertices(immediate, slot);
    }
    CALL(immediate, DrawArrays, {.u = split ? GL_TRIANGLES : immediate->mode}, {(GLint)first},
         {(GLint)(immediate->count - first)});
    for (int slot = 0; slot < SLOT_COUNT; slot++) {
        if (immediate->sizes[slot] || enabled[slot])
            switch_array(immediate, slot, enabled[slot]);
        if (immediate->sizes[slot])
            give_pointer_back(immediate, slot);
    }
    CALL(immediate, BindBuffer, {GL_ARRAY_BUFFER},
         {.u = case_value(immediate, GL_ARRAY_BUFFER_BINDING, 0)});
    CALL(immediate, ClientActiveTexture,
         {GL_TEXTURE0 + ref_status(immediate->arrays).client_active_unit});
}

static void end(struct immediate *immediate)
{
    if (immediate->count)
        draw(immediate);
    for (int slot = 0; slot < SLOT_COUNT; slot++)
        if (immediate->sizes[slot])
            send_current(immediate, slot);
    memset(immediate->sizes, 0, sizeof immediate->sizes);
    immediate->count = 0;
    immediate->open = false;
}

bool immediate_take(struct immediate *immediate, const struct ref_call *call)
{
    const enum es_attribute attribute = es_attribute_of(call->op);
    if (attribute != ES_NO_ATTRIBUTE)
        return set_attribute(immediate, call, attribute);
    if (call->op == REF_OP_Begin) {
        immediate->open = true;
        immediate->mode = call->args[0].u;
        return true;
    }
    if (call->op == REF_OP_End) {
        end(immediate);
        return true;
    }
    if (ref_call_info(call->op)->call_class == REF_CLASS_CLIENT || call->op == REF_OP_BindBuffer ||
        call->op == REF_OP_DeleteBuffers)
        ref_execute(immediate->arrays, call);
    return false;
}
