#include "reference/fog.h"

#include <string.h>

#include "reference/context.h"
#include "reference/vertex/matrix.h"
#include "reference/vertex/polygon.h"

double fog_factor(const struct fog_state *fog, double c)
{
    const double log2_e = 1.4426950408889634;
    const double largest = 0x1p60; /* keeps sums of factors finite */
    if (fog->mode == GL_LINEAR)
        return clamp((fog->end - c) / (fog->end - fog->start), -largest, largest);
    const double product = fog->density * c;
    return smaller(ref_exp2(-log2_e * (fog->mode == GL_EXP ? product : product * product)),
                   largest);
}

void set_vertex_fog(const struct ref_context *context, const double eye[4], struct vertex_fog *fog)
{
    const struct server_state *state = &context->state;
    const double distance = smaller(sqrt(dot3(eye, eye)) / fabs(eye[3]), 0x1p60);
    memcpy(fog->eye, eye, sizeof fog->eye);
    for (enum fog_measure measure = 0; measure < FOG_MEASURE_COUNT; measure++) {
        double *data = fog->data[measure];
        data[FOG_COORDINATE] = state->fog.source == GL_FOG_COORD ? state->current.fog_coord
                               : measure == FOG_DEPTH            ? fabs(eye[2])
                                                                 : distance;
        data[FOG_FACTOR] = fog_factor(&state->fog, data[FOG_COORDINATE]);
        data[FOG_CLAMPED_FACTOR] = clamp(data[FOG_FACTOR], 0, 1);
    }
}

void blend_vertex_fog(struct vertex_fog *fog, const struct vertex_fog *other, double t)
{
    for (int c = 0; c < 4; c++)
        fog->eye[c] += t * (other->eye[c] - fog->eye[c]);
    for (enum fog_measure measure = 0; measure < FOG_MEASURE_COUNT; measure++)
        for (enum fog_datum datum = 0; datum < FOG_DATUM_COUNT; datum++)
            fog->data[measure][datum] +=
                t * (other->data[measure][datum] - fog->data[measure][datum]);
}

/* Twice the area that three vertices span in the window: times their w, if with perspective. */
static double area(const struct vertex *a, const struct vertex *b, const struct vertex *c,
                   enum fog_interpolation interpolation)
{
    const double w = interpolation == FOG_PERSPECTIVE ? 1 : a->clip[3] * b->clip[3] * c->clip[3];
    return orientation(a, b, c) / w;
}

/* A fragment's datum is a weighted mean of the vertices', by weights that give its position. So it
 * is no further from a plane through three of them than the rest are, and lies among their values.
 */
static double polygon_spread(const struct vertex *v, size_t count,
                             enum fog_interpolation interpolation, enum fog_measure measure,
                             enum fog_datum datum)
{
    const struct vertex *second = &v[count / 3];
    const struct vertex *third = &v[2 * count / 3];
    const double whole = area(v, second, third, interpolation);
    const double first = v->fog.data[measure][datum];
    double values[2] = {0}; /* the least and the largest, counted from the first vertex's */
    double residuals[2] = {0};
    bool has_plane = fabs(whole) > 0;
    for (const struct vertex *vertex = v; vertex < v + count; vertex++) {
        const double value = vertex->fog.data[measure][datum] - first;
        const double on_plane =
            (second->fog.data[measure][datum] - first) * area(v, vertex, third, interpolation) +
            (third->fog.data[measure][datum] - first) * area(v, second, vertex, interpolation);
        has_plane &= interpolation == FOG_PERSPECTIVE || vertex->clip[3] > 0;
        values[0] = smaller(value, values[0]);
        values[1] = larger(value, values[1]);
        residuals[0] = smaller(value - on_plane / whole, residuals[0]);
        residuals[1] = larger(value - on_plane / whole, residuals[1]);
    }
    return smaller(has_plane ? residuals[1] - residuals[0] : INFINITY, values[1] - values[0]);
}

static void include_polygon(struct fog_spread *spread, const struct vertex *vertices, size_t count)
{
    for (enum fog_interpolation how = 0; how < FOG_INTERPOLATION_COUNT; how++)
        for (enum fog_measure measure = 0; measure < FOG_MEASURE_COUNT; measure++)
            for (enum fog_datum datum = 0; datum < FOG_DATUM_COUNT; datum++) {
                double *kept = &spread->of[how][measure][datum];
                *kept = larger(polygon_spread(vertices, count, how, measure, datum), *kept);
            }
}

struct fog_spread assembly_fog_spread(const struct ref_context *context)
{
    const struct assembly *assembly = &context->assembly;
    struct fog_spread spread = {0};
    if (assembly->mode == GL_POLYGON && assembly->count > 3)
        include_polygon(&spread, assembly->vertices, assembly->count);
    if (assembly->mode == GL_QUADS || assembly->mode == GL_QUAD_STRIP)
        for (size_t i = 0; i + 4 <= assembly->count; i += assembly->mode == GL_QUADS ? 4 : 2)
            include_polygon(&spread, &assembly->vertices[i], 4);
    return spread;
}
