/* 2.6.1 and 2.7: blocks that a driver's vertex buffer does not expect. It joins blocks of one mode,
 * and must first drop the vertices that complete no primitive. And when an attribute first appears
 * late in a block, it changes its layout, and must carry the unfinished primitive over. */
#include "cases/groups/sequences/sequences.h"
#include "cases/kit/primitives.h"
#include "cases/kit/probes.h"

enum way { DIRECT, IN_LIST, FROM_ARRAYS, WAY_COUNT };
static const char *const way_labels[WAY_COUNT] = {"direct", "in_list", "from_arrays"};

struct block_case {
    enum form form;
    enum way way;
    int count;                        /* of the first block's vertices */
    int color_from, coordinates_from; /* the vertex at which each first appears */
};

enum { RING = 8, LIST_NAME = 1 };

static const float current_color[4] = {0.9f, 0.7f, 0.8f, 0.6f};
static const float current_coordinates[2] = {0.55f, 0.45f};

/* In the unit square, such that every primitive is convex and none is thin. */
static const float *place_of(enum form form, int vertex)
{
    static const float ring[RING][2] = {
        {0.3125f, 0.0625f}, {0.6875f, 0.09375f}, {0.9375f, 0.3125f}, {0.90625f, 0.6875f},
        {0.6875f, 0.9375f}, {0.3125f, 0.90625f}, {0.0625f, 0.6875f}, {0.09375f, 0.3125f}};
    static const int strip_order[RING] = {0, 1, 7, 2, 6, 3, 5, 4};
    static const int triangle_order[RING] = {0, 1, 3, 4, 5, 7, 2, 6};
    if (form == FORM_TRIANGLE_STRIP || form == FORM_QUAD_STRIP)
        return ring[strip_order[vertex]];
    return ring[form == FORM_TRIANGLES ? triangle_order[vertex] : vertex];
}

static void position_of(struct rect rect, const float place[2], float xy[2])
{
    xy[0] = rect.x + place[0] * rect.width + 0.125f; /* no diagonal meets a pixel centre */
    xy[1] = rect.y + place[1] * rect.height;
}

static void send_block(struct call_list *list, const struct block_case *p, struct rect rect,
                       int count)
{
    const struct mapping colors = color_gradient(0);
    /* The values of a quad or polygon must lie in a plane, so late ones repeat the current. */
    const bool repeats = p->form >= FORM_QUADS && (p->color_from || p->coordinates_from);
    gl_Begin(list, (GLenum)p->form);
    for (int vertex = 0; vertex < count; vertex++) {
        const float *place = place_of(p->form, vertex);
        float value[4];
        mapping_at(&colors, place[0], place[1], value);
        if (vertex >= p->color_from)
            gl_Color4fv(list, repeats ? current_color : value);
        if (vertex >= p->coordinates_from)
            gl_TexCoord2fv(list, repeats ? current_coordinates : place);
        position_of(rect, place, value);
        gl_Vertex2fv(list, value);
    }
    gl_End(list);
}

static void draw_block_arrays(struct call_list *list, const struct block_case *p, struct rect rect,
                              int count)
{
    const struct ref_data data = call_list_data(list, sizeof(float[RING][2]));
    for (int vertex = 0; vertex < RING; vertex++)
        position_of(rect, place_of(p->form, vertex), (float *)data.bytes + 2 * (size_t)vertex);
    gl_VertexPointer(list, 2, GL_FLOAT, 0, data);
    gl_EnableClientState(list, GL_VERTEX_ARRAY);
    gl_DrawArrays(list, (GLenum)p->form, 0, count);
}

static void build(struct call_list *list, const void *parameters)
{
    const struct block_case *p = parameters;
    list->width = 2 * list->height;
    use_pixel_coordinates(list);
    gl_Color4fv(list, current_color);
    gl_TexCoord2fv(list, current_coordinates);
    make_texture(list, &(struct texture){.min_filter = GL_LINEAR,
                                         .mag_filter = GL_LINEAR,
                                         .pattern = {PATTERN_RAMP, .low = {0.5f, 0.5f, 0.9f, 0.7f},
                                                     .high = {1, 1, 0.9f, 1}}});
    if (p->form == FORM_POINTS)
        gl_PointSize(list, 4);
    else if (p->form < FORM_TRIANGLES)
        gl_LineWidth(list, 4);
    if (p->way == IN_LIST)
        gl_NewList(list, LIST_NAME, GL_COMPILE);
    for (int block = 0; block < 2; block++)
        (p->way == FROM_ARRAYS ? draw_block_arrays : send_block)(
            list, p, grid_cell(list, 2, 1, block), block ? RING : p->count);
    if (p->way == IN_LIST) {
        gl_EndList(list);
        gl_CallList(list, LIST_NAME);
    }
    gl_CheckImage(list);
}

static bool is_incomplete(enum form form, int count)
{
    static const struct {
        int least, step;
    } needs[] = {
        [FORM_POINTS] = {1, 1},       [FORM_LINES] = {2, 2},     [FORM_LINE_LOOP] = {2, 1},
        [FORM_LINE_STRIP] = {2, 1},   [FORM_TRIANGLES] = {3, 3}, [FORM_TRIANGLE_STRIP] = {3, 1},
        [FORM_TRIANGLE_FAN] = {3, 1}, [FORM_QUADS] = {4, 4},     [FORM_QUAD_STRIP] = {4, 2},
        [FORM_POLYGON] = {3, 1},
    };
    return count < needs[form].least || count % needs[form].step != 0;
}

void add_odd_blocks(struct suite *suite)
{
    static const int firsts[][2] = {{0, 1}, {2, 0}, {0, 3}, {3, 4}, {5, 2}, {6, 7}};
    for (enum form form = FORM_POINTS; form <= FORM_POLYGON; form++) {
        for (enum way way = 0; way < WAY_COUNT; way++) {
            struct block_case p = {form, way};
            for (; p.count < RING; p.count++)
                if (is_incomplete(form, p.count))
                    ADD_CASE(suite, build, p, "sequences.incomplete.%s.vertices%d.%s",
                             form_label(form), p.count, way_labels[way]);
            p.count = form == FORM_TRIANGLES ? RING - RING % 3 : RING;
            for (size_t i = 0; i < COUNT_OF(firsts) && way != FROM_ARRAYS; i++) {
                p.color_from = firsts[i][0];
                p.coordinates_from = firsts[i][1];
                ADD_CASE(suite, build, p, "sequences.late.%s.color_at%d_coordinates_at%d.%s",
                         form_label(form), p.color_from, p.coordinates_from, way_labels[way]);
            }
        }
    }
}
