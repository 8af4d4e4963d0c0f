#include "reference/pixels/transfer.h"

#include <stdlib.h>

/* Floating-point results need only be good to about 1 part in 10^5 (2.1.1). */
static const float arithmetic_error = 1e-5f;

void init_transfer(struct ref_context *context)
{
    for (int i = 0; i < FILTER_COUNT; i++)
        context->filters[i] = (struct lookup_table){.used = {true, true, true, true}};
}

void free_transfer(struct ref_context *context)
{
    for (int i = 0; i < MAP_COUNT; i++)
        free(context->maps[i].entries);
    for (int i = 0; i < TABLE_COUNT; i++)
        free(context->tables[i].entries);
    for (int i = 0; i < FILTER_COUNT; i++)
        free(context->filters[i].entries);
}

void gl_pixel_map(struct ref_context *context, const struct ref_call *call)
{
    const GLenum which = call->args[0].u - GL_PIXEL_MAP_I_TO_I;
    const int size = call->args[1].i;
    require(context, which < MAP_COUNT, GL_INVALID_ENUM);
    require(context,
            size >= 1 && size <= context->config.limits.max_pixel_map_size &&
                (which >= MAP_R_TO_R || is_power_of_two(size)),
            GL_INVALID_VALUE);
    if (context->client.unpack.buffer)
        mark_overrun(context, "it gives data, but a buffer is bound");
    if (context->rejected)
        return;
    const double maximum = call->op == REF_OP_PixelMapuiv   ? UINT32_MAX
                           : call->op == REF_OP_PixelMapusv ? UINT16_MAX
                                                            : 1;
    struct lookup_table *map = &context->maps[which];
    map->width = size;
    map->entries = reallocate(map->entries, (size_t)size, sizeof *map->entries);
    for (int i = 0; i < size; i++) {
        const double given = given_number(context, ref_arg_number(call, 2, i));
        for (int c = 0; c < 4; c++)
            map->entries[i][c] = which < MAP_I_TO_R ? (float)given : saturate(given / maximum);
    }
}

static bool is_neutral(const struct scale_bias *factors)
{
    for (int c = 0; c < 4; c++)
        if (factors->scale[c] != 1 || factors->bias[c] != 0)
            return false;
    return true;
}

static bool has_color_matrix(const struct ref_context *context)
{
    for (int i = 0; i < 16; i++)
        if (context->stacks[STACK_COLOR].top.m[i] != (i % 5 == 0))
            return true;
    return false;
}

bool transfer_is_active(const struct ref_context *context)
{
    const struct pixel_mode *mode = &context->state.pixel;
    for (int table = 0; table < TABLE_COUNT; table++)
        if (is_enabled(context, CAP_TABLE + table))
            return true;
    return mode->map_color || !is_neutral(&mode->color) || !is_neutral(&mode->post_matrix) ||
           has_color_matrix(context);
}

void add_weighted(struct pixel *sum, int channel, const struct pixel *source, int source_channel,
                  float weight)
{
    const float a = weight * source->legal.low[source_channel];
    const float b = weight * source->legal.high[source_channel];
    const float error = weight == 1 ? 0 : arithmetic_error * fabsf(a);
    sum->value[channel] += weight * source->value[source_channel];
    sum->legal.low[channel] += (a < b ? a : b) - error;
    sum->legal.high[channel] += (a < b ? b : a) + error;
}

void apply_scale_bias(const struct scale_bias *factors, struct pixel *pixel)
{
    const float *bias = factors->bias;
    struct pixel result = {{bias[0], bias[1], bias[2], bias[3]}, bounds_at(bias)};
    for (int c = 0; c < 4; c++)
        add_weighted(&result, c, pixel, c, factors->scale[c]);
    *pixel = result;
}

/* Replaces a channel by the entry at `index`; any entry from `first` to `last` is legal. A map
 * that was never given has one entry of zero. */
