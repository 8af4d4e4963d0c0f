/* From planes to texture values: coordinates, cube faces, the level of detail, and then one
 * filtering pass for each image that has a share in the span. */
#include "reference/span/stages.h"

struct sampling {
    const struct sampler *sampler;
    const struct ref_choices *choices;
    int count;
    floats coords[3][SPAN_VECTORS];
    ints faces[SPAN_VECTORS];

    /* Where lambda is the same for all fragments, the arrays below have one element. */
    bool varies;
    int lod_count;
    floats slopes[2][3][SPAN_VECTORS]; /* of s, t and r by x and by y */
    floats level[SPAN_VECTORS];        /* above the base, with the fraction of equation 3.29 */
    ints magnified[SPAN_VECTORS];      /* only where that needs a filter of its own */
    floats tap_count[SPAN_VECTORS];
    ints along_y[SPAN_VECTORS];

    bool summed;
};

static void project(struct sampling *sampling, const struct coordinates *given,
                    const struct fragments *fragments)
{
    const struct float_plane q = narrowed(&given->planes[3]);
    const int used = sampling->sampler->compare_function ? 3 : sampling->sampler->dimensions;
    floats inverse_q[SPAN_VECTORS];
    for (int v = 0; v < sampling->count && given->projective; v++)
        inverse_q[v] = 1 / evaluate(q, fragments, v);
    for (int c = 0; c < used; c++) {
        const struct float_plane plane = narrowed(&given->planes[c]);
        floats *coords = sampling->coords[c];
        sampling->slopes[0][c][0] = splat(plane.dx);
        sampling->slopes[1][c][0] = splat(plane.dy);
        if (!given->projective) {
            for (int v = 0; v < sampling->count; v++)
                coords[v] = evaluate(plane, fragments, v);
            continue;
        }
        for (int v = 0; v < sampling->count; v++)
            coords[v] = evaluate(plane, fragments, v) * inverse_q[v];
        for (int v = 0; v < sampling->count && sampling->varies; v++) {
            sampling->slopes[0][c][v] = (plane.dx - coords[v] * q.dx) * inverse_q[v];
            sampling->slopes[1][c][v] = (plane.dy - coords[v] * q.dy) * inverse_q[v];
        }
    }
}

/* 3.8.6. A tie goes to x before y before z. */
static void project_onto_cube(struct sampling *sampling, const struct coordinates *given,
                              const struct fragments *fragments)
{
    for (int v = 0; v < sampling->count; v++) {
        floats r[3];
        for (int c = 0; c < 3; c++)
            r[c] = evaluate(narrowed(&given->planes[c]), fragments, v);
        const ints on_x = (absolute(r[0]) >= absolute(r[1])) & (absolute(r[0]) >= absolute(r[2]));
        const ints on_y = ~on_x & (absolute(r[1]) >= absolute(r[2]));
        const floats major = pick(on_x, r[0], pick(on_y, r[1], r[2]));
        sampling->faces[v] = (on_y & 2) + (~(on_x | on_y) & 4) - (major < 0);

        floats value[3] = {0}; /* sc, tc and |ma| */
        floats slope[2][3] = {0};
        for (int face = 0; face < FACE_COUNT; face++) {
            const ints here = sampling->faces[v] == face;
            for (int c = 0; c < 3 && any(here); c++) {
                const int axis = cube_faces[face].axis[c];
                const float sign = cube_faces[face].sign[c];
                value[c] = pick(here, sign * r[axis], value[c]);
                slope[0][c] = pick(here, splat(sign * (float)given->planes[axis].dx), slope[0][c]);
                slope[1][c] = pick(here, splat(sign * (float)given->planes[axis].dy), slope[1][c]);
            }
        }
        for (int c = 0; c < 2; c++) {
            const floats ratio = value[c] / value[2];
            sampling->coords[c][v] = 0.5f * (ratio + 1);
            for (int by = 0; by < 2; by++)
                sampling->slopes[by][c][v] =
                    0.5f * (slope[by][c] - ratio * slope[by][2]) / value[2];
        }
    }
}

/* The square of rho: by equation 3.21 or one of its bounds, or as the anisotropy extension has it.
 */
