/* The ways to send vertices: between Begin and End, and from arrays. */
#include <string.h>

#include "harness/fuzz/author.h"
#include "reference/es_names.h"

#define THREE(v) (v)[0], (v)[1], (v)[2]
#define FOUR(v) THREE(v), (v)[3]

void send_attributes(struct author *author, const struct vertex *vertex)
{
    const struct pipeline *pipeline = author->pipeline;
    const bool is_opaque = varies_spellings(author) && one_in(author->random, 4);
    spell(author, is_opaque ? REF_OP_Color3fv : REF_OP_Color4fv, NUMBERS(FOUR(vertex->color)));
    if (pipeline->shading == SHADING_COLOR_SUM)
        spell(author, REF_OP_SecondaryColor3fv, NUMBERS(THREE(vertex->secondary_color)));
    if (pipeline_needs_normals(pipeline))
        spell(author, REF_OP_Normal3fv, NUMBERS(THREE(vertex->normal)));
    if (has(author, TOPIC_FOG_COORDINATES))
        spell(author, REF_OP_FogCoordf, NUMBERS(vertex->fog_coordinate));
    for (int i = 0; i < pipeline->stage_count; i++) {
        const int unit = pipeline->stages[i].unit;
        const float *strq = vertex->coordinates[i];
        /* The same number of components in every list keeps the driver's vertex layout the same. */
        if (unit == 0)
            spell(author, REF_OP_TexCoord4fv, NUMBERS(FOUR(strq)));
        else
            spell(author, REF_OP_MultiTexCoord4fv, NUMBERS(GL_TEXTURE0 + unit, FOUR(strq)));
    }
}

static void send_position(struct author *author, const float at[4])
{
    if (!varies_spellings(author) || at[3] != 1 || one_in(author->random, 3))
        spell(author, REF_OP_Vertex4f, NUMBERS(FOUR(at)));
    else if (at[2] != 0)
        spell(author, REF_OP_Vertex3f, NUMBERS(THREE(at)));
    else
        spell(author, REF_OP_Vertex2f, NUMBERS(at[0], at[1]));
}

/* The arrays of one draw. */
struct arrays {
    struct author *author;
    const struct vertex *vertices;
    int count;
    GLuint next_buffer;
};

/* The pointer to pass for the data, which goes into a buffer of its own if the list has those. */
static struct ref_data place(struct arrays *arrays, struct ref_data data)
{
    if (!has(arrays->author, TOPIC_BUFFERS))
        return data;
    gl_BindBuffer(arrays->author->list, GL_ARRAY_BUFFER, arrays->next_buffer);
    fill_buffer(arrays->author, GL_ARRAY_BUFFER, arrays->next_buffer++, data);
    return buffer_offset(0);
}

/* One member of each vertex, as an array of its own. */
static struct ref_data gather(struct arrays *arrays, const float *first, int length)
{
    const size_t size = (size_t)length * sizeof *first;
    const struct ref_data data = call_list_data(arrays->author->list, (size_t)arrays->count * size);
    for (size_t i = 0; i < (size_t)arrays->count; i++)
        memcpy((char *)data.bytes + i * size, (const char *)first + i * sizeof(struct vertex),
               size);
    return place(arrays, data);
}

static void select_client_unit(struct author *author, int stage)
{
    const struct pipeline *pipeline = author->pipeline;
    if (pipeline->stage_count > 1 || pipeline->stages[stage].unit)
        gl_ClientActiveTexture(author->list, GL_TEXTURE0 + (GLenum)pipeline->stages[stage].unit);
}

/* The position, the colour, the normal and the first stage's coordinates. */
static void interleave(struct arrays *arrays)
{
    struct call_list *list = arrays->author->list;
    struct t4f_c4f_n3f_v4f {
        float coordinates[4], color[4], normal[3], position[4];
    } packed[MAX_VERTICES];
    for (int i = 0; i < arrays->count; i++) {
        const struct vertex *vertex = &arrays->vertices[i];
        packed[i] = (struct t4f_c4f_n3f_v4f){{FOUR(vertex->coordinates[0])},
                                             {FOUR(vertex->color)},
                                             {THREE(vertex->normal)},
                                             {FOUR(vertex->position)}};
    }
    select_client_unit(arrays->author, 0);
    const size_t size = (size_t)arrays->count * sizeof *packed;
    gl_InterleavedArrays(list, GL_T4F_C4F_N3F_V4F, 0,
                         place(arrays, call_list_copy_data(list, packed, size)));
}

