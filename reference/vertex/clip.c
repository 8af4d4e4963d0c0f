#include "reference/vertex/clip.h"

#include <string.h>

enum { PLANE_COUNT = 6 };

/* Not negative inside. */
static double plane_distance(const struct vertex *vertex, int plane)
{
    const double coordinate = vertex->clip[plane / 2];
    return vertex->clip[3] + (plane % 2 ? -coordinate : coordinate);
}

/* The margin keeps a vertex that was meant to lie on a plane from being clipped by rounding. */
static bool is_inside_plane(const struct vertex *vertex, int plane)
{
    return plane_distance(vertex, plane) >= -0x1p-22 * vertex->clip[3];
}

bool is_inside_volume(const struct vertex *vertex)
{
    for (int plane = 0; plane < PLANE_COUNT; plane++)
        if (!is_inside_plane(vertex, plane))
            return false;
    return vertex->clip[3] > 0;
}

static void blend(double *result, const double *outside, double t, size_t count)
{
    for (size_t i = 0; i < count; i++)
        result[i] += t * (outside[i] - result[i]);
}

/* Always from the inner vertex, so that two triangles cut a shared edge at the same point. */
static struct vertex cut(const struct vertex *inside, const struct vertex *outside, int plane)
{
    const double distance = plane_distance(inside, plane);
    const double t = clamp(distance / (distance - plane_distance(outside, plane)), 0, 1);
    struct vertex result = *inside;
    blend(result.clip, outside->clip, t, 4);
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

static int clip_to_plane(struct vertex polygon[MAX_CLIPPED_VERTICES], int count, int plane)
{
    struct vertex kept[2 * MAX_CLIPPED_VERTICES];
    int kept_count = 0;
    for (int i = 0; i < count; i++) {
        const struct vertex *from = &polygon[i];
        const struct vertex *to = &polygon[(i + 1) % count];
        const bool inside = is_inside_plane(from, plane);
        if (inside)
            kept[kept_count++] = *from;
        if (inside != is_inside_plane(to, plane))
            kept[kept_count++] = inside ? cut(from, to, plane) : cut(to, from, plane);
    }
    kept_count = min_int(kept_count, MAX_CLIPPED_VERTICES); /* only NaN can give more */
    memcpy(polygon, kept, (size_t)kept_count * sizeof *kept);
    return kept_count;
}

int clip_triangle(struct vertex polygon[MAX_CLIPPED_VERTICES])
{
    if (is_inside_volume(&polygon[0]) && is_inside_volume(&polygon[1]) &&
        is_inside_volume(&polygon[2]))
        return 3;
    int count = 3;
    for (int plane = 0; plane < PLANE_COUNT; plane++)
        count = clip_to_plane(polygon, count, plane);
    return count;
}

void to_window(const struct ref_context *context, const struct vertex *vertex, double window[3])
{
    const int *viewport = context->state.viewport;
    for (int axis = 0; axis < 3; axis++) {
        const double unit = (clamp(vertex->clip[axis] / vertex->clip[3], -1, 1) + 1) / 2;
        window[axis] = axis < 2 ? viewport[axis] + unit * viewport[2 + axis] : unit;
    }
}
