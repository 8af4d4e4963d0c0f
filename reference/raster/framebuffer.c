#include "reference/raster/framebuffer.h"

#include <stdlib.h>
#include <string.h>

#include "reference/legal/pixel.h"

enum { MAX_HISTORY = 1 << 17 };

static size_t pixel_count(const struct ref_context *context)
{
    return (size_t)context->config.width * (size_t)context->config.height;
}

static void open_buffer(struct ref_context *context, int which)
{
    struct color_buffer *buffer = &context->color_buffers[which];
    if (buffer->pixels)
        return;
    buffer->pixels = allocate(pixel_count(context), 4);
    for (size_t i = 0; i < pixel_count(context) && !context->config.limits.color_bits[3]; i++)
        buffer->pixels[4 * i + 3] = 255;
    if (context->config.judging)
        buffer->tolerances = allocate(pixel_count(context), 1);
}

void init_framebuffer(struct ref_context *context)
{
    open_buffer(context, BACK_BUFFER);
}

static void forget_history(struct ref_context *context)
{
    struct history *history = &context->history;
    for (size_t i = 0; i < history->count; i++) {
        release_pipeline(context, history->primitives[i].pipeline);
        free(history->primitives[i].cells);
    }
    history->count = 0;
    history->wrote_depth = false;
}

void free_framebuffer(struct ref_context *context)
{
    forget_history(context);
    free(context->history.primitives);
    free(context->history.boxes);
    free(context->depth_buffer);
    for (int i = 0; i < 2; i++) {
        free(context->color_buffers[i].pixels);
        free(context->color_buffers[i].tolerances);
    }
}

static void remember(struct ref_context *context, const struct primitive *primitive)
{
    struct history *history = &context->history;
    if (history->count == MAX_HISTORY)
        mark_overrun(context, "more than 131,072 primitives are drawn between two clears");
    if (!context->config.judging || history->count == MAX_HISTORY) {
        free(primitive->cells);
        return;
    }
    if (history->count == history->capacity) {
        history->capacity = 2 * history->capacity + 4;
        history->primitives =
            reallocate(history->primitives, history->capacity, sizeof *history->primitives);
        history->boxes = reallocate(history->boxes, history->capacity, sizeof *history->boxes);
    }
    history->boxes[history->count] = primitive->box;
    history->primitives[history->count++] = *primitive;
    if (primitive->pipeline) {
        primitive->pipeline->references++;
        history->wrote_depth |= primitive->pipeline->depth_test;
    }
}

const uint8_t *ref_pixels(const struct ref_context *context)
{
    return context->color_buffers[context->state.draw_buffer].pixels;
}

const uint8_t *ref_tolerances(const struct ref_context *context)
{
    return context->color_buffers[context->state.draw_buffer].tolerances;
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
    open_buffer(context, *selection);
}

void gl_draw_buffer(struct ref_context *context, const struct ref_call *call)
{
    select_buffer(context, call->args[0].u, &context->state.draw_buffer);
}

void gl_read_buffer(struct ref_context *context, const struct ref_call *call)
{
    select_buffer(context, call->args[0].u, &context->state.pixel.read_buffer);
}

void gl_clear_color(struct ref_context *context, const struct ref_call *call)
{
    double color[16];
    call_numbers(context, call, 0, REF_VALUE_COLOR, color);
    for (int c = 0; c < 4; c++)
        context->state.clear_color[c] = saturate(color[c]);
}

static void clear_color_buffer(struct ref_context *context)
{
    const struct color_buffer *buffer = &context->color_buffers[context->state.draw_buffer];
    const size_t count = pixel_count(context);
    uint8_t color[4];
    for (int c = 0; c < 4; c++)
        color[c] = (uint8_t)(context->state.clear_color[c] * 255 + 0.5f);
    color[3] = context->config.limits.color_bits[3] ? color[3] : 255;
    uint8_t *pixels = buffer->pixels;
    for (size_t i = 0; i < count; i++)
        memcpy(pixels + 4 * i, color, 4);
    if (buffer->tolerances)
        memset(buffer->tolerances, 0, count);
}

