#include "reference/vertex/clip.h"

#include <string.h>

#include "reference/query/answer.h"
#include "reference/variables.h"
#include "reference/vertex/matrix.h"

enum { NEAR_PLANE = 4 };

/* The row of a plane, or NULL with the call rejected. */
static const struct ref_state *plane_row(struct ref_context *context, GLenum name)
{
    const GLenum index = name - GL_CLIP_PLANE0;
    const bool offered = index < (GLenum)context->config.limits.max_clip_planes;
    if (offered && index >= MAX_CLIP_PLANES)
        mark_undefined(context, "a clip plane beyond the six that every driver has");
    return require(context, offered && index < MAX_CLIP_PLANES, GL_INVALID_ENUM)
               ? ref_state_named(name, name)
               : NULL;
}

void gl_clip_plane(struct ref_context *context, const struct ref_call *call)
{
    if (plane_row(context, call->args[0].u))
        set_variables(context, call);
}

void gl_get_clip_plane(struct ref_context *context, const struct ref_call *call)
{
    const struct ref_state *row = plane_row(context, call->args[0].u);
    if (row)
        answer_row(context, call, row, ref_state_value(context, row, 0, 0).at);
}

/* The sums of the sizes of the terms of a product: what its rounding errors are relative to. */
static void transform_sizes(const struct matrix *matrix, const double vector[4], double sizes[4])
{
    for (int row = 0; row < 4; row++) {
        sizes[row] = 0;
        for (int column = 0; column < 4; column++)
            sizes[row] += fabs(matrix->m[4 * column + row] * vector[column]);
    }
}

/* A vertex near the eye and far from the origin has lost most of its digits by then (2.1.1). */
static void find_errors(const struct ref_context *context, const double object[4],
                        struct vertex *vertex)
{
    /* A transformation has fewer steps than an interpolation, but no less than four of a float. */
    const double rounding = larger(context->coordinate_error / 16, 0x1p-22);
    double eye[4];
    double clip[4];
    transform_sizes(&context->stacks[STACK_MODELVIEW].top, object, eye);
    transform_sizes(&context->stacks[STACK_PROJECTION].top, eye, clip);
    for (int i = 0; i < 4; i++)
        vertex->clip_errors[i] = (float)(rounding * clip[i]);
    /* A driver may take the plane on into clip coordinates, which costs more. */
    const double plane_rounding = 16 * rounding;
    for (int plane = 0; plane < MAX_CLIP_PLANES; plane++)
        for (int i = 0; i < 4 && context->state.clip_plane_enabled[plane]; i++)
            vertex->plane_errors[plane] +=
                (float)(plane_rounding * fabs(context->state.clip_planes[plane][i]) * eye[i]);
}

void prepare_for_clipping(const struct ref_context *context, const struct eye_vertex *eye,
                          struct vertex *vertex)
{
    const struct server_state *state = &context->state;
    for (int plane = 0; plane < MAX_CLIP_PLANES; plane++)
        vertex->plane_distances[plane] =
            state->clip_plane_enabled[plane] ? dot4(state->clip_planes[plane], eye->eye) : 0;
    memset(vertex->clip_errors, 0, sizeof vertex->clip_errors);
    memset(vertex->plane_errors, 0, sizeof vertex->plane_errors);
    if (context->config.judging)
        find_errors(context, eye->object, vertex);
}

/* Not negative inside. */
static double plane_distance(const struct vertex *vertex, int plane)
{
    if (plane >= VIEW_PLANES)
        return vertex->plane_distances[plane - VIEW_PLANES];
    const double coordinate = vertex->clip[plane / 2];
    return vertex->clip[3] + (plane % 2 ? -coordinate : coordinate);
}

static double distance_error(const struct vertex *vertex, int plane)
{
    return plane >= VIEW_PLANES ? vertex->plane_errors[plane - VIEW_PLANES]
                                : vertex->clip_errors[plane / 2] + vertex->clip_errors[3];
}

static bool is_on_plane(const struct vertex *vertex, int plane)
{
    return fabs(plane_distance(vertex, plane)) < distance_error(vertex, plane);
}

/* The margin keeps a vertex that was meant to lie on the view volume from being clipped by
 * rounding. */
static bool is_inside_plane(const struct vertex *vertex, int plane)
{
    return plane_distance(vertex, plane) >= (plane < VIEW_PLANES ? -0x1p-22 * vertex->clip[3] : 0);
}

bool is_inside_volume(const struct vertex *vertex)
{
    bool inside = vertex->clip[3] > 0;
    for (int plane = 0; plane < VIEW_PLANES; plane += 2)
        inside &= is_inside_plane(vertex, plane) && is_inside_plane(vertex, plane + 1);
    for (int plane = 0; plane < MAX_CLIP_PLANES; plane++)
        inside &= vertex->plane_distances[plane] >= 0;
    return inside;
}

static void blend(double *result, const double *outside, double t, size_t count)
{
    for (size_t i = 0; i < count; i++)
        result[i] += t * (outside[i] - result[i]);
}

/* A driver may work from either end, and so has the errors of the worse one. */
static void take_larger(float *errors, const float *others, size_t count)
{
    for (size_t i = 0; i < count; i++)
        errors[i] = (float)larger(errors[i], others[i]);
}

