#include "reference/vertex/assembly.h"

#include <string.h>

#include "reference/raster/rasterize.h"
#include "reference/texture/pipeline.h"
#include "reference/vertex/clip.h"

/* Puts the colours that the vertex is drawn with in the front slot (2.14.7). */
static struct vertex shaded(const struct ref_context *context, size_t index, size_t provoking,
                            bool back)
{
    const struct lighting_state *lighting = &context->state.lighting;
    const struct vertex *vertices = context->assembly.vertices;
    const bool side = back && lighting->two_side && is_enabled(context, CAP_LIGHTING);
    struct vertex vertex = vertices[index];
    memcpy(vertex.colors[0],
           vertices[lighting->shade_model == GL_FLAT ? provoking : index].colors[side],
           sizeof vertex.colors[0]);
    return vertex;
}

static void draw_line(struct ref_context *context, size_t from, size_t to)
{
    struct vertex ends[2] = {shaded(context, from, to, false), shaded(context, to, to, false)};
    if (clip_line(ends))
        rasterize_line(context, ends);
}

/* The determinant of the (x, y, w) of three vertices: it has the sign of equation 2.6. */
static double orientation(const struct vertex *a, const struct vertex *b, const struct vertex *c)
{
    const double *p = a->clip;
    const double *q = b->clip;
    const double *r = c->clip;
    return p[0] * (q[1] * r[3] - q[3] * r[1]) - p[1] * (q[0] * r[3] - q[3] * r[0]) +
           p[3] * (q[0] * r[1] - q[1] * r[0]);
}

static void draw_triangle(struct ref_context *context, const size_t corners[3], size_t provoking)
{
    const struct server_state *state = &context->state;
    const struct vertex *v = context->assembly.vertices;
    const double area = orientation(&v[corners[0]], &v[corners[1]], &v[corners[2]]);
    const bool back = (state->front_face == GL_CCW ? area : -area) <= 0;
    if (is_enabled(context, CAP_CULL_FACE) && state->cull_face != (back ? GL_FRONT : GL_BACK))
        return;
    struct vertex polygon[MAX_CLIPPED_VERTICES];
    bool clipped = false;
    for (int i = 0; i < 3; i++) {
        polygon[i] = shaded(context, corners[i], provoking, back);
        clipped |= !is_inside_volume(&polygon[i]);
    }
    const int count = clip_triangle(polygon);
    context->assembly.back_facing = back;
    for (int i = 2; i < count; i++)
        rasterize_triangle(
            context, (const struct vertex *[]){polygon, &polygon[i - 1], &polygon[i]}, clipped);
    context->assembly.back_facing = false;
}

/* Whether the data of a fourth vertex lies on the plane through that of the first three. */
static bool is_planar(const struct ref_context *context, const struct vertex *const v[4])
{
    const double whole = orientation(v[0], v[1], v[2]);
    const double weights[4] = {orientation(v[3], v[1], v[2]), orientation(v[0], v[3], v[2]),
                               orientation(v[0], v[1], v[3]), -whole};
    const struct pipeline *pipeline = context->assembly.pipeline;
    const bool smooth = context->state.lighting.shade_model == GL_SMOOTH;
    const int first = smooth && (pipeline->reads_primary || pipeline->color_sum) ? -7 : 0;
    for (int datum = first; datum < 4 * pipeline->sampler_count; datum++) {
        double residual = 0;
        double magnitude = 0;
        for (int i = 0; i < 4; i++) {
            const double value = datum < 0
                                     ? v[i]->colors[0][datum + 7]
                                     : v[i]->coords[pipeline->samplers[datum / 4].unit][datum % 4];
            residual += weights[i] * value;
            magnitude += fabs(weights[i] * value);
        }
        if (fabs(residual) > 0x1p-19 * magnitude)
            return false;
    }
    return true;
}

/* 3.5.1 lets a polygon be interpolated in many ways, which agree only on planar data. */
static void draw_fan_piece(struct ref_context *context, const size_t corners[4], size_t provoking)
{
    const struct vertex *v = context->assembly.vertices;
    if (!is_planar(context, (const struct vertex *[]){&v[corners[0]], &v[corners[1]],
                                                      &v[corners[2]], &v[corners[3]]}))
        mark_undefined(context, "a quad or polygon whose colours or coordinates are not planar");
    draw_triangle(context, (const size_t[]){corners[0], corners[2], corners[3]}, provoking);
}

static void draw_quad(struct ref_context *context, const size_t corners[4], size_t provoking)
{
    draw_triangle(context, corners, provoking);
    draw_fan_piece(context, corners, provoking);
}

/* Draws what vertex `i` completes. The provoking vertices are those of table 2.12. */
static void complete(struct ref_context *context, size_t i)
{
    const struct assembly *assembly = &context->assembly;
    const GLenum mode = assembly->mode;
    if (mode == GL_POINTS && is_inside_volume(&assembly->vertices[i]))
        rasterize_point(context, &assembly->vertices[i]);
    if (mode == GL_LINES ? i % 2 == 1 : (mode == GL_LINE_STRIP || mode == GL_LINE_LOOP) && i >= 1)
        draw_line(context, i - 1, i);
    if (mode == GL_LINE_LOOP && i >= 1 && i + 1 == assembly->count)
        draw_line(context, i, 0);
    if (mode == GL_TRIANGLES && i % 3 == 2)
        draw_triangle(context, (const size_t[]){i - 2, i - 1, i}, i);
    if (mode == GL_TRIANGLE_STRIP && i >= 2)
        draw_triangle(context, (const size_t[]){i - 2 + i % 2, i - 1 - i % 2, i}, i);
    if ((mode == GL_TRIANGLE_FAN && i >= 2) || (mode == GL_POLYGON && i == 2))
        draw_triangle(context, (const size_t[]){0, i - 1, i}, mode == GL_POLYGON ? 0 : i);
    if (mode == GL_POLYGON && i >= 3)
        draw_fan_piece(context, (const size_t[]){0, i - 2, i - 1, i}, 0);
    if (mode == GL_QUADS && i % 4 == 3)
        draw_quad(context, (const size_t[]){i - 3, i - 2, i - 1, i}, i);
    if (mode == GL_QUAD_STRIP && i >= 3 && i % 2 == 1)
        draw_quad(context, (const size_t[]){i - 3, i - 2, i, i - 1}, i);
}

void draw_assembly(struct ref_context *context)
{
    for (size_t i = 0; i < context->assembly.count; i++)
        complete(context, i);
}
