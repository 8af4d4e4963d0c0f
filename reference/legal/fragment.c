#include "reference/legal/fragment.h"

#include "reference/legal/fog.h"
#include "reference/legal/texture.h"

/* Of all units' candidates together. Beyond this, the units with the most are coarsened. */
enum { MAX_COMBINATIONS = 128 };

struct range {
    float low, high;
};

static struct range range_of(const struct operand *operand, const struct bounds *sources,
                             int channel)
{
    const struct bounds *source = &sources[operand->source];
    const int c = operand->alpha ? 3 : channel;
    return operand->complement ? (struct range){1 - source->high[c], 1 - source->low[c]}
                               : (struct range){source->low[c], source->high[c]};
}

static float least(float a, float b)
{
    return a < b ? a : b;
}

static float most(float a, float b)
{
    return a > b ? a : b;
}

static float mix(float first, float second, float share)
{
    return first * share + second * (1 - share);
}

static struct range dot_product(const struct combiner *combiner, const struct bounds *sources,
                                float error)
{
    struct range sum = {-error, error};
    for (int c = 0; c < 3; c++) {
        const struct range a = range_of(&combiner->arguments[0], sources, c);
        const struct range b = range_of(&combiner->arguments[1], sources, c);
        const float corners[4] = {(a.low - 0.5f) * (b.low - 0.5f), (a.low - 0.5f) * (b.high - 0.5f),
                                  (a.high - 0.5f) * (b.low - 0.5f),
                                  (a.high - 0.5f) * (b.high - 0.5f)};
        sum.low += least(least(corners[0], corners[1]), least(corners[2], corners[3]));
        sum.high += most(most(corners[0], corners[1]), most(corners[2], corners[3]));
    }
    return (struct range){4 * sum.low, 4 * sum.high};
}

/* Of two arguments. A factor of ZERO or ONE leaves nothing to round. */
static struct range product(const struct operand factors[2], const struct bounds *sources,
                            int channel, float error)
{
    const struct range a = range_of(&factors[0], sources, channel);
    const struct range b = range_of(&factors[1], sources, channel);
    if (factors[0].source == SOURCE_ZERO || factors[1].source == SOURCE_ZERO)
        error = 0;
    return (struct range){a.low * b.low - error, a.high * b.high + error};
}

static struct range sum_products(const struct combiner *combiner, const struct bounds *sources,
                                 int channel, float error)
{
    const struct range a = product(&combiner->arguments[0], sources, channel, error);
    struct range b = product(&combiner->arguments[2], sources, channel, error);
    if (combiner->sign < 0)
        b = (struct range){-b.high, -b.low};
    const float bias_error = combiner->bias != 0 ? error : 0;
    return (struct range){a.low + b.low + combiner->bias - bias_error,
                          a.high + b.high + combiner->bias + bias_error};
}

/* Table 3.23 on ranges. `error` is that of one product, or of the constant 0.5. */
static struct range apply_function(const struct combiner *combiner, const struct bounds *sources,
                                   int channel, float error)
{
    if (is_dot3(combiner->function))
        return dot_product(combiner, sources, error);
    if (combiner->function == GL_COMBINE4_NV)
        return sum_products(combiner, sources, channel, error);
    const struct range a = range_of(&combiner->arguments[0], sources, channel);
    if (combiner->function == GL_REPLACE)
        return a;
    const struct range b = range_of(&combiner->arguments[1], sources, channel);
    switch (combiner->function) {
    case GL_MODULATE:
        return (struct range){a.low * b.low - error, a.high * b.high + error};
    case GL_ADD:
        return (struct range){a.low + b.low, a.high + b.high};
    case GL_ADD_SIGNED:
        return (struct range){a.low + b.low - 0.5f - error, a.high + b.high - 0.5f + error};
    case GL_SUBTRACT:
        return (struct range){a.low - b.high, a.high - b.low};
    default: {
        const struct range t = range_of(&combiner->arguments[2], sources, channel);
        return (struct range){least(mix(a.low, b.low, t.low), mix(a.low, b.low, t.high)) - error,
                              most(mix(a.high, b.high, t.low), mix(a.high, b.high, t.high)) +
                                  error};
    }
    }
}

static struct range interpolated_color(const struct fragment *fragment, int index)
{
    const struct primitive *primitive = fragment->primitive;
    const struct plane *screen = &primitive->screen_colors[index];
    double low = plane_at(screen, fragment->i, fragment->j);
    double high = low;
    double slope = fabs(screen->dx) + fabs(screen->dy);
    if (primitive->perspective) {
        const struct plane *plane = &primitive->colors[index];
        const struct plane *w = &primitive->inverse_w;
        const double divisor = plane_at(w, fragment->i, fragment->j);
        const double value = plane_at(plane, fragment->i, fragment->j) / divisor;
        const bool either = primitive->pipeline->screen_linear_color;
        slope = larger(slope, (fabs(plane->dx - value * w->dx) + fabs(plane->dy - value * w->dy)) /
                                  fabs(divisor));
        low = either ? smaller(low, value) : value;
        high = either ? larger(high, value) : value;
    }
    const double error = slope * primitive->position_error;
    return (struct range){(float)(low - error) + primitive->color_spread.low[index],
                          (float)(high + error) + primitive->color_spread.high[index]};
}

