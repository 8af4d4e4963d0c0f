/* A polygon that has been clipped: its mode (3.5.4) and its depth offset (3.5.5). */
#ifndef REFERENCE_VERTEX_POLYGON_H
#define REFERENCE_VERTEX_POLYGON_H

#include "reference/context.h"

/* It borrows its vertices, which lie in the view volume. */
struct polygon {
    const struct vertex *vertices;
    size_t count;
    bool clipped;
};

/* The determinant of the (x, y, w) of three vertices: it has the sign of equation 2.6. */
static inline double orientation(const struct vertex *a, const struct vertex *b,
                                 const struct vertex *c)
{
    const double *p = a->clip;
    const double *q = b->clip;
    const double *r = c->clip;
    return p[0] * (q[1] * r[3] - q[3] * r[1]) - p[1] * (q[0] * r[3] - q[3] * r[0]) +
           p[3] * (q[0] * r[1] - q[1] * r[0]);
}

/* Whether it is so thin that a driver's rounding decides which way it faces. */
bool is_seen_edge_on(const struct ref_context *context, const struct polygon *polygon);

/* With the assembly's provenance, to which it adds the offset. */
void rasterize_polygon(struct ref_context *context, const struct polygon *polygon,
                       enum polygon_mode mode);

#endif
