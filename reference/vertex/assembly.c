#include "reference/vertex/assembly.h"

#include <stdlib.h>
#include <string.h>

#include "reference/hash.h"
#include "reference/raster/rasterize.h"
#include "reference/texture/pipeline.h"
#include "reference/vertex/clip.h"
#include "reference/vertex/polygon.h"
#include "reference/vertex/spread.h"

void gl_edge_flag(struct ref_context *context, const struct ref_call *call)
{
    context->state.current.edge_flag = ref_arg_number(call, 0, 0) != 0;
    context->state.current.indeterminate &= ~(1U << ARRAY_EDGE_FLAG);
}

/* 2.6.2: in strips and fans, every edge is a boundary. */
static bool takes_edge_flags(GLenum mode)
{
    return mode == GL_TRIANGLES || mode == GL_QUADS || mode == GL_POLYGON;
}

bool reads_edge_flags(const struct ref_context *context)
{
    const int *modes = context->state.polygon.modes;
    return context->assembly.open && takes_edge_flags(context->assembly.mode) &&
           (modes[0] != POLYGON_FILL || modes[1] != POLYGON_FILL);
}

/* All that a driver's way from given vertices to fragments may depend on. */
static uint64_t hash_setting(const struct ref_context *context)
{
    const struct server_state *state = &context->state;
    uint64_t hash =
        hash_numbers(context->assembly.mode + 1, context->stacks[STACK_MODELVIEW].top.m, 16);
    hash = hash_numbers(hash, context->stacks[STACK_PROJECTION].top.m, 16);
    hash = hash_numbers(hash, state->depth_range, 2);
    for (int i = 0; i < 4; i++)
        hash = hash_word(hash, (uint32_t)state->viewport[i]);
    for (int plane = 0; plane < MAX_CLIP_PLANES; plane++)
        if (state->clip_plane_enabled[plane])
            hash = hash_numbers(hash + (uint64_t)plane, state->clip_planes[plane], 4);
    return hash;
}

/* Some of the vertices since Begin: a point, a line or a polygon. */
struct figure {
    const size_t *corners; /* NULL: the first `count` */
    size_t count, provoking;
};

static size_t corner(const struct figure *figure, size_t i)
{
    return figure->corners ? figure->corners[i] : i;
}

/* For provenance.shape. Only filled polygons have one. */
static uint64_t shape_of(const struct ref_context *context, const struct figure *figure)
{
    uint64_t hash = context->assembly.setting;
    for (size_t i = 0; i < figure->count; i++)
        hash = hash_numbers(hash, context->assembly.vertices[corner(figure, i)].clip, 4);
    return hash;
}

/* Copies a vertex, with the colours that it is drawn with in the front slot (2.14.7). */
static void copy_shaded(const struct ref_context *context, size_t index, size_t provoking,
                        bool back, struct vertex *copy)
{
    const struct lighting_state *lighting = &context->state.lighting;
    const struct vertex *vertices = context->assembly.vertices;
    const bool side = back && lighting->two_side && is_enabled(context, CAP_LIGHTING);
    *copy = vertices[index];
    memcpy(copy->colors[0],
           vertices[lighting->shade_model == GL_FLAT ? provoking : index].colors[side],
           sizeof copy->colors[0]);
}

static void clip_and_draw_line(struct ref_context *context, const struct vertex given[2],
                               enum presence presence)
{
    struct vertex ends[2] = {given[0], given[1]};
    if (presence == PERHAPS_PRESENT)
        spare_from_client_planes(ends, 2);
    context->assembly.provenance = (struct provenance){presence};
    if (clip_line(ends))
        rasterize_line(context, ends);
}

static void draw_line(struct ref_context *context, size_t from, size_t to)
{
    struct vertex ends[2];
    copy_shaded(context, from, to, false, &ends[0]);
    copy_shaded(context, to, to, false, &ends[1]);
    const bool in_plane = lies_in_a_client_plane(ends, 2);
    if (in_plane)
        clip_and_draw_line(context, ends, PERHAPS_PRESENT);
    clip_and_draw_line(context, ends, in_plane ? PERHAPS_ABSENT : PRESENT);
}

static void draw_point(struct ref_context *context, struct vertex *vertex)
{
    enum presence presence = PRESENT;
    if (lies_in_a_client_plane(vertex, 1)) {
        presence = is_inside_volume(vertex) ? PERHAPS_ABSENT : PERHAPS_PRESENT;
        spare_from_client_planes(vertex, 1);
    }
    context->assembly.provenance = (struct provenance){presence};
    if (is_inside_volume(vertex))
        rasterize_point(context, vertex);
}

