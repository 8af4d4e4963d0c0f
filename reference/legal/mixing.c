#include "reference/legal/mixing.h"

#include "reference/interval.h"

/* In steps. A bound that is on a step but for a float's rounding must not admit the next one. */
static const float ON_A_STEP = 0.002f;

/* Beyond this many pairs of values, a logical operation is taken to give anything. */
enum { MAX_LOGIC_PAIRS = 1024 };

/* Values of a channel of the framebuffer, from 0 to its number of steps. */
struct codes {
    int low, high;
};

static struct codes codes_of_color(const struct bounds *color, int c, int steps)
{
    return (struct codes){(int)(color->low[c] * (float)steps + ON_A_STEP),
                          steps - (int)((1 - color->high[c]) * (float)steps + ON_A_STEP)};
}

/* A byte that was read from a deeper channel tells its value only to within a step. */
static struct codes codes_of_bytes(const struct ref_candidate *bytes, int c, int bits)
{
    const int steps = channel_steps(bits);
    const int doubt = bits > 8;
    return (struct codes){max_int((bytes->low[c] * steps + 127) / 255 - doubt, 0),
                          min_int((bytes->high[c] * steps + 127) / 255 + doubt, steps)};
}

static void set_bytes(struct ref_candidate *bytes, int c, struct codes codes, int steps)
{
    if (steps == 255) { /* the usual depth, for which nothing need be divided */
        bytes->low[c] = (uint8_t)codes.low;
        bytes->high[c] = (uint8_t)codes.high;
        return;
    }
    const int lacking = c == 3 ? 255 : 0;
    bytes->low[c] = (uint8_t)(steps ? codes.low * 255 / steps : lacking);
    bytes->high[c] = (uint8_t)(steps ? (codes.high * 255 + steps - 1) / steps : lacking);
}

struct ref_candidate as_stored(const struct render_target *target, const struct bounds *color)
{
    struct ref_candidate bytes;
    for (int c = 0; c < 4; c++) {
        const int steps = channel_steps(target->color_bits[c]);
        set_bytes(&bytes, c, codes_of_color(color, c, steps), steps);
    }
    return bytes;
}

/* A fragment has at least the bits of the framebuffer (2.14.9). The text allows 2 for an alpha that
 * the framebuffer lacks, which would leave nothing to judge; there it is taken to have 8. */
static int fewest_bits(const struct render_target *target, int c)
{
    return target->color_bits[c] > 1 ? min_int(target->color_bits[c], 8) : 8;
}

/* To the nearest step. The ends of a range are its limits, so a tie there rounds inwards. */
static struct interval rounded(struct interval value, int bits)
{
    const double steps = channel_steps(bits);
    const double low = floor_int(value.low * steps + 0.5 + ON_A_STEP) / steps;
    const double high = ceil_int(value.high * steps - 0.5 - ON_A_STEP) / steps;
    return (struct interval){smaller(low, high), larger(low, high)};
}

/* The value as it is, or with any number of bits from `bits` on. */
static struct interval as_fixed_point(struct interval value, int bits)
{
    struct interval hull = value;
    for (; bits <= 8; bits++) {
        const struct interval fixed = rounded(value, bits);
        hull = (struct interval){smaller(hull.low, fixed.low), larger(hull.high, fixed.high)};
    }
    return hull;
}

struct outcomes test_alpha(const struct fragment_operations *operations, const struct bounds *color)
{
    const GLenum function = operations->alpha_function;
    if (!function)
        return (struct outcomes){.may_pass = true};
    const struct interval alpha = {color->low[3], color->high[3]};
    const struct interval reference = {operations->alpha_reference, operations->alpha_reference};
    struct outcomes outcomes =
        compare_ranges(function, alpha.low, alpha.high, reference.low, reference.high);
    for (int bits = fewest_bits(operations->target, 3); bits <= 8; bits++) {
        const struct interval a = rounded(alpha, bits);
        const struct interval b = rounded(reference, bits);
        add_outcomes(&outcomes, compare_ranges(function, a.low, a.high, b.low, b.high));
    }
    return outcomes;
}

/* The colours that factors are taken from, by enum blend_input. */
struct blend_inputs {
    struct interval colors[INPUT_SATURATE + 1][4];
    double error;
};

static struct interval complement(struct interval value)
{
    return (struct interval){1 - value.high, 1 - value.low};
}

/* `alpha` stands for the source's in the factor. A product with 0 or 1 has no error. */
static struct interval weighted(const struct blend_inputs *inputs, struct interval value,
                                struct blend_factor factor, double alpha)
{
    struct interval weight = factor.input == INPUT_SOURCE && factor.channel == 3
                                 ? (struct interval){alpha, alpha}
                                 : inputs->colors[factor.input][factor.channel];
    weight = factor.complement ? complement(weight) : weight;
    const bool exact = factor.input != INPUT_SOURCE && (weight.low == 1 || weight.high == 0);
    const double error = exact || value.high == 0 ? 0 : inputs->error;
    return (struct interval){value.low * weight.low - error, value.high * weight.high + error};
}

/* Table 4.1. Both factors mostly come from the source's alpha, and must not take opposite ends of
 * its range. The result is linear in it, so the two ends are tried in turn. */
