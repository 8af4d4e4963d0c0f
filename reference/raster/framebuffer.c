#include "reference/raster/framebuffer.h"

#include <stdlib.h>
#include <string.h>

#include "reference/outside.h"

void init_framebuffer(struct ref_context *context)
{
    const struct ref_config *config = &context->config;
    struct render_target window = {.width = config->width,
                                   .height = config->height,
                                   .depth_bits = config->limits.depth_bits,
                                   .stencil_bits = config->limits.stencil_bits};
    memcpy(window.color_bits, config->limits.color_bits, sizeof window.color_bits);
    context->window = create_target(context, &window);
    context->draw_target = context->read_target = context->window;
}

void free_framebuffer(struct ref_context *context)
{
    free_target(context, context->window);
}

const uint8_t *ref_pixels(const struct ref_context *context)
{
    return context->draw_target->colors[drawn_buffer(context)].pixels;
}

const uint8_t *ref_tolerances(const struct ref_context *context)
{
    return context->draw_target->colors[drawn_buffer(context)].tolerances;
}

static void select_buffer(struct ref_context *context, GLenum name, int *selection)
{
    if (name != GL_FRONT && name != GL_BACK) {
        if (require(context, name == GL_NONE || (name >= GL_FRONT_LEFT && name <= GL_AUX3),
                    GL_INVALID_ENUM))
            mark_undefined(context, "a colour buffer other than FRONT and BACK");
        return;
    }
    *selection = name == GL_FRONT ? FRONT_BUFFER : BACK_BUFFER;
    open_color_buffer(context, context->window, *selection);
}

void gl_draw_buffer(struct ref_context *context, const struct ref_call *call)
{
    select_buffer(context, call->args[0].u, &context->state.draw_buffer);
}

void gl_read_buffer(struct ref_context *context, const struct ref_call *call)
{
    select_buffer(context, call->args[0].u, &context->state.pixel.read_buffer);
}

static bool reaches_everywhere(const struct fragment_operations *operations)
{
    const struct box *reach = &operations->reach;
    return reach->high[0] - reach->low[0] == operations->target->width &&
           reach->high[1] - reach->low[1] == operations->target->height;
}

/* Sets the bits of `mask` in each 32-bit word of a buffer that the clear reaches. */
static void fill_words(const struct fragment_operations *clear, void *buffer, const void *value,
                       uint32_t mask)
{
    const struct box reach = clear->reach;
    uint32_t word;
    memcpy(&word, value, sizeof word);
    for (int y = reach.low[1]; y < reach.high[1]; y++) {
        uint8_t *row = (uint8_t *)buffer + 4 * y * clear->target->width;
        for (int x = reach.low[0]; x < reach.high[0]; x++) {
            uint32_t stored;
            memcpy(&stored, row + 4 * x, sizeof stored);
            stored = (word & mask) | (stored & ~mask);
            memcpy(row + 4 * x, &stored, sizeof stored);
        }
    }
}

static void clear_color_buffer(const struct primitive *clear)
{
    const struct fragment_operations *operations = &clear->operations;
    const struct color_buffer *buffer = &operations->target->colors[operations->draw_buffer];
    const struct box *reach = &operations->reach;
    uint8_t color[4];
    for (int c = 0; c < 4; c++)
        color[c] = (uint8_t)(clear->clear_color[c] * 255 + 0.5f);
    fill_words(operations, buffer->pixels, color, operations->color_mask);
    for (int y = reach->low[1]; y < reach->high[1] && buffer->tolerances; y++)
        memset(buffer->tolerances + y * operations->target->width + reach->low[0], 0,
               (size_t)(reach->high[0] - reach->low[0]));
}

static void clear_depth_buffer(const struct primitive *clear)
{
    struct render_target *target = clear->operations.target;
    const float depth = (float)clear->depth.at;
    if (depth == 1 && reaches_everywhere(&clear->operations)) {
        free(target->depths);
        target->depths = NULL;
        return;
    }
    open_depth_buffer(target);
    fill_words(&clear->operations, target->depths, &depth, UINT32_MAX);
}

