/* Line segments (3.4.1, 3.4.2): one column of fragments for each pixel centre along the major axis.
 * This is the diamond-exit rule but for the end pixels, where it is one of the allowed variants. */
#include "reference/raster/rasterize.h"
#include "reference/vertex/clip.h"

struct segment {
    double from[2], delta[2];
    int major, minor;
    int width;
};

/* The plane of (pixel centre - start) . gradient. */
static struct plane plane_from_start(const struct segment *segment, const struct box *box,
                                     const double gradient[2])
{
    return (struct plane){(box->low[0] + 0.5 - segment->from[0]) * gradient[0] +
                              (box->low[1] + 0.5 - segment->from[1]) * gradient[1],
                          gradient[0], gradient[1]};
}

static struct edge opposite(struct plane plane, double distance, double slack)
{
    return (struct edge){{distance - plane.at, -plane.dx, -plane.dy}, slack};
}

/* Any fragment may lie a pixel away from where the ideal rule puts it. */
static void set_edges(const struct segment *segment, struct primitive *primitive, double error)
{
    const double run = segment->delta[segment->major];
    const double slope = segment->delta[segment->minor] / run;
    double along[2] = {0};
    double across[2];
    along[segment->major] = run > 0 ? 1 : -1;
    across[segment->major] = -slope;
    across[segment->minor] = 1;
    const struct plane length = plane_from_start(segment, &primitive->box, along);
    struct plane side = plane_from_start(segment, &primitive->box, across);
    side.at += segment->width / 2.0;
    const double end_slack = 1.5 + error;
    const double side_slack = (1 + error) * (1 + fabs(slope));
    primitive->edge_count = 4;
    primitive->edges[0] = (struct edge){length, end_slack};
    primitive->edges[1] = opposite(length, fabs(run), end_slack);
    primitive->edges[2] = (struct edge){side, side_slack};
    primitive->edges[3] = opposite(side, segment->width, side_slack);
}

static void scan(struct painter *painter, const struct segment *segment)
{
    const double start = segment->from[segment->major];
    const double run = segment->delta[segment->major];
    const struct box *box = &painter->primitive->box;
    for (int i = box->low[segment->major]; i < box->high[segment->major]; i++) {
        const double t = (i + 0.5 - start) / run;
        if (t < 0 || t >= 1)
            continue;
        const double center = segment->from[segment->minor] + t * segment->delta[segment->minor];
        const int lowest = ceil_int(center - (segment->width - 1) / 2.0) - 1;
        if (segment->major == 1)
            paint_row(painter, i, lowest, lowest + segment->width);
        for (int y = lowest; y < lowest + segment->width && segment->major == 0; y++)
            paint_row(painter, y, i, i + 1);
    }
}

void rasterize_line(struct ref_context *context, const struct vertex ends[2])
{
    double window[2][3];
    to_window(context, &ends[0], window[0]);
    to_window(context, &ends[1], window[1]);
    struct segment segment;
    double low[2];
    double high[2];
    const double error = larger(placing_error(context, &ends[0], window[0]),
                                placing_error(context, &ends[1], window[1]));
    for (int axis = 0; axis < 2; axis++) {
        segment.from[axis] = snap(window[0][axis]);
        segment.delta[axis] = snap(window[1][axis]) - segment.from[axis];
        low[axis] = smaller(window[0][axis], window[1][axis]);
        high[axis] = larger(window[0][axis], window[1][axis]);
    }
    segment.major = fabs(segment.delta[1]) > fabs(segment.delta[0]);
    segment.minor = !segment.major;
    segment.width = max_int(
        round_int(smaller(context->state.line_width, context->config.limits.max_line_width)), 1);
    const double run = fabs(segment.delta[segment.major]);
    if (run == 0)
        return;

    struct primitive primitive = {.pipeline = context->assembly.pipeline,
                                  .section = "3.4.1",
                                  .box = box_around(context, low, high, segment.width / 2.0 + 2)};
    set_edges(&segment, &primitive, error);
    /* Equation 3.5. A wide line repeats one fragment's data over its column. */
    const double squared =
        segment.delta[0] * segment.delta[0] + segment.delta[1] * segment.delta[1];
    double gradient[2] = {segment.delta[0] / squared, segment.delta[1] / squared};
    if (segment.width > 1) {
        gradient[segment.major] = 1 / segment.delta[segment.major];
        gradient[segment.minor] = 0;
    }
    const struct plane t = plane_from_start(&segment, &primitive.box, gradient);
    interpolate(context, &primitive, (const struct vertex *[]){&ends[0], &ends[1]},
                (const double[]){window[0][2], window[1][2]}, 2, &t);
    const double stretch = sqrt(squared) / run;
    primitive.rho_scale = segment.width > 1 ? 1 / stretch : stretch;
    /* The text does not say which fragment of a column equation 3.5 is taken at. */
    primitive.position_error =
        error + fabs(segment.delta[segment.minor]) / run * (segment.width + 1) / 2;
    primitive.slope_error = 2 * error / run + 1 - 1 / (stretch * stretch);

    struct painter painter;
    start_painting(&painter, context, &primitive);
    scan(&painter, &segment);
    finish_painting(&painter);
}
