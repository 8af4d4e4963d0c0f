#include "reference/query/packed_image.h"

#include <stdlib.h>
#include <string.h>

#include "reference/interval.h"
#include "reference/query/answer.h"
#include "reference/texture/palette.h"
#include "reference/versions.h"

/* Table 6.1: the channel of a texel that an element returns, or one of two constants. */
enum { RETURNS_ZERO = -1, RETURNS_ONE = -2 };

static int returned_channel(const struct packed_image *packed, int index)
{
    const enum ref_element element = packed->layout.format->elements[index];
    const int channel = element <= REF_ALPHA ? (int)element : 0;
    const GLenum base = packed->image->format->base;
    if (packed->raw_channels || base == GL_RGBA)
        return channel;
    if (channel == 3)
        return base == GL_ALPHA || base == GL_LUMINANCE_ALPHA ? 3 : RETURNS_ONE;
    const bool present =
        base == GL_RGB || (channel == 0 ? base != GL_ALPHA : channel == 1 && base == GL_RG);
    return present ? channel : RETURNS_ZERO;
}

static double pick(const float color[4], int channel)
{
    return channel >= 0 ? color[channel] : channel == RETURNS_ONE;
}

/* Table 4.7, before rounding. */
static double to_stored(const struct ref_pixel_type *type, int index, double value, bool symmetric)
{
    const double maximum = ref_element_maximum(type, index);
    return type->is_signed && !symmetric ? ((2 * maximum + 1) * value - 1) / 2 : maximum * value;
}

static bool holds_negatives(const struct ref_pixel_type *type)
{
    return type->is_signed || type->name == GL_FLOAT;
}

static bool is_index(const struct packed_image *packed)
{
    return packed->layout.format->name == GL_COLOR_INDEX;
}

/* Table 4.6: a type keeps the low bits of an index. */
static double stored_index(const struct packed_image *packed, size_t texel)
{
    const struct ref_pixel_type *type = packed->layout.type;
    const uint32_t index = packed->image->packed[texel] % UNKNOWN_INDEX;
    return type->name == GL_FLOAT ? index : index & (uint32_t)ref_element_maximum(type, 0);
}

void pack_image(const struct ref_context *context, const struct packed_image *packed, void *bytes)
{
    const struct ref_pixel_type *type = packed->layout.type;
    for (size_t index = 0; index < texel_count(packed->image); index++) {
        int at[3];
        float value[4];
        double elements[4];
        texel_position(packed->image, index, at);
        texel_value(packed->image, index, value);
        for (int c = 0; c < 4 && packed->image->format->is_signed && !holds_negatives(type); c++)
            value[c] = saturate(value[c]);
        for (int i = 0; i < packed->layout.format->element_count; i++) {
            const double stored = to_stored(type, i, pick(value, returned_channel(packed, i)),
                                            context->config.choices.symmetric_signed);
            elements[i] = is_index(packed)         ? stored_index(packed, index)
                          : type->name == GL_FLOAT ? stored
                                                   : floor(stored + 0.5);
        }
        ref_write_group(&packed->layout, bytes, at, elements);
    }
}

/* The sums of squared differences from the ideal texels: the driver's, and the reference's own. */
struct quality {
    double driver, reference, count;
    double strays; /* compressed values outside the range of their block */
};

/* Takes over a value that was the driver's to choose. It is known to within `error`. */
static void adopt(struct image *image, size_t index, int channel, double observed, double error,
                  struct quality *quality)
{
    float value[4];
    texel_value(image, index, value);
    struct bounds bounds = texel_bounds(image, index);
    const double ideal = image->ideal[index][channel];
    if (bounds.high[channel] - bounds.low[channel] < 1) {
        quality->driver += (observed - ideal) * (observed - ideal);
        quality->reference += (value[channel] - ideal) * (value[channel] - ideal);
        quality->count++;
    }
    value[channel] = saturate(observed);
    bounds.low[channel] = saturate(observed - error);
    bounds.high[channel] = saturate(observed + error);
    select_components(image->format->base, value, value);
    select_components(image->format->base, bounds.low, bounds.low);
    select_components(image->format->base, bounds.high, bounds.high);
    set_texel_bounds(image, index, &bounds);
    set_texel_value(image, index, value);
}

/* In steps of 255. The ideal texels are rounded to nearest, and a driver need not do that. */
static double coarsest_step(const struct image *image)
{
    double step = 0;
    for (int c = 0; c < 4; c++)
        if (image->storage.bits[c] > 0 && image->storage.bits[c] < 8)
            step = larger(step, 255.0 / ((1 << image->storage.bits[c]) - 1));
    return step;
}

