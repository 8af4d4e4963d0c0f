#include "reference/sharpness.h"

#include "reference/legal/mixing.h"
#include "reference/legal/pixel.h"

/* A grade is an enum ref_sharpness plus 1. */
enum { UNDRAWN = 0 };

/* Beyond this relative error in its derivatives, a triangle is a sliver. */
static const double sliver_error = 0.25;

void ref_grade_pixels(struct ref_context *context, int stride)
{
    context->window->grading_stride = stride;
}

void ref_count_grades(const struct ref_context *context, size_t counts[REF_SHARPNESS_COUNT])
{
    const struct render_target *window = context->window;
    for (enum ref_sharpness sharpness = 0; sharpness < REF_SHARPNESS_COUNT; sharpness++)
        counts[sharpness] = 0;
    for (int buffer = 0; buffer < 2; buffer++) {
        const uint8_t *grades = window->colors[buffer].grades;
        for (int i = 0; grades && i < window->width * window->height; i++)
            if (grades[i] != UNDRAWN)
                counts[grades[i] - 1]++;
    }
}

static bool is_narrow(const struct ref_candidate *hull)
{
    for (int c = 0; c < 3; c++)
        if (hull->high[c] - hull->low[c] > REF_SHARP_RANGE)
            return false;
    return true;
}

/* `top` is the last primitive that may show among the layers. */
static enum ref_sharpness sharpness_of(const struct site *site, const struct layers *layers,
                                       const struct primitive *top)
{
    struct ref_candidate all = NO_CANDIDATE;
    struct ref_candidate of_top = NO_CANDIDATE;
    for (const struct layer *layer = layers->items; layer < layers->items + layers->count;
         layer++) {
        const struct pipeline *pipeline = layer->source ? layer->source->pipeline : NULL;
        if (pipeline && pipeline->undefined)
            return pipeline->outside ? REF_BLUNT_OUTSIDE : REF_BLUNT_UNDEFINED;
        const struct ref_candidate hull = layer_hull(site, layer);
        candidate_include(&all, &hull);
        if (layer->source == top)
            candidate_include(&of_top, &hull);
    }
    if (is_narrow(&all))
        return REF_SHARP;
    return is_narrow(&of_top) || top->slope_error > sliver_error ? REF_BLUNT_GEOMETRY
                                                                 : REF_BLUNT_COLOR;
}

/* What may still show of a blunt pixel, as through blending, keeps it blunt. */
static uint8_t next_grade(const struct site *site, uint8_t grade)
{
    struct layers layers;
    find_layers(site, &layers);
    bool is_hidden = true;
    for (int i = 0; i < layers.count; i++)
        is_hidden &= layers.items[i].hides_settled;
    if (is_hidden)
        grade = UNDRAWN;
    const struct primitive *top = top_primitive(&layers);
    return !top || grade > REF_SHARP + 1 ? grade : (uint8_t)(sharpness_of(site, &layers, top) + 1);
}

/* Each row's sample starts elsewhere, so that it keeps step with no edge or pattern. */
static int first_graded(int from, int y, int stride)
{
    const uint32_t mixed = (uint32_t)y * 0x9E3779B1U;
    const int phase = (int)(((mixed ^ mixed >> 15) * 0x85EBCA6BU >> 16) % (uint32_t)stride);
    return from + (phase + stride - from % stride) % stride;
}

void grade_history(const struct ref_context *context, struct render_target *target, int buffer)
{
    const struct history *history = &target->history;
    const int stride = target->grading_stride;
    if (!stride || !history->painted[buffer])
        return;
    if (!target->colors[buffer].grades)
        target->colors[buffer].grades = allocate((size_t)target->width, (size_t)target->height);
    uint8_t *grades = target->colors[buffer].grades;
    struct site site = {context, target, buffer};
    for (uint32_t used = history->first_used; used; used = history->tiles[used - 1].next_used) {
        const struct box *reach = &history->tiles[used - 1].reach;
        for (site.y = reach->low[1]; site.y < reach->high[1]; site.y++)
            for (site.x = first_graded(reach->low[0], site.y, stride); site.x < reach->high[0];
                 site.x += stride) {
                uint8_t *grade = &grades[site.y * target->width + site.x];
                *grade = next_grade(&site, *grade);
            }
    }
}
