#include "reference/raster/target.h"
#include "reference/vertex/clip.h"
#include "reference/vertex/spread.h"

struct box box_around(const struct ref_context *context, const double low[2], const double high[2],
                      double margin)
{
    const int size[2] = {context->draw_target->width, context->draw_target->height};
    struct box box;
    for (int axis = 0; axis < 2; axis++) {
        box.low[axis] = clamp_int(floor_int(low[axis] - margin), 0, size[axis]);
        box.high[axis] = clamp_int(ceil_int(high[axis] + margin), box.low[axis], size[axis]);
    }
    return box;
}

/* By differences from the first vertex, so that equal values give an exactly level plane. */
static struct plane plane_through(const double values[3], int count, const struct plane *weights)
{
    struct plane plane = {values[0]};
    for (int i = 1; i < count && i < 3; i++) {
        const double difference = values[i] - values[0];
        plane.at += difference * weights[i - 1].at;
        plane.dx += difference * weights[i - 1].dx;
        plane.dy += difference * weights[i - 1].dy;
    }
    return plane;
}

/* What the planes of one primitive have in common. */
struct interpolation {
    const struct vertex *const *vertices;
    int count;
    const struct plane *weights;
    double inverse_w[3]; /* all 1 without perspective */
};

/* Equations 3.6 and 3.8: the divisions by w cancel in s / q. */
static bool interpolate_coordinates(const struct interpolation *from, int unit,
                                    const struct coordinate_spread *spread,
                                    struct coordinates *coordinates)
{
    double values[4][3] = {0};
    bool defined = true;
    coordinates->projective = false;
    for (int i = 0; i < from->count; i++) {
        for (int c = 0; c < 4; c++)
            values[c][i] = from->vertices[i]->coords[unit][c] * from->inverse_w[i];
        coordinates->projective |= values[3][i] != values[3][0];
        defined &= values[3][i] > 0 && fabs(values[0][i] + values[1][i] + values[2][i]) < 1e30;
    }
    const double divisor = coordinates->projective ? 1 : values[3][0];
    for (int c = 0; c < 4; c++) {
        coordinates->magnitude[c] = 0;
        for (int i = 0; i < from->count; i++) {
            values[c][i] /= divisor;
            coordinates->magnitude[c] = larger(coordinates->magnitude[c], fabs(values[c][i]));
        }
        coordinates->spread.value[c] = (float)(spread->value[c] / fabs(divisor));
        coordinates->spread.slope[c] = (float)(spread->slope[c] / fabs(divisor));
        coordinates->planes[c] = plane_through(values[c], from->count, from->weights);
    }
    coordinates->unit_rho = from->count == 1;
    return defined;
}

/* Equation 3.8, before its division. */
static struct plane plane_over_w(const struct interpolation *from, const double values[3])
{
    double divided[3] = {0};
    for (int i = 0; i < from->count; i++)
        divided[i] = values[i] * from->inverse_w[i];
    return plane_through(divided, from->count, from->weights);
}

static void interpolate_fog_data(const struct interpolation *from, enum fog_measure measure,
                                 struct primitive_fog *fog)
{
    double values[FOG_DATUM_COUNT][3] = {0};
    for (int i = 0; i < from->count; i++) {
        for (enum fog_datum datum = 0; datum < FOG_DATUM_COUNT; datum++)
            values[datum][i] = from->vertices[i]->fog.data[measure][datum];
        fog->magnitude = larger(fabs(values[FOG_COORDINATE][i]), fog->magnitude);
    }
    if (from->count == 1) { /* a raster position keeps its distance, but the equation may change */
        values[FOG_FACTOR][0] = fog_factor(&fog->state, values[FOG_COORDINATE][0]);
        values[FOG_CLAMPED_FACTOR][0] = clamp(values[FOG_FACTOR][0], 0, 1);
    }
    for (enum fog_datum datum = 0; datum < FOG_DATUM_COUNT; datum++) {
        fog->data[FOG_PERSPECTIVE][measure][datum] = plane_over_w(from, values[datum]);
        fog->data[FOG_SCREEN_LINEAR][measure][datum] =
            plane_through(values[datum], from->count, from->weights);
    }
}

static void interpolate_fog(struct ref_context *context, const struct interpolation *from,
                            struct primitive *primitive)
{
    const struct fog_state *state = &context->state.fog;
    struct primitive_fog *fog = &primitive->fog;
    *fog = (struct primitive_fog){.enabled = true,
                                  .from_eye = from->count > 1 && state->source != GL_FOG_COORD,
                                  .state = *state};
    if (from->count == 3)
        fog->spread = context->assembly.fog_spread;
    if (state->mode == GL_LINEAR && state->start == state->end)
        make_undefined(context, primitive->pipeline, "linear fog ends where it starts");
    for (int c = 0; c < 4; c++) {
        double values[3] = {0};
        for (int i = 0; i < from->count; i++)
            values[i] = from->vertices[i]->fog.eye[c];
        fog->eye[c] = plane_over_w(from, values);
    }
    for (enum fog_measure measure = 0; measure < FOG_MEASURE_COUNT; measure++)
        interpolate_fog_data(from, measure, fog);
}

void interpolate(struct ref_context *context, struct primitive *primitive,
                 const struct vertex *const *vertices, const double *depths, int count,
                 const struct plane *weights)
{
    struct interpolation from = {vertices, count, weights, {1, 1, 1}};
    for (int i = 1; i < count; i++)
        primitive->perspective |= vertices[i]->clip[3] != vertices[0]->clip[3];
    for (int i = 0; i < count && primitive->perspective; i++)
        from.inverse_w[i] = 1 / vertices[i]->clip[3];
    primitive->depth = plane_through(depths, count, weights);
    primitive->provenance = context->assembly.provenance;
    primitive->depth.at += primitive->provenance.offset.exact;
    for (int i = 0; i < count && context->config.judging; i++)
        primitive->depth_error =
            larger(primitive->depth_error, window_error(context, vertices[i], 2));
    static const struct data_spread planar;
    const struct data_spread *spread =
        context->assembly.spread ? context->assembly.spread : &planar;
    primitive->depth_error += spread->depth;
    primitive->color_spread = spread->colors;
    primitive->inverse_w = plane_through(from.inverse_w, count, weights);
    primitive->rho_scale = 1;

    for (int c = 0; c < COLOR_PLANES; c++) {
        double values[3] = {0};
        for (int i = 0; i < count; i++)
            values[i] = vertices[i]->colors[0][c];
        primitive->screen_colors[c] = plane_through(values, count, weights);
        primitive->colors[c] = plane_over_w(&from, values);
    }
    if (is_enabled(context, CAP_FOG))
        interpolate_fog(context, &from, primitive);
    struct pipeline *pipeline = primitive->pipeline;
    for (int i = 0; i < pipeline->sampler_count; i++)
        if (!interpolate_coordinates(&from, pipeline->samplers[i].unit, &spread->coordinates[i],
                                     &primitive->coordinates[i]))
            make_undefined(context, pipeline, "a texture coordinate has q <= 0, or is not finite");
}