KERNEL floats squared_scale(struct sampling *sampling, int v)
{
    const struct sampler *sampler = sampling->sampler;
    const enum ref_rho choice = sampling->choices->rho;
    floats by_x = {0};
    floats by_y = {0};
    floats bound = {0};
    for (int c = 0; c < sampler->dimensions; c++) {
        const float size = (float)texels_per_unit(sampler, sampler->images[0][0], c);
        const floats dx = sampling->slopes[0][c][v] * size;
        const floats dy = sampling->slopes[1][c][v] * size;
        by_x += dx * dx;
        by_y += dy * dy;
        if (choice != REF_RHO_IDEAL) {
            const floats m = maximum(absolute(dx), absolute(dy));
            bound = choice == REF_RHO_UPPER_BOUND ? bound + m : maximum(bound, m);
        }
    }
    const floats longer = maximum(by_x, by_y);
    if (sampler->max_anisotropy == 1)
        return choice == REF_RHO_IDEAL ? longer : bound * bound;
    const floats ratio = limit(square_root(longer / minimum(by_x, by_y)), 1, 64);
    const floats taps = minimum(-round_down(-ratio), round_down(splat(sampler->max_anisotropy)));
    sampling->tap_count[v] = taps;
    sampling->along_y[v] = by_y >= by_x;
    return longer / (taps * taps);
}

/* Equations 3.18 to 3.20 and 3.27 to 3.29. */
static void choose_levels(struct sampling *sampling, const struct coordinates *given,
                          float rho_scale)
{
    const struct sampler *sampler = sampling->sampler;
    const float c = sampling->choices->switch_over_at_zero ? 0 : sampler->switch_over;
    for (int v = 0; v < sampling->lod_count; v++) {
        const floats squared = squared_scale(sampling, v) * (rho_scale * rho_scale);
        const floats base = given->unit_rho ? splat(0) : 0.5f * logarithm(squared);
        const floats lambda = limit(base + sampler->bias, sampler->min_lod, sampler->max_lod);
        const ints magnified = lambda <= c;
        const floats level =
            sampler->mipmapping == MIPMAP_NEAREST ? -round_down(0.5f - lambda) : lambda;
        sampling->level[v] = pick(magnified, splat(0), limit(level, 0, (float)sampler->last_level));
        sampling->magnified[v] = magnified & -(sampler->mag_linear != sampler->min_linear);
    }
}

/* Runs a pass on each face that has fragments with a share. */
static void run_pass(struct sampling *sampling, struct pass pass, int level, struct colors *sum)
{
    const bool cube = sampling->sampler->target == TARGET_CUBE;
    const floats *shares = pass.weights;
    floats masked[SPAN_VECTORS];
    for (int face = 0; face < (cube ? FACE_COUNT : 1); face++) {
        ints needed = splat_int(!shares && pass.weight != 0 ? -1 : 0);
        for (int v = 0; v < sampling->count && shares; v++) {
            if (cube)
                masked[v] = pick(sampling->faces[v] == face, shares[v], splat(0));
            needed |= (cube ? masked[v] : shares[v]) != 0;
        }
        if (!any(needed))
            continue;
        pass.image = sampling->sampler->images[face][level];
        pass.face = face;
        pass.level = level;
        pass.weights = cube ? masked : shares;
        pass.first = !sampling->summed;
        filter_image(&pass, sum);
        sampling->summed = true;
    }
}

/* Each level's share falls linearly with its distance from a fragment's level: [1 - frac] and frac
 * for the two of equation 3.29, and 0 for the rest. A level of -1 stands for magnification. */
static void sum_levels(struct sampling *sampling, struct pass pass, const floats *tap_shares,
                       struct colors *sum)
{
    const struct sampler *sampler = sampling->sampler;
    floats lowest = sampling->level[0];
    floats highest = lowest;
    for (int v = 1; v < sampling->lod_count; v++) {
        lowest = minimum(lowest, sampling->level[v]);
        highest = maximum(highest, sampling->level[v]);
    }
    for (int level = -(sampler->mag_linear != sampler->min_linear); level <= sampler->last_level;
         level++) {
        if (level >= 0 && !any((lowest < (float)level + 1) & (highest > (float)level - 1)))
            continue;
        floats shares[SPAN_VECTORS];
        shares[0] = splat(0);
        for (int v = 0; v < sampling->lod_count; v++) {
            const floats share = maximum(1 - absolute(sampling->level[v] - (float)level), splat(0));
            shares[v] = level < 0 ? to_floats(-sampling->magnified[v])
                                  : pick(sampling->magnified[v], splat(0), share);
            if (tap_shares)
                shares[v] *= tap_shares[v];
        }
        pass.linear = level < 0 ? sampler->mag_linear : sampler->min_linear;
        pass.weights = sampling->varies ? shares : NULL;
        pass.weight = shares[0][0];
        run_pass(sampling, pass, max_int(level, 0), sum);
    }
}

