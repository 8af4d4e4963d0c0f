/* A diagnosis is a theory under which every pixel is legal. A wrong theory nearly always falls at
 * the first illegal pixel, so a hundred of them cost less than judging the image did. */
#include "harness/verdict/diagnose.h"

#include <stdio.h>
#include <stdlib.h>

#include "reference/state_table.h"

enum {
    MAX_SHIFT = 4,      /* in pixels */
    MAX_LEVEL_STEP = 4, /* in levels */
    SCATTER = 7919,     /* a prime above any side of an image, so its multiples meet each pixel */
    ENOUGH_PIXELS = 8,  /* to say that some kind of pixel is right, or wrong */
};

static const struct ref_fault NOTHING_DRAWN = {.nothing_drawn = true};

/* What a driver may have done. All zero is a correct one. */
struct theory {
    struct ref_fault fault;
    bool flipped[2];  /* in x and in y */
    int moved[2];     /* by whole pixels */
    const int *order; /* the channel that each observed one holds, or NULL for its own */
};

/* The theories that hold. */
struct findings {
    const struct wrong_image *image;
    int count;
    enum symptom symptom; /* of the last, as are the words */
    char words[DIAGNOSIS_SIZE];
};

static int scattered(const struct wrong_image *image, int i)
{
    return (int)((int64_t)i * SCATTER % (image->width * image->height));
}

struct wrong_image wrong_image_of(const struct ref_context *context, int width, int height,
                                  const uint8_t *observed)
{
    struct wrong_image image = {context, width, height, observed};
    for (int i = 0; i < width * height && image.witness_count < MAX_WITNESSES; i++) {
        const int at = scattered(&image, i);
        if (!ref_is_legal(context, at % width, at / width, observed + 4 * at))
            image.witnesses[image.witness_count++] = at;
    }
    return image;
}

enum testimony { REFUTES, SILENT, AGREES };

static enum testimony ask_pixel(const struct wrong_image *image, const struct theory *theory,
                                int index)
{
    const int size[2] = {image->width, image->height};
    int at[2] = {index % image->width, index / image->width};
    for (int axis = 0; axis < 2; axis++) {
        at[axis] =
            (theory->flipped[axis] ? size[axis] - 1 - at[axis] : at[axis]) - theory->moved[axis];
        if (at[axis] < 0 || at[axis] >= size[axis])
            return SILENT; /* it came from outside the image */
    }
    const uint8_t *observed = image->observed + 4 * index;
    /* A swap in the texels leaves the background alone. */
    if (theory->order &&
        ref_is_legal_with(image->context, &NOTHING_DRAWN, at[0], at[1], observed) &&
        ref_is_legal(image->context, at[0], at[1], observed))
        return AGREES;
    uint8_t color[4];
    for (int c = 0; c < 4; c++)
        color[theory->order ? theory->order[c] : c] = observed[c];
    return ref_is_legal_with(image->context, &theory->fault, at[0], at[1], color) ? AGREES
                                                                                  : REFUTES;
}

static bool holds(const struct wrong_image *image, const struct theory *theory)
{
    int explained = 0;
    for (int i = 0; i < image->witness_count; i++) {
        const enum testimony testimony = ask_pixel(image, theory, image->witnesses[i]);
        if (testimony == REFUTES)
            return false;
        explained += testimony == AGREES;
    }
    if (2 * explained <= image->witness_count)
        return false;
    for (int i = 0; i < image->width * image->height; i++)
        if (ask_pixel(image, theory, scattered(image, i)) == REFUTES)
            return false;
    return true;
}

static bool holds_fault(const struct wrong_image *image, struct ref_fault fault)
{
    return holds(image, &(struct theory){fault});
}

/* Gives the place for its words. */
static char *add_finding(struct findings *findings, enum symptom symptom)
{
    findings->count++;
    findings->symptom = symptom;
    return findings->words;
}

/* The shortest shift by half a pixel under which the theory holds, in halves. */
static bool find_half_shift(const struct wrong_image *image, struct theory theory, int halves[2])
{
    static const int ways[8][2] = {{-1, 0},  {1, 0}, {0, -1}, {0, 1},
                                   {-1, -1}, {1, 1}, {-1, 1}, {1, -1}};
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        for (int axis = 0; axis < 2; axis++) {
            halves[axis] = ways[i][axis];
            theory.fault.shift[axis] = 0.5F * (float)ways[i][axis];
        }
        if (holds(image, &theory))
            return true;
    }
    return false;
}

