/* Every vertex is a sum of three base vertices in (x, y, w). Its residual is how far its datum lies
 * from the same sum of theirs. A fragment's datum differs from that of the base's plane by the mean
 * of the residuals, under the fragment's weights. */
#include "reference/vertex/spread.h"

#include "reference/vertex/clip.h"

/* Relative to the terms of a residual, what rounding leaves of one that is 0. */
static const double planar_error = 0x1p-19;
/* In square pixels: a smaller triangle is a sliver, and has its own errors. */
static const double least_area = 1.0 / 256;

struct interval {
    double low, high;
};

struct outline {
    const struct ref_context *context;
    const size_t *corners;
    size_t count;
    bool is_in_front; /* of the eye, with all its vertices */
    bool is_convex;   /* or it is no quad */
};

/* One number of each vertex, by its place in struct vertex. */
struct datum {
    size_t offset;
    bool over_w;        /* it is divided by w first */
    bool screen_linear; /* it is interpolated without perspective */
};

double orientation(const struct vertex *a, const struct vertex *b, const struct vertex *c)
{
    const double *p = a->clip;
    const double *q = b->clip;
    const double *r = c->clip;
    return p[0] * (q[1] * r[3] - q[3] * r[1]) - p[1] * (q[0] * r[3] - q[3] * r[0]) +
           p[3] * (q[0] * r[1] - q[1] * r[0]);
}

/* It goes round once more past the last. */
static const struct vertex *vertex_at(const struct outline *outline, size_t i)
{
    i -= i >= outline->count ? outline->count : 0;
    return &outline->context->assembly.vertices[outline->corners ? outline->corners[i] : i];
}

static double value_at(const struct vertex *vertex, struct datum datum)
{
    const double value = *(const double *)(const void *)((const char *)vertex + datum.offset);
    return datum.over_w ? value / vertex->clip[3] : value;
}

static void include(struct interval *interval, double value)
{
    *interval = (struct interval){smaller(value, interval->low), larger(value, interval->high)};
}

static struct interval values_of(const struct outline *outline, struct datum datum)
{
    struct interval values = {INFINITY, -INFINITY};
    for (size_t i = 0; i < outline->count; i++)
        include(&values, value_at(vertex_at(outline, i), datum));
    return values;
}

/* The factors under which four vertices add up to nothing. On a convex quad their signs alternate.
 */
static void find_factors(const struct vertex *const v[4], bool screen_linear, double factors[4])
{
    for (int i = 0; i < 4; i++)
        factors[i] = (i % 2 ? 1 : -1) *
                     orientation(v[(i + 1) % 4], v[(i + 2) % 4], v[(i + 3) % 4]) *
                     (screen_linear ? v[i]->clip[3] : 1);
}

/* Of the fourth vertex, times its factor. Where the corners lie in no plane, the factors do not add
 * up to 0, so the datum is counted from the fragment's, which is one of `values`. */
static struct interval residual_of(const struct vertex *const v[4], const double factors[4],
                                   struct datum datum, struct interval values)
{
    double sum = 0;
    double of_ones = 0;
    double magnitude = 0;
    for (int i = 0; i < 4; i++) {
        sum += factors[i] * value_at(v[i], datum);
        of_ones += factors[i];
        magnitude += fabs(factors[i] * value_at(v[i], datum));
    }
    struct interval residual = {0, 0};
    include(&residual, sum - values.low * of_ones);
    include(&residual, sum - values.high * of_ones);
    return residual.high - residual.low > planar_error * magnitude ? residual
                                                                   : (struct interval){0, 0};
}

/* Any weights lie between those of the two splits, which differ most where the diagonals cross. */
static struct interval quad_deviation(const struct outline *outline, struct datum datum,
                                      struct interval values)
{
    const struct vertex *const v[4] = {vertex_at(outline, 0), vertex_at(outline, 1),
                                       vertex_at(outline, 2), vertex_at(outline, 3)};
    double factors[4];
    find_factors(v, datum.screen_linear, factors);
    const struct interval residual = residual_of(v, factors, datum, values);
    struct interval deviation = {0, 0};
    if (residual.high > residual.low && !outline->is_convex)
        return (struct interval){-INFINITY, INFINITY};
    include(&deviation, residual.low / (factors[1] + factors[3]));
    include(&deviation, residual.high / (factors[1] + factors[3]));
    return deviation;
}