/* The extension's example: N samples spread along the footprint's longer side. */
static void sum_taps(struct sampling *sampling, struct pass pass, struct colors *sum)
{
    floats coords[3][SPAN_VECTORS];
    floats shares[SPAN_VECTORS];
    memcpy(coords, sampling->coords, sizeof coords);
    pass.coords = (const floats(*)[SPAN_VECTORS])coords;
    for (int tap = 1; (float)tap <= sampling->sampler->max_anisotropy; tap++) {
        for (int v = 0; v < sampling->count; v++) {
            const int l = sampling->varies ? v : 0;
            const floats count = sampling->tap_count[l];
            const floats offset = (float)tap / (count + 1) - 0.5f;
            shares[v] = pick(count >= (float)tap, 1 / count, splat(0));
            for (int c = 0; c < sampling->sampler->dimensions; c++)
                coords[c][v] = sampling->coords[c][v] + offset * pick(sampling->along_y[l],
                                                                      sampling->slopes[1][c][l],
                                                                      sampling->slopes[0][c][l]);
        }
        sum_levels(sampling, pass, shares, sum);
    }
}

/* 3.8.14: the result, in the first channel, becomes red, luminance, intensity or alpha. */
static void spread_depth(GLenum mode, int count, struct colors *values)
{
    for (int v = 0; v < count; v++) {
        const floats result = values->channels[0][v];
        for (int c = 0; c < 3; c++)
            values->channels[c][v] =
                mode == GL_ALPHA || (mode == GL_RED && c > 0) ? splat(0) : result;
        values->channels[3][v] = mode == GL_LUMINANCE || mode == GL_RED ? splat(1) : result;
    }
}

/* Signed texels are filtered as they are, and clamped for the environment (RGTC, issue 6). */
static void clamp_signed(int count, struct colors *values)
{
    for (int c = 0; c < 4; c++)
        for (int v = 0; v < count; v++)
            values->channels[c][v] = maximum(values->channels[c][v], splat(0));
}

/* EXT_texture_swizzle */
static void swizzle_channels(const enum swizzle swizzle[4], int count, struct colors *values)
{
    for (int v = 0; v < count; v++) {
        floats sources[] = {[SWIZZLE_ZERO] = splat(0), [SWIZZLE_ONE] = splat(1)};
        for (int c = 0; c < 4; c++)
            sources[c] = values->channels[c][v];
        for (int c = 0; c < 4; c++)
            values->channels[c][v] = sources[swizzle[c]];
    }
}

void sample_texture(const struct ref_context *context, const struct primitive *primitive, int index,
                    const struct fragments *fragments, struct colors *values)
{
    const struct sampler *sampler = &primitive->pipeline->samplers[index];
    const struct coordinates *given = &primitive->coordinates[index];
    const bool cube = sampler->target == TARGET_CUBE;
    struct sampling sampling;
    sampling.sampler = sampler;
    sampling.choices = &context->config.choices;
    sampling.count = fragments->count;
    sampling.varies = cube || (given->projective && needs_lambda(sampler));
    sampling.lod_count = sampling.varies ? fragments->count : 1;
    sampling.summed = false;
    (cube ? project_onto_cube : project)(&sampling, given, fragments);

    const struct pass pass = {.sampler = sampler,
                              .choices = sampling.choices,
                              .linear = sampler->mag_linear,
                              .count = fragments->count,
                              .coords = (const floats(*)[SPAN_VECTORS])sampling.coords,
                              .weight = 1};
    if (!cube && !needs_lambda(sampler)) {
        run_pass(&sampling, pass, 0, values);
    } else {
        choose_levels(&sampling, given, (float)primitive->rho_scale);
        if (sampler->max_anisotropy > 1)
            sum_taps(&sampling, pass, values);
        else
            sum_levels(&sampling, pass, NULL, values);
    }
    if (sampler->images[0][0]->format->is_signed)
        clamp_signed(fragments->count, values);
    if (sampler->depth_mode)
        spread_depth(sampler->depth_mode, fragments->count, values);
    if (sampler->swizzled)
        swizzle_channels(sampler->swizzle, fragments->count, values);
}