/* No filter or compressor is prescribed, so one that is far worse than a plain one only warns. */
static void judge_quality(struct ref_context *context, const struct packed_image *packed,
                          const struct quality *quality)
{
    const struct image *image = packed->image;
    /* Each generated level is made from the last, so a driver that truncates loses a step in each.
     */
    const int roundings = image->generated ? max_int(packed->level, 1) : 1;
    if (8 * quality->strays > quality->count && quality->count > 0)
        object_to(context, REF_ILLEGAL, "3.8.1",
                  "%.0f of its %.0f compressed values are far from any texel of their block",
                  quality->strays, quality->count);
    const bool comparable = !image->format->srgb && !image->resampled && !image->rendered &&
                            image->lossy == (image->blocks != NULL);
    const double driver = 255 * sqrt(quality->driver / larger(quality->count, 1));
    const double reference = 255 * sqrt(quality->reference / larger(quality->count, 1));
    if (comparable && driver > 1.5 * reference + roundings * coarsest_step(image) +
                                   context->config.precision.compressor_error)
        object_to(context, REF_POOR, image->lossy ? "3.8.1" : "3.8.8",
                  "its texels are %.1f of 255 (RMS) from the ideal ones; a plain %s gives %.1f",
                  driver, image->lossy ? "compressor" : "box filter", reference);
}

static bool is_summed(const struct packed_image *packed, int element)
{
    return packed->sums_luminance && packed->layout.format->elements[element] == REF_LUMINANCE;
}

/* The legal values of an element, as fractions. */
static struct interval texel_range(const struct ref_context *context,
                                   const struct packed_image *packed, size_t index, int element)
{
    struct bounds bounds = texel_bounds(packed->image, index);
    /* A profile that lets a texel be over a step out also lets narrow ones be widened to bytes. */
    const float spare = (float)larger(context->config.precision.nearest_error - 1, 0) * STEP;
    for (int c = 0; c < 4; c++)
        if (packed->image->storage.bits[c] > 0 && packed->image->storage.bits[c] < 8)
            bounds_widen(&bounds, c, spare);
    for (int c = 0; c < 4 && packed->image->format->is_signed; c++)
        if (!holds_negatives(packed->layout.type))
            bounds_widen(&bounds, c, 0);
    if (is_summed(packed, element))
        return (struct interval){saturate(bounds.low[0] + bounds.low[1] + bounds.low[2]),
                                 saturate(bounds.high[0] + bounds.high[1] + bounds.high[2])};
    const int channel = returned_channel(packed, element);
    return (struct interval){pick(bounds.low, channel), pick(bounds.high, channel)};
}

/* The same, as they are stored in client memory. */
static struct interval element_range(const struct ref_context *context,
                                     const struct packed_image *packed, size_t index, int element)
{
    if (is_index(packed))
        return packed->image->packed[index] == UNKNOWN_INDEX
                   ? (struct interval){0, UINT32_MAX}
                   : (struct interval){stored_index(packed, index), stored_index(packed, index)};
    const struct ref_pixel_type *type = packed->layout.type;
    const double maximum = ref_element_maximum(type, element);
    const int channel = returned_channel(packed, element);
    /* Conversions are only as good as floats (2.1.1), and round either way. But a value that both
     * the image and a narrow type hold exactly must come back exactly. */
    const int bits = channel < 0 ? 0 : packed->image->storage.bits[channel];
    const bool is_word = type->size == 4 && !type->field_count;
    const bool exact = !is_word && !is_summed(packed, element) &&
                       (bits == 0 || (bits <= 16 && (uint64_t)maximum % ((1U << bits) - 1) == 0));
    const int operations =
        is_word ? 2 : 1; /* in a word, that from the texel to a float shows too */
    const double rounding = exact ? -0.02 : operations * 1e-5 * maximum;
    const struct interval texel = texel_range(context, packed, index, element);
    const struct interval stored = {
        to_stored(type, element, texel.low, false) - rounding,
        to_stored(type, element, texel.high, version_allows(context, RULE_SYMMETRIC_SIGNED)) +
            rounding};
    return type->name == GL_FLOAT
               ? stored
               : (struct interval){floor(stored.low),
                                   ceil(stored.high) + 0.0}; /* no negative zero */
}