static bool faces_back(const struct ref_context *context, const struct figure *figure)
{
    const struct vertex *v = context->assembly.vertices;
    double area = 0;
    for (size_t i = 2; i < figure->count; i++)
        area +=
            orientation(&v[corner(figure, 0)], &v[corner(figure, i - 1)], &v[corner(figure, i)]);
    return (context->state.front_face == GL_CCW ? area : -area) <= 0;
}

static bool is_culled(const struct ref_context *context, bool back)
{
    return is_enabled(context, CAP_CULL_FACE) &&
           context->state.cull_face != (back ? GL_FRONT : GL_BACK);
}

static bool do_stencil_faces_differ(const struct stencil_state faces[2])
{
    const struct stencil_state *front = &faces[0], *back = &faces[1];
    return front->function != back->function || front->reference != back->reference ||
           front->value_mask != back->value_mask || front->write_mask != back->write_mask ||
           front->fail != back->fail || front->depth_fail != back->depth_fail ||
           front->depth_pass != back->depth_pass;
}

static bool do_sides_differ(const struct ref_context *context)
{
    const struct server_state *state = &context->state;
    return is_culled(context, false) != is_culled(context, true) ||
           state->polygon.modes[0] != state->polygon.modes[1] ||
           (state->lighting.two_side && is_enabled(context, CAP_LIGHTING)) ||
           (is_enabled(context, CAP_STENCIL_TEST) &&
            do_stencil_faces_differ(state->fragment.stencil));
}

/* A polygon on its way to the rasteriser. */
struct draft {
    const struct figure *figure;
    bool is_piece; /* of a larger polygon that is filled */
    enum presence presence;
    struct vertex *room; /* as much as clip_polygon() needs */
};

static void gather(const struct ref_context *context, const struct draft *draft, bool back)
{
    const bool has_flags = takes_edge_flags(context->assembly.mode);
    for (size_t i = 0; i < draft->figure->count; i++) {
        copy_shaded(context, corner(draft->figure, i), draft->figure->provoking, back,
                    &draft->room[i]);
        draft->room[i].edge_flag |= !has_flags;
    }
}

static struct polygon clip_draft(const struct draft *draft)
{
    struct polygon polygon = {draft->room, draft->figure->count};
    for (size_t i = 0; i < polygon.count; i++)
        polygon.clipped |= !is_inside_volume(&draft->room[i]);
    if (polygon.clipped)
        polygon.count = clip_polygon(draft->room, polygon.count);
    return polygon;
}

static void draw_side(struct ref_context *context, const struct draft *draft, bool back,
                      enum presence presence)
{
    if (is_culled(context, back))
        return;
    gather(context, draft, back);
    if (presence == PERHAPS_PRESENT)
        spare_from_client_planes(draft->room, draft->figure->count);
    const struct polygon polygon = clip_draft(draft);
    const enum polygon_mode mode =
        draft->is_piece ? POLYGON_FILL : (enum polygon_mode)context->state.polygon.modes[back];
    const bool has_shape = context->config.judging && mode == POLYGON_FILL && presence == PRESENT;
    context->assembly.provenance =
        (struct provenance){presence, has_shape ? shape_of(context, draft->figure) : 0};
    context->assembly.back_facing = back;
    if (polygon.count >= 3)
        rasterize_polygon(context, &polygon, mode);
    context->assembly.back_facing = false;
}

/* Strips are joined by triangles with two vertices in one place, which have no area for anybody. */
static bool repeats_a_vertex(const struct vertex *vertices, size_t count)
{
    for (size_t i = 0; i < count && count == 3; i++) {
        const double *a = vertices[i].clip;
        const double *b = vertices[(i + 1) % 3].clip;
        if (a[0] == b[0] && a[1] == b[1] && a[2] == b[2] && a[3] == b[3])
            return true;
    }
    return false;
}

/* Also records what a driver may draw instead: the other side, or what a plane has clipped. */
static void draw_with_doubts(struct ref_context *context, const struct draft *draft, bool back)
{
    const int *modes = context->state.polygon.modes;
    gather(context, draft, back);
    if (repeats_a_vertex(draft->room, draft->figure->count) && modes[0] == POLYGON_FILL &&
        modes[1] == POLYGON_FILL)
        return;
    const bool in_plane = lies_in_a_client_plane(draft->room, draft->figure->count);
    bool edge_on = false;
    if (do_sides_differ(context)) {
        const struct polygon polygon = clip_draft(draft);
        /* A driver that splits an outlined quad finds a face for each half. */
        edge_on = polygon.count >= 3 &&
                  (is_seen_edge_on(context, &polygon) ||
                   is_concave_quad(context, draft->figure->corners, draft->figure->count));
    }
    if (in_plane)
        draw_side(context, draft, back, PERHAPS_PRESENT);
    if (edge_on)
        draw_side(context, draft, !back, PERHAPS_PRESENT);
    const bool may_be_absent = (in_plane || edge_on) && draft->presence == PRESENT;
    draw_side(context, draft, back, may_be_absent ? PERHAPS_ABSENT : draft->presence);
}