void gl_clear(struct ref_context *context, const struct ref_call *call)
{
    const GLbitfield mask = call->args[0].u;
    const GLbitfield buffers =
        GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT | GL_ACCUM_BUFFER_BIT;
    if (!require(context, !(mask & ~buffers), GL_INVALID_VALUE))
        return;
    if (mask & GL_DEPTH_BUFFER_BIT) {
        free(context->depth_buffer); /* no buffer stands for one that is 1 everywhere */
        context->depth_buffer = NULL;
    }
    if (mask & GL_COLOR_BUFFER_BIT)
        clear_color_buffer(context);
    if ((mask & GL_COLOR_BUFFER_BIT) && !context->color_buffers[FRONT_BUFFER].pixels &&
        ((mask & GL_DEPTH_BUFFER_BIT) || !context->history.wrote_depth))
        forget_history(context);
    struct primitive clear = {.cleared = mask,
                              .cleared_buffer = context->state.draw_buffer,
                              .section = "4.2.3",
                              .box = {{0, 0}, {context->config.width, context->config.height}}};
    memcpy(clear.clear_color, context->state.clear_color, sizeof clear.clear_color);
    remember(context, &clear);
}

struct pixel read_framebuffer(struct ref_context *context, int64_t x, int64_t y, bool depth)
{
    struct pixel pixel = {.legal = ANY_COLOR};
    if (x < 0 || y < 0 || x >= context->config.width || y >= context->config.height) {
        mark_undefined(context, "a copy reads outside the image");
        return pixel;
    }
    const int which = context->state.pixel.read_buffer;
    const size_t index = (size_t)(y * context->config.width + x);
    for (size_t c = 0; c < 4; c++)
        pixel.value[c] = !depth ? (float)context->color_buffers[which].pixels[4 * index + c] / 255
                         : context->depth_buffer ? context->depth_buffer[index]
                                                 : 1;
    if (context->config.judging)
        pixel.legal = depth ? legal_depth_range(context, (int)x, (int)y)
                            : legal_color_range(context, which, (int)x, (int)y);
    return pixel;
}

void start_painting(struct painter *painter, struct ref_context *context,
                    const struct primitive *primitive)
{
    painter->context = context;
    painter->primitive = primitive;
    painter->span.run_count = painter->span.length = 0;
    if (primitive->pipeline->depth_test && !context->depth_buffer) {
        context->depth_buffer = reallocate(NULL, pixel_count(context), sizeof(float));
        for (size_t i = 0; i < pixel_count(context); i++)
            context->depth_buffer[i] = 1;
    }
}

static void flush(struct painter *painter)
{
    if (painter->span.run_count > 0)
        shade_span(painter->context, painter->primitive, &painter->span);
    painter->span.run_count = painter->span.length = 0;
}

static void add_run(struct painter *painter, int y, int first, int end)
{
    const struct pipeline *pipeline = painter->primitive->pipeline;
    uint8_t *tolerances = painter->context->color_buffers[pipeline->draw_buffer].tolerances;
    if (tolerances && first < end)
        memset(tolerances + y * painter->context->config.width + first, pipeline->tolerance,
               (size_t)(end - first));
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

/* Whether the fragment exists and passes the depth test; if so its depth is written. */
static bool survives(const struct painter *painter, int x, int y)
{
    const struct primitive *primitive = painter->primitive;
    if (primitive->cells && !cell_at(primitive, x, y)->covered)
        return false;
    if (!primitive->pipeline->depth_test)
        return true;
    float *stored = &painter->context->depth_buffer[y * painter->context->config.width + x];
    const float depth =
        saturate(plane_at(&primitive->depth, x - primitive->box.low[0], y - primitive->box.low[1]));
    if (!comparison_passes(primitive->pipeline->depth_function, depth, *stored))
        return false;
    *stored = depth;
    return true;
}

void paint_row(struct painter *painter, int y, int first, int end)
{
    const struct primitive *primitive = painter->primitive;
    if (y < primitive->box.low[1] || y >= primitive->box.high[1])
        return;
    first = max_int(first, primitive->box.low[0]);
    end = min_int(end, primitive->box.high[0]);
    if (primitive->cells || primitive->pipeline->depth_test)
        for (int x = first; x < end; x++)
            if (!survives(painter, x, y)) {
                add_run(painter, y, first, x);
                first = x + 1;
            }
    add_run(painter, y, first, end);
}

void finish_painting(struct painter *painter)
{
    flush(painter);
    remember(painter->context, painter->primitive);
}
