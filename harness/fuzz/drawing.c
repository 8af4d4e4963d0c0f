/* Random vertices on the 1/16-pixel grid, where snapping moves nothing, and the ways to send them.
 */
#include <string.h>

#include "harness/fuzz/author.h"

enum { MAX_VERTICES = 6, GRID = 16, BITMAP_SIZE = 8 };

struct vertex {
    float position[4], color[4], secondary_color[3], normal[3];
    float coordinates[MAX_STAGES][4];
};

/* Texture coordinates that are linear in the position, about one texel to a pixel. */
static struct mapping choose_mapping(struct author *author, const struct fuzz_texture *texture,
                                     struct rect cell)
{
    static const float densities[] = {0.15f, 0.3f, 0.6f, 1, 2, 4};
    struct random *random = author->random;
    const struct planned_stage *stage = texture->stage;
    const float density = PICK(random, densities);
    /* Lambda is pinned down if only one coordinate varies. */
    const int only_axis = one_in(random, 3) ? random_below(random, stage->target->dimensions) : -1;
    struct mapping mapping = {.origin = {0, 0, 0, 1}};
    for (int axis = 0; axis < 3; axis++) {
        const float span = density * cell.width / (float)texture->shape.size[axis];
        const float limit = axis >= stage->target->dimensions ? 0.5f : span < 6 ? span : 6;
        if (only_axis < 0 || axis == only_axis)
            mapping.across[axis] = random_between(random, -limit, limit);
        if (only_axis < 0)
            mapping.up[axis] = random_between(random, -limit, limit);
        mapping.origin[axis] =
            random_between(random, -0.1f, 1.1f) - (mapping.across[axis] + mapping.up[axis]) / 2;
    }
    if (stage->target->face_count > 1)
        return map_face(mapping, target_face(GL_TEXTURE_CUBE_MAP, random_below(random, 6)));
    if (!stage->projective)
        return mapping;
    float q[2];
    random_values(random, 0.7f, 1.6f, q, 2);
    return map_projected(mapping, q[0], q[1]);
}

struct surface {
    struct rect cell;
    struct mapping mappings[MAX_STAGES];
    bool in_perspective;
};

/* At x and y pixels from the cell's corner. */
static struct vertex make_vertex(struct author *author, const struct surface *surface, float x,
                                 float y)
{
    static const float distances[] = {1, 2, 0.5f, 1.5f};
    struct random *random = author->random;
    const struct rect *cell = &surface->cell;
    const float w = surface->in_perspective ? PICK(random, distances) : 1;
    /* At z = 0 a vertex could lie at the eye, from where it has no direction to reflect. */
    struct vertex vertex = {{(cell->x + x) * w, (cell->y + y) * w, -w / 2, w}};
    random_values(random, 0.15f, 0.95f, vertex.color, 4);
    random_values(random, 0, 0.3f, vertex.secondary_color, 3);
    random_values(random, -0.7f, 0.7f, vertex.normal, 2);
    vertex.normal[2] = 0.8f;
    for (int i = 0; i < author->pipeline->stage_count; i++)
        mapping_at(&surface->mappings[i], x / cell->width, y / cell->height, vertex.coordinates[i]);
    return vertex;
}

static void send_attributes(struct author *author, const struct vertex *vertex)
{
    const struct pipeline *pipeline = author->pipeline;
    gl_Color4fv(author->list, vertex->color);
    if (pipeline->shading == SHADING_COLOR_SUM)
        gl_SecondaryColor3fv(author->list, vertex->secondary_color);
    if (pipeline_needs_normals(pipeline))
        gl_Normal3fv(author->list, vertex->normal);
    for (int i = 0; i < pipeline->stage_count; i++) {
        const float *strq = vertex->coordinates[i];
        /* The same number of components in every list keeps the driver's vertex layout the same. */
        if (pipeline->stages[i].unit == 0)
            gl_TexCoord4fv(author->list, strq);
        else
            gl_MultiTexCoord4fv(author->list, GL_TEXTURE0 + (GLenum)pipeline->stages[i].unit, strq);
    }
}

/* One member of each vertex, as an array of its own. */
static struct ref_data gather(struct call_list *list, const float *first, int length, int count)
{
    const size_t size = (size_t)length * sizeof *first;
    const struct ref_data data = call_list_data(list, (size_t)count * size);
    for (size_t i = 0; i < (size_t)count; i++)
        memcpy((char *)data.bytes + i * size, (const char *)first + i * sizeof(struct vertex),
               size);
    return data;
}

