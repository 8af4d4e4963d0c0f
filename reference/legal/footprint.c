#include "reference/legal/footprint.h"

#include "reference/versions.h"

/* The coordinates of a texture, or of one cube face: three planes over a fourth. */
struct quotient {
    struct plane planes[4];
    double magnitude[4];
    struct coordinate_spread spread;
    bool level; /* the divisor is the same everywhere */
};

static struct plane scaled_sum(const struct plane *a, double x, const struct plane *b, double y)
{
    return (struct plane){a->at * x + b->at * y, a->dx * x + b->dx * y, a->dy * x + b->dy * y};
}

/* s = (sc + |ma|) / 2 over |ma|, and t likewise. */
static struct quotient face_quotient(const struct coordinates *given, int face)
{
    const struct cube_face *row = &cube_faces[face];
    const struct plane *major = &given->planes[row->axis[2]];
    const double magnitude =
        larger(larger(given->magnitude[0], given->magnitude[1]), given->magnitude[2]);
    struct quotient quotient = {.magnitude = {magnitude, magnitude, 0, magnitude},
                                .level = is_level(major)};
    for (int c = 0; c < 2; c++)
        quotient.planes[c] =
            scaled_sum(&given->planes[row->axis[c]], row->sign[c] / 2, major, row->sign[2] / 2);
    quotient.planes[3] = scaled_sum(major, row->sign[2], major, 0);
    for (int c = 0; c < 4; c++) {
        const int axis = row->axis[min_int(c, 2)];
        quotient.spread.value[c] =
            (given->spread.value[axis] + given->spread.value[row->axis[2]]) / 2;
        quotient.spread.slope[c] =
            (given->spread.slope[axis] + given->spread.slope[row->axis[2]]) / 2;
    }
    return quotient;
}

/* Any other target. A rectangle's s and t are brought to the range from 0 to 1, as a driver may. */
static struct quotient plain_quotient(const struct sampler *sampler,
                                      const struct coordinates *given)
{
    struct quotient quotient = {.spread = given->spread, .level = !given->projective};
    for (int c = 0; c < 4; c++) {
        quotient.planes[c] = given->planes[c];
        quotient.magnitude[c] = given->magnitude[c];
    }
    for (int c = 0; c < 2 && sampler->in_texels; c++) {
        const double factor = 1.0 / inner_size(sampler->images[0][0], c);
        quotient.planes[c] = scaled_sum(&given->planes[c], factor, &given->planes[c], 0);
        quotient.magnitude[c] *= factor;
        quotient.spread.value[c] *= (float)factor;
        quotient.spread.slope[c] *= (float)factor;
    }
    return quotient;
}

/* What the spread of a polygon's data, in their values or their slopes, makes of one coordinate. */
static double spread_at(const struct fragment *fragment, const struct quotient *quotient,
                        const float spread[4], int c)
{
    if (spread[c] == 0 && spread[3] == 0)
        return 0;
    const double divisor = plane_at(&quotient->planes[3], fragment->i, fragment->j);
    const double value = plane_at(&quotient->planes[c], fragment->i, fragment->j) / divisor;
    const double inverse_w = plane_at(&fragment->primitive->inverse_w, fragment->i, fragment->j);
    return smaller((spread[c] + fabs(value) * spread[3]) * fabs(inverse_w / divisor), 0x1p20);
}

/* The squares of the scale factor: ideal (equation 3.21), and the bounds on its approximation. */
struct scale {
    double ideal, low, high;
};

static struct scale scale_at(const struct sampler *sampler, const struct quotient *quotient,
                             double i, double j)
{
    const struct plane *q = &quotient->planes[3];
    const double divisor = plane_at(q, i, j);
    if (!(divisor > 0))
        return (struct scale){INFINITY, 0, INFINITY};
    double by_x = 0;
    double by_y = 0;
    double largest = 0;
    double sum = 0;
    for (int c = 0; c < sampler->dimensions; c++) {
        const struct plane *plane = &quotient->planes[c];
        const double value = plane_at(plane, i, j) / divisor;
        const double size = inner_size(sampler->images[0][0], c) / divisor;
        const double dx = fabs(plane->dx - value * q->dx) * size;
        const double dy = fabs(plane->dy - value * q->dy) * size;
        by_x += dx * dx;
        by_y += dy * dy;
        largest = larger(largest, larger(dx, dy));
        sum += larger(dx, dy);
    }
    const double ideal = larger(by_x, by_y);
    return (struct scale){ideal, largest * largest, larger(sum * sum, ideal)};
}

static double lambda_of(const struct sampler *sampler, double squared_scale, double error)
{
    const double base = ref_log2(clamp(squared_scale, 0x1p-100, 0x1p100)) / 2;
    return clamp(base + error + sampler->bias, sampler->min_lod, sampler->max_lod);
}

/* Whether a pixel's direction is clear of every other face. */
static bool is_on_face(const struct quotient *quotient, double i, double j)
{
    const double major = plane_at(&quotient->planes[3], i, j);
    const double s = plane_at(&quotient->planes[0], i, j);
    const double t = plane_at(&quotient->planes[1], i, j);
    return s > 0 && s < major && t > 0 && t < major;
}