/* The fan is no nearer to the base's plane than a driver is. */
static struct interval polygon_deviation(const struct outline *outline, struct datum datum,
                                         struct interval values)
{
    const size_t count = outline->count;
    const struct vertex *v[4] = {vertex_at(outline, 0), vertex_at(outline, count / 3),
                                 vertex_at(outline, 2 * count / 3)};
    struct interval residuals = {0, 0};
    for (size_t i = 1; i < count; i++) {
        double factors[4];
        v[3] = vertex_at(outline, i);
        find_factors(v, datum.screen_linear, factors);
        const struct interval residual = residual_of(v, factors, datum, values);
        include(&residuals, residual.low / factors[3]);
        include(&residuals, residual.high / factors[3]);
    }
    return (struct interval){residuals.low - residuals.high, residuals.high - residuals.low};
}

/* What a driver's datum may be, less the fan's. */
static struct interval deviation_of(const struct outline *outline, struct datum datum)
{
    const struct interval values = values_of(outline, datum);
    const double width = values.high - values.low;
    if (!(width > 0))
        return (struct interval){0, 0};
    if (datum.screen_linear && !outline->is_in_front)
        return (struct interval){-width, width};
    const struct interval deviation = outline->count == 4
                                          ? quad_deviation(outline, datum, values)
                                          : polygon_deviation(outline, datum, values);
    return (struct interval){larger(deviation.low, -width), smaller(deviation.high, width)};
}

static double largest_deviation(const struct outline *outline, struct datum datum)
{
    const struct interval deviation = deviation_of(outline, datum);
    return larger(-deviation.low, deviation.high);
}

/* How far the datum's change from pixel to pixel differs between the four triangles of a quad. */
static double slope_deviation(const struct outline *outline, struct datum datum)
{
    if (outline->count != 4 || !outline->is_in_front)
        return INFINITY;
    const int *viewport = outline->context->state.viewport;
    struct interval slopes[2] = {{INFINITY, -INFINITY}, {INFINITY, -INFINITY}};
    struct interval w = {INFINITY, 0};
    for (size_t first = 0; first < 4; first++) {
        const struct vertex *from = vertex_at(outline, first);
        double sides[2][3]; /* x, y and the datum, from that vertex to the next two */
        for (size_t i = 0; i < 2; i++) {
            const struct vertex *to = vertex_at(outline, first + 1 + i);
            for (int axis = 0; axis < 2; axis++)
                sides[i][axis] = (to->clip[axis] / to->clip[3] - from->clip[axis] / from->clip[3]) *
                                 viewport[2 + axis] / 2;
            sides[i][2] = value_at(to, datum) - value_at(from, datum);
        }
        const double area = sides[0][0] * sides[1][1] - sides[0][1] * sides[1][0];
        for (int axis = 0; axis < 2 && fabs(area) > 2 * least_area; axis++)
            include(&slopes[axis],
                    (sides[0][2] * sides[1][axis] - sides[1][2] * sides[0][axis]) / area);
        include(&w, from->clip[3]);
    }
    const double stretch = datum.screen_linear ? 1 : w.high / w.low;
    const double spread = larger(slopes[0].high - slopes[0].low, slopes[1].high - slopes[1].low);
    return larger(spread, 0) * stretch;
}

static struct datum number_at(size_t array, int index)
{
    return (struct datum){array + (size_t)index * sizeof(double)};
}

static void find_color_spread(const struct outline *outline, struct color_spread *spread)
{
    const struct ref_context *context = outline->context;
    const struct pipeline *pipeline = context->assembly.pipeline;
    const int sides = pipeline->lit && context->state.lighting.two_side ? 2 : 1;
    for (int i = 0; i < sides * COLOR_PLANES; i++) {
        const int c = i % COLOR_PLANES;
        struct datum datum = number_at(offsetof(struct vertex, colors), i / COLOR_PLANES * 8 + c);
        struct interval deviation = deviation_of(outline, datum);
        if (deviation.high > deviation.low && pipeline->screen_linear_color) {
            datum.screen_linear = true;
            const struct interval other = deviation_of(outline, datum);
            include(&deviation, other.low);
            include(&deviation, other.high);
        }
        spread->low[c] = (float)smaller(spread->low[c], deviation.low);
        spread->high[c] = (float)larger(spread->high[c], deviation.high);
    }
}

