#include "reference/outside.h"

#include <stdlib.h>
#include <string.h>

#include "reference/pixels/unpack.h"
#include "reference/raster/primitive.h"

enum { MOST_COPIED_PIXELS = 1 << 22 };

#define BIT(subject) (1U << REF_OUTSIDE_##subject)

unsigned ref_unjudged(const struct ref_context *context)
{
    return context->unjudged;
}

const char *ref_outside_name(enum ref_outside subject)
{
    static const char *const names[REF_OUTSIDE_COUNT] = {
        [REF_OUTSIDE_NOTHING] = "nothing",
        [REF_OUTSIDE_ANTIALIASING] = "antialiased primitives",
        [REF_OUTSIDE_STIPPLE] = "stippled primitives",
        [REF_OUTSIDE_COPY_PIXELS] = "what glCopyPixels draws",
        [REF_OUTSIDE_SHADERS] = "draws under a shader",
        [REF_OUTSIDE_SELECTION] = "selection and feedback",
        [REF_OUTSIDE_EVALUATORS] = "evaluators",
        [REF_OUTSIDE_ACCUMULATION] = "accumulation",
        [REF_OUTSIDE_QUERIES] = "queries outside texproof",
        [REF_OUTSIDE_OTHER] = "calls outside texproof",
    };
    return names[subject];
}

void leave_unjudged(struct ref_context *context, enum ref_outside subject)
{
    context->unjudged |= 1U << subject;
}

void gl_unplayed(struct ref_context *context, const struct ref_call *call)
{
    const GLuint subject = call->args[1].u, value = call->args[2].u;
    if (subject == REF_OUTSIDE_NOTHING || subject >= REF_OUTSIDE_COUNT)
        return;
    if (subject == REF_OUTSIDE_SHADERS || subject == REF_OUTSIDE_SELECTION) {
        context->diverted &= ~(1U << subject);
        if (value == (subject == REF_OUTSIDE_SHADERS ? 0 : GL_RENDER))
            return;
        context->diverted |= 1U << subject;
    }
    leave_unjudged(context, subject);
}

void gl_polygon_stipple(struct ref_context *context, const struct ref_call *call)
{
    if (!client_image(context, call, 0).bytes && !context->rejected)
        mark_overrun(context, "it has no data");
}

/* 4.3.3 makes the fragments of a DrawPixels of the same size. */
void gl_copy_pixels(struct ref_context *context, const struct ref_call *call)
{
    const GLint width = call->args[2].i, height = call->args[3].i;
    const GLenum type = call->args[4].u;
    require(context, width >= 0 && height >= 0, GL_INVALID_VALUE);
    require(context, IS_ONE_OF(type, GL_COLOR, GL_DEPTH, GL_STENCIL), GL_INVALID_ENUM);
    if (!context->rejected && (type != GL_COLOR || (int64_t)width * height > MOST_COPIED_PIXELS))
        mark_overrun(context, "the reference copies no depth or stencil, and at most 4 Mi pixels");
    if (context->rejected)
        return;
    const struct pixel_store unpack = context->client.unpack;
    const uint32_t size = (uint32_t)width * (uint32_t)height;
    const struct ref_data black = {allocate(size, 1), size};
    context->client.unpack = (struct pixel_store){{.alignment = 1}};
    context->diverted |= BIT(COPY_PIXELS);
    dispatch(context,
             &(struct ref_call){
                 REF_OP_DrawPixels,
                 {{width}, {height}, {GL_LUMINANCE}, {GL_UNSIGNED_BYTE}, {.data = black}}});
    context->diverted &= ~BIT(COPY_PIXELS);
    context->client.unpack = unpack;
    free(black.bytes);
}

static bool is_from(const struct primitive *primitive, const char *section)
{
    return strncmp(primitive->section, section, strlen(section)) == 0;
}

/* Of antialiasing and stipple, the bits of those that bear on the primitive. */
static unsigned coverage_doubts(const struct ref_context *context,
                                const struct primitive *primitive)
{
    const struct outside_state *state = &context->state.outside;
    if (!(state->smooth_points | state->smooth_lines | state->smooth_polygons |
          state->stippled_lines | state->stippled_polygons))
        return 0;
    const bool point = is_from(primitive, "3.3") && !is_enabled(context, CAP_POINT_SPRITE);
    const bool line = is_from(primitive, "3.4"), polygon = is_from(primitive, "3.5");
    const bool smooth = (point && state->smooth_points) || (line && state->smooth_lines) ||
                        (polygon && state->smooth_polygons);
    const bool stippled = (line && state->stippled_lines) || (polygon && state->stippled_polygons);
    return (smooth ? BIT(ANTIALIASING) : 0) | (stippled ? BIT(STIPPLE) : 0);
}

void doubt_colors(struct ref_context *context, struct primitive *primitive)
{
    const unsigned doubts = context->diverted | coverage_doubts(context, primitive);
    context->unjudged |= doubts;
    if (doubts && primitive->pipeline)
        primitive->pipeline->undefined = primitive->pipeline->outside = true;
}

static void move_origin(struct plane *plane, const int by[2])
{
    plane->at = plane_at(plane, by[0], by[1]);
}

bool doubt_coverage(const struct ref_context *context, struct primitive *primitive)
{
    static const double doubtful_depth = 1e6; /* in pixels: farther in than any can lie */
    const unsigned doubts = coverage_doubts(context, primitive);
    if (!doubts)
        return false;
    /* A smooth primitive touches each pixel that it overlaps. A wide line has other ends too. */
    const double margin = !(doubts & BIT(ANTIALIASING)) ? 0
                          : is_from(primitive, "3.4")   ? 2 + context->state.line_width / 2
                                                        : 2;
    const struct box old = primitive->box;
    primitive->box = box_around(context, (const double[]){old.low[0], old.low[1]},
                                (const double[]){old.high[0], old.high[1]}, margin);
    const int moved[2] = {primitive->box.low[0] - old.low[0], primitive->box.low[1] - old.low[1]};
    move_origin(&primitive->depth, moved);
    primitive->position_error += margin;
    primitive->provenance.shape = 0; /* it need not have the fragments of another pass */
    for (int i = 0; i < primitive->edge_count; i++) {
        struct edge *edge = &primitive->edges[i];
        move_origin(&edge->distance, moved);
        edge->distance.at += edge->slack + margin - doubtful_depth;
        edge->slack = doubtful_depth;
    }
    return true;
}
