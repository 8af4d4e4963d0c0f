#include "bench/workloads/layers.h"

#include "cases/kit/probes.h"

#include <stdlib.h>
#include <string.h>

enum {
    MOST_VERTICES = 6 * 8192, /* in a stretch: 537 million pixels of quads */
    MOST_COMPONENTS = 4,
};

enum array { POSITIONS, COLORS, COORDINATES, ARRAY_COUNT = COORDINATES + DRAW_MAX_UNITS };

/* The calls by which the fills send their vertices. */
static const struct attribute_call {
    enum ref_op op;
    enum array array;
    int size;
    bool names_unit, is_integer;
} attribute_calls[] = {
    {REF_OP_Vertex2i, POSITIONS, 2, .is_integer = true},
    {REF_OP_Vertex2f, POSITIONS, 2},
    {REF_OP_Vertex3f, POSITIONS, 3},
    {REF_OP_Vertex4f, POSITIONS, 4},
    {REF_OP_Color4f, COLORS, 4},
    {REF_OP_TexCoord2f, COORDINATES, 2},
    {REF_OP_TexCoord3f, COORDINATES, 3},
    {REF_OP_TexCoord4f, COORDINATES, 4},
    {REF_OP_MultiTexCoord2f, COORDINATES, 2, .names_unit = true},
    {REF_OP_MultiTexCoord3f, COORDINATES, 3, .names_unit = true},
    {REF_OP_MultiTexCoord4f, COORDINATES, 4, .names_unit = true},
};

/* One layer: the same vertices, once or with each of several textures. */
struct layer {
    GLenum mode;
    int vertex_count;
    int texture_count; /* with the names from 1; 0 if the stretch binds none */
    bool blends;       /* in a way of its own */
};

bool is_fill(const struct catalog_entry *entry)
{
    return !entry->ready.list && strncmp(entry->name, "fill.", strlen("fill.")) == 0;
}

static const struct attribute_call *attribute_call_of(const struct ref_call *call)
{
    for (size_t i = 0; i < COUNT_OF(attribute_calls); i++)
        if (attribute_calls[i].op == call->op)
            return &attribute_calls[i];
    return NULL;
}

static struct layer layer_of(const struct workload *fill)
{
    struct layer layer = {0};
    for (size_t i = fill->first; i < fill->end; i++) {
        const struct ref_call *call = &fill->list->calls[i];
        const struct attribute_call *attribute = attribute_call_of(call);
        if (call->op == REF_OP_Begin) {
            layer.mode = call->args[0].u;
            layer.vertex_count = 0;
        }
        layer.vertex_count += attribute && attribute->array == POSITIONS;
        layer.texture_count += call->op == REF_OP_BindTexture;
        layer.blends |= call->op == REF_OP_Clear; /* which only blending needs */
    }
    return layer;
}

int most_layers(const struct workload *fill)
{
    const struct layer layer = layer_of(fill);
    const int vertices = layer.vertex_count * (layer.texture_count ? layer.texture_count : 1);
    return MOST_VERTICES / (vertices ? vertices : 1);
}

/* Their data belongs to the list. A size of 0 means that the fill has no such array. */
struct arrays {
    struct ref_data data[ARRAY_COUNT];
    int sizes[ARRAY_COUNT];
};

/* Of the stretch's first primitive. */
static struct arrays gather_arrays(const struct workload *fill, int vertex_count)
{
    struct arrays arrays = {0};
    const struct ref_call *call = &fill->list->calls[fill->first];
    for (int vertex = 0; vertex < vertex_count; call++) {
        const struct attribute_call *attribute = attribute_call_of(call);
        if (!attribute)
            continue;
        const union ref_arg *values = call->args + attribute->names_unit;
        const size_t array =
            attribute->array + (attribute->names_unit ? call->args[0].u - GL_TEXTURE0 : 0);
        if (!arrays.data[array].bytes)
            arrays.data[array] =
                call_list_data(fill->list, (size_t)vertex_count * MOST_COMPONENTS * sizeof(float));
        if (arrays.sizes[array] < attribute->size)
            arrays.sizes[array] = attribute->size;
        float *element = (float *)arrays.data[array].bytes + MOST_COMPONENTS * vertex;
        element[3] = 1;
        for (int i = 0; i < attribute->size; i++)
            element[i] = attribute->is_integer ? (float)values[i].i : values[i].f;
        vertex += array == POSITIONS;
    }
    return arrays;
}