static void try_flips(struct findings *findings)
{
    static const struct {
        struct theory theory;
        const char *words;
    } flips[] = {
        {{.flipped = {false, true}}, "the image is upside down"},
        {{.flipped = {true, false}}, "the image is mirrored left to right"},
        {{.flipped = {true, true}}, "the image is turned by 180 degrees"},
    };
    int found = 0;
    for (size_t i = 0; i < COUNT_OF(flips) && !(found && i == 2); i++) {
        if (!holds(findings->image, &flips[i].theory))
            continue;
        found++;
        snprintf(add_finding(findings, SYMPTOM_FLIPPED), DIAGNOSIS_SIZE, "%s", flips[i].words);
    }
    int halves[2];
    if (!found && find_half_shift(findings->image, flips[0].theory, halves))
        snprintf(add_finding(findings, SYMPTOM_FLIPPED), DIAGNOSIS_SIZE, "%s, and half a pixel off",
                 flips[0].words);
}

static bool find_whole_shift(const struct wrong_image *image, int moved[2])
{
    for (int length = 1; length <= 2 * MAX_SHIFT; length++)
        for (moved[0] = -MAX_SHIFT; moved[0] <= MAX_SHIFT; moved[0]++)
            for (moved[1] = -MAX_SHIFT; moved[1] <= MAX_SHIFT; moved[1]++)
                if (abs(moved[0]) + abs(moved[1]) == length &&
                    holds(image, &(struct theory){.moved = {moved[0], moved[1]}}))
                    return true;
    return false;
}

/* `amount` is NULL for whole pixels. */
static void add_shift(struct findings *findings, const int by[2], const char *amount)
{
    static const char *const directions[2][2] = {{"left", "right"}, {"down", "up"}};
    char parts[2][48] = {"", ""};
    for (int axis = 0; axis < 2; axis++) {
        const char *direction = directions[axis][by[axis] > 0];
        if (by[axis] && amount)
            snprintf(parts[axis], sizeof parts[axis], "%s", direction);
        else if (by[axis])
            snprintf(parts[axis], sizeof parts[axis], "%d pixel%s %s", abs(by[axis]),
                     plural((size_t)abs(by[axis])), direction);
    }
    snprintf(add_finding(findings, SYMPTOM_SHIFTED), DIAGNOSIS_SIZE,
             "the image is shifted %s%s%s%s", amount ? amount : "", parts[0],
             by[0] && by[1] ? " and " : "", parts[1]);
}

/* Half a pixel can put a centre on an edge, where the result of a whole one is legal too. */
static void try_shifts(struct findings *findings)
{
    int whole[2];
    int halves[2];
    const bool by_whole = find_whole_shift(findings->image, whole);
    if (find_half_shift(findings->image, (struct theory){0}, halves))
        add_shift(findings, halves, by_whole ? "up to a pixel " : "half a pixel ");
    else if (by_whole)
        add_shift(findings, whole, NULL);
}

static void add_swap(struct findings *findings, const int order[4])
{
    static const char *const names[] = {"red", "green", "blue", "alpha"};
    static const char letters[] = "RGBA";
    int moved[4];
    int count = 0;
    for (int c = 0; c < 4; c++)
        if (order[c] != c)
            moved[count++] = c;
    char *words = add_finding(findings, SYMPTOM_CHANNELS_SWAPPED);
    if (count == 2)
        snprintf(words, DIAGNOSIS_SIZE, "%s and %s are swapped", names[moved[0]], names[moved[1]]);
    else
        snprintf(words, DIAGNOSIS_SIZE, "the channels are in the order %c%c%c%c", letters[order[0]],
                 letters[order[1]], letters[order[2]], letters[order[3]]);
}

static void try_swaps(struct findings *findings)
{
    for (int code = 0; code < 4 * 4 * 4 * 4; code++) {
        const int order[4] = {code & 3, code >> 2 & 3, code >> 4 & 3, code >> 6};
        const bool has_each = (1 << order[0] | 1 << order[1] | 1 << order[2] | 1 << order[3]) == 15;
        if (has_each && holds(findings->image, &(struct theory){.order = order}))
            add_swap(findings, order);
    }
}

