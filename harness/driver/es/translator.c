/* Most of it is for Begin and End: it gathers the vertices and draws them as arrays. The case's own
 * array state and the current values come out as they would on desktop GL. */
#include "harness/driver/es/translator.h"

#include <stdlib.h>
#include <string.h>

#include "harness/driver/es/functions.h"
#include "harness/driver/es/subset.h"
#include "harness/driver/spelling.h"
#include "reference/es_names.h"
#include "reference/expansion.h"
#include "reference/inspect.h"

/* A slot is an attribute, or ES_TEX_COORD plus a unit. */
enum { SLOT_COUNT = ES_TEX_COORD + REF_MAX_UNITS };

struct vertex {
    GLfloat slots[SLOT_COUNT][4];
};

struct es_translator {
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
    bool has_subimage_modes;    /* the driver has been given one */
};

struct es_translator *es_translator_create(es_sink *sink, void *user)
{
    struct es_translator *translator = allocate(1, sizeof *translator);
    *translator = (struct es_translator){sink, user, call_list_create("arrays")};
    const struct ref_config config = ref_default_config(1, 1);
    translator->arrays = ref_create_state_only(&config);
    translator->current = (struct vertex){{[ES_NORMAL] = {0, 0, 1}, [ES_COLOR] = {1, 1, 1, 1}}};
    for (int slot = ES_TEX_COORD; slot < SLOT_COUNT; slot++)
        translator->current.slots[slot][3] = 1;
    return translator;
}

void es_translator_destroy(struct es_translator *translator)
{
    if (!translator)
        return;
    call_list_destroy(translator->keeper);
    ref_destroy(translator->arrays);
    free(translator->vertices);
    free(translator);
}