static struct interval blend_channel(const struct blend_state *blend,
                                     const struct blend_inputs *inputs, int c)
{
    const struct interval source = inputs->colors[INPUT_SOURCE][c];
    const struct interval destination = inputs->colors[INPUT_DESTINATION][c];
    const GLenum equation = blend->equation[c == 3];
    if (equation == GL_MIN)
        return (struct interval){smaller(source.low, destination.low),
                                 smaller(source.high, destination.high)};
    if (equation == GL_MAX)
        return (struct interval){larger(source.low, destination.low),
                                 larger(source.high, destination.high)};
    const struct blend_factor factors[2] = {blend_factor(blend->source[c == 3], c),
                                            blend_factor(blend->destination[c == 3], c)};
    const struct interval alphas = inputs->colors[INPUT_SOURCE][3];
    struct interval hull = {INFINITY, -INFINITY};
    for (int end = 0; end < 2; end++) {
        const double alpha = end ? alphas.high : alphas.low;
        struct interval s = weighted(inputs, source, factors[0], alpha);
        struct interval d = weighted(inputs, destination, factors[1], alpha);
        if (equation == GL_FUNC_SUBTRACT)
            d = (struct interval){-d.high, -d.low};
        if (equation == GL_FUNC_REVERSE_SUBTRACT)
            s = (struct interval){-s.high, -s.low};
        hull =
            (struct interval){smaller(hull.low, s.low + d.low), larger(hull.high, s.high + d.high)};
    }
    return hull;
}

static struct interval stored_value(const struct ref_candidate *bytes, int c, int bits)
{
    if (bits == 0)
        return (struct interval){c == 3, c == 3};
    const struct codes codes = codes_of_bytes(bytes, c, bits);
    const double steps = channel_steps(bits);
    /* A shallow channel may be widened to a byte first. */
    return (struct interval){smaller(codes.low / steps, bytes->low[c] / 255.0),
                             larger(codes.high / steps, bytes->high[c] / 255.0)};
}

struct bounds stored_range(const struct render_target *target, const struct ref_candidate *bytes)
{
    struct bounds range;
    for (int c = 0; c < 4; c++) {
        const struct interval value = stored_value(bytes, c, target->color_bits[c]);
        range.low[c] = (float)value.low;
        range.high[c] = (float)value.high;
    }
    return range;
}

static struct bounds blend(const struct ref_context *context,
                           const struct fragment_operations *operations,
                           const struct bounds *source, const struct ref_candidate *destination)
{
    const struct render_target *target = operations->target;
    struct blend_inputs inputs = {.error = context->config.precision.blend_error * STEP};
    for (int c = 0; c < 4; c++) {
        const double constant = operations->blend.color[c];
        inputs.colors[INPUT_SOURCE][c] = as_fixed_point(
            (struct interval){source->low[c], source->high[c]}, fewest_bits(target, c));
        inputs.colors[INPUT_DESTINATION][c] = stored_value(destination, c, target->color_bits[c]);
        inputs.colors[INPUT_CONSTANT][c] =
            as_fixed_point((struct interval){larger(constant - inputs.error, 0),
                                             smaller(constant + inputs.error, 1)},
                           8);
    }
    const struct interval alpha = inputs.colors[INPUT_SOURCE][3];
    const struct interval room = complement(inputs.colors[INPUT_DESTINATION][3]);
    inputs.colors[INPUT_SATURATE][0] =
        (struct interval){smaller(alpha.low, room.low), smaller(alpha.high, room.high)};
    struct bounds result;
    for (int c = 0; c < 4; c++) {
        const struct interval value = blend_channel(&operations->blend, &inputs, c);
        result.low[c] = saturate(value.low);
        result.high[c] = saturate(value.high);
    }
    return result;
}

static struct codes combine_bits(GLenum op, struct codes source, struct codes destination,
                                 int steps)
{
    if ((source.high - source.low + 1) * (destination.high - destination.low + 1) > MAX_LOGIC_PAIRS)
        return (struct codes){0, steps};
    struct codes hull = {steps, 0};
    for (unsigned s = (unsigned)source.low; s <= (unsigned)source.high; s++)
        for (unsigned d = (unsigned)destination.low; d <= (unsigned)destination.high; d++) {
            const int value = (int)(LOGIC_OP(op, s, d) & (unsigned)steps);
            hull = (struct codes){min_int(hull.low, value), max_int(hull.high, value)};
        }
    return hull;
}

static void apply_logic_op(const struct fragment_operations *operations,
                           const struct ref_candidate *destination, struct ref_candidate *color)
{
    for (int c = 0; c < 4; c++) {
        const int bits = operations->target->color_bits[c];
        const int steps = channel_steps(bits);
        set_bytes(color, c,
                  combine_bits(operations->logic_op, codes_of_bytes(color, c, bits),
                               codes_of_bytes(destination, c, bits), steps),
                  steps);
        if (bits > 8) /* the bits that no byte shows may round it either way */
            set_bytes(color, c, codes_of_bytes(color, c, bits), steps);
    }
}

struct ref_candidate mix_colors(const struct ref_context *context,
                                const struct fragment_operations *operations,
                                const struct bounds *source,
                                const struct ref_candidate *destination)
{
    const struct bounds blended =
        operations->blends ? blend(context, operations, source, destination) : *source;
    struct ref_candidate color = as_stored(operations->target, &blended);
    if (operations->logic_op)
        apply_logic_op(operations, destination, &color);
    for (int c = 0; c < 4; c++)
        if (!(operations->color_mask >> 8 * c & 1)) {
            color.low[c] = destination->low[c];
            color.high[c] = destination->high[c];
        }
    return color;
}
