#include "harness/reduce/expectations.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "harness/verdict/exact.h"
#include "reference/sharpness.h"

enum { SAMPLES_PER_CALL = 4, SAMPLED_PIXELS = 64, TRIED_ELEMENTS = 24, SHORTFALL_WEIGHT = 256 };

static void add(struct expectations *expectations, struct expectation expectation)
{
    expectations->items = make_room(expectations->items, expectations->count,
                                    &expectations->capacity, sizeof expectation);
    expectations->items[expectations->count++] = expectation;
}

static void add_pixel(struct expectations *expectations, const struct replay *replay, int pixel)
{
    const int x = pixel % replay->pass.list->width;
    const int y = pixel / replay->pass.list->width;
    struct ref_legal_set set;
    ref_legal_set(replay->pass.context, x, y, &set);
    struct color_range *ranges = allocate((size_t)set.count, sizeof *ranges);
    for (int i = 0; i < set.count; i++) {
        memcpy(ranges[i].low, set.candidates[i].low, sizeof ranges[i].low);
        memcpy(ranges[i].high, set.candidates[i].high, sizeof ranges[i].high);
    }
    add(expectations, (struct expectation){replay->index, EXPECT_PIXEL,
                                           .pixel = {x, y, ranges, (size_t)set.count}});
}

/* How far a value lies outside a range. One that is too low may count for more: it stays wrong
 * where a read of stray memory gives zeros, as it mostly does in a small program. */
static double weighted_distance(double value, double low, double high, double shortfall_weight)
{
    return fmax(shortfall_weight * (low - value), value - high);
}

/* How far the colour is from the nearest legal one, in its worst channel, weighted. */
static double distance_from(const struct ref_legal_set *set, const uint8_t rgba[4],
                            double shortfall_weight)
{
    double nearest = INFINITY;
    for (int i = 0; i < set->count; i++) {
        const uint8_t *low = set->candidates[i].low;
        const uint8_t *high = set->candidates[i].high;
        double worst = 0;
        for (int c = 0; c < 4; c++)
            worst = fmax(worst, weighted_distance(rgba[c], low[c], high[c], shortfall_weight));
        nearest = fmin(nearest, worst);
    }
    return nearest;
}

bool find_plainest_pixel(const struct replay *replay, struct pixel_box box, double shortfall_weight,
                         int pixel[2])
{
    double best_merit = 0;
    for (int i = 0; i < box.width * box.height; i++) {
        const int x = box.x + i % box.width, y = box.y + i / box.width;
        const uint8_t *rgba = replay->image + 4 * (y * replay->pass.list->width + x);
        if (ref_is_legal(replay->pass.context, x, y, rgba))
            continue;
        struct ref_legal_set set;
        ref_legal_set(replay->pass.context, x, y, &set);
        const double merit = distance_from(&set, rgba, shortfall_weight) / pow(set.count, 3);
        if (merit > best_merit) {
            best_merit = merit;
            pixel[0] = x;
            pixel[1] = y;
        }
    }
    return best_merit > 0;
}

static void add_worst_pixel(struct expectations *expectations, const struct replay *replay)
{
    const struct call_list *list = replay->pass.list;
    int pixel[2] = {0};
    if (find_plainest_pixel(replay, (struct pixel_box){0, 0, list->width, list->height},
                            SHORTFALL_WEIGHT, pixel))
        add_pixel(expectations, replay, pixel[1] * list->width + pixel[0]);
}

static void add_drawn_pixels(struct expectations *expectations, const struct replay *replay)
{
    const int width = replay->pass.list->width;
    struct random random = {replay->index};
    if (!replay->image ||
        (replay->call->op == REF_OP_CheckDraw && ref_undefined_draw(replay->pass.context)))
        return;
    for (int tries = 0, added = 0; tries < SAMPLED_PIXELS && added < SAMPLES_PER_CALL; tries++) {
        const int pixel = random_below(&random, width * replay->pass.list->height);
        /* The driver may pass by another reading of the specification than this replay's. */
        if (!ref_is_legal(replay->pass.context, pixel % width, pixel / width,
                          replay->image + 4 * pixel))
            continue;
        struct ref_pixel_trace trace;
        struct ref_legal_set set;
        ref_trace_pixel(replay->pass.context, pixel % width, pixel / width, &trace);
        ref_legal_set(replay->pass.context, pixel % width, pixel / width, &set);
        if ((trace.drawn && set.count <= 2) || (!added && tries + 1 == SAMPLED_PIXELS)) {
            add_pixel(expectations, replay, pixel);
            added++;
        }
    }
}

static void add_output(struct expectations *expectations, const struct replay *replay,
                       size_t element, struct answer_range range)
{
    add(expectations, (struct expectation){replay->index, EXPECT_OUTPUT,
                                           .output = {element, range.low, range.high}});
}