/* Always from the inner vertex, so that two triangles cut a shared edge at the same point. */
static struct vertex cut(const struct vertex *inside, const struct vertex *outside, int plane)
{
    const double distance = plane_distance(inside, plane);
    const double t = clamp(distance / (distance - plane_distance(outside, plane)), 0, 1);
    struct vertex result = *inside;
    blend(result.clip, outside->clip, t, 4);
    blend(result.plane_distances, outside->plane_distances, t, MAX_CLIP_PLANES);
    take_larger(result.clip_errors, outside->clip_errors, 4);
    take_larger(result.plane_errors, outside->plane_errors, MAX_CLIP_PLANES);
    blend(result.colors[0], outside->colors[0], t, 8); /* 2.14.8 */
    for (int unit = 0; unit < REF_MAX_UNITS; unit++)
        blend(result.coords[unit], outside->coords[unit], t, 4);
    blend_vertex_fog(&result.fog, &outside->fog, t);
    return result;
}

bool clip_line(struct vertex ends[2])
{
    for (int plane = 0; plane < PLANE_COUNT; plane++) {
        const bool first = is_inside_plane(&ends[0], plane);
        const bool second = is_inside_plane(&ends[1], plane);
        if (!first && !second)
            return false;
        if (first != second)
            ends[first] = cut(&ends[second], &ends[first], plane);
    }
    return true;
}

/* An edge that is cut keeps its flag, and the new one along the plane is a boundary. */
static size_t clip_to_plane(struct vertex *polygon, size_t count, int plane)
{
    size_t first_outside = 0;
    while (first_outside < count && is_inside_plane(&polygon[first_outside], plane))
        first_outside++;
    if (first_outside == count)
        return count;
    struct vertex *given = memmove(polygon + count + 1, polygon, count * sizeof *polygon);
    size_t kept = 0;
    for (size_t i = 0; i < count && kept <= count; i++) { /* only NaN or a dent can give more */
        const struct vertex *from = &given[i];
        const struct vertex *to = &given[(i + 1) % count];
        const bool inside = is_inside_plane(from, plane);
        if (inside)
            polygon[kept++] = *from;
        if (inside != is_inside_plane(to, plane) && kept <= count) {
            polygon[kept] = inside ? cut(from, to, plane) : cut(to, from, plane);
            polygon[kept++].edge_flag = inside || from->edge_flag;
        }
    }
    return kept;
}

size_t clip_polygon(struct vertex *polygon, size_t count)
{
    for (int plane = 0; plane < PLANE_COUNT; plane++)
        count = clip_to_plane(polygon, count, plane);
    return count;
}

static bool lies_in_plane(const struct vertex *vertices, size_t count, int plane)
{
    for (size_t i = 0; i < count; i++)
        if (!is_on_plane(&vertices[i], plane))
            return false;
    return true;
}

bool lies_in_a_client_plane(const struct vertex *vertices, size_t count)
{
    for (int plane = VIEW_PLANES; plane < PLANE_COUNT; plane++)
        if (lies_in_plane(vertices, count, plane))
            return true;
    return false;
}

void spare_from_client_planes(struct vertex *vertices, size_t count)
{
    for (int plane = 0; plane < MAX_CLIP_PLANES; plane++) {
        if (!lies_in_plane(vertices, count, VIEW_PLANES + plane))
            continue;
        for (size_t i = 0; i < count; i++)
            vertices[i].plane_distances[plane] = vertices[i].plane_errors[plane] = 0;
    }
}

/* A distance over w is linear in the window. */
double cut_error(const struct vertex *from, const struct vertex *to, const struct vertex *opposite)
{
    double share = 0;
    for (int plane = NEAR_PLANE; plane < PLANE_COUNT; plane++) {
        if (!is_on_plane(from, plane) || !is_on_plane(to, plane) || is_on_plane(opposite, plane))
            continue;
        const double error = larger(distance_error(from, plane) / from->clip[3],
                                    distance_error(to, plane) / to->clip[3]);
        share = larger(share, error * opposite->clip[3] / plane_distance(opposite, plane));
    }
    return share;
}

double window_depth(const struct ref_context *context, double depth)
{
    const double *range = context->state.depth_range;
    return range[0] + depth * (range[1] - range[0]);
}

void to_window(const struct ref_context *context, const struct vertex *vertex, double window[3])
{
    const int *viewport = context->state.viewport;
    for (int axis = 0; axis < 3; axis++) {
        const double unit = (clamp(vertex->clip[axis] / vertex->clip[3], -1, 1) + 1) / 2;
        window[axis] =
            axis < 2 ? viewport[axis] + unit * viewport[2 + axis] : window_depth(context, unit);
    }
}

double window_error(const struct ref_context *context, const struct vertex *vertex, int axis)
{
    const double w = vertex->clip[3];
    if (!(w > 0)) /* WindowPos gives no clip coordinates */
        return 0;
    const double *range = context->state.depth_range;
    const double extent = axis < 2 ? context->state.viewport[2 + axis] : fabs(range[1] - range[0]);
    const double error =
        (vertex->clip_errors[axis] + fabs(vertex->clip[axis]) / w * vertex->clip_errors[3]) / w;
    return extent * smaller(error / 2, 1);
}
