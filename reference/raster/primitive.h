/* A primitive ready to be shaded: every datum as a plane over the window. The exact image and the
 * legal sets are both worked out from this. */
#ifndef REFERENCE_RASTER_PRIMITIVE_H
#define REFERENCE_RASTER_PRIMITIVE_H

#include "reference/raster/operations.h"
#include "reference/texture/pipeline.h"

/* Its value at the centre of the pixel (i, j), counted from the corner of the primitive's box. */
struct plane {
    double at, dx, dy;
};

static inline double plane_at(const struct plane *plane, double i, double j)
{
    return plane->at + plane->dy * j + plane->dx * i;
}

static inline bool is_level(const struct plane *plane)
{
    return plane->dx == 0 && plane->dy == 0;
}

/* Positive inside, in pixels. Within `slack` of zero, a driver may or may not make a fragment. */
struct edge {
    struct plane distance;
    double slack;
    /* Unless 0, the same for the triangle on its other side, but for the lowest bit. Of the two,
     * exactly one has a fragment that is in doubt (3.5.1). */
    uint64_t seam;
};

/* For vertex/spread.h: how far s, t, r and q may stray, and their change from pixel to pixel. */
struct coordinate_spread {
    float value[4], slope[4];
};

/* The planes of s, t, r and q, each over clip w. Unless `projective`, q has been divided out. */
struct coordinates {
    struct plane planes[4];
    bool projective;
    bool unit_rho;       /* rho is 1, as for a point or a pixel rectangle */
    bool replaced;       /* they are a sprite's own */
    double magnitude[4]; /* the largest at a vertex: what rounding errors are relative to */
    struct coordinate_spread spread; /* divided as the planes are, but not by w */
};

enum { COLOR_PLANES = 7 };

/* Likewise, what may be added to each colour. */
struct color_spread {
    float low[COLOR_PLANES], high[COLOR_PLANES];
};

/* One pixel of a rectangle or bitmap. */
struct cell {
    bool covered;
    struct pixel color;
};

struct primitive_fog {
    bool enabled; /* else the rest is not filled in */
    /* c is each fragment's own distance. Else it is interpolated: a given coordinate, or the one
     * distance of a point or a raster position. */
    bool from_eye;
    struct fog_state state;
    struct plane eye[4]; /* over clip w, as the perspective data are */
    struct plane data[FOG_INTERPOLATION_COUNT][FOG_MEASURE_COUNT][FOG_DATUM_COUNT];
    struct fog_spread spread;
    double magnitude; /* the largest c at a vertex: what rounding errors are relative to */
};

struct primitive {
    struct pipeline *pipeline; /* NULL for a clear: it has `clear_color` and a level depth */
    float clear_color[4];
    struct fragment_operations operations;
    struct provenance provenance;

    const char *section; /* that says how it is rasterised */
    struct box box;
    int edge_count;
    struct edge edges[4];
    struct cell *cells; /* one for each pixel of the box, or NULL; owned */

    double position_error; /* in pixels: how far from its centre a driver may sample a fragment */
    double slope_error;    /* the relative error that this brings to a derivative */
    double depth_error;    /* from the rounding of clip coordinates, or a twisted polygon */
    double rho_scale;      /* turns equation 3.21 into 3.22 on a line; else 1 */

    bool perspective;
    struct plane depth, inverse_w;
    struct plane colors[COLOR_PLANES]; /* over clip w if `perspective` */
    struct plane screen_colors[COLOR_PLANES];
    struct color_spread color_spread;
    struct primitive_fog fog;
    /* One for each sampler. They come last, as a history keeps no more than those. */
    struct coordinates coordinates[REF_MAX_UNITS];
};

static inline bool is_sliver(const struct primitive *primitive)
{
    return primitive->slope_error > 0.25;
}

static inline const struct cell *cell_at(const struct primitive *primitive, int x, int y)
{
    const struct box *box = &primitive->box;
    return &primitive->cells[(y - box->low[1]) * (box->high[0] - box->low[0]) + x - box->low[0]];
}

/* Fills in the planes from up to three vertices. `weights` are the planes of the share that each
 * vertex after the first has in a fragment. The pipeline and the box must be set. */
void interpolate(struct ref_context *context, struct primitive *primitive,
                 const struct vertex *const *vertices, const double *depths, int count,
                 const struct plane *weights);

/* The part of the framebuffer from `low` to `high`, with a margin for legal deviations. */
struct box box_around(const struct ref_context *context, const double low[2], const double high[2],
                      double margin);

#endif
