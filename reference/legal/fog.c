#include "reference/legal/fog.h"

static const struct interval EMPTY = {INFINITY, -INFINITY};
static const struct interval EVERYTHING = {-INFINITY, INFINITY};

static struct interval including(struct interval interval, double value)
{
    return (struct interval){smaller(value, interval.low), larger(value, interval.high)};
}

static struct interval widened(struct interval interval, double error)
{
    return (struct interval){interval.low - error, interval.high + error};
}

/* Of one plane over another, wherever the fragment may be sampled. It is largest in a corner. */
static struct interval quotient(const struct fragment *fragment, const struct plane *dividend,
                                const struct plane *divisor)
{
    const double reach = fragment->primitive->position_error;
    const double center = plane_at(divisor, fragment->i, fragment->j);
    if (!(fabs(center) > reach * (fabs(divisor->dx) + fabs(divisor->dy))))
        return EVERYTHING;
    struct interval values = EMPTY;
    for (int corner = 0; corner < 4; corner++) {
        const double i = fragment->i + (corner & 1 ? reach : -reach);
        const double j = fragment->j + (corner & 2 ? reach : -reach);
        values = including(values, plane_at(dividend, i, j) / plane_at(divisor, i, j));
    }
    return values;
}

static struct interval magnitude(struct interval x)
{
    return (struct interval){fabs(clamp(0, x.low, x.high)), larger(fabs(x.low), fabs(x.high))};
}

static struct interval distance(const struct fragment *fragment)
{
    const struct plane *eye = fragment->primitive->fog.eye;
    struct interval squared = {0, 0};
    for (int axis = 0; axis < 3; axis++) {
        const struct interval along = magnitude(quotient(fragment, &eye[axis], &eye[3]));
        squared.low += along.low * along.low;
        squared.high += along.high * along.high;
    }
    return (struct interval){sqrt(squared.low), sqrt(squared.high)};
}

/* Each equation only rises or only falls on either side of 0. */
static struct interval factors_at(const struct fragment *fragment, struct interval c)
{
    const struct primitive_fog *fog = &fragment->primitive->fog;
    if (fog->state.mode == GL_EXP2)
        c = magnitude(c);
    if (!isfinite(c.high - c.low))
        return EVERYTHING;
    return including(including(EMPTY, fog_factor(&fog->state, c.low)),
                     fog_factor(&fog->state, c.high));
}

/* The profile's, and what the rounding of c and of the equation's terms may do to the factor. */
static double factor_error(const struct fragment *fragment)
{
    const struct primitive_fog *fog = &fragment->primitive->fog;
    const struct fog_state *state = &fog->state;
    const double terms = state->mode == GL_LINEAR
                             ? (fog->magnitude + fabs(state->end)) / fabs(state->end - state->start)
                             : fog->magnitude * state->density;
    return fragment->context->config.precision.fog_error * STEP +
           fragment->context->coordinate_error * terms;
}

/* Ways that overlap become one. */
static void add_way(struct fogging *fogging, struct interval factors, double error)
{
    factors =
        widened((struct interval){clamp(factors.low, 0, 1), clamp(factors.high, 0, 1)}, error);
    factors = (struct interval){larger(factors.low, 0), smaller(factors.high, 1)};
    for (struct interval *way = fogging->factors; way < fogging->factors + fogging->count; way++)
        if (factors.low <= way->high && way->low <= factors.high) {
            *way = including(including(*way, factors.low), factors.high);
            return;
        }
    fogging->factors[fogging->count++] = factors;
}

static void add_ways_at_fragments(const struct fragment *fragment, struct fogging *fogging,
                                  double error)
{
    const struct plane *eye = fragment->primitive->fog.eye;
    /* Where w is not 1 in eye coordinates, the text's |z| may be before or after the division. */
    const struct interval measures[] = {
        magnitude(quotient(fragment, &eye[2], &fragment->primitive->inverse_w)),
        magnitude(quotient(fragment, &eye[2], &eye[3])), distance(fragment)};
    for (size_t i = 0; i < COUNT_OF(measures); i++)
        add_way(fogging, factors_at(fragment, measures[i]), error);
}

static void add_ways_from_vertices(const struct fragment *fragment, struct fogging *fogging,
                                   enum fog_interpolation how, double error)
{
    const struct primitive_fog *fog = &fragment->primitive->fog;
    const struct plane divisor =
        how == FOG_PERSPECTIVE ? fragment->primitive->inverse_w : (struct plane){1};
    for (enum fog_measure measure = 0; measure < FOG_MEASURE_COUNT; measure++)
        for (enum fog_datum datum = 0; datum < FOG_DATUM_COUNT; datum++) {
            const struct interval values =
                widened(quotient(fragment, &fog->data[how][measure][datum], &divisor),
                        fog->spread.of[how][measure][datum]);
            add_way(fogging, datum == FOG_COORDINATE ? factors_at(fragment, values) : values,
                    error);
        }
}

/* C = f Cr + (1 - f) Cf */
static bool visit_fogged(void *user, const struct bounds *color)
{
    const struct fogging *fogging = user;
    const float error = fogging->color_error;
    for (const struct interval *f = fogging->factors; f < fogging->factors + fogging->count; f++) {
        struct bounds fogged = *color;
        for (int c = 0; c < 3; c++) {
            const double low = saturate(fogging->color[c] - error);
            const double high = saturate(fogging->color[c] + error);
            const double fall = color->low[c] - low;
            const double rise = color->high[c] - high;
            fogged.low[c] = (float)(low + smaller(f->low * fall, f->high * fall));
            fogged.high[c] = (float)(high + larger(f->low * rise, f->high * rise));
            bounds_widen(&fogged, c, error);
        }
        if (fogging->visit(fogging->user, &fogged))
            return true;
    }
    return false;
}

void add_fog(const struct fragment *fragment, struct fogging *fogging, color_visitor **visit,
             void **user)
{
    const struct primitive *primitive = fragment->primitive;
    if (!primitive->fog.enabled)
        return;
    *fogging =
        (struct fogging){.color = primitive->fog.state.color,
                         .color_error = fragment->context->config.precision.color_error * STEP,
                         .visit = *visit,
                         .user = *user};
    *visit = visit_fogged;
    *user = fogging;
    const double error = factor_error(fragment);
    if (primitive->fog.from_eye)
        add_ways_at_fragments(fragment, fogging, error);
    add_ways_from_vertices(fragment, fogging, FOG_PERSPECTIVE, error);
    if (primitive->perspective && primitive->pipeline->screen_linear_color)
        add_ways_from_vertices(fragment, fogging, FOG_SCREEN_LINEAR, error);
}
