/* Fog (3.10): its state and equations, and what vertices carry for it. The text lets a driver take
 * depth for distance, and work at vertices rather than fragments, so they carry data for each way.
 * span/fog.c has the exact image, and legal/fog.c the legal set. */
#ifndef REFERENCE_FOG_H
#define REFERENCE_FOG_H

#include "reference/reference.h"

struct fog_state {
    GLenum mode, source;
    double density, start, end, index;
    float color[4];
};

/* What stands for c. A given fog coordinate is both. */
enum fog_measure { FOG_DISTANCE, FOG_DEPTH, FOG_MEASURE_COUNT };
/* What may be worked out at vertices, and interpolated. */
enum fog_datum { FOG_COORDINATE, FOG_FACTOR, FOG_CLAMPED_FACTOR, FOG_DATUM_COUNT };
enum fog_interpolation { FOG_PERSPECTIVE, FOG_SCREEN_LINEAR, FOG_INTERPOLATION_COUNT };

/* Clipping interpolates every member. */
struct vertex_fog {
    double eye[4];
    double data[FOG_MEASURE_COUNT][FOG_DATUM_COUNT];
};

/* How far two ways of interpolating over a quad or polygon (3.5.1) may differ in each datum. */
struct fog_spread {
    double of[FOG_INTERPOLATION_COUNT][FOG_MEASURE_COUNT][FOG_DATUM_COUNT];
};

/* Equations 3.31 to 3.33, not clamped to [0, 1]. */
double fog_factor(const struct fog_state *fog, double c);

/* Gives a vertex the current fog coordinate if that is the source, or else its distance and depth
 * from these eye coordinates. */
void set_vertex_fog(const struct ref_context *context, const double eye[4], struct vertex_fog *fog);
/* Moves it by the share `t` of the way to `other`. */
void blend_vertex_fog(struct vertex_fog *fog, const struct vertex_fog *other, double t);

/* The largest among the primitives of the open Begin. */
struct fog_spread assembly_fog_spread(const struct ref_context *context);

#endif