static void take_entry(const struct lookup_table *table, int index, int first, int last,
                       struct pixel *pixel, int channel, float error)
{
    float low = table->width ? 1 : 0;
    float high = 0;
    for (int i = first; i <= last && table->width; i++) {
        low = (float)smaller(low, table->entries[i][channel]);
        high = (float)larger(high, table->entries[i][channel]);
    }
    pixel->value[channel] = table->width ? table->entries[index][channel] : 0;
    pixel->legal.low[channel] = low - error;
    pixel->legal.high[channel] = high + error;
}

static void look_up_channel(const struct lookup_table *table, struct pixel *pixel, int channel,
                            float error)
{
    const double last = table->width - 1;
    take_entry(table, round_int(saturate(pixel->value[channel]) * last),
               round_int(saturate(pixel->legal.low[channel] - arithmetic_error) * last),
               round_int(saturate(pixel->legal.high[channel] + arithmetic_error) * last), pixel,
               channel, error);
}

uint32_t transfer_index(struct ref_context *context, double index)
{
    const struct pixel_mode *mode = &context->state.pixel;
    double value = ldexp(index, clamp_int(mode->index_shift, -64, 20)) + mode->index_offset;
    if (mode->map_color) {
        const struct lookup_table *map = &context->maps[MAP_I_TO_I];
        if (value - floor(value) >= 0.5)
            mark_undefined(context, "an index is mapped that a driver may round either way");
        value = map->width ? map->entries[(int64_t)floor(value) & (map->width - 1)][0] : 0;
    }
    return (uint32_t)(int64_t)floor(clamp(value, -0x1p53, 0x1p53));
}

void look_up_index(const struct ref_context *context, double index, struct pixel *pixel)
{
    /* An index may keep any number of fraction bits, so it may round either way. */
    const struct pixel_mode *mode = &context->state.pixel;
    const int shift = clamp_int(mode->index_shift, -64, 20);
    const double bounded = clamp(index, -0x1p32, 0x1p32); /* NaN too */
    const double shifted = ldexp(bounded, shift);
    const int64_t least = (int64_t)floor(ldexp(floor(bounded), shift));
    const int64_t most = (int64_t)floor(shifted + 0.5);
    for (int c = 0; c < 4; c++) {
        const struct lookup_table *map = &context->maps[MAP_I_TO_R + c];
        const int64_t mask = max_int(map->width, 1) - 1;
        const int chosen = (int)(((int64_t)floor(shifted) + mode->index_offset) & mask);
        const int first = (int)((least + mode->index_offset) & mask);
        const int64_t last = first + (most - least);
        const bool wraps = last > mask;
        take_entry(map, chosen, wraps ? 0 : first, (int)(wraps ? mask : last), pixel, c, 0);
    }
}

/* Table 3.13. The table's own resolution is the driver's choice: 8 bits are assumed to be least. */
static void look_up_table(const struct ref_context *context, enum table which, struct pixel *pixel)
{
    const struct lookup_table *table = &context->tables[which];
    if (!is_enabled(context, CAP_TABLE + (int)which) || table->width == 0)
        return;
    for (int c = 0; c < 4; c++)
        if (table->used[c])
            look_up_channel(table, pixel, c, context->config.precision.color_error * STEP);
}

void transfer_before_convolution(const struct ref_context *context, bool indexed,
                                 struct pixel *pixel)
{
    const struct pixel_mode *mode = &context->state.pixel;
    if (!indexed)
        apply_scale_bias(&mode->color, pixel);
    for (int c = 0; c < 4 && mode->map_color && !indexed; c++)
        look_up_channel(&context->maps[MAP_R_TO_R + c], pixel, c, 0);
    look_up_table(context, TABLE_FIRST, pixel);
}

void transfer_after_convolution(const struct ref_context *context, struct pixel *pixel)
{
    look_up_table(context, TABLE_POST_CONVOLUTION, pixel);
    if (has_color_matrix(context)) {
        struct pixel product = {0};
        for (int i = 0; i < 16; i++)
            add_weighted(&product, i % 4, pixel, i / 4,
                         (float)context->stacks[STACK_COLOR].top.m[i]);
        *pixel = product;
    }
    apply_scale_bias(&context->state.pixel.post_matrix, pixel);
    look_up_table(context, TABLE_POST_MATRIX, pixel);
}
