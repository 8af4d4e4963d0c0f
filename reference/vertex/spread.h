/* Quads and polygons whose data or corners do not lie in a plane. The exact image fills them as a
 * fan, but 3.5.1 lets a fragment have any weighted mean of the vertices' data. The weights are
 * taken to give the fragment's own position, as those of every split and of a scan-line rasteriser
 * do. */
#ifndef REFERENCE_VERTEX_SPREAD_H
#define REFERENCE_VERTEX_SPREAD_H

#include "reference/raster/primitive.h"

/* How far a driver's data may lie from the fan's. All zero for planar data. */
struct data_spread {
    struct color_spread colors;
    struct coordinate_spread coordinates[REF_MAX_UNITS]; /* one for each sampler */
    float depth;
    /* Another split of the quad covers other pixels: it is not convex in the window, or a plane
     * cuts it along another line. */
    bool moves_outline;
};

/* Of the open Begin's vertices at `corners`, or without them its first `count`. */
struct data_spread polygon_data_spread(const struct ref_context *context, const size_t *corners,
                                       size_t count);

/* Whether they are four, and some triangle among them faces the other way than the rest. */
bool is_concave_quad(const struct ref_context *context, const size_t *corners, size_t count);

/* The determinant of the (x, y, w) of three vertices: it has the sign of equation 2.6. */
double orientation(const struct vertex *a, const struct vertex *b, const struct vertex *c);

#endif