static void find_lambda(const struct fragment *fragment, int index, const struct quotient *quotient,
                        struct footprint *footprint)
{
    const struct primitive *primitive = fragment->primitive;
    const struct sampler *sampler = &primitive->pipeline->samplers[index];
    struct scale scale = scale_at(sampler, quotient, fragment->i, fragment->j);
    /* A driver may take differences between neighbours, once for a block of 2x2 fragments. Across
     * the edge of a cube face those differences mean nothing. */
    const bool cube = sampler->target == TARGET_CUBE;
    for (int corner = 0; corner < 4 && (cube || !quotient->level); corner++) {
        const double i = fragment->i + (corner & 1 ? 1 : -1);
        const double j = fragment->j + (corner & 2 ? 1 : -1);
        const struct scale there = cube && !is_on_face(quotient, i, j)
                                       ? (struct scale){0, 0, INFINITY}
                                       : scale_at(sampler, quotient, i, j);
        scale.low = smaller(scale.low, there.low);
        scale.high = larger(scale.high, there.high);
    }
    double stray = 0;
    for (int c = 0; c < sampler->dimensions; c++)
        stray += spread_at(fragment, quotient, quotient->spread.slope, c) *
                 inner_size(sampler->images[0][0], c);
    if (stray > 0) {
        const double low = larger(sqrt(scale.low) - stray, 0);
        const double high = sqrt(scale.high) + stray;
        scale = (struct scale){scale.ideal, low * low, high * high};
    }
    const double factor = primitive->rho_scale * primitive->rho_scale;
    const double shrink = larger(1 - primitive->slope_error, 0);
    const double grow = shrink > 0 ? 1 / shrink : INFINITY;
    scale = (struct scale){scale.ideal * factor, scale.low * factor * shrink * shrink,
                           scale.high * factor * grow * grow};
    /* The text sets rho to 1 here, but its bounds, with derivatives of zero, set it to 0. */
    if (primitive->coordinates[index].unit_rho)
        scale = (struct scale){1, 0, 1};
    if (primitive->coordinates[index].replaced &&
        version_allows(fragment->context, RULE_SPRITE_UNIT_RHO))
        scale = (struct scale){scale.ideal, smaller(scale.low, 1), larger(scale.high, 1)};
    /* The same differences shape an anisotropic footprint, which a cube's edge leaves unbounded. */
    for (int c = 0; c < 2 && cube; c++)
        footprint->reach[c] =
            larger(footprint->reach[c],
                   smaller(sqrt(scale.high) / inner_size(sampler->images[0][0], c), 1));
    /* The number of anisotropic samples may be rounded up to a power of two. */
    if (sampler->max_anisotropy > 1)
        scale.low /= 4.0 * sampler->max_anisotropy * sampler->max_anisotropy;
    const double error = fragment->context->config.precision.lod_error;
    footprint->lambda = lambda_of(sampler, scale.ideal, 0);
    footprint->lambda_low = lambda_of(sampler, scale.low, -error);
    footprint->lambda_high = lambda_of(sampler, scale.high, error);
}

static void find_coordinates(const struct fragment *fragment, const struct quotient *quotient,
                             struct footprint *footprint)
{
    const struct plane *q = &quotient->planes[3];
    const double divisor = plane_at(q, fragment->i, fragment->j);
    for (int c = 0; c < 3; c++) {
        const struct plane *plane = &quotient->planes[c];
        const double value = plane_at(plane, fragment->i, fragment->j) / divisor;
        const double magnitude =
            quotient->magnitude[c] + (1 + fabs(value)) * quotient->magnitude[3];
        footprint->coords[c] = value;
        footprint->reach[c] =
            (fabs(plane->dx - value * q->dx) + fabs(plane->dy - value * q->dy)) / fabs(divisor);
        footprint->errors[c] = fragment->primitive->position_error * footprint->reach[c] +
                               fragment->context->coordinate_error * magnitude / fabs(divisor) +
                               spread_at(fragment, quotient, quotient->spread.value, c);
    }
}

/* How far, in units of its error, a footprint lies inside its face. Below -1 it cannot be on it. */
static double face_margin(const struct footprint *footprint)
{
    double margin = INFINITY;
    for (int c = 0; c < 2; c++)
        margin = smaller(margin, (0.5 - fabs(footprint->coords[c] - 0.5)) / footprint->errors[c]);
    return margin;
}

int find_footprints(const struct fragment *fragment, int index,
                    struct footprint footprints[FACE_COUNT])
{
    const struct sampler *sampler = &fragment->primitive->pipeline->samplers[index];
    const struct coordinates *given = &fragment->primitive->coordinates[index];
    const bool cube = sampler->target == TARGET_CUBE;
    int count = 0;
    for (int face = 0; face < (cube ? FACE_COUNT : 1); face++) {
        const struct quotient quotient =
            cube ? face_quotient(given, face) : plain_quotient(sampler, given);
        if (cube && !(plane_at(&quotient.planes[3], fragment->i, fragment->j) > 0))
            continue;
        struct footprint footprint = {face};
        find_coordinates(fragment, &quotient, &footprint);
        const double margin = cube ? face_margin(&footprint) : 0;
        if (margin < -1 || (cube && footprint.errors[0] > 1))
            continue;
        if (needs_lambda(sampler))
            find_lambda(fragment, index, &quotient, &footprint);
        footprints[count++] = footprint;
        if (margin > 0 && count > 1) {
            footprints[count - 1] = footprints[0];
            footprints[0] = footprint;
        }
    }
    return count;
}
