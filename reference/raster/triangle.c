/* Polygons (3.5.1): point sampling with integer edge functions. */
#include "reference/hash.h"
#include "reference/raster/rasterize.h"
#include "reference/raster/target.h"
#include "reference/vertex/clip.h"

static double grid_step(const struct ref_context *context)
{
    return 1.0 / (1 << clamp_int(context->config.limits.subpixel_bits, 0, 16));
}

static double viewport_rounding(const struct ref_context *context)
{
    const int *viewport = context->state.viewport;
    return max_int(viewport[2], viewport[3]) * context->coordinate_error;
}

double snapping_error(const struct ref_context *context, double coordinate)
{
    const double rounding = viewport_rounding(context);
    const double step = grid_step(context);
    const double snapped = snap(coordinate);
    const double moved = fabs(coordinate - snapped);
    const bool on_grid = moved <= rounding && snapped == step * floor(snapped / step);
    return rounding + moved + (on_grid ? 0 : step);
}

double placing_error(const struct ref_context *context, const struct vertex *vertex,
                     const double window[2])
{
    double error = 0;
    for (int axis = 0; axis < 2; axis++) {
        const double rounding = context->config.judging ? window_error(context, vertex, axis) : 0;
        error = larger(error, rounding > viewport_rounding(context)
                                  ? rounding + grid_step(context) + 0.5 / SUBPIXELS
                                  : snapping_error(context, window[axis]));
    }
    return error;
}

/* a x + b y + c, in subpixels: twice the area that a point spans with an edge. */
struct edge_function {
    int64_t a, b, c;
};

static struct edge_function edge_between(const int64_t from[2], const int64_t to[2])
{
    const int64_t a = from[1] - to[1];
    const int64_t b = to[0] - from[0];
    return (struct edge_function){a, b, -a * from[0] - b * from[1]};
}

static int64_t at_pixel(const struct edge_function *edge, int x, int y)
{
    return edge->a * (x * SUBPIXELS + SUBPIXELS / 2) + edge->b * (y * SUBPIXELS + SUBPIXELS / 2) +
           edge->c;
}

static struct plane edge_plane(const struct edge_function *edge, const struct box *box,
                               double divisor)
{
    return (struct plane){(double)at_pixel(edge, box->low[0], box->low[1]) / divisor,
                          (double)(edge->a * SUBPIXELS) / divisor,
                          (double)(edge->b * SUBPIXELS) / divisor};
}

static int64_t floor_divide(int64_t dividend, int64_t divisor)
{
    return dividend / divisor - (dividend % divisor < 0);
}

static void scan(struct painter *painter, const struct edge_function edges[3])
{
    const struct box *box = &painter->primitive->box;
    for (int y = box->low[1]; y < box->high[1]; y++) {
        int64_t first = box->low[0];
        int64_t end = box->high[0];
        for (int i = 0; i < 3; i++) {
            /* A centre on an edge belongs to the triangle to its right, or above it. */
            const struct edge_function *edge = &edges[i];
            const bool owns = edge->a > 0 || (edge->a == 0 && edge->b > 0);
            const int64_t value = at_pixel(edge, 0, y) - !owns;
            if (edge->a > 0) {
                const int64_t bound = -floor_divide(value, edge->a * SUBPIXELS);
                first = bound > first ? bound : first;
            } else if (edge->a < 0) {
                const int64_t bound = floor_divide(value, -edge->a * SUBPIXELS) + 1;
                end = bound < end ? bound : end;
            } else if (value < 0) {
                end = INT32_MIN;
            }
        }
        if (first < end)
            paint_row(painter, y, (int)first, (int)end);
    }
}

/* Each edge is opposite the vertex of its index. Gives twice the area, with its sign. */
static int64_t find_edges(int64_t points[3][2], struct edge_function edges[3])
{
    for (int i = 0; i < 3; i++)
        edges[i] = edge_between(points[(i + 1) % 3], points[(i + 2) % 3]);
    return edges[0].c + edges[1].c + edges[2].c;
}

/* Moves points of a triangle without area by a subpixel, until it has one. Four moves suffice. */
static int64_t open_up(int64_t points[3][2], struct edge_function edges[3])
{
    int64_t area = 0;
    for (int move = 0; area == 0; move++) {
        points[move % 3][move % 2]++;
        area = find_edges(points, edges);
    }
    return area;
}