static void try_levels(struct findings *findings)
{
    if (holds_fault(findings->image, (struct ref_fault){.base_level_only = true})) {
        snprintf(add_finding(findings, SYMPTOM_WRONG_LEVEL), DIAGNOSIS_SIZE,
                 "it was drawn from the base level, where a mipmap was due");
        return;
    }
    for (int step = 1; step <= MAX_LEVEL_STEP; step++)
        for (int sign = -1; sign <= 1; sign += 2)
            if (holds_fault(findings->image, (struct ref_fault){.level_step = sign * step})) {
                snprintf(add_finding(findings, SYMPTOM_WRONG_LEVEL), DIAGNOSIS_SIZE,
                         "it was drawn from too %s a mipmap level", sign < 0 ? "fine" : "coarse");
                return;
            }
}

/* Whether a pixel samples one texture, and does so outside it. */
static bool wraps_at(const struct wrong_image *image, int index, bool *textured)
{
    struct ref_pixel_trace trace;
    ref_trace_pixel(image->context, index % image->width, index / image->width, &trace);
    *textured = trace.sample_count == 1;
    const struct ref_sample_trace *sample = &trace.samples[0];
    bool wraps = false;
    for (int axis = 0; *textured && axis < ref_target_of(sample->target)->dimensions; axis++)
        wraps |= sample->coordinate[axis] < 0 || sample->coordinate[axis] > 1;
    return wraps;
}

/* Whether it is wrong only where it samples outside the texture, and does sample inside. */
static bool is_wrong_only_outside(const struct wrong_image *image)
{
    bool textured;
    for (int i = 0; i < image->witness_count; i++)
        if (!wraps_at(image, image->witnesses[i], &textured))
            return false;
    int inside = 0;
    for (int i = 0; i < image->width * image->height && inside < ENOUGH_PIXELS; i++) {
        const int at = scattered(image, i);
        if (wraps_at(image, at, &textured) || !textured)
            continue;
        if (ask_pixel(image, &(struct theory){0}, at) == REFUTES)
            return false;
        inside++;
    }
    return inside == ENOUGH_PIXELS && image->witness_count >= ENOUGH_PIXELS;
}

static bool is_all_zero(const struct wrong_image *image)
{
    for (int i = 0; i < 4 * image->width * image->height; i++)
        if (image->observed[i])
            return false;
    return true;
}

static void conclude(struct verdict *verdict, enum symptom symptom, const char *words)
{
    verdict->symptom = symptom;
    snprintf(verdict->diagnosis, sizeof verdict->diagnosis, "%s", words);
}

/* A regular image can be flipped, shifted and swapped into the same wrong one, which then shows
 * none of these. */
static void diagnose_rearrangement(const struct wrong_image *image, struct verdict *verdict)
{
    struct findings findings = {image};
    try_flips(&findings);
    try_shifts(&findings);
    try_swaps(&findings);
    try_levels(&findings);
    if (findings.count == 1)
        conclude(verdict, findings.symptom, findings.words);
    else if (holds_fault(image, (struct ref_fault){.any_alpha = true}))
        conclude(verdict, SYMPTOM_WRONG_ALPHA, WRONG_ALPHA_DIAGNOSIS);
}

void diagnose_image(const struct wrong_image *image, struct verdict *verdict)
{
    verdict->symptom = SYMPTOM_WRONG_PIXELS;
    if (holds_fault(image, NOTHING_DRAWN))
        conclude(verdict, SYMPTOM_NOTHING_DRAWN,
                 is_all_zero(image) ? "nothing was drawn, or only zeros" : "nothing was drawn");
    else if (holds_fault(image, (struct ref_fault){.untextured = true}))
        conclude(verdict, SYMPTOM_UNTEXTURED, "it was drawn untextured");
    else
        diagnose_rearrangement(image, verdict);

    if (verdict->symptom == SYMPTOM_WRONG_LEVEL)
        verdict->section = "3.8.8";
    else if (verdict->symptom == SYMPTOM_WRONG_PIXELS && is_wrong_only_outside(image))
        verdict->section = "3.8.7";
}