static void add_result(struct expectations *expectations, const struct replay *replay,
                       GLuint result)
{
    add(expectations, (struct expectation){replay->index, EXPECT_RESULT, .result = result});
}

/* Of the bytes of an image, the one with the narrowest range is the most significant. */
static void add_worst_element(struct expectations *expectations, const struct replay *replay,
                              const struct observation *exact)
{
    const struct ref_call *call = replay->call;
    const size_t count = answer_element_count(call, exact);
    struct answer_range best_range = {0};
    double best_merit = 0;
    size_t best = 0;
    for (size_t i = 0, tried = 0; i < count && (tried < TRIED_ELEMENTS || best_merit == 0); i++) {
        const double seen = answer_element(call, replay->observation, i);
        const double due = answer_element(call, exact, i);
        if (seen == due || (seen > due && best_merit > 0) || answer_allows(replay, exact, i, seen))
            continue;
        const struct answer_range range = answer_range(replay, exact, i);
        const double distance =
            isnan(seen) ? 1 : weighted_distance(seen, range.low, range.high, SHORTFALL_WEIGHT);
        const double merit = distance / (1 + range.high - range.low);
        tried++;
        if (merit > best_merit) {
            best_merit = merit;
            best_range = range;
            best = i;
        }
    }
    if (best_merit > 0)
        add_output(expectations, replay, best, best_range);
}

/* These ranges hold only for a driver whose earlier images are those of the recording, so they are
 * the last resort. */
static void add_worst_pixel_after_take_over(struct expectations *expectations,
                                            const struct replay *failed)
{
    struct replay replay = replay_start(&failed->config, failed->pass.list, failed->recording);
    replay.takes_over = true;
    replay_advance(&replay, failed->index);
    add_worst_pixel(expectations, &replay);
    pass_finish(&replay.pass);
}

struct expectations expect_failure(const struct ref_config *config, const struct call_list *list,
                                   const struct recording *recording, size_t call_index)
{
    struct expectations expectations = {0};
    struct replay replay = replay_start(config, list, recording);
    replay_advance(&replay, call_index);
    if (ref_call_info(replay.call->op)->call_class == REF_CLASS_CHECK) {
        add_worst_pixel(&expectations, &replay);
        if (!expectations.count)
            add_worst_pixel_after_take_over(&expectations, &replay);
    } else {
        struct observation exact = exact_answer(&replay);
        if (exact.result != replay.observation->result)
            add_result(&expectations, &replay, exact.result);
        else
            add_worst_element(&expectations, &replay, &exact);
        /* Values that are only poor one by one can be illegal together. */
        replay.refuses_poor = true;
        if (!expectations.count)
            add_worst_element(&expectations, &replay, &exact);
        free(exact.bytes);
    }
    pass_finish(&replay.pass);
    return expectations;
}

static void add_written_elements(struct expectations *expectations, const struct replay *replay)
{
    const struct ref_call *call = replay->call;
    const struct observation *legal = replay->observation;
    const struct ref_pixel_type *type =
        call->op == REF_OP_GetTexImage ? ref_pixel_type(call->args[3].u) : NULL;
    /* One byte of a wider element may legally be anything. */
    const bool is_bytes = type && type->size == 1 && !type->field_count;
    const bool is_vector = ref_arg_of_kind(call->op, REF_ARG_OUT_DATA) < 0;
    const size_t count = is_vector ? (size_t)ref_vector_length(call) : is_bytes ? legal->size : 0;
    for (size_t i = 0; i < count && i < SAMPLES_PER_CALL && i < answer_element_count(call, legal);
         i++)
        add_output(expectations, replay, i, answer_range(replay, legal, i));
}

struct expectations expect_samples(const struct ref_config *config, const struct call_list *list,
                                   const struct recording *legal)
{
    struct expectations expectations = {0};
    struct recording exact = {0};
    if (!legal)
        run_exact(config, list, &exact);
    struct replay replay = replay_start(config, list, legal ? legal : &exact);
    for (size_t i = 0; i <= list->count; i++) {
        if (i < list->count && !call_is_observed(&list->calls[i]))
            continue;
        replay_advance(&replay, i);
        const enum ref_op op = replay.call->op;
        if (ref_call_info(op)->call_class == REF_CLASS_CHECK)
            add_drawn_pixels(&expectations, &replay);
        else if (op == REF_OP_GenTextures || op == REF_OP_AreTexturesResident)
            continue;
        else if (ref_call_info(op)->result != REF_ARG_VOID)
            add_result(&expectations, &replay, replay.observation->result);
        else
            add_written_elements(&expectations, &replay);
    }
    pass_finish(&replay.pass);
    recording_clear(&exact);
    return expectations;
}

void expectations_clear(struct expectations *expectations)
{
    for (size_t i = 0; i < expectations->count; i++)
        if (expectations->items[i].kind == EXPECT_PIXEL)
            free((void *)expectations->items[i].pixel.ranges);
    free(expectations->items);
    *expectations = (struct expectations){0};
}
