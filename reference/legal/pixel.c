#include "reference/legal/pixel.h"

#include "reference/legal/mixing.h"
#include "reference/sharpness.h"

static struct site drawn_site(const struct ref_context *context, int x, int y)
{
    return (struct site){context, context->draw_target, drawn_buffer(context), x, y};
}

/* Returns true to stop the search. */
typedef bool candidate_visitor(void *user, const struct ref_candidate *candidate);

struct search {
    const struct render_target *target;
    candidate_visitor *visit;
    void *user;
};

static bool visit_as_bytes(void *user, const struct bounds *color)
{
    const struct search *search = user;
    const struct ref_candidate candidate = as_stored(search->target, color);
    return search->visit(search->user, &candidate);
}

/* The verdict's first step: within rounding of the exact image. */
static struct ref_candidate around_exact(const struct site *site)
{
    const struct color_buffer *buffer = &site->target->colors[site->buffer];
    const int index = site->y * site->target->width + site->x;
    const uint8_t *exact = &buffer->pixels[4 * index];
    struct ref_candidate candidate;
    for (int c = 0; c < 4; c++) {
        candidate.low[c] = (uint8_t)max_int(exact[c] - buffer->tolerances[index], 0);
        candidate.high[c] = (uint8_t)min_int(exact[c] + buffer->tolerances[index], 255);
    }
    return candidate;
}

static bool visit_layer(const struct site *site, const struct layer *layer, struct search *search)
{
    return layer->pending ? visit_source_colors(site, layer->source, visit_as_bytes, search)
                          : search->visit(search->user, &layer->color);
}

static bool changes_exact_image(const struct ref_fault *fault)
{
    return fault->nothing_drawn || fault->untextured || fault->base_level_only ||
           fault->level_step || fault->shift[0] != 0 || fault->shift[1] != 0;
}

/* The likeliest first: the exact image, then the layers from the last. True if it was stopped. */
static bool visit_candidates(const struct site *site, candidate_visitor *visit, void *user)
{
    struct search search = {site->target, visit, user};
    const struct ref_candidate exact = around_exact(site);
    if (!changes_exact_image(&site->fault) && visit(user, &exact))
        return true;
    struct layers layers;
    find_layers(site, &layers);
    for (int i = layers.count - 1; i >= 0; i--)
        if (visit_layer(site, &layers.items[i], &search))
            return true;
    return false;
}

static bool holds(const struct ref_candidate *outer, const uint8_t low[4], const uint8_t high[4])
{
    bool inside = true;
    for (int c = 0; c < 4; c++)
        inside &= outer->low[c] <= low[c] && high[c] <= outer->high[c];
    return inside;
}

static bool holds_color(void *rgba, const struct ref_candidate *candidate)
{
    return holds(candidate, rgba, rgba);
}

bool ref_is_legal(const struct ref_context *context, int x, int y, const uint8_t rgba[4])
{
    uint8_t color[4] = {rgba[0], rgba[1], rgba[2], rgba[3]};
    const struct site site = drawn_site(context, x, y);
    return visit_candidates(&site, holds_color, color);
}

static bool holds_rgb(void *rgba, const struct ref_candidate *candidate)
{
    struct ref_candidate any_alpha = *candidate;
    any_alpha.low[3] = 0;
    any_alpha.high[3] = 255;
    return holds(&any_alpha, rgba, rgba);
}

bool ref_is_legal_with(const struct ref_context *context, const struct ref_fault *fault, int x,
                       int y, const uint8_t rgba[4])
{
    uint8_t color[4] = {rgba[0], rgba[1], rgba[2], rgba[3]};
    struct site site = drawn_site(context, x, y);
    site.fault = *fault;
    return visit_candidates(&site, fault->any_alpha ? holds_rgb : holds_color, color);
}

static bool grow_hull(void *hull, const struct ref_candidate *candidate)
{
    candidate_include(hull, candidate);
    return false;
}

/* Candidates stay apart, unless one holds the other or the set is full. */
static bool collect(void *user, const struct ref_candidate *candidate)
{
    struct ref_legal_set *set = user;
    for (int i = 0; i < set->count; i++) {
        struct ref_candidate *held = &set->candidates[i];
        if (holds(held, candidate->low, candidate->high) || holds(candidate, held->low, held->high))
            return grow_hull(held, candidate);
    }
    if (set->count == REF_MAX_CANDIDATES)
        return grow_hull(&set->candidates[set->count - 1], candidate);
    set->candidates[set->count++] = *candidate;
    return false;
}

void ref_legal_set(const struct ref_context *context, int x, int y, struct ref_legal_set *set)
{
    set->count = 0;
    const struct site site = drawn_site(context, x, y);
    visit_candidates(&site, collect, set);
}

struct ref_candidate layer_hull(const struct site *site, const struct layer *layer)
{
    struct ref_candidate hull = NO_CANDIDATE;
    visit_layer(site, layer, &(struct search){site->target, grow_hull, &hull});
    return hull;
}

struct ref_candidate legal_color_hull(const struct site *site)
{
    struct ref_candidate hull = NO_CANDIDATE;
    visit_candidates(site, grow_hull, &hull);
    return hull;
}

struct bounds legal_color_range(const struct site *site)
{
    const struct ref_candidate hull = legal_color_hull(site);
    return stored_range(site->target, &hull);
}

const struct primitive *top_primitive(const struct layers *layers)
{
    const struct primitive *top = NULL;
    for (int i = 0; i < layers->count; i++) {
        const struct primitive *source = layers->items[i].source;
        if (source && source->pipeline && (!top || source > top))
            top = source;
    }
    return top;
}

bool ref_is_drawn(const struct ref_context *context, int x, int y)
{
    if (ref_tolerances(context)[y * context->draw_target->width + x])
        return true;
    /* Masks, logic operations and some blends leave no tolerance. */
    const struct site site = drawn_site(context, x, y);
    struct layers layers;
    find_layers(&site, &layers);
    return top_primitive(&layers) != NULL;
}

struct fragment top_fragment(const struct ref_context *context, int x, int y)
{
    const struct site site = drawn_site(context, x, y);
    struct layers layers;
    find_layers(&site, &layers);
    const struct primitive *top = top_primitive(&layers);
    return top ? fragment_of(&site, top) : (struct fragment){context};
}