static void send_arrays(struct author *author, GLenum mode, const struct vertex *vertices,
                        int count)
{
    struct call_list *list = author->list;
    const struct pipeline *pipeline = author->pipeline;
    gl_VertexPointer(list, 4, GL_FLOAT, 0, gather(list, vertices->position, 4, count));
    gl_EnableClientState(list, GL_VERTEX_ARRAY);
    gl_ColorPointer(list, 4, GL_FLOAT, 0, gather(list, vertices->color, 4, count));
    gl_EnableClientState(list, GL_COLOR_ARRAY);
    if (pipeline->shading == SHADING_COLOR_SUM) {
        gl_SecondaryColorPointer(list, 3, GL_FLOAT, 0,
                                 gather(list, vertices->secondary_color, 3, count));
        gl_EnableClientState(list, GL_SECONDARY_COLOR_ARRAY);
    }
    if (pipeline_needs_normals(pipeline)) {
        gl_NormalPointer(list, GL_FLOAT, 0, gather(list, vertices->normal, 3, count));
        gl_EnableClientState(list, GL_NORMAL_ARRAY);
    }
    for (int i = 0; i < pipeline->stage_count; i++) {
        if (pipeline->stage_count > 1 || pipeline->stages[i].unit)
            gl_ClientActiveTexture(list, GL_TEXTURE0 + (GLenum)pipeline->stages[i].unit);
        gl_TexCoordPointer(list, 4, GL_FLOAT, 0, gather(list, vertices->coordinates[i], 4, count));
        gl_EnableClientState(list, GL_TEXTURE_COORD_ARRAY);
    }
    static const GLubyte indices[MAX_VERTICES] = {0, 1, 2, 3, 4, 5};
    if (one_in(author->random, 3))
        gl_DrawElements(list, mode, count, GL_UNSIGNED_BYTE,
                        call_list_copy_data(list, indices, (size_t)count));
    else
        gl_DrawArrays(list, mode, 0, count);
}

static void send_vertices(struct author *author, GLenum mode, const struct vertex *vertices,
                          int count)
{
    if (author->pipeline->from_arrays) {
        send_arrays(author, mode, vertices, count);
        return;
    }
    gl_Begin(author->list, mode);
    for (const struct vertex *vertex = vertices; vertex < vertices + count; vertex++) {
        const float *at = vertex->position;
        send_attributes(author, vertex);
        gl_Vertex4f(author->list, at[0], at[1], at[2], at[3]);
    }
    gl_End(author->list);
}

static void draw_triangles(struct author *author, struct surface *surface)
{
    static const GLenum modes[] = {GL_TRIANGLES, GL_TRIANGLE_STRIP, GL_TRIANGLE_FAN};
    const GLenum mode = PICK(author->random, modes);
    const bool ragged = one_in(author->random, 2);
    surface->in_perspective = one_in(author->random, 4);
    struct vertex vertices[MAX_VERTICES];
    for (int i = 0; i < 4; i++) {
        const int corner = mode == GL_TRIANGLE_FAN && i >= 2 ? i ^ 1 : i;
        float inset[2] = {0};
        for (int axis = 0; axis < 2 && ragged; axis++)
            inset[axis] = (float)random_below(author->random, 3 * GRID) / GRID;
        vertices[i] =
            make_vertex(author, surface, corner & 1 ? surface->cell.width - inset[0] : inset[0],
                        corner & 2 ? surface->cell.height - inset[1] : inset[1]);
    }
    if (mode == GL_TRIANGLES) {
        vertices[4] = vertices[2];
        vertices[5] = vertices[1];
    }
    send_vertices(author, mode, vertices, mode == GL_TRIANGLES ? 6 : 4);
}

/* Along rows of pixel centres: the specification leaves the pixels of other lines open. */
static void draw_lines(struct author *author, const struct surface *surface)
{
    struct vertex vertices[MAX_VERTICES];
    for (int i = 0; i < MAX_VERTICES; i++) {
        const int row = 1 + i / 2 * 4;
        vertices[i] = make_vertex(author, surface, i % 2 ? surface->cell.width - 1.25f : 1.25f,
                                  (float)row + 0.5f);
    }
    send_vertices(author, GL_LINES, vertices, MAX_VERTICES);
}

static void draw_points(struct author *author, const struct surface *surface)
{
    const int size = random_from(author->random, 2, 7);
    struct vertex vertices[4];
    for (int i = 0; i < 4; i++)
        vertices[i] =
            make_vertex(author, surface, (i & 1 ? surface->cell.width / 2 : 0) + (float)size / 2,
                        (i & 2 ? surface->cell.height / 2 : 0) + (float)size / 2);
    gl_PointSize(author->list, (float)size);
    send_vertices(author, GL_POINTS, vertices, 4);
}

static void draw_pixels(struct author *author, const struct surface *surface)
{
    struct call_list *list = author->list;
    const int size[3] = {BITMAP_SIZE, BITMAP_SIZE, 1};
    const struct vertex vertex = make_vertex(author, surface, 2.25f, 3.25f);
    send_attributes(author, &vertex);
    gl_RasterPos3f(list, vertex.position[0], vertex.position[1], vertex.position[2]);
    if (author->pipeline->from_arrays)
        gl_DrawPixels(list, size[0], size[1], GL_RGBA, GL_UNSIGNED_BYTE,
                      random_image(list, 2, size, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
    else
        gl_Bitmap(list, size[0], size[1], 0, 0, 0, 0,
                  random_image(list, 2, size, GL_COLOR_INDEX, GL_BITMAP, NULL));
}

void draw_something(struct author *author, struct rect cell)
{
    struct surface surface = {cell};
    for (int i = 0; i < author->pipeline->stage_count; i++)
        surface.mappings[i] = choose_mapping(author, &author->textures[i], cell);
    switch (author->pipeline->shape) {
    case SHAPE_TRIANGLES:
        draw_triangles(author, &surface);
        break;
    case SHAPE_LINES:
        draw_lines(author, &surface);
        break;
    case SHAPE_POINTS:
    case SHAPE_SPRITES:
        draw_points(author, &surface);
        break;
    case SHAPE_PIXELS:
        draw_pixels(author, &surface);
        break;
    }
}