static void judge_element(struct ref_context *context, const struct packed_image *packed,
                          const int at[3], int element, double observed, struct quality *quality)
{
    struct image *image = packed->image;
    const struct ref_pixel_type *type = packed->layout.type;
    const size_t index = texel_index(image, at);
    const int channel = returned_channel(packed, element);
    const double maximum = ref_element_maximum(type, element);
    const struct interval range = element_range(context, packed, index, element);
    /* 2.1 clamps a negative texel to 0. From 3.1 on it stays, if the type has room for it. */
    const bool clamped = image->format->is_signed && range.high < 0 && observed == 0;
    /* 3.8.1 sets a compressor no bound, so a few strays only warn. */
    const bool legal = (observed >= range.low && observed <= range.high) || clamped;
    const bool stray = !legal && image->lossy && image->ideal && channel >= 0;
    quality->strays += stray;
    if (!legal)
        object_to(context, stray ? REF_POOR : REF_ILLEGAL,
                  packed->raw_channels ? "GLU 1.3, 3.1" : "6.1.4",
                  "texel (%d, %d, %d), element %d: legal %.9g to %.9g, observed %.9g",
                  at[0] - image->border[0], at[1] - image->border[1], at[2] - image->border[2],
                  element, range.low, range.high, observed);
    if ((!legal && !stray) || is_summed(packed, element))
        return;
    const bool is_float = type->name == GL_FLOAT;
    if (!image->ideal || channel < 0 || (!is_float && (maximum < 255 || type->is_signed)))
        return;
    if (image->format->is_signed && observed <= 0) /* it may have been clamped */
        return;
    /* The sampler may have another decoder than the one that gave this answer. The ends of the
     * block are not known, so the range that was legal for it stands in for their distance. */
    const struct ref_precision *precision = &context->config.precision;
    const struct bounds block = texel_bounds(image, index);
    const double decoding =
        precision->decoder_error * STEP +
        precision->s3tc_weight_error * (block.high[channel] - block.low[channel]);
    const double error = image->lossy ? decoding : is_float ? 0.5 * STEP : 0.5 / maximum;
    adopt(image, index, channel, observed / maximum, error, quality);
}

static size_t count_luminance_misfits(const struct ref_context *context,
                                      const struct packed_image *packed, const uint8_t *observed)
{
    size_t count = 0;
    for (size_t index = 0; index < texel_count(packed->image); index++) {
        int at[3];
        double elements[4];
        texel_position(packed->image, index, at);
        ref_read_group(&packed->layout, observed, at, elements);
        const struct interval range = element_range(context, packed, index, 0);
        count += !(elements[0] >= range.low && elements[0] <= range.high);
    }
    return count;
}

/* 6.1.4 does not say whether L is R, or R + G + B as in the packing stage of figure 4.2. Either is
 * legal, but one image takes one reading. */
static struct packed_image choose_reading(const struct ref_context *context,
                                          const struct packed_image *packed,
                                          const uint8_t *observed)
{
    struct packed_image summed = *packed;
    summed.sums_luminance = true;
    const bool sums = context->answer && !packed->raw_channels && is_summed(&summed, 0) &&
                      IS_ONE_OF(packed->image->format->base, GL_RG, GL_RGB, GL_RGBA) &&
                      count_luminance_misfits(context, &summed, observed) <
                          count_luminance_misfits(context, packed, observed);
    return sums ? summed : *packed;
}

void judge_groups(struct ref_context *context, const struct packed_image *given,
                  const uint8_t *observed, uint8_t *expected)
{
    const struct packed_image reading = choose_reading(context, given, observed);
    const struct packed_image *packed = &reading;
    struct quality quality = {0};
    for (size_t index = 0; index < texel_count(packed->image); index++) {
        int at[3];
        double elements[4];
        texel_position(packed->image, index, at);
        ref_read_group(&packed->layout, observed, at, elements);
        for (int i = 0; i < packed->layout.format->element_count; i++)
            judge_element(context, packed, at, i, elements[i], &quality);
        ref_write_group(&packed->layout, expected, at, elements);
    }
    judge_quality(context, packed, &quality);
}

void compare_bytes(struct ref_context *context, const uint8_t *observed, const uint8_t *expected,
                   size_t size)
{
    for (size_t i = 0; i < size; i++)
        if (observed[i] != expected[i]) {
            object_to(context, REF_ILLEGAL, "4.3.2", "byte %zu: expected %u, observed %u", i,
                      expected[i], observed[i]);
            return;
        }
}

void answer_image(struct ref_context *context, struct ref_data output,
                  const struct packed_image *packed)
{
    const size_t size = packed->layout.size;
    uint8_t *bytes = output_memory(context, output, size);
    if (!bytes)
        return;
    if (!context->answer)
        pack_image(context, packed, bytes);
    /* The reference takes over its own answer too, so that its legal sets are as a driver's. */
    if (!context->answer && !packed->image->ideal)
        return;
    uint8_t *expected = memset(reallocate(NULL, size, 1), REF_UNWRITTEN, size);
    judge_groups(context, packed, bytes, expected);
    if (context->answer)
        compare_bytes(context, bytes, expected, size);
    free(expected);
}
