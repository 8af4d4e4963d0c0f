#include "reference/raster/framebuffer.h"

#include <stdlib.h>
#include <string.h>

#include "reference/legal/pixel.h"

enum { MAX_HISTORY = 1 << 17 };

static size_t pixel_count(const struct render_target *target)
{
    return (size_t)target->width * (size_t)target->height;
}

static void open_buffer(struct render_target *target, int which, bool judging)
{
    struct color_buffer *buffer = &target->colors[which];
    if (buffer->pixels)
        return;
    buffer->pixels = allocate(pixel_count(target) + RUN_ALIGNMENT, 4);
    for (size_t i = 0; i < pixel_count(target) && !target->color_bits[3]; i++)
        buffer->pixels[4 * i + 3] = 255;
    if (judging)
        buffer->tolerances = allocate(pixel_count(target), 1);
}

static void open_depth_buffer(struct render_target *target, float depth)
{
    const size_t count = pixel_count(target) + RUN_ALIGNMENT;
    target->depths = reallocate(NULL, count, sizeof *target->depths);
    for (size_t i = 0; i < count; i++)
        target->depths[i] = depth;
}

void init_framebuffer(struct ref_context *context)
{
    const struct ref_config *config = &context->config;
    struct render_target window = {.width = config->width,
                                   .height = config->height,
                                   .depth_bits = config->limits.depth_bits,
                                   .stencil_bits = config->limits.stencil_bits};
    memcpy(window.color_bits, config->limits.color_bits, sizeof window.color_bits);
    open_buffer(&window, BACK_BUFFER, config->judging);
    context->window = duplicate(&window, sizeof window);
    context->draw_target = context->read_target = context->window;
}

static void forget_history(struct ref_context *context, struct history *history)
{
    for (size_t i = 0; i < history->count; i++) {
        release_pipeline(context, history->primitives[i].pipeline);
        free(history->primitives[i].cells);
    }
    history->count = 0;
    history->wrote_depth = false;
}

void free_framebuffer(struct ref_context *context)
{
    struct render_target *target = context->window;
    forget_history(context, &target->history);
    free(target->history.primitives);
    free(target->history.boxes);
    free(target->depths);
    for (int i = 0; i < 2; i++) {
        free(target->colors[i].pixels);
        free(target->colors[i].tolerances);
    }
    free(target);
}

static void remember(struct ref_context *context, const struct primitive *primitive)
{
    struct history *history = &primitive->operations.target->history;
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
    if (primitive->pipeline)
        primitive->pipeline->references++;
    if (primitive->pipeline || primitive->depth.at != 1)
        history->wrote_depth |= primitive->operations.writes_depth;
}

const uint8_t *ref_pixels(const struct ref_context *context)
{
    return context->draw_target->colors[context->state.draw_buffer].pixels;
}

const uint8_t *ref_tolerances(const struct ref_context *context)
{
    return context->draw_target->colors[context->state.draw_buffer].tolerances;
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
    open_buffer(context->window, *selection, context->config.judging);
}

void gl_draw_buffer(struct ref_context *context, const struct ref_call *call)
{
    select_buffer(context, call->args[0].u, &context->state.draw_buffer);
}

void gl_read_buffer(struct ref_context *context, const struct ref_call *call)
{
    select_buffer(context, call->args[0].u, &context->state.pixel.read_buffer);
}

static void clear_color_buffer(const struct primitive *clear)
{
    const struct render_target *target = clear->operations.target;
    const struct color_buffer *buffer = &target->colors[clear->operations.draw_buffer];
    const size_t count = pixel_count(target);
    uint8_t color[4];
    for (int c = 0; c < 4; c++)
        color[c] = (uint8_t)(clear->clear_color[c] * 255 + 0.5f);
    color[3] = target->color_bits[3] ? color[3] : 255;
    uint8_t *pixels = buffer->pixels;
    for (size_t i = 0; i < count; i++)
        memcpy(pixels + 4 * i, color, 4);
    if (buffer->tolerances)
        memset(buffer->tolerances, 0, count);
}

