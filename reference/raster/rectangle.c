/* Pixel rectangles (3.6.4) and bitmaps (3.7): fragments with the raster position's data. */
#include "reference/pixels/source.h"
#include "reference/raster/rasterize.h"

enum { MAX_RECTANGLE_PIXELS = 1 << 22 };

/* A primitive over the rectangle between two corners, with no cell covered yet. */
static struct primitive open_rectangle(struct ref_context *context, const double from[2],
                                       const double to[2], const char *section)
{
    const struct raster_position *raster = &context->state.raster;
    const double low[2] = {smaller(from[0], to[0]), smaller(from[1], to[1])};
    const double high[2] = {larger(from[0], to[0]), larger(from[1], to[1])};
    struct primitive primitive = {.pipeline = build_pipeline(context, raster->lit),
                                  .section = section,
                                  .box = box_around(context, low, high, 0)};
    const struct box *box = &primitive.box;
    primitive.cells =
        allocate((size_t)(box->high[0] - box->low[0]) * (size_t)(box->high[1] - box->low[1]),
                 sizeof *primitive.cells);
    interpolate(context, &primitive, (const struct vertex *[]){&raster->vertex}, &raster->window[2],
                1, NULL);
    return primitive;
}

static void paint_rectangle(struct ref_context *context, struct primitive *primitive)
{
    struct painter painter;
    start_painting(&painter, context, primitive);
    for (int y = primitive->box.low[1]; y < primitive->box.high[1]; y++)
        paint_row(&painter, y, primitive->box.low[0], primitive->box.high[0]);
    finish_painting(&painter);
    release_pipeline(context, primitive->pipeline);
}

/* The group whose zoomed rectangle holds a pixel's centre, along one axis. */
static int group_at(struct ref_context *context, int axis, int pixel)
{
    const double origin = context->state.raster.window[axis];
    const double zoom = context->state.pixel.zoom[axis];
    const double offset = pixel + 0.5 - snap(origin);
    const double error = snapping_error(context, origin);
    if (floor((offset - error) / zoom) != floor((offset + error) / zoom))
        mark_draw_undefined(context, "a pixel centre lies on the boundary of two zoomed pixels");
    return floor_int(offset / zoom);
}

static void fill_cells(struct ref_context *context, struct pixel_source *source,
                       struct primitive *primitive)
{
    const struct box *box = &primitive->box;
    const struct pixel *row = NULL;
    int row_index = -1;
    struct cell *cell = primitive->cells;
    for (int y = box->low[1]; y < box->high[1]; y++) {
        const int m = group_at(context, 1, y);
        const bool inside = m >= 0 && m < source->size[1];
        if (inside && m != row_index)
            row = source_row(context, source, row_index = m, 0);
        for (int x = box->low[0]; x < box->high[0]; x++, cell++) {
            const int n = group_at(context, 0, x);
            if (inside && row && n >= 0 && n < source->size[0])
                *cell = (struct cell){true, row[n]};
        }
    }
}

static bool has_drawable_data(struct ref_context *context, const struct client_image *image)
{
    const int64_t count = (int64_t)image->size[0] * image->size[1];
    if (count > MAX_RECTANGLE_PIXELS)
        mark_overrun(context, "a pixel rectangle has more than 4 Mi pixels");
    if (count > 0 && !image->bytes && !context->rejected)
        mark_overrun(context, "it has no data");
    return count > 0 && !context->rejected && !context->state_only;
}

void gl_draw_pixels(struct ref_context *context, const struct ref_call *call)
{
    if (IS_ONE_OF(call->args[2].u, GL_DEPTH_COMPONENT, GL_STENCIL_INDEX)) {
        mark_overrun(context, "the reference does not draw depth or stencil pixels");
        return;
    }
    if (!require_image_arguments(context, call))
        return;
    struct pixel_source source = open_source(context, call, false);
    if (!has_drawable_data(context, &source.image) || !context->state.raster.valid)
        return;
    double from[2];
    double to[2];
    for (int axis = 0; axis < 2; axis++) {
        from[axis] = snap(context->state.raster.window[axis]);
        to[axis] = from[axis] + context->state.pixel.zoom[axis] * source.size[axis];
    }
    struct primitive primitive = open_rectangle(context, from, to, "3.6.4");
    fill_cells(context, &source, &primitive);
    close_source(&source);
    paint_rectangle(context, &primitive);
}

static void draw_bitmap(struct ref_context *context, const struct ref_call *call,
                        const struct client_image *image)
{
    const struct raster_position *raster = &context->state.raster;
    double from[2];
    double to[2];
    for (int axis = 0; axis < 2; axis++) {
        const double origin = given_number(context, call->args[2 + axis].f);
        from[axis] = floor(clamp(snap(raster->window[axis]) - origin, -1e9, 1e9));
        to[axis] = from[axis] + image->size[axis];
    }
    struct primitive primitive = open_rectangle(context, from, to, "3.7");
    struct pixel color;
    for (int c = 0; c < 4; c++)
        color.value[c] = (float)raster->vertex.colors[0][c];
    color.legal = bounds_at(color.value);
    struct cell *cell = primitive.cells;
    for (int y = primitive.box.low[1]; y < primitive.box.high[1]; y++)
        for (int x = primitive.box.low[0]; x < primitive.box.high[0]; x++) {
            double bit[4];
            ref_read_group(&image->layout, image->bytes,
                           (const int[]){x - (int)from[0], y - (int)from[1], 0}, bit);
            *cell++ = (struct cell){bit[0] != 0, color};
        }
    paint_rectangle(context, &primitive);
}

void gl_bitmap(struct ref_context *context, const struct ref_call *call)
{
    struct raster_position *raster = &context->state.raster;
    if (!require_image_arguments(context, call))
        return;
    const struct client_image image = client_image(context, call, 6);
    if (has_drawable_data(context, &image) && raster->valid)
        draw_bitmap(context, call, &image);
    for (int axis = 0; axis < 2 && !context->rejected; axis++)
        raster->window[axis] += given_number(context, call->args[4 + axis].f);
}
