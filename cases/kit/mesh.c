#include "cases/kit/mesh.h"

#include "cases/kit/draw.h"
#include "reference/arithmetic.h"

#include <math.h>

static float sine(float turns)
{
    return (float)ref_sin_degrees(360.0 * turns);
}

static float cosine(float turns)
{
    return (float)ref_cos_degrees(360.0 * turns);
}

struct mesh_vertex sphere(float u, float v)
{
    const float radius = sine(v / 2);
    const float x = radius * sine(u);
    const float y = -cosine(v / 2);
    const float z = radius * cosine(u);
    return (struct mesh_vertex){{x, y, z}, {x, y, z}, u, v};
}

struct mesh_vertex torus(float u, float v)
{
    const float thickness = 0.42f;
    const float radius = 1 + thickness * cosine(v);
    return (struct mesh_vertex){{radius * cosine(u), radius * sine(u), thickness * sine(v)},
                                {cosine(v) * cosine(u), cosine(v) * sine(u), sine(v)},
                                u,
                                v};
}

struct mesh_vertex tube(float u, float v)
{
    return (struct mesh_vertex){{cosine(u), sine(u), -v}, {-cosine(u), -sine(u), 0}, u, v};
}

struct mesh_vertex square(float u, float v)
{
    return (struct mesh_vertex){{2 * u - 1, 2 * v - 1, 0}, {0, 0, 1}, u, v};
}

struct mesh_vertex dome(float u, float v)
{
    const float x = 2 * u - 1;
    const float y = 2 * v - 1;
    const float normal[3] = {0.42f * x + 0.09f, 0.33f * y - 0.06f + 0.05f * x, 1};
    const float length = sqrtf(normal[0] * normal[0] + normal[1] * normal[1] + 1);
    return (struct mesh_vertex){{0.625f * x, 0.625f * y, 0.25f - (x * x + y * y) / 8},
                                {normal[0] / length, normal[1] / length, normal[2] / length},
                                u,
                                v};
}

static void send_vertex(struct call_list *list, const struct mesh *mesh, int column, int row)
{
    const struct mesh_vertex vertex =
        mesh->surface((float)column / (float)mesh->columns, (float)row / (float)mesh->rows);
    const float length = mesh->normal_length;
    if (length != 0)
        gl_Normal3f(list, vertex.normal[0] * length, vertex.normal[1] * length,
                    vertex.normal[2] * length);
    float strq[4] = {vertex.s, vertex.t, 0, 1};
    for (int i = 0; i < 2; i++)
        strq[i] *= mesh->repeats[i] != 0 ? mesh->repeats[i] : 1;
    for (int unit = 0; unit < DRAW_MAX_UNITS; unit++)
        if (mesh->units >> unit & 1)
            send_coordinates(list, unit, strq);
    if (mesh->decorate)
        mesh->decorate(list, &vertex);
    gl_Vertex3fv(list, vertex.position);
}

void draw_mesh(struct call_list *list, const struct mesh *mesh)
{
    for (int row = 0; row < mesh->rows; row++) {
        gl_Begin(list, GL_TRIANGLE_STRIP);
        for (int column = 0; column <= mesh->columns; column++) {
            send_vertex(list, mesh, column, row + 1);
            send_vertex(list, mesh, column, row);
        }
        gl_End(list);
    }
}

// clang-format off
const struct pose dome_poses[POSE_COUNT] = {
    {"facing",    {1, 0, 0, 0,           0, 1, 0, 0,             0, 0, 1, 0,             0.125f, -0.25f, -2, 1}},
    {"turned",    {0, 1, 0, 0,           -1, 0, 0, 0,            0, 0, 1, 0,             -0.25f, 0.125f, -3, 1}},
    /* A rotation about an oblique axis, times 9/8. */
    {"scaled",    {1, 0.5f, -0.125f, 0,  -0.5f, 0.875f, -0.5f, 0, -0.125f, 0.5f, 1, 0,   0.03125f, -0.0625f, -2, 1}},
    {"stretched", {1.25f, 0, 0.25f, 0,   0.25f, 0.75f, 0, 0,     0, 0.25f, 1.5f, 0,      0, 0.25f, -2.5f, 1}},
    {"mirrored",  {-1.25f, 0, 0, 0,      0, 1.25f, 0, 0,         0, 0, 1.25f, 0,         0.125f, 0.0625f, -2, 1}},
};
// clang-format on

void use_dome_view(struct call_list *list)
{
    gl_MatrixMode(list, GL_PROJECTION);
    gl_Ortho(list, -1, 1, -1, 1, 1, 5);
    gl_MatrixMode(list, GL_MODELVIEW);
}
