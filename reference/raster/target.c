#include "reference/raster/target.h"

#include <stdlib.h>
#include <string.h>

#include "reference/legal/mixing.h"
#include "reference/legal/pixel.h"
#include "reference/raster/fragment_state.h"
#include "reference/sharpness.h"
#include "reference/span/span.h"

static size_t pixel_count(const struct render_target *target)
{
    return (size_t)target->width * (size_t)target->height;
}

void open_color_buffer(const struct ref_context *context, struct render_target *target, int which)
{
    struct color_buffer *buffer = &target->colors[which];
    if (buffer->pixels)
        return;
    buffer->pixels = allocate(pixel_count(target) + RUN_ALIGNMENT, 4);
    for (size_t i = 0; i < pixel_count(target) && !target->color_bits[3]; i++)
        buffer->pixels[4 * i + 3] = 255;
    if (context->config.judging)
        buffer->tolerances = allocate(pixel_count(target), 1);
}

void open_depth_buffer(struct render_target *target)
{
    if (target->depths)
        return;
    const size_t count = pixel_count(target) + RUN_ALIGNMENT;
    target->depths = reallocate(NULL, count, sizeof *target->depths);
    for (size_t i = 0; i < count; i++)
        target->depths[i] = 1;
}

void open_stencil_buffer(struct render_target *target)
{
    if (!target->stencils)
        target->stencils = allocate(pixel_count(target) + RUN_ALIGNMENT, sizeof *target->stencils);
}

static void open_settled(struct render_target *target)
{
    if (target->settled)
        return;
    target->settled = reallocate(NULL, pixel_count(target), sizeof *target->settled);
    for (size_t i = 0; i < pixel_count(target); i++)
        target->settled[i] = FIRST_DEPTH_STENCIL;
}

struct render_target *create_target(const struct ref_context *context,
                                    const struct render_target *format)
{
    struct render_target *target = allocate(1, sizeof *target);
    *target = (struct render_target){.width = format->width,
                                     .height = format->height,
                                     .depth_bits = format->depth_bits,
                                     .stencil_bits = format->stencil_bits};
    memcpy(target->color_bits, format->color_bits, sizeof target->color_bits);
    open_color_buffer(context, target, BACK_BUFFER);
    return target;
}

void free_target(struct ref_context *context, struct render_target *target)
{
    if (!target)
        return;
    free_history(context, &target->history);
    free(target->depths);
    free(target->stencils);
    free(target->settled);
    free(target->distrusted);
    for (struct color_buffer *buffer = target->colors; buffer < target->colors + 2; buffer++) {
        free(buffer->pixels);
        free(buffer->tolerances);
        free(buffer->low);
        free(buffer->high);
        free(buffer->grades);
    }
    free(target);
}

/* A fragment that is missing, or in the wrong place, has left a wrong depth and stencil value too.
 */
static void open_up_distrusted(struct render_target *target)
{
    for (size_t i = 0; i < pixel_count(target); i++) {
        struct depth_stencil *settled = &target->settled[i];
        if (target->distrusted[i] && target->history.wrote_depth)
            *settled = (struct depth_stencil){0, 1, settled->least, settled->most};
        if (target->distrusted[i] && target->history.wrote_stencil) {
            settled->least = 0;
            settled->most = (uint16_t)largest_stencil(target->stencil_bits);
        }
    }
}

/* Folds the history into the ranges of depth and stencil, where it reached, and forgets it. */
static void settle_depth_stencil(struct ref_context *context, struct render_target *target)
{
    const struct history *history = &target->history;
    const bool changed = history->wrote_depth || history->wrote_stencil;
    if (changed)
        open_settled(target);
    for (uint32_t used = changed ? history->first_used : 0; used;
         used = history->tiles[used - 1].next_used) {
        const struct box *reach = &history->tiles[used - 1].reach;
        struct site site = {context, target, NO_BUFFER};
        for (site.y = reach->low[1]; site.y < reach->high[1]; site.y++)
            for (site.x = reach->low[0]; site.x < reach->high[0]; site.x++)
                target->settled[site.y * target->width + site.x] = legal_depth_stencil(&site);
    }
    if (changed && target->distrusted)
        open_up_distrusted(target);
    free(target->distrusted);
    target->distrusted = NULL;
    forget_history(context, &target->history);
}

/* After the buffer has been given new settled colours. The history stays while the other colour
 * buffer needs it. */
static void settle_behind(struct ref_context *context, struct render_target *target, int buffer)
{
    memset(target->colors[buffer].tolerances, 0, pixel_count(target));
    target->history.first_painter[buffer] = target->history.count;
    target->history.painted[buffer] = false;
    if (!target->history.painted[!buffer])
        settle_depth_stencil(context, target);
}

void ref_distrust_pixel(struct ref_context *context, int x, int y)
{
    struct render_target *target = context->draw_target;
    if (!target->history.wrote_depth && !target->history.wrote_stencil)
        return;
    if (!target->distrusted)
        target->distrusted = allocate(pixel_count(target), sizeof *target->distrusted);
    target->distrusted[y * target->width + x] = true;
}

/* The pixels that the driver has changed, or the exact image has. Where the reference has drawn
 * nothing, the driver may still have written depth and stencil. */
static void take_over_undefined(struct ref_context *context, const uint8_t *rgba)
{
    struct render_target *target = context->draw_target;
    const struct color_buffer *buffer = &target->colors[drawn_buffer(context)];
    target->history.wrote_depth |= target->depth_bits > 0;
    target->history.wrote_stencil |= target->stencil_bits > 0;
    for (int i = 0; i < target->width * target->height; i++) {
        if (memcmp(buffer->pixels + 4 * i, rgba + 4 * i, 4) == 0 &&
            (!buffer->low || memcmp(buffer->low + 4 * i, rgba + 4 * i, 4) == 0) &&
            buffer->tolerances[i] == 0)
            continue;
        grade_as_undefined(target, drawn_buffer(context), i % target->width, i / target->width);
        ref_distrust_pixel(context, i % target->width, i / target->width);
    }
    context->undefined_draw = NULL;
}