#define CALL(translator, name, ...)                                                                \
    (translator)->sink((translator)->user, &(struct ref_call){REF_OP_##name, {__VA_ARGS__}})

static void send_current(const struct es_translator *translator, int slot)
{
    const GLfloat *v = translator->current.slots[slot];
    if (slot == ES_NORMAL)
        CALL(translator, Normal3f, {.f = v[0]}, {.f = v[1]}, {.f = v[2]});
    else if (slot == ES_COLOR)
        CALL(translator, Color4f, {.f = v[0]}, {.f = v[1]}, {.f = v[2]}, {.f = v[3]});
    else if (slot >= ES_TEX_COORD)
        CALL(translator, MultiTexCoord4f, {GL_TEXTURE0 + slot - ES_TEX_COORD}, {.f = v[0]},
             {.f = v[1]}, {.f = v[2]}, {.f = v[3]});
}

static void add_vertex(struct es_translator *translator, struct vertex vertex)
{
    translator->vertices =
        make_room(translator->vertices, translator->count, &translator->capacity, sizeof vertex);
    translator->vertices[translator->count++] = vertex;
}

static bool set_attribute(struct es_translator *translator, const struct ref_call *call,
                          enum es_attribute attribute)
{
    const bool names_unit = ref_call_info(call->op)->args[0].kind == REF_ARG_ENUM;
    const GLenum unit = names_unit ? call->args[0].u - GL_TEXTURE0 : 0;
    if (unit >= REF_MAX_UNITS)
        return false;
    const int slot = (int)attribute + (int)unit;
    const int size = read_components(call, names_unit, translator->current.slots[slot]);
    if (!translator->open) {
        if (es_has_function(call->op))
            return false;
        send_current(translator, slot);
        return true;
    }
    /* Vertices that came before it have the old value, which may need all four. */
    const int needed = translator->sizes[slot] || !translator->count ? size : 4;
    if (needed > translator->sizes[slot])
        translator->sizes[slot] = needed;
    if (attribute == ES_POSITION)
        add_vertex(translator, translator->current);
    return true;
}

/* Each triangle ends in the vertex that gives a flat-shaded primitive its colour (table 2.12). */
static void append_triangles(struct es_translator *translator, size_t count)
{
    static const size_t of_quad[] = {0, 1, 3, 1, 2, 3};
    static const size_t of_strip[] = {0, 1, 3, 2, 0, 3};
    const bool strip = translator->mode == GL_QUAD_STRIP;
    if (translator->mode == GL_POLYGON) {
        for (size_t i = 2; i < count; i++) {
            add_vertex(translator, translator->vertices[i - 1]);
            add_vertex(translator, translator->vertices[i]);
            add_vertex(translator, translator->vertices[0]);
        }
        return;
    }
    for (size_t first = 0; first + 4 <= count; first += strip ? 2 : 4)
        for (size_t i = 0; i < COUNT_OF(of_quad); i++)
            add_vertex(translator, translator->vertices[first + (strip ? of_strip : of_quad)[i]]);
}

static const struct array_names {
    GLenum array, pointer;
    enum ref_op setter;
} array_names[] = {
    [ES_POSITION] = {GL_VERTEX_ARRAY, GL_VERTEX_ARRAY_POINTER, REF_OP_VertexPointer},
    [ES_NORMAL] = {GL_NORMAL_ARRAY, GL_NORMAL_ARRAY_POINTER, REF_OP_NormalPointer},
    [ES_COLOR] = {GL_COLOR_ARRAY, GL_COLOR_ARRAY_POINTER, REF_OP_ColorPointer},
    [ES_TEX_COORD] = {GL_TEXTURE_COORD_ARRAY, GL_TEXTURE_COORD_ARRAY_POINTER,
                      REF_OP_TexCoordPointer},
};

static int unit_of(int slot)
{
    return slot < ES_TEX_COORD ? 0 : slot - ES_TEX_COORD;
}

static struct array_names names_of(int slot)
{
    return array_names[slot - unit_of(slot)];
}

static GLuint case_value(const struct es_translator *translator, GLenum name, int unit)
{
    return (GLuint)ref_state_value(translator->arrays, ref_state_named(name, 0), unit, 0).at[0];
}

static void switch_array(const struct es_translator *translator, int slot, bool enabled)
{
    if (slot >= ES_TEX_COORD)
        CALL(translator, ClientActiveTexture, {GL_TEXTURE0 + unit_of(slot)});
    if (enabled)
        CALL(translator, EnableClientState, {.u = names_of(slot).array});
    else
        CALL(translator, DisableClientState, {.u = names_of(slot).array});
}

static void point_at_vertices(const struct es_translator *translator, int slot)
{
    const int least = slot == ES_COLOR ? 4 : slot == ES_NORMAL ? 3 : 2;
    const union ref_arg size = {
        slot != ES_NORMAL && translator->sizes[slot] > least ? translator->sizes[slot] : least};
    const union ref_arg stride = {0};
    const size_t bytes = (size_t)size.i * sizeof(GLfloat);
    const union ref_arg data = {.data =
                                    call_list_data(translator->keeper, translator->count * bytes)};
    for (size_t i = 0; i < translator->count; i++)
        memcpy((char *)data.data.bytes + i * bytes, translator->vertices[i].slots[slot], bytes);
    if (slot == ES_NORMAL)
        CALL(translator, NormalPointer, {GL_FLOAT}, stride, data);
    else
        translator->sink(translator->user, &(struct ref_call){names_of(slot).setter,
                                                              {size, {GL_FLOAT}, stride, data}});
}

static void give_pointer_back(const struct es_translator *translator, int slot)
{
    const struct ref_state *row = ref_state_named(names_of(slot).pointer, 0);
    if (!ref_is_touched(translator->arrays, row))
        return;
    const struct ref_array array = ref_array(translator->arrays, row, unit_of(slot));
    CALL(translator, BindBuffer, {GL_ARRAY_BUFFER}, {.u = array.buffer});
    translator->sink(translator->user, &array.pointer);
}

static void draw(struct es_translator *translator)
{
    const bool split = translator->mode >= GL_QUADS;
    const size_t first = split ? translator->count : 0;
    if (split)
        append_triangles(translator, first);
    CALL(translator, BindBuffer, {GL_ARRAY_BUFFER}, {0});
    bool enabled[SLOT_COUNT]; /* by the case */
    for (int slot = 0; slot < SLOT_COUNT; slot++) {
        enabled[slot] = case_value(translator, names_of(slot).array, unit_of(slot));
        if (translator->sizes[slot] || enabled[slot])
            switch_array(translator, slot, translator->sizes[slot]);
        if (translator->sizes[slot])
            point_at_vertices(translator, slot);
    }
    const bool has_sizes = case_value(translator, GL_POINT_SIZE_ARRAY_OES, 0);
    if (has_sizes)
        CALL(translator, DisableClientState, {GL_POINT_SIZE_ARRAY_OES});
    CALL(translator, DrawArrays, {.u = split ? GL_TRIANGLES : translator->mode}, {(GLint)first},
         {(GLint)(translator->count - first)});
    if (has_sizes)
        CALL(translator, EnableClientState, {GL_POINT_SIZE_ARRAY_OES});
    for (int slot = 0; slot < SLOT_COUNT; slot++) {
        if (translator->sizes[slot] || enabled[slot])
            switch_array(translator, slot, enabled[slot]);
        if (translator->sizes[slot])
            give_pointer_back(translator, slot);
    }
    CALL(translator, BindBuffer, {GL_ARRAY_BUFFER},
         {.u = case_value(translator, GL_ARRAY_BUFFER_BINDING, 0)});
    CALL(translator, ClientActiveTexture,
         {GL_TEXTURE0 + ref_status(translator->arrays).client_active_unit});
}

static void end(struct es_translator *translator)
{
    if (translator->count)
        draw(translator);
    for (int slot = 0; slot < SLOT_COUNT; slot++)
        if (translator->sizes[slot])
            send_current(translator, slot);
    memset(translator->sizes, 0, sizeof translator->sizes);
    translator->count = 0;
    translator->open = false;
}

/* Must see every call. True if it has dealt with this one. */
static bool gather(struct es_translator *translator, const struct ref_call *call)
{
    const enum es_attribute attribute = es_attribute_of(call->op);
    if (attribute != ES_NO_ATTRIBUTE)
        return set_attribute(translator, call, attribute);
    if (call->op == REF_OP_Begin) {
        translator->open = true;
        translator->mode = call->args[0].u;
        return true;
    }
    if (call->op == REF_OP_End) {
        end(translator);
        return true;
    }
    if (ref_call_info(call->op)->call_class == REF_CLASS_CLIENT || call->op == REF_OP_BindBuffer ||
        call->op == REF_OP_DeleteBuffers)
        ref_execute(translator->arrays, call);
    return false;
}

static void translate_part(void *translator, const struct ref_call *call)
{
    const GLenum array = call->op == REF_OP_DisableClientState ? call->args[0].u : 0;
    if (!array || ref_state_named(array, 0)->es)
        es_translate(translator, call);
}

void es_translate(struct es_translator *translator, const struct ref_call *call)
{
    struct ref_setting room;
    if (es_takes_in_parts(call->op) && ref_expand(call, translate_part, translator))
        return;
    const bool sets_mode = es_sets_subimage_mode(call);
    translator->has_subimage_modes |= sets_mode && call->args[1].i > 0;
    const bool moot = es_call_is_moot(call) && !(sets_mode && translator->has_subimage_modes);
    if (!gather(translator, call) && !moot)
        translator->sink(translator->user, es_spelled(call, &room));
}

static void take_down(void *calls, const struct ref_call *call)
{
    call_list_append(calls, call);
}

struct call_list *es_calls_of(const struct call_list *list)
{
    struct call_list *calls = call_list_create_like(list);
    struct es_translator *translator = es_translator_create(take_down, calls);
    for (size_t i = 0; i < list->count; i++)
        es_translate(translator, &list->calls[i]);
    es_translator_destroy(translator);
    return calls;
}
