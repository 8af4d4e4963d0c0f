#include "harness/verdict/explain.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "reference/state_table.h"

/* In steps of 255. An error beyond this is no plainer to see. */
enum { PLAIN_DISTANCE = 64 };

/* How far a colour lies outside a candidate, over all channels. */
static int distance_to(const struct ref_candidate *candidate, const uint8_t color[4])
{
    int distance = 0;
    for (int c = 0; c < 4; c++)
        distance += color[c] < candidate->low[c]    ? candidate->low[c] - color[c]
                    : color[c] > candidate->high[c] ? color[c] - candidate->high[c]
                                                    : 0;
    return distance;
}

static const struct ref_candidate *nearest_candidate(const struct ref_legal_set *set,
                                                     const uint8_t color[4])
{
    const struct ref_candidate *nearest = &set->candidates[0];
    for (int i = 1; i < set->count; i++)
        if (distance_to(&set->candidates[i], color) < distance_to(nearest, color))
            nearest = &set->candidates[i];
    return nearest;
}

static void print_color(FILE *stream, const char *label, const uint8_t color[4])
{
    fprintf(stream, "%s(%d, %d, %d, %d)", label, color[0], color[1], color[2], color[3]);
}

static void explain_sample(FILE *stream, const struct ref_sample_trace *sample, bool with_texels)
{
    const int dimensions = ref_target_of(sample->target)->dimensions;
    fprintf(stream, "\nunit %d: %s at (", sample->unit, ref_enum_name(sample->target));
    for (int axis = 0; axis < dimensions; axis++)
        fprintf(stream, "%s%.5g", axis ? ", " : "", (double)sample->coordinate[axis]);
    fprintf(stream, "), %s, level %d", ref_enum_name(sample->filter), sample->level);
    if (sample->last_level != sample->level)
        fprintf(stream, " and %d", sample->last_level);
    if (sample->has_lambda)
        fprintf(stream, ", lambda %.3f (legal %.3f to %.3f)", (double)sample->lambda,
                (double)sample->lambda_low, (double)sample->lambda_high);
    for (int i = 0; i < sample->texel_count && with_texels; i++) {
        fprintf(stream, "\n  texel [");
        for (int axis = 0; axis < dimensions; axis++)
            fprintf(stream, "%s%d", axis ? ", " : "", sample->texels[i].at[axis]);
        print_color(stream, sample->texels[i].border_color ? "] = border colour " : "] = ",
                    sample->texels[i].rgba);
    }
}

static void explain_pixel(FILE *stream, const struct ref_context *context, int x, int y,
                          const uint8_t observed[4], const uint8_t exact[4])
{
    struct ref_legal_set set;
    ref_legal_set(context, x, y, &set);
    const struct ref_candidate *nearest = nearest_candidate(&set, observed);
    fprintf(stream, "pixel (%d, %d): ", x, y);
    print_color(stream, "observed ", observed);
    for (int c = 0; c < 4; c++)
        fprintf(stream, "%s%d..%d", c ? ", " : ", legal (", nearest->low[c], nearest->high[c]);
    fprintf(stream, ")");
    if (set.count > 1)
        fprintf(stream, " or %d other range%s", set.count - 1, set.count > 2 ? "s" : "");
    print_color(stream, ", exact ", exact);

    struct ref_pixel_trace trace;
    ref_trace_pixel(context, x, y, &trace);
    if (!trace.drawn)
        fprintf(stream, "\nnothing should be drawn there");
    else if (trace.sample_count == 0)
        fprintf(stream, "\nno texture applies: each unit is disabled or its texture is incomplete");
    for (int i = 0; i < trace.sample_count; i++)
        explain_sample(stream, &trace.samples[i], trace.sample_count <= 4);
}

/* Far from legal, and with few ranges: on an edge it would have those of both sides. */
static int most_telling(const struct wrong_image *image)
{
    int best = image->witnesses[0];
    double best_worth = 0;
    for (int i = 0; i < image->witness_count; i++) {
        const int at = image->witnesses[i];
        const uint8_t *observed = image->observed + 4 * at;
        struct ref_legal_set set;
        ref_legal_set(image->context, at % image->width, at / image->width, &set);
        const int distance = distance_to(nearest_candidate(&set, observed), observed);
        const double worth = (double)(distance < PLAIN_DISTANCE ? distance : PLAIN_DISTANCE) /
                             (set.count * set.count);
        if (worth > best_worth) {
            best = at;
            best_worth = worth;
        }
    }
    return best;
}

void explain_image(const struct wrong_image *image, struct verdict *verdict)
{
    const int at = most_telling(image);
    char *text;
    FILE *stream = open_text_stream(&text);
    explain_pixel(stream, image->context, at % image->width, at / image->width,
                  image->observed + 4 * at, ref_pixels(image->context) + 4 * at);
    fclose(stream);
    snprintf(verdict->details, sizeof verdict->details, "%s", text);
    free(text);
}

struct evidence gather_evidence(const struct ref_context *context, int width, int height,
                                const uint8_t *observed)
{
    const size_t size = 4 * (size_t)width * (size_t)height;
    const struct evidence evidence = {width,
                                      height,
                                      memcpy(allocate(size, 1), observed, size),
                                      memcpy(allocate(size, 1), ref_pixels(context), size),
                                      allocate(size, 1),
                                      allocate(size, 1),
                                      allocate(size, 1)};
    for (int i = 0; i < width * height; i++) {
        struct ref_legal_set set;
        ref_legal_set(context, i % width, i / width, &set);
        const struct ref_candidate *nearest = nearest_candidate(&set, observed + 4 * i);
        memcpy(evidence.low + 4 * i, nearest->low, 4);
        memcpy(evidence.high + 4 * i, nearest->high, 4);
        const uint8_t *exact = evidence.exact + 4 * i;
        const uint8_t dim = (uint8_t)((exact[0] + exact[1] + exact[2]) / 9);
        const bool legal = ref_is_legal(context, i % width, i / width, observed + 4 * i);
        memcpy(evidence.illegal + 4 * i,
               legal ? (const uint8_t[]){dim, dim, dim, 255} : (const uint8_t[]){255, 0, 0, 255},
               4);
    }
    return evidence;
}
