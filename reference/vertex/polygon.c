#include "reference/vertex/polygon.h"

#include "reference/raster/rasterize.h"
#include "reference/raster/target.h"
#include "reference/vertex/clip.h"

/* Of a polygon in the window. */
struct measures {
    double normal[3];   /* twice the areas of its projections along x, y and z, with their signs */
    double area_error;  /* of the last of them */
    double depth_error; /* what rounding the depths of its vertices does to the first two */
    double nearest, farthest;
};

static struct measures measure(const struct ref_context *context, const struct polygon *polygon)
{
    struct measures measures = {.nearest = 1};
    double perimeter = 0;
    double error = 0;
    double depth_error = 0x1p-23;
    double first[3];
    double from[3] = {0};
    to_window(context, polygon->vertices, first);
    for (size_t i = 1; i <= polygon->count; i++) {
        const struct vertex *vertex = &polygon->vertices[i % polygon->count];
        double to[3];
        to_window(context, vertex, to);
        measures.nearest = smaller(measures.nearest, to[2]);
        measures.farthest = larger(measures.farthest, to[2]);
        error = larger(error, placing_error(context, vertex, to));
        depth_error = larger(depth_error, window_error(context, vertex, 2));
        for (int axis = 0; axis < 3; axis++)
            to[axis] -= first[axis];
        for (int axis = 0; axis < 3; axis++)
            measures.normal[axis] += from[(axis + 1) % 3] * to[(axis + 2) % 3] -
                                     from[(axis + 2) % 3] * to[(axis + 1) % 3];
        perimeter += fabs(to[0] - from[0]) + fabs(to[1] - from[1]);
        for (int axis = 0; axis < 3; axis++)
            from[axis] = to[axis];
    }
    measures.area_error = 2 * error * (perimeter + 4 * error);
    measures.depth_error = 2 * depth_error * perimeter;
    return measures;
}

bool is_seen_edge_on(const struct ref_context *context, const struct polygon *polygon)
{
    const struct measures measures = measure(context, polygon);
    return fabs(measures.normal[2]) <= measures.area_error;
}

static void add_term(struct depth_offset *offset, double factor, double exact, double low,
                     double high)
{
    offset->exact += factor * exact;
    offset->low += factor * (factor > 0 ? low : high);
    offset->high += factor * (factor > 0 ? high : low);
}

/* Equation 3.11. m lies between 3.10 and 3.9. r is at least a step of the buffer; drivers take up
 * to four steps, or what keeps two depths apart at the profile's precision. */
static struct depth_offset offset_of(const struct ref_context *context,
                                     const struct polygon *polygon)
{
    const double vertical = 0x1p30; /* a slope that takes any depth to the end of the range */
    const struct polygon_state *state = &context->state.polygon;
    struct depth_offset offset = {state->offset_factor, state->offset_units};

    const struct measures measures = measure(context, polygon);
    const double x = fabs(measures.normal[0]);
    const double y = fabs(measures.normal[1]);
    const double area = fabs(measures.normal[2]);
    const double rise = sqrt(x * x + y * y);
    const double least_area = area - measures.area_error;
    const double rise_error =
        measures.depth_error + (area > 0 ? rise * measures.area_error / area : 0);
    add_term(&offset, offset.factor, area > 0 ? smaller(rise / area, vertical) : 0,
             area > 0 ? larger(larger(x, y) - rise_error, 0) / area : 0,
             least_area > 0 ? smaller((rise + measures.depth_error) / least_area, vertical)
                            : vertical);

    const double step = ldexp(1, -context->draw_target->depth_bits);
    add_term(&offset, offset.units, larger(step, 0x1p-23), step,
             larger(4 * step, 2 * context->coordinate_error));

    const double below_range = larger(-(measures.nearest + offset.low), 0);
    const double above_range = larger(measures.farthest + offset.high - 1, 0);
    offset.may_be_cut_short = below_range > 0 || above_range > 0;
    offset.high = smaller(offset.high + below_range, larger(offset.high, 0));
    offset.low = larger(offset.low - above_range, smaller(offset.low, 0));
    return offset;
}

static void fill(struct ref_context *context, const struct polygon *polygon)
{
    struct provenance *provenance = &context->assembly.provenance;
    const struct vertex *v = polygon->vertices;
    for (size_t i = 2; i < polygon->count; i++) {
        rasterize_triangle(context, (const struct vertex *[]){v, &v[i - 1], &v[i]},
                           polygon->clipped);
        provenance->shape += provenance->shape != 0; /* each piece is a shape of its own */
    }
}

static void outline(struct ref_context *context, const struct polygon *polygon,
                    enum polygon_mode mode, enum presence presence)
{
    const struct vertex *v = polygon->vertices;
    context->assembly.provenance.presence = presence;
    for (size_t i = 0; i < polygon->count; i++) {
        if (v[i].edge_flag && mode == POLYGON_LINE)
            rasterize_line(context, (const struct vertex[]){v[i], v[(i + 1) % polygon->count]});
        else if (v[i].edge_flag)
            rasterize_point(context, &v[i]);
    }
}

void rasterize_polygon(struct ref_context *context, const struct polygon *polygon,
                       enum polygon_mode mode)
{
    if (context->state.polygon.offset_enabled[mode])
        context->assembly.provenance.offset = offset_of(context, polygon);
    if (mode == POLYGON_FILL) {
        fill(context, polygon);
        return;
    }
    /* The edges have no order. Where they overlap, any may be the first or the last. */
    const enum presence presence = context->assembly.provenance.presence;
    if (context->config.judging && is_enabled(context, CAP_DEPTH_TEST))
        outline(context, polygon, mode, PERHAPS_PRESENT);
    outline(context, polygon, mode, presence);
    if (context->config.judging)
        outline(context, polygon, mode, PERHAPS_PRESENT);
}
