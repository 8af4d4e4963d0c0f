/* Points, lines and triangles (3.3 to 3.5), given inside the view volume with their colours in the
 * front slot. They are drawn with the pipeline of the open Begin. */
#ifndef REFERENCE_RASTER_RASTERIZE_H
#define REFERENCE_RASTER_RASTERIZE_H

#include "reference/raster/framebuffer.h"

/* The reference snaps window coordinates to this many parts of a pixel. */
enum { SUBPIXELS = 256 };

static inline double snap(double coordinate)
{
    return floor(coordinate * SUBPIXELS + 0.5) / SUBPIXELS;
}

/* How far from snap(coordinate) a driver may put it: by its own snapping, or by none. */
double snapping_error(const struct ref_context *context, double coordinate);
/* The same for either coordinate of a vertex, with the rounding of its transformation. */
double placing_error(const struct ref_context *context, const struct vertex *vertex,
                     const double window[2]);

/* Sets the box and the four edges of an upright rectangle. */
void set_rectangle(const struct ref_context *context, struct primitive *primitive,
                   const double low[2], const double high[2], double slack);
/* Paints the pixels whose centres lie in it. */
void paint_upright(struct ref_context *context, struct primitive *primitive, const double low[2],
                   const double high[2]);

void rasterize_point(struct ref_context *context, const struct vertex *vertex);
void rasterize_line(struct ref_context *context, const struct vertex ends[2]);
void rasterize_triangle(struct ref_context *context, const struct vertex *const corners[3],
                        bool clipped);

#endif