/* The primary colour, or with `first` of 4 the secondary one. */
static struct bounds incoming_color(const struct fragment *fragment, int first)
{
    const struct primitive *primitive = fragment->primitive;
    const struct ref_precision *precision = &fragment->context->config.precision;
    const float error =
        precision->color_error + (primitive->pipeline->lit ? precision->lighting_error : 0);
    struct bounds color = {0};
    if (first == 0 && primitive->cells)
        color = cell_at(primitive, primitive->box.low[0] + (int)fragment->i,
                        primitive->box.low[1] + (int)fragment->j)
                    ->color.legal;
    for (int c = 0; c < 4 && first + c < COLOR_PLANES; c++) {
        if (first != 0 || !primitive->cells) {
            const struct range range = interpolated_color(fragment, first + c);
            color.low[c] = range.low;
            color.high[c] = range.high;
        }
        bounds_widen(&color, c, error * STEP);
    }
    return color;
}

static struct bounds apply_stages(const struct pipeline *pipeline, struct bounds *sources,
                                  float error)
{
    sources[SOURCE_PREVIOUS] = sources[SOURCE_PRIMARY];
    sources[SOURCE_ZERO] = (struct bounds){0};
    for (int i = 0; i < pipeline->sampler_count; i++) {
        const struct env_stage *stage = &pipeline->samplers[i].stage;
        for (int c = 0; c < 4; c++) {
            sources[SOURCE_CONSTANT].low[c] = most(stage->constant[c] - error, 0);
            sources[SOURCE_CONSTANT].high[c] = least(stage->constant[c] + error, 1);
        }
        struct bounds result;
        for (int c = 0; c < 4; c++) {
            const struct combiner *combiner = &stage->combiners[c == 3];
            const struct range range = apply_function(combiner, sources, c, error);
            result.low[c] = least(most(range.low * combiner->scale, 0), 1);
            result.high[c] = least(most(range.high * combiner->scale, 0), 1);
        }
        sources[SOURCE_PREVIOUS] = result;
    }
    return sources[SOURCE_PREVIOUS];
}

/* Gives the number of combinations that are left. */
static int limit_combinations(struct candidates *textures, int count)
{
    for (;;) {
        int64_t combinations = 1;
        int largest = 0;
        for (int i = 0; i < count; i++) {
            combinations *= textures[i].count;
            largest = textures[i].count > textures[largest].count ? i : largest;
        }
        if (combinations <= MAX_COMBINATIONS)
            return (int)combinations;
        coarsen(&textures[largest]);
    }
}

bool visit_fragment_colors(const struct fragment *fragment, color_visitor *visit, void *user)
{
    const struct pipeline *pipeline = fragment->primitive->pipeline;
    if (pipeline->undefined)
        return visit(user, &ANY_COLOR);
    struct fogging fogging;
    add_fog(fragment, &fogging, &visit, &user);
    if (fragment->fault.untextured) {
        const struct bounds color = incoming_color(fragment, 0);
        return visit(user, &color);
    }
    struct candidates textures[REF_MAX_UNITS];
    for (int i = 0; i < pipeline->sampler_count; i++)
        texture_candidates(fragment, i, &textures[i]);
    const int combinations = limit_combinations(textures, pipeline->sampler_count);

    struct bounds sources[SOURCE_COUNT];
    const bool primary = pipeline->names_primary[0] || pipeline->names_primary[1];
    sources[SOURCE_PRIMARY] = primary ? incoming_color(fragment, 0) : ANY_COLOR;
    const struct bounds secondary =
        pipeline->color_sum ? incoming_color(fragment, 4) : (struct bounds){0};
    for (int combination = 0; combination < combinations; combination++) {
        for (int i = 0, rest = combination; i < pipeline->sampler_count;
             rest /= textures[i++].count)
            sources[pipeline->samplers[i].unit] = textures[i].boxes[rest % textures[i].count];
        struct bounds color =
            apply_stages(pipeline, sources, fragment->context->config.precision.color_error * STEP);
        for (int c = 0; c < 3; c++) {
            color.low[c] = least(color.low[c] + secondary.low[c], 1);
            color.high[c] = least(color.high[c] + secondary.high[c], 1);
        }
        if (visit(user, &color))
            return true;
    }
    return false;
}