static void find_coordinate_spread(const struct outline *outline, int unit,
                                   struct coordinate_spread *spread)
{
    for (int c = 0; c < 4; c++) {
        const struct datum datum = number_at(offsetof(struct vertex, coords), 4 * unit + c);
        spread->value[c] = (float)largest_deviation(outline, datum);
        spread->slope[c] = spread->value[c] > 0 ? (float)slope_deviation(outline, datum) : 0;
    }
}

bool is_concave_quad(const struct ref_context *context, const size_t *corners, size_t count)
{
    const struct outline outline = {context, corners, count};
    struct interval areas = {0, 0};
    for (size_t i = 0; i < 4 && count == 4; i++)
        include(&areas, orientation(vertex_at(&outline, i), vertex_at(&outline, i + 1),
                                    vertex_at(&outline, i + 2)));
    return smaller(-areas.low, areas.high) > planar_error * (areas.high - areas.low);
}

/* Whether a plane that depends on more than x, y and w passes between the corners. */
static bool is_cut_in_depth(const struct outline *outline)
{
    bool is_cut = false;
    for (size_t i = 0; i < outline->count; i++) {
        const struct vertex *vertex = vertex_at(outline, i);
        is_cut |= fabs(vertex->clip[2]) > vertex->clip[3];
        for (int plane = 0; plane < MAX_CLIP_PLANES; plane++)
            is_cut |= vertex->plane_distances[plane] < 0;
    }
    return is_cut;
}

/* Whether the corners lie in no plane, by more than their rounding. */
static bool is_twisted(const struct outline *outline)
{
    const size_t count = outline->count;
    const struct vertex *v[4] = {vertex_at(outline, 0), vertex_at(outline, count / 3),
                                 vertex_at(outline, 2 * count / 3)};
    for (size_t i = 1; i < count; i++) {
        double factors[4];
        v[3] = vertex_at(outline, i);
        find_factors(v, false, factors);
        double residual = 0;
        double error = 0;
        for (int k = 0; k < 4; k++) {
            residual += factors[k] * v[k]->clip[2];
            error += fabs(factors[k]) * v[k]->clip_errors[2];
        }
        if (fabs(residual) > error)
            return true;
    }
    return false;
}

static double depth_spread(const struct outline *outline)
{
    const struct server_state *state = &outline->context->state;
    struct datum depth = number_at(offsetof(struct vertex, clip), 2);
    depth.over_w = depth.screen_linear = true;
    if (!outline->is_in_front)
        return 1;
    double spread = largest_deviation(outline, depth);
    if (state->polygon.offset_enabled[POLYGON_FILL] && state->polygon.offset_factor != 0)
        spread += 2 * fabs(state->polygon.offset_factor) * slope_deviation(outline, depth);
    return smaller(spread * fabs(state->depth_range[1] - state->depth_range[0]) / 2, 1);
}

struct data_spread polygon_data_spread(const struct ref_context *context, const size_t *corners,
                                       size_t count)
{
    struct outline outline = {context, corners, count, .is_in_front = true};
    for (size_t i = 0; i < count; i++)
        outline.is_in_front &= vertex_at(&outline, i)->clip[3] > 0;
    outline.is_convex = !is_concave_quad(context, corners, count);
    struct data_spread spread = {.moves_outline = !outline.is_convex};
    const struct pipeline *pipeline = context->assembly.pipeline;
    if (context->state.lighting.shade_model == GL_SMOOTH)
        find_color_spread(&outline, &spread.colors);
    for (int i = 0; i < pipeline->sampler_count; i++)
        find_coordinate_spread(&outline, pipeline->samplers[i].unit, &spread.coordinates[i]);
    if (is_twisted(&outline)) {
        spread.depth = (float)depth_spread(&outline);
        spread.moves_outline |= count == 4 && is_cut_in_depth(&outline);
    }
    return spread;
}
