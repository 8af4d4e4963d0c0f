/* OES_draw_texture: a rectangle in window coordinates that shows each texture's crop rectangle. */
#include "reference/raster/rasterize.h"
#include "reference/texture/objects.h"
#include "reference/vertex/clip.h"
#include "reference/vertex/stage.h"

struct rectangle {
    double low[2], high[2], size[2];
};

/* The text makes a fragment of each pixel that "overlaps" the rectangle, which may or may not mean
 * its centre. So a pixel that an edge cuts may be drawn, although its centre is outside. */
static void admit_cut_pixels(struct edge *edge, double position)
{
    if (position != floor(position)) {
        edge->distance.at += 0.25;
        edge->slack += 0.25;
    }
}

/* s = (Ucr + (X - Xs) Wcr / Ws) / Wt, and t likewise. */
static struct coordinates cropped(const struct ref_context *context, const struct sampler *sampler,
                                  const struct box *box, const struct rectangle *rectangle)
{
    const double *crop = enabled_texture(&context->state.units[sampler->unit])->parameters.crop;
    struct coordinates coordinates = {.planes[3] = {1}, .magnitude[3] = 1};
    for (int axis = 0; axis < 2; axis++) {
        const double texels = inner_size(sampler->images[0][0], axis);
        const double first = crop[axis] / texels;
        const double extent = crop[2 + axis] / texels;
        const double step = extent / rectangle->size[axis];
        coordinates.planes[axis] =
            (struct plane){first + (box->low[axis] + 0.5 - rectangle->low[axis]) * step,
                           axis == 0 ? step : 0, axis == 1 ? step : 0};
        coordinates.magnitude[axis] = larger(fabs(first), fabs(first + extent));
    }
    return coordinates;
}

/* Its fragments have the data of a raster position that WindowPos sets, but for the coordinates. */
static void set_data(struct ref_context *context, struct primitive *primitive,
                     const struct rectangle *rectangle, double z)
{
    struct pipeline *pipeline = primitive->pipeline;
    struct vertex vertex = window_vertex(context);
    double window[3];
    to_window(context, &(struct vertex){.clip = {0, 0, 2 * clamp(z, 0, 1) - 1, 1}}, window);
    for (int unit = 0; unit < REF_MAX_UNITS; unit++)
        vertex.coords[unit][3] = 1;
    pipeline->color_sum = false;
    if (pipeline->reads_primary && context->state.current.indeterminate & 1U << ARRAY_COLOR)
        make_undefined(context, pipeline,
                       "DrawTex uses a colour that an array draw left undefined");
    interpolate(context, primitive, (const struct vertex *[]){&vertex}, &window[2], 1, NULL);
    for (int i = 0; i < pipeline->sampler_count; i++) {
        const struct sampler *sampler = &pipeline->samplers[i];
        if (sampler->target != TARGET_2D)
            make_undefined(context, pipeline, "DrawTex with a texture that is not 2D");
        primitive->coordinates[i] = cropped(context, sampler, &primitive->box, rectangle);
    }
}

/* The text has "window (viewport) coordinates", and one of its issues clips to the view volume. */
static bool depends_on_viewport(const struct ref_context *context, const struct box *box)
{
    const int *viewport = context->state.viewport;
    return viewport[0] != 0 || viewport[1] != 0 || box->high[0] > viewport[2] ||
           box->high[1] > viewport[3];
}

void gl_draw_tex(struct ref_context *context, const struct ref_call *call)
{
    double numbers[16]; /* x, y, z, width, height */
    call_numbers(context, call, 0, REF_VALUE_FLOAT, numbers);
    if (!require(context, numbers[3] > 0 && numbers[4] > 0, GL_INVALID_VALUE) ||
        context->state_only)
        return;
    struct rectangle rectangle;
    double error = 0;
    for (int axis = 0; axis < 2; axis++) {
        rectangle.low[axis] = numbers[axis];
        rectangle.size[axis] = numbers[3 + axis];
        rectangle.high[axis] = numbers[axis] + numbers[3 + axis];
        error = larger(error, larger(snapping_error(context, rectangle.low[axis]),
                                     snapping_error(context, rectangle.high[axis])));
    }
    struct primitive primitive = {.pipeline = build_pipeline(context, false),
                                  .section = "OES_draw_texture",
                                  .position_error = error,
                                  .slope_error =
                                      2 * error / smaller(rectangle.size[0], rectangle.size[1])};
    set_rectangle(context, &primitive, rectangle.low, rectangle.high, error);
    for (int axis = 0; axis < 2; axis++) {
        admit_cut_pixels(&primitive.edges[axis], rectangle.low[axis]);
        admit_cut_pixels(&primitive.edges[2 + axis], rectangle.high[axis]);
    }
    const struct box reach = box_around(context, rectangle.low, rectangle.high, 0);
    if (depends_on_viewport(context, &reach))
        make_undefined(context, primitive.pipeline,
                       "DrawTex under a viewport that moves or cuts it");
    set_data(context, &primitive, &rectangle, numbers[2]);
    paint_upright(context, &primitive, rectangle.low, rectangle.high);
    release_pipeline(context, primitive.pipeline);
}