static void use_arrays(struct call_list *list, const struct arrays *arrays)
{
    const int stride = MOST_COMPONENTS * sizeof(float);
    gl_VertexPointer(list, arrays->sizes[POSITIONS], GL_FLOAT, stride, arrays->data[POSITIONS]);
    gl_EnableClientState(list, GL_VERTEX_ARRAY);
    if (arrays->sizes[COLORS]) {
        gl_ColorPointer(list, arrays->sizes[COLORS], GL_FLOAT, stride, arrays->data[COLORS]);
        gl_EnableClientState(list, GL_COLOR_ARRAY);
    }
    for (GLenum unit = 0; unit < DRAW_MAX_UNITS && arrays->sizes[COORDINATES + unit]; unit++) {
        if (unit > 0)
            gl_ClientActiveTexture(list, GL_TEXTURE0 + unit);
        gl_TexCoordPointer(list, arrays->sizes[COORDINATES + unit], GL_FLOAT, stride,
                           arrays->data[COORDINATES + unit]);
        gl_EnableClientState(list, GL_TEXTURE_COORD_ARRAY);
    }
}

static struct ref_data repeated_indices(struct call_list *list, int vertex_count, int times)
{
    const int count = vertex_count * times;
    const struct ref_data indices = call_list_data(list, (size_t)count * sizeof(GLushort));
    for (int i = 0; i < count; i++)
        ((GLushort *)indices.bytes)[i] = (GLushort)(i % vertex_count);
    return indices;
}

static void draw_indices(struct call_list *list, GLenum mode, struct ref_data indices)
{
    gl_DrawElements(list, mode, (GLint)(indices.size / sizeof(GLushort)), GL_UNSIGNED_SHORT,
                    indices);
}

/* Several textures take turns, or each would stay in the cache for all its layers. */
static void draw_layers(struct call_list *list, const struct layer *layer, int layers)
{
    const bool takes_turns = layer->texture_count > 1;
    const struct ref_data indices =
        repeated_indices(list, layer->vertex_count, takes_turns ? 1 : layers);
    for (int i = 0; i < (takes_turns ? layers * layer->texture_count : 1); i++) {
        if (takes_turns)
            gl_BindTexture(list, GL_TEXTURE_2D, 1 + (GLuint)(i % layer->texture_count));
        draw_indices(list, layer->mode, indices);
    }
}

/* A sum of layers soon saturates, and a single one shows far more of the sampler. It stays clear of
 * the window: llvmpipe 22.3 draws sprites a row past the scissor box, and so could not be timed. */
static void show_one_layer(struct call_list *list, const struct layer *layer)
{
    enum { SIZE = WORKLOAD_SIZE, START = WINDOW_START, END = START + WINDOW_SIZE };
    static const struct {
        int x, y, width, height;
        bool is_drawn;
    } around_window[] = {
        {0, 0, SIZE, START - WINDOW_MARGIN, .is_drawn = true},
        {0, END + WINDOW_MARGIN, SIZE, SIZE - END - WINDOW_MARGIN, .is_drawn = true},
        {0, START - WINDOW_MARGIN, SIZE, WINDOW_MARGIN},
        {0, END, SIZE, WINDOW_MARGIN},
        {0, START, START, WINDOW_SIZE},
        {END, START, SIZE - END, WINDOW_SIZE},
    };
    const struct ref_data indices = repeated_indices(list, layer->vertex_count, 1);
    gl_Enable(list, GL_SCISSOR_TEST);
    FOR_EACH (box, around_window) {
        gl_Scissor(list, box->x, box->y, box->width, box->height);
        gl_Clear(list, GL_COLOR_BUFFER_BIT);
        if (box->is_drawn)
            draw_indices(list, layer->mode, indices);
    }
    gl_CheckImage(list);
}

void workload_stack(struct workload *fill, int layers)
{
    struct call_list *list = fill->list;
    const struct layer layer = layer_of(fill);
    const struct arrays arrays = gather_arrays(fill, layer.vertex_count);
    list->count = fill->first;
    use_arrays(list, &arrays);
    if (!layer.blends) {
        gl_BlendFunc(list, GL_ONE, GL_ONE);
        gl_Enable(list, GL_BLEND);
    }
    gl_Scissor(list, WINDOW_START, WINDOW_START, WINDOW_SIZE, WINDOW_SIZE);
    gl_Enable(list, GL_SCISSOR_TEST);
    gl_Disable(list, GL_SCISSOR_TEST);

    begin_stretch(fill);
    gl_Clear(list, GL_COLOR_BUFFER_BIT);
    draw_layers(list, &layer, layers);
    end_stretch(fill, fill->unit, fill->work * layers);
    fill->layers = layers;
    show_one_layer(list, &layer);
}

size_t narrowing_call(const struct workload *stack)
{
    return stack->first - 2;
}

size_t widening_call(const struct workload *stack)
{
    return stack->first - 1;
}

struct call_list narrowed_list(const struct workload *stack)
{
    struct call_list list = *stack->list;
    list.calls = allocate(list.count, sizeof *list.calls);
    memcpy(list.calls, stack->list->calls, list.count * sizeof *list.calls);
    list.calls[widening_call(stack)] = list.calls[narrowing_call(stack)];
    return list;
}