static void clear_stencil_buffer(const struct fragment_operations *clear)
{
    if (clear->stencil.reference)
        open_stencil_buffer(clear->target);
    if (clear->target->stencils)
        fill_words(clear, clear->target->stencils, &clear->stencil.reference,
                   clear->stencil.write_mask);
}

/* Whether nothing that the history has done outlasts the clear. */
static bool hides_history(const struct fragment_operations *clear)
{
    const struct history *history = &clear->target->history;
    const struct stencil_test *stencil = &clear->stencil;
    return reaches_everywhere(clear) && clear->writes_color && !clear->mixes &&
           !history->painted[!clear->draw_buffer] &&
           (clear->writes_depth || !history->wrote_depth) &&
           ((clear->writes_stencil && stencil->write_mask == stencil->largest) ||
            !history->wrote_stencil);
}

void gl_clear(struct ref_context *context, const struct ref_call *call)
{
    const GLbitfield mask = call->args[0].u;
    const GLbitfield buffers =
        GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT | GL_ACCUM_BUFFER_BIT;
    if (!require(context, !(mask & ~buffers), GL_INVALID_VALUE))
        return;
    struct primitive clear = {.operations = clearing_operations(context, mask),
                              .depth = {.at = context->state.clear_depth},
                              .section = "4.2.3"};
    clear.box = clear.operations.reach;
    memcpy(clear.clear_color, context->state.clear_color, sizeof clear.clear_color);
    if (clear.operations.writes_depth)
        clear_depth_buffer(&clear);
    if (clear.operations.writes_stencil)
        clear_stencil_buffer(&clear.operations);
    if (clear.operations.writes_color)
        clear_color_buffer(&clear);
    if (hides_history(&clear.operations))
        forget_history(context, &clear.operations.target->history);
    remember(context, &clear);
}

struct pixel read_framebuffer(struct ref_context *context, int64_t x, int64_t y, bool depth)
{
    const struct render_target *target = context->read_target;
    if (x < 0 || y < 0 || x >= target->width || y >= target->height) {
        note_undefined(context, "a copy reads outside the image");
        return (struct pixel){.legal = ANY_COLOR};
    }
    return read_target(context, target, depth ? ASPECT_DEPTH : ASPECT_COLOR, (int)x, (int)y);
}

void start_painting(struct painter *painter, struct ref_context *context,
                    struct primitive *primitive)
{
    doubt_colors(context, primitive);
    primitive->operations = drawing_operations(context, primitive->box);
    if (primitive->operations.depth_test)
        open_depth_buffer(context->draw_target);
    if (primitive->operations.stencil.function)
        open_stencil_buffer(context->draw_target);
    painter->context = context;
    painter->primitive = primitive;
    painter->span.run_count = painter->span.length = 0;
}

static void flush(struct painter *painter)
{
    if (painter->span.run_count > 0)
        shade_span(painter->context, painter->primitive, &painter->span);
    painter->span.run_count = painter->span.length = 0;
}

static void add_run(struct painter *painter, int y, int first, int end)
{
    struct span *span = &painter->span;
    while (first < end) {
        const int length = min_int(end - first, SPAN_LENGTH - span->length);
        span->runs[span->run_count++] = (struct run){first, y, length};
        span->length += (length + RUN_ALIGNMENT - 1) / RUN_ALIGNMENT * RUN_ALIGNMENT;
        first += length;
        if (span->length == SPAN_LENGTH)
            flush(painter);
    }
}

void paint_row(struct painter *painter, int y, int first, int end)
{
    const struct primitive *primitive = painter->primitive;
    const struct box *reach = &primitive->operations.reach;
    if (y < reach->low[1] || y >= reach->high[1] ||
        primitive->provenance.presence == PERHAPS_PRESENT)
        return;
    first = max_int(first, reach->low[0]);
    end = min_int(end, reach->high[0]);
    for (int x = first; x < end && primitive->cells; x++)
        if (!cell_at(primitive, x, y)->covered) {
            add_run(painter, y, first, x);
            first = x + 1;
        }
    add_run(painter, y, first, end);
}

void finish_painting(struct painter *painter)
{
    flush(painter);
    struct primitive *primitive = painter->primitive;
    if (doubt_coverage(painter->context, primitive))
        primitive->operations = drawing_operations(painter->context, primitive->box);
    remember(painter->context, primitive);
}
