/* Points and point sprites (3.3). */
#include "reference/raster/rasterize.h"
#include "reference/vertex/clip.h"

void set_rectangle(const struct ref_context *context, struct primitive *primitive,
                   const double low[2], const double high[2], double slack)
{
    primitive->box = box_around(context, low, high, slack);
    primitive->edge_count = 4;
    for (int axis = 0; axis < 2; axis++) {
        const double first = primitive->box.low[axis] + 0.5;
        primitive->edges[axis] = (struct edge){{first - low[axis], axis == 0, axis == 1}, slack};
        primitive->edges[2 + axis] =
            (struct edge){{high[axis] - first, -(axis == 0), -(axis == 1)}, slack};
    }
}

void paint_upright(struct ref_context *context, struct primitive *primitive, const double low[2],
                   const double high[2])
{
    struct painter painter;
    start_painting(&painter, context, primitive);
    const int end = min_int(ceil_int(high[1] - 0.5), primitive->box.high[1]);
    for (int y = max_int(ceil_int(low[1] - 0.5), 0); y < end; y++)
        paint_row(&painter, y, ceil_int(low[0] - 0.5), ceil_int(high[0] - 0.5));
    finish_painting(&painter);
}

static double derived_size(struct ref_context *context, const struct vertex *vertex)
{
    const double distance = vertex->eye_distance;
    const struct point_state *point = &context->state.point;
    const double *k = point->attenuation;
    const double divisor = k[0] + k[1] * distance + k[2] * distance * distance;
    if (point->min_size > point->max_size || !(vertex->point_size > 0) || !(divisor > 0))
        mark_draw_undefined(context, "a point's size has no defined value");
    return clamp(vertex->point_size * sqrt(1 / divisor), point->min_size, point->max_size);
}

/* Equations 3.3 and 3.4. */
static void replace_coordinates(const struct ref_context *context, struct primitive *primitive,
                                const double center[2], double size)
{
    const double t_step = (context->state.point.origin == GL_LOWER_LEFT ? 1 : -1) / size;
    const double x = primitive->box.low[0] + 0.5 - center[0];
    const double y = primitive->box.low[1] + 0.5 - center[1];
    for (int i = 0; i < primitive->pipeline->sampler_count; i++)
        if (context->state.point.coord_replace[primitive->pipeline->samplers[i].unit])
            primitive->coordinates[i] = (struct coordinates){
                {{0.5 + x / size, 1 / size, 0}, {0.5 + y * t_step, 0, t_step}, {0}, {1}},
                .replaced = true,
                .magnitude = {1, 1, 0, 1}};
}

struct square {
    double center[2], size;
    double slack; /* of its edges */
};

/* 3.3.1: sprites have the sizes of smooth points and any others, which no query tells. So at each
 * end a driver may stop where smooth points do, or go on. */
static double sprite_size(struct ref_context *context, double wanted)
{
    const double next_to_nothing = 0x1p-8;
    const struct ref_limits *limits = &context->config.limits;
    const struct ref_choices *choices = &context->config.choices;
    const double widest = larger(limits->max_sprite_size, limits->max_point_size);
    const double size = smaller(wanted, widest);
    if (size < limits->min_sprite_size)
        context->forks_met |= REF_FORK_TINY_SPRITES;
    if (size > limits->max_sprite_size)
        context->forks_met |= REF_FORK_NO_WIDE_SPRITES;
    return clamp(size, larger(choices->tiny_sprites ? 0 : limits->min_sprite_size, next_to_nothing),
                 choices->no_wide_sprites ? limits->max_sprite_size : widest);
}

static struct square sprite_square(struct ref_context *context, const double window[2], double size)
{
    const struct ref_limits *limits = &context->config.limits;
    struct square square = {{snap(window[0]), snap(window[1])}, sprite_size(context, size)};
    /* The nearest supported size is used; they are taken to be at most a quarter apart. */
    square.slack =
        larger(snapping_error(context, window[0]), snapping_error(context, window[1])) +
        (square.size == floor(square.size) ? 0 : 0.0625 + ldexp(1, -limits->subpixel_bits));
    return square;
}

static struct square plain_square(const struct ref_context *context, const double window[2],
                                  double size)
{
    const int width = max_int(round_int(smaller(size, context->config.limits.max_point_size)), 1);
    struct square square = {.size = width, .slack = fabs(size - floor(size) - 0.5) < 0.01};
    const double rounding = width % 2 ? 0 : 0.5;
    for (int axis = 0; axis < 2; axis++) {
        const double position = snap(window[axis]) + rounding;
        const double error = snapping_error(context, window[axis]);
        square.center[axis] = floor(position) + 0.5 - rounding;
        if (floor(position - error) != floor(position + error))
            square.slack = 1;
    }
    return square;
}

void rasterize_point(struct ref_context *context, const struct vertex *vertex)
{
    double window[3];
    to_window(context, vertex, window);
    const bool sprite = is_enabled(context, CAP_POINT_SPRITE);
    const double size = derived_size(context, vertex);
    const struct square square =
        sprite ? sprite_square(context, window, size) : plain_square(context, window, size);
    const double *center = square.center;
    const double low[2] = {center[0] - square.size / 2, center[1] - square.size / 2};
    const double high[2] = {center[0] + square.size / 2, center[1] + square.size / 2};

    struct primitive primitive = {.pipeline = context->assembly.pipeline, .section = "3.3.1"};
    set_rectangle(context, &primitive, low, high, square.slack);
    struct vertex data = *vertex;
    for (int unit = 0; unit < REF_MAX_UNITS && sprite; unit++)
        if (context->state.point.coord_replace[unit])
            data.coords[unit][3] = 1; /* the vertex's own q no longer matters */
    interpolate(context, &primitive, (const struct vertex *[]){&data}, &window[2], 1, NULL);
    if (sprite) {
        replace_coordinates(context, &primitive, center, square.size);
        primitive.position_error = square.slack;
        primitive.slope_error = 2 * square.slack / square.size;
    }
    paint_upright(context, &primitive, low, high);
}