static void clear_depth_buffer(struct primitive *clear)
{
    struct render_target *target = clear->operations.target;
    const float depth = (float)clear->depth.at;
    free(target->depths);
    target->depths = NULL;
    if (depth != 1)
        open_depth_buffer(target, depth);
    /* Only 0 and 1 are exact in every buffer. Any other depth is judged as a fragment's is. */
    clear->operations.depth_test = depth != 0 && depth != 1;
    clear->operations.depth_function = GL_ALWAYS;
}

void gl_clear(struct ref_context *context, const struct ref_call *call)
{
    const GLbitfield mask = call->args[0].u;
    const GLbitfield buffers =
        GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT | GL_STENCIL_BUFFER_BIT | GL_ACCUM_BUFFER_BIT;
    if (!require(context, !(mask & ~buffers), GL_INVALID_VALUE))
        return;
    struct render_target *target = context->draw_target;
    const bool writes_depth = (mask & GL_DEPTH_BUFFER_BIT) && context->state.depth_mask;
    struct primitive clear = {.operations = {.target = target,
                                             .draw_buffer = context->state.draw_buffer,
                                             .writes_color = mask & GL_COLOR_BUFFER_BIT,
                                             .writes_depth = writes_depth},
                              .depth = {.at = context->state.clear_depth},
                              .section = "4.2.3",
                              .box = {{0, 0}, {target->width, target->height}}};
    memcpy(clear.clear_color, context->state.clear_color, sizeof clear.clear_color);
    if (clear.operations.writes_depth)
        clear_depth_buffer(&clear);
    if (clear.operations.writes_color)
        clear_color_buffer(&clear);
    if (clear.operations.writes_color && !target->colors[FRONT_BUFFER].pixels &&
        (clear.operations.writes_depth || !target->history.wrote_depth))
        forget_history(context, &target->history);
    remember(context, &clear);
}

struct pixel read_framebuffer(struct ref_context *context, int64_t x, int64_t y, bool depth)
{
    const struct render_target *target = context->read_target;
    struct pixel pixel = {.legal = ANY_COLOR};
    if (x < 0 || y < 0 || x >= target->width || y >= target->height) {
        mark_undefined(context, "a copy reads outside the image");
        return pixel;
    }
    const struct site site = {context, target, context->state.pixel.read_buffer, (int)x, (int)y};
    const size_t index = (size_t)(y * target->width + x);
    for (size_t c = 0; c < 4; c++)
        pixel.value[c] = !depth ? (float)target->colors[site.buffer].pixels[4 * index + c] / 255
                         : target->depths ? target->depths[index]
                                          : 1;
    if (context->config.judging)
        pixel.legal = depth ? legal_depth_range(&site) : legal_color_range(&site);
    return pixel;
}

void start_painting(struct painter *painter, struct ref_context *context,
                    struct primitive *primitive)
{
    struct render_target *target = context->draw_target;
    const bool depth_test = is_enabled(context, CAP_DEPTH_TEST) && target->depth_bits;
    primitive->operations =
        (struct fragment_operations){.target = target,
                                     .draw_buffer = context->state.draw_buffer,
                                     .depth_test = depth_test,
                                     .depth_function = context->state.depth_function,
                                     .writes_color = true,
                                     .writes_depth = depth_test && context->state.depth_mask};
    if (depth_test && !target->depths)
        open_depth_buffer(target, 1);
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
    if (y < primitive->box.low[1] || y >= primitive->box.high[1] ||
        primitive->provenance.presence == PERHAPS_PRESENT)
        return;
    first = max_int(first, primitive->box.low[0]);
    end = min_int(end, primitive->box.high[0]);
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
    remember(painter->context, painter->primitive);
}