/* An edge that clipping made lies where a distance is zero, and rounding moves that. */
static double cut_slack(const struct ref_context *context, const struct vertex *const corners[3],
                        int opposite, double height)
{
    const int *viewport = context->state.viewport;
    const double share =
        cut_error(corners[(opposite + 1) % 3], corners[(opposite + 2) % 3], corners[opposite]);
    return smaller(share * height, max_int(viewport[2], viewport[3]));
}

static double edge_length(const struct edge_function *edge)
{
    return (fabs((double)edge->a) + fabs((double)edge->b)) * SUBPIXELS;
}

/* The pipeline stands for the Begin: it lives as long as the history that holds the triangle. */
static void name_seams(struct primitive *primitive, const struct vertex *const corners[3],
                       bool is_clockwise)
{
    uint64_t ends[3];
    for (int i = 0; i < 3; i++)
        ends[i] = hash_numbers((uintptr_t)primitive->pipeline, corners[i]->clip, 4);
    for (int i = 0; i < 3; i++) {
        const uint64_t from = ends[(i + 1) % 3];
        const uint64_t to = ends[(i + 2) % 3];
        primitive->edges[i].seam = (from + to) << 1 | ((from < to) != is_clockwise);
    }
}

void rasterize_triangle(struct ref_context *context, const struct vertex *const corners[3],
                        bool clipped)
{
    int64_t points[3][2];
    double depths[3];
    double low[2] = {INFINITY, INFINITY};
    double high[2] = {-INFINITY, -INFINITY};
    /* A driver with a guard band snaps the vertices before clipping, not the ones after. */
    double error = clipped ? grid_step(context) : 0;
    for (int i = 0; i < 3; i++) {
        double window[3];
        to_window(context, corners[i], window);
        depths[i] = window[2];
        for (int axis = 0; axis < 2; axis++) {
            points[i][axis] = round_int(window[axis] * SUBPIXELS);
            low[axis] = smaller(low[axis], window[axis]);
            high[axis] = larger(high[axis], window[axis]);
        }
        error = larger(error, placing_error(context, corners[i], window));
    }
    struct edge_function edges[3];
    int64_t area = find_edges(points, edges);
    /* A driver that snaps otherwise may find a pixel's centre in it, as at a T-junction. */
    const bool collapsed = area == 0;
    if (collapsed && (!context->config.judging || error < 0.5 / SUBPIXELS))
        return;
    if (collapsed) {
        area = open_up(points, edges);
        error += 1.0 / SUBPIXELS;
    }

    double slacks[3] = {error, error, error};
    for (int i = 0; i < 3 && clipped && context->config.judging; i++)
        slacks[i] += cut_slack(context, corners, i, fabs((double)area) / edge_length(&edges[i]));
    const double margin = larger(larger(slacks[0], slacks[1]), slacks[2]);

    struct primitive primitive = {.pipeline = context->assembly.pipeline,
                                  .section = "3.5.1",
                                  .box = box_around(context, low, high, margin),
                                  .edge_count = 3,
                                  .position_error = error};
    struct plane weights[3];
    for (int i = 0; i < 3; i++) {
        if (area < 0)
            edges[i] = (struct edge_function){-edges[i].a, -edges[i].b, -edges[i].c};
        primitive.edges[i] =
            (struct edge){edge_plane(&edges[i], &primitive.box, edge_length(&edges[i])), slacks[i]};
        weights[i] = edge_plane(&edges[i], &primitive.box, fabs((double)area));
        primitive.slope_error += error * (fabs(weights[i].dx) + fabs(weights[i].dy));
    }
    /* A driver divides by the area of its own triangle, and that of a sliver may be next to
     * nothing. */
    const double extent = larger(high[0] - low[0], high[1] - low[1]) + error;
    if (is_sliver(&primitive))
        primitive.position_error = error / larger(1 - primitive.slope_error, error / extent);
    /* A driver may clip one of two neighbours and not the other, or turn a triangle over. */
    if (context->window->shows_frame && !clipped && primitive.slope_error < 1)
        name_seams(&primitive, corners, area < 0);
    interpolate(context, &primitive, corners, depths, 3, weights + 1);
    if (collapsed)
        primitive.provenance.presence = PERHAPS_PRESENT;

    struct painter painter;
    start_painting(&painter, context, &primitive);
    scan(&painter, edges);
    finish_painting(&painter);
}
