/* Random primitives, with vertices on the 1/16-pixel grid, where snapping moves nothing. */
#include "harness/fuzz/author.h"
#include "reference/es_names.h"

enum { GRID = 16, BITMAP_SIZE = 8 };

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
    if (stage->target == &rectangle_target)
        mapping = map_texels(mapping, texture->shape.size[0], texture->shape.size[1]);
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
    enum { NUMBERS_ANY, NUMBERS_WHOLE, NUMBERS_FLAT } numbers; /* of the positions */
};

/* What only a wide list's vertices have. Some spellings need a z of 0 or whole numbers. */
static void widen_vertex(struct author *author, const struct surface *surface,
                         struct vertex *vertex)
{
    float *at = vertex->position;
    at[2] = -at[3] * (float)random_from(author->random, 2, GRID - 2) / GRID;
    vertex->fog_coordinate = random_between(author->random, 0, 1);
    if (surface->numbers == NUMBERS_FLAT)
        at[2] = 0;
    for (int i = 0; i < 4 && surface->numbers == NUMBERS_WHOLE; i++)
        at[i] *= 2 * GRID;
}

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
    if (author->pipeline->wide)
        widen_vertex(author, surface, &vertex);
    return vertex;
}

static void draw_triangles(struct author *author, struct surface *surface)
{
    static const GLenum modes[] = {GL_TRIANGLES, GL_TRIANGLE_STRIP, GL_TRIANGLE_FAN};
    const GLenum mode = PICK(author->random, modes);
    const bool ragged = one_in(author->random, 2);
    /* Colours may be interpolated without perspective. Where w varies, they then depend on how the
     * driver splits a clipped triangle, which is its own choice. */
    surface->in_perspective = one_in(author->random, 4) && !has(author, TOPIC_CLIP_PLANE);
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
    for (int i = 0; i < 4; i++) {
        const float own =
            (float)(has(author, TOPIC_POINT_SIZE_ARRAY) ? random_from(author->random, 2, 7) : size);
        vertices[i] = make_vertex(author, surface, (i & 1 ? surface->cell.width / 2 : 0) + own / 2,
                                  (i & 2 ? surface->cell.height / 2 : 0) + own / 2);
        vertices[i].point_size = own;
    }
    spell(author, REF_OP_PointSize, NUMBERS(size));
    send_vertices(author, GL_POINTS, vertices, 4);
}

static void set_raster_position(struct author *author, const float at[4])
{
    if (varies_spellings(author) && one_in(author->random, 3))
        spell(author, REF_OP_WindowPos3f, NUMBERS(at[0] / at[3], at[1] / at[3], -at[2] / at[3]));
    else
        spell(author, at[3] == 1 ? REF_OP_RasterPos3f : REF_OP_RasterPos4f,
              NUMBERS(at[0], at[1], at[2], at[3]));
}

static void draw_pixels(struct author *author, const struct surface *surface)
{
    struct call_list *list = author->list;
    const int size[3] = {BITMAP_SIZE, BITMAP_SIZE, 1};
    const struct vertex vertex = make_vertex(author, surface, 2.25f, 3.25f);
    send_attributes(author, &vertex);
    set_raster_position(author, vertex.position);
    if (author->pipeline->from_arrays)
        gl_DrawPixels(list, size[0], size[1], GL_RGBA, GL_UNSIGNED_BYTE,
                      random_image(list, 2, size, GL_RGBA, GL_UNSIGNED_BYTE, NULL));
    else
        gl_Bitmap(list, size[0], size[1], 0, 0, 0, 0,
                  random_image(list, 2, size, GL_COLOR_INDEX, GL_BITMAP, NULL));
}

/* Whole pixels, and clear of the origin, where a vertex would lie at the eye. */
static struct rect choose_inner_rect(struct author *author, struct rect cell)
{
    float insets[4];
    for (int i = 0; i < 4; i++)
        insets[i] = (float)random_from(author->random, 1, 4);
    return (struct rect){cell.x + insets[0], cell.y + insets[1], cell.width - insets[0] - insets[2],
                         cell.height - insets[1] - insets[3]};
}

static void draw_rect(struct author *author, const struct surface *surface)
{
    static const enum ref_op ops[] = {REF_OP_Rects, REF_OP_Recti, REF_OP_Rectf, REF_OP_Rectd};
    const struct vertex vertex = make_vertex(author, surface, 2, 3);
    const struct rect rect = choose_inner_rect(author, surface->cell);
    const float low[2] = {rect.x, rect.y}, high[2] = {rect.x + rect.width, rect.y + rect.height};
    send_attributes(author, &vertex);
    if (one_in(author->random, 4))
        gl_Rectfv(author->list, high, low);
    else
        append_call(author->list, PICK(author->random, ops),
                    NUMBERS(low[0], low[1], high[0], high[1]));
}

/* It may reach beyond the texture, and run backwards. */
static void set_crop_rectangle(struct author *author, const struct fuzz_texture *texture)
{
    GLint crop[4];
    for (int axis = 0; axis < 2; axis++) {
        const int size = texture->shape.size[axis];
        crop[axis] = random_from(author->random, -1, size);
        crop[2 + axis] = random_from(author->random, -1, 2 * size) - crop[axis];
    }
    use_unit(author, texture->stage->unit);
    gl_TexParameteriv(author->list, GL_TEXTURE_2D, GL_TEXTURE_CROP_RECT_OES, crop);
}

static void draw_texture(struct author *author, const struct surface *surface)
{
    const struct vertex vertex = make_vertex(author, surface, 2, 3);
    const struct rect rect = choose_inner_rect(author, surface->cell);
    const float z = one_in(author->random, 2) ? 0 : random_between(author->random, 0.5f, 1);
    send_attributes(author, &vertex);
    for (int i = 0; i < author->pipeline->stage_count; i++)
        set_crop_rectangle(author, &author->textures[i]);
    spell(author, REF_OP_DrawTexf, NUMBERS(rect.x, rect.y, z, rect.width, rect.height));
}

void draw_something(struct author *author, struct rect cell)
{
    struct surface surface = {cell};
    vary_fragment_state(author, cell);
    if (varies_spellings(author))
        surface.numbers =
            random_below(author->random, pipeline_needs_normals(author->pipeline) ? 2 : 3);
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
    case SHAPE_RECTS:
        draw_rect(author, &surface);
        break;
    case SHAPE_DRAW_TEX:
        draw_texture(author, &surface);
        break;
    }
}