static void draw_figure(struct ref_context *context, const struct figure *figure, bool is_piece,
                        enum presence presence)
{
    struct vertex for_a_quad[2 * (4 + PLANE_COUNT)];
    const struct draft draft = {
        figure, is_piece, presence,
        figure->count <= 4
            ? for_a_quad
            : reallocate(NULL, 2 * (figure->count + PLANE_COUNT), sizeof(struct vertex))};
    if (context->config.judging)
        draw_with_doubts(context, &draft, faces_back(context, figure));
    else
        draw_side(context, &draft, faces_back(context, figure), PRESENT);
    if (draft.room != for_a_quad)
        free(draft.room);
}

static void draw_triangle(struct ref_context *context, const size_t corners[3], size_t provoking)
{
    draw_figure(context, &(struct figure){corners, 3, provoking}, false, PRESENT);
}

static void draw_fan(struct ref_context *context, const struct figure *figure, size_t hub,
                     enum presence presence)
{
    for (size_t i = 2; i < figure->count; i++) {
        const size_t piece[3] = {corner(figure, hub), corner(figure, hub + i - 1),
                                 corner(figure, (hub + i) % figure->count)};
        draw_figure(context, &(struct figure){piece, 3, figure->provoking}, true, presence);
    }
}

/* A quad or a polygon is filled as a fan. See spread.h for what else a driver may do. */
static void draw_polygon(struct ref_context *context, const struct figure *figure)
{
    if (context->state.polygon.modes[faces_back(context, figure)] != POLYGON_FILL) {
        draw_figure(context, figure, false, PRESENT);
        return;
    }
    if (!context->config.judging || figure->count == 3) {
        draw_fan(context, figure, 0, PRESENT);
        return;
    }
    const struct data_spread spread = polygon_data_spread(context, figure->corners, figure->count);
    context->assembly.spread = &spread;
    if (spread.moves_outline)
        draw_fan(context, figure, 1, PERHAPS_PRESENT);
    draw_fan(context, figure, 0, spread.moves_outline ? PERHAPS_ABSENT : PRESENT);
    context->assembly.spread = NULL;
}

static void draw_quad(struct ref_context *context, const size_t corners[4], size_t provoking)
{
    draw_polygon(context, &(struct figure){corners, 4, provoking});
}

/* Draws what vertex `i` completes. The provoking vertices are those of table 2.12. */
static void complete(struct ref_context *context, size_t i)
{
    const struct assembly *assembly = &context->assembly;
    const GLenum mode = assembly->mode;
    if (mode == GL_POINTS)
        draw_point(context, &assembly->vertices[i]);
    if (mode == GL_LINES ? i % 2 == 1 : (mode == GL_LINE_STRIP || mode == GL_LINE_LOOP) && i >= 1)
        draw_line(context, i - 1, i);
    if (mode == GL_LINE_LOOP && i >= 1 && i + 1 == assembly->count)
        draw_line(context, i, 0);
    if (mode == GL_TRIANGLES && i % 3 == 2)
        draw_triangle(context, (const size_t[]){i - 2, i - 1, i}, i);
    if (mode == GL_TRIANGLE_STRIP && i >= 2)
        draw_triangle(context, (const size_t[]){i - 2 + i % 2, i - 1 - i % 2, i}, i);
    if (mode == GL_TRIANGLE_FAN && i >= 2)
        draw_triangle(context, (const size_t[]){0, i - 1, i}, i);
    if (mode == GL_POLYGON && i >= 2 && i + 1 == assembly->count)
        draw_polygon(context, &(struct figure){.count = assembly->count});
    if (mode == GL_QUADS && i % 4 == 3)
        draw_quad(context, (const size_t[]){i - 3, i - 2, i - 1, i}, i);
    if (mode == GL_QUAD_STRIP && i >= 3 && i % 2 == 1)
        draw_quad(context, (const size_t[]){i - 3, i - 2, i, i - 1}, i);
}

void draw_assembly(struct ref_context *context)
{
    if (context->config.judging)
        context->assembly.setting = hash_setting(context);
    for (size_t i = 0; i < context->assembly.count; i++)
        complete(context, i);
    context->assembly.provenance = (struct provenance){0};
}