static void point_at_arrays(struct author *author, const struct vertex *vertices, int count)
{
    struct call_list *list = author->list;
    const struct pipeline *pipeline = author->pipeline;
    struct arrays arrays = {author, vertices, count, FIRST_ARRAY_BUFFER};
    const bool interleaves = has(author, TOPIC_ARRAY_CALLS) && one_in(author->random, 3);
    if (interleaves) {
        interleave(&arrays);
    } else {
        gl_VertexPointer(list, 4, GL_FLOAT, 0, gather(&arrays, vertices->position, 4));
        gl_EnableClientState(list, GL_VERTEX_ARRAY);
        gl_ColorPointer(list, 4, GL_FLOAT, 0, gather(&arrays, vertices->color, 4));
        gl_EnableClientState(list, GL_COLOR_ARRAY);
    }
    if (pipeline->shading == SHADING_COLOR_SUM) {
        gl_SecondaryColorPointer(list, 3, GL_FLOAT, 0,
                                 gather(&arrays, vertices->secondary_color, 3));
        gl_EnableClientState(list, GL_SECONDARY_COLOR_ARRAY);
    }
    if (!interleaves && pipeline_needs_normals(pipeline)) {
        gl_NormalPointer(list, GL_FLOAT, 0, gather(&arrays, vertices->normal, 3));
        gl_EnableClientState(list, GL_NORMAL_ARRAY);
    } else if (!interleaves && has(author, TOPIC_ARRAY_CALLS)) {
        gl_DisableClientState(list, GL_NORMAL_ARRAY); /* of an earlier, interleaved draw */
    }
    if (has(author, TOPIC_FOG_COORDINATES)) {
        gl_FogCoordPointer(list, GL_FLOAT, 0, gather(&arrays, &vertices->fog_coordinate, 1));
        gl_EnableClientState(list, GL_FOG_COORD_ARRAY);
    }
    if (has(author, TOPIC_POINT_SIZE_ARRAY)) {
        gl_PointSizePointer(list, GL_FLOAT, 0, gather(&arrays, &vertices->point_size, 1));
        gl_EnableClientState(list, GL_POINT_SIZE_ARRAY_OES);
    }
    for (int i = interleaves; i < pipeline->stage_count; i++) {
        select_client_unit(author, i);
        gl_TexCoordPointer(list, 4, GL_FLOAT, 0, gather(&arrays, vertices->coordinates[i], 4));
        gl_EnableClientState(list, GL_TEXTURE_COORD_ARRAY);
    }
}

static struct ref_data rising_indices(struct call_list *list, int count)
{
    static const GLubyte indices[MAX_VERTICES] = {0, 1, 2, 3, 4, 5};
    return call_list_copy_data(list, indices, (size_t)count);
}

static void draw_by_rarer_call(struct author *author, GLenum mode, int count)
{
    struct call_list *list = author->list;
    const int way = random_below(author->random, author->pipeline->portable ? 2 : 3);
    if (way == 0) {
        gl_DrawRangeElements(list, mode, 0, (GLuint)count - 1, count, GL_UNSIGNED_BYTE,
                             rising_indices(list, count));
    } else if (way == 1) {
        /* A strip or a fan cannot be cut in two, and follows an empty range. */
        const int cut = mode == GL_TRIANGLES ? 3 : mode == GL_POINTS || mode == GL_LINES ? 2 : 0;
        gl_MultiDrawArrays(list, mode, (const GLint[]){0, cut}, (const GLint[]){cut, count - cut},
                           2);
    } else {
        gl_Begin(list, mode);
        for (int i = 0; i < count; i++)
            gl_ArrayElement(list, i);
        gl_End(list);
    }
}

static void send_arrays(struct author *author, GLenum mode, const struct vertex *vertices,
                        int count)
{
    point_at_arrays(author, vertices, count);
    if (has(author, TOPIC_ARRAY_CALLS))
        draw_by_rarer_call(author, mode, count);
    else if (one_in(author->random, 3))
        gl_DrawElements(author->list, mode, count, GL_UNSIGNED_BYTE,
                        rising_indices(author->list, count));
    else
        gl_DrawArrays(author->list, mode, 0, count);
}

void send_vertices(struct author *author, GLenum mode, const struct vertex *vertices, int count)
{
    if (author->pipeline->from_arrays) {
        send_arrays(author, mode, vertices, count);
        return;
    }
    gl_Begin(author->list, mode);
    for (const struct vertex *vertex = vertices; vertex < vertices + count; vertex++) {
        send_attributes(author, vertex);
        if (has(author, TOPIC_POLYGON_MODE) && mode == GL_TRIANGLES)
            gl_EdgeFlag(author->list, !one_in(author->random, 4));
        send_position(author, vertex->position);
    }
    if (has(author, TOPIC_POLYGON_MODE) && mode == GL_TRIANGLES)
        gl_EdgeFlag(author->list, GL_TRUE);
    gl_End(author->list);
}
