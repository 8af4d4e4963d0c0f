#include "reference/sharpness.h"

#include "reference/legal/mixing.h"
#include "reference/legal/pixel.h"

/* A grade is an enum ref_sharpness plus 1. */
enum { UNDRAWN = 0 };

void ref_start_frame(struct ref_context *context, int stride)
{
    context->window->shows_frame = true;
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

const char *ref_undefined_draw(const struct ref_context *context)
{
    return context->undefined_for_good ? context->undefined_for_good : context->undefined_draw;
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
    return is_narrow(&of_top) || (top && is_sliver(top)) ? REF_BLUNT_GEOMETRY : REF_BLUNT_COLOR;
}

static bool hides_settled(const struct site *site)
{
    struct site over_anything = *site;
    over_anything.any_settled = true;
    struct layers layers;
    find_layers(&over_anything, &layers);
    return sharpness_of(&over_anything, &layers, top_primitive(&layers)) == REF_SHARP;
}

/* A blunt pixel stays so for as long as it may show, as through blending. */
static uint8_t next_grade(const struct site *site, uint8_t grade)
{
    struct layers layers;
    find_layers(site, &layers);
    const struct primitive *top = top_primitive(&layers);
    if (!top)
        return layers.items[0].pending ? UNDRAWN : grade; /* by a clear */
    const enum ref_sharpness sharpness = sharpness_of(site, &layers, top);
    const bool stays_blunt =
        grade > REF_SHARP + 1 && sharpness == REF_SHARP && !hides_settled(site);
    return stays_blunt ? grade : (uint8_t)(sharpness + 1);
}

/* Each row's sample starts elsewhere, so that it keeps step with no edge or pattern. */
static int first_graded(int from, int y, int stride)
{
    const uint32_t mixed = (uint32_t)y * 0x9E3779B1U;
    const int phase = (int)(((mixed ^ mixed >> 15) * 0x85EBCA6BU >> 16) % (uint32_t)stride);
    return from + (phase + stride - from % stride) % stride;
}

static uint8_t *open_grades(struct render_target *target, int buffer)
{
    if (!target->colors[buffer].grades)
        target->colors[buffer].grades = allocate((size_t)target->width, (size_t)target->height);
    return target->colors[buffer].grades;
}

void grade_as_undefined(struct render_target *target, int buffer, int x, int y)
{
    if (target->grading_stride && first_graded(x, y, target->grading_stride) == x)
        open_grades(target, buffer)[y * target->width + x] = REF_BLUNT_UNDEFINED + 1;
}

void grade_history(const struct ref_context *context, struct render_target *target, int buffer)
{
    const struct history *history = &target->history;
    const int stride = target->grading_stride;
    if (!stride || !history->painted[buffer])
        return;
    uint8_t *grades = open_grades(target, buffer);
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
