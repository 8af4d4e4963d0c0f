/* Curved surfaces with normals, for coordinate generation, lighting and the scenes. */
#ifndef CASES_KIT_MESH_H
#define CASES_KIT_MESH_H

#include "cases/call_list.h"

struct mesh_vertex {
    float position[3], normal[3];
    float s, t;
};

/* Gives the vertex at u and v, which run from 0 to 1. Anticlockwise in u and v is the front. */
typedef struct mesh_vertex surface(float u, float v);

/* Radius 1, with its poles on the y axis. */
struct mesh_vertex sphere(float u, float v);
/* Around the z axis, of radii 1 and 0.42. */
struct mesh_vertex torus(float u, float v);
/* Radius 1, from z = 0 to z = -1, facing inwards. */
struct mesh_vertex tube(float u, float v);
/* From -1 to 1 in x and y, facing +z. */
struct mesh_vertex square(float u, float v);
/* A lopsided dome facing +z. With 2 x 2 cells, use_dome_view() and one of dome_poses, its vertices
 * fall on the 1/16-pixel grid of the default image. */
struct mesh_vertex dome(float u, float v);

struct mesh {
    surface *surface;
    int columns, rows;
    float normal_length; /* 0 sends no normals */
    unsigned units;      /* a bit for each unit that gets s and t */
    float repeats[2];    /* of the texture; 0 counts as 1 */
    /* If set, it is called before each vertex to send whatever else that needs. */
    void (*decorate)(struct call_list *list, const struct mesh_vertex *vertex);
};

void draw_mesh(struct call_list *list, const struct mesh *mesh);

/* Modelview matrices whose elements are multiples of 1/32. */
struct pose {
    const char *label;
    float matrix[16];
};

enum { POSE_FACING, POSE_TURNED, POSE_SCALED, POSE_STRETCHED, POSE_MIRRORED, POSE_COUNT };
extern const struct pose dome_poses[POSE_COUNT];

/* An orthographic view of x and y from -1 to 1. It leaves the matrix mode at MODELVIEW. */
void use_dome_view(struct call_list *list);

#endif