void ref_take_over(struct ref_context *context, const uint8_t *rgba)
{
    struct render_target *target = context->draw_target;
    struct color_buffer *buffer = &target->colors[drawn_buffer(context)];
    const size_t size = 4 * pixel_count(target);
    grade_history(context, target, drawn_buffer(context));
    if (context->config.judging && ref_undefined_draw(context))
        take_over_undefined(context, rgba);
    memmove(buffer->pixels, rgba, size);
    if (!context->config.judging)
        return;
    free(buffer->high);
    buffer->high = NULL;
    buffer->low = memcpy(reallocate(buffer->low, size, 1), rgba, size);
    settle_behind(context, target, drawn_buffer(context));
}

/* To the ranges of `pixels`, or without them to those that the history leaves. */
static void settle_colors(struct ref_context *context, struct render_target *target, int which,
                          const struct pixel *pixels)
{
    grade_history(context, target, which);
    uint8_t *low = allocate(pixel_count(target), 4);
    uint8_t *high = allocate(pixel_count(target), 4);
    for (int i = 0; i < target->width * target->height; i++) {
        const struct site site = {context, target, which, i % target->width, i / target->width};
        const struct ref_candidate range =
            pixels ? as_stored(target, &pixels[i].legal) : legal_color_hull(&site);
        memcpy(low + 4 * i, range.low, 4);
        memcpy(high + 4 * i, range.high, 4);
    }
    struct color_buffer *buffer = &target->colors[which];
    free(buffer->low);
    free(buffer->high);
    buffer->low = low;
    buffer->high = high;
    settle_behind(context, target, which);
}

void settle_target(struct ref_context *context, struct render_target *target)
{
    for (int buffer = 0; buffer < 2; buffer++)
        if (target->history.painted[buffer])
            settle_colors(context, target, buffer, NULL);
    settle_depth_stencil(context, target);
}

static void load_exact(struct render_target *target, enum aspect aspect, const struct pixel *pixels)
{
    const double largest = largest_stencil(target->stencil_bits);
    if (aspect == ASPECT_DEPTH)
        open_depth_buffer(target);
    if (aspect == ASPECT_STENCIL)
        open_stencil_buffer(target);
    for (size_t i = 0; i < pixel_count(target); i++) {
        if (aspect == ASPECT_DEPTH)
            target->depths[i] = pixels[i].value[0];
        if (aspect == ASPECT_STENCIL)
            target->stencils[i] = (uint32_t)round_int(pixels[i].value[0] * largest);
        for (size_t c = 0; c < 4 && aspect == ASPECT_COLOR; c++)
            if (target->color_bits[c])
                target->colors[BACK_BUFFER].pixels[4 * i + c] =
                    (uint8_t)round_int(pixels[i].value[c] * 255.0);
    }
}

void load_target(struct ref_context *context, struct render_target *target, enum aspect aspect,
                 const struct pixel *pixels)
{
    load_exact(target, aspect, pixels);
    if (!context->config.judging)
        return;
    if (aspect == ASPECT_COLOR) {
        settle_colors(context, target, BACK_BUFFER, pixels);
        return;
    }
    settle_target(context, target);
    open_settled(target);
    const double largest = largest_stencil(target->stencil_bits);
    for (size_t i = 0; i < pixel_count(target); i++) {
        struct depth_stencil *settled = &target->settled[i];
        if (aspect == ASPECT_DEPTH) {
            settled->origin.shape = 0;
            settled->near = pixels[i].legal.low[0];
            settled->far = pixels[i].legal.high[0];
        } else {
            settled->least = (uint16_t)round_int(pixels[i].legal.low[0] * largest);
            settled->most = (uint16_t)round_int(pixels[i].legal.high[0] * largest);
        }
    }
}

static struct pixel read_color(const struct site *site)
{
    const uint8_t *exact =
        site->target->colors[site->buffer].pixels + 4 * (site->y * site->target->width + site->x);
    struct pixel pixel = {.legal = ANY_COLOR};
    for (int c = 0; c < 4; c++)
        pixel.value[c] = (float)exact[c] / 255;
    if (site->context->config.judging)
        pixel.legal = legal_color_range(site);
    return pixel;
}

struct pixel read_target(const struct ref_context *context, const struct render_target *target,
                         enum aspect aspect, int x, int y)
{
    const int buffer = target == context->window ? context->state.pixel.read_buffer : BACK_BUFFER;
    const struct site site = {context, target, aspect == ASPECT_COLOR ? buffer : NO_BUFFER, x, y};
    if (aspect == ASPECT_COLOR)
        return read_color(&site);
    const int index = y * target->width + x;
    const float largest = (float)largest_stencil(max_int(target->stencil_bits, 1));
    const float value = aspect == ASPECT_DEPTH ? (target->depths ? target->depths[index] : 1)
                        : target->stencils     ? (float)target->stencils[index] / largest
                                               : 0;
    struct pixel pixel = {{value, value, value, value}, ANY_COLOR};
    if (context->config.judging) {
        const struct depth_stencil range = legal_depth_stencil(&site);
        pixel.legal.low[0] = aspect == ASPECT_DEPTH ? range.near : (float)range.least / largest;
        pixel.legal.high[0] = aspect == ASPECT_DEPTH ? range.far : (float)range.most / largest;
    }
    return pixel;
}
