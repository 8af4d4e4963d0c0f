#include "harness/verdict/frame.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_NAMED_DRAWS = 8, MOST_GROUPS = 6 };

static const struct {
    const char *name, *description;
} sharpnesses[REF_SHARPNESS_COUNT] = {
    [REF_SHARP] = {"sharp", "judged sharply"},
    [REF_BLUNT_OUTSIDE] = {"outside", "drawn with GL that texproof lacks"},
    [REF_BLUNT_UNDEFINED] = {"undefined", "undefined by the specification"},
    [REF_BLUNT_GEOMETRY] = {"geometry", "on edges or at close depths"},
    [REF_BLUNT_COLOR] = {"color", "with a wide range of legal colours"},
};

size_t draw_check_before(const struct call_list *list, size_t index)
{
    while (index-- > 0)
        if (list->calls[index].op == REF_OP_CheckDraw)
            return index;
    return SIZE_MAX;
}

const struct wrong_draw *frame_lead_draw(const struct frame_findings *frame)
{
    for (size_t i = 0; i < frame->wrong_count; i++)
        if (!frame->wrong[i].quirk)
            return &frame->wrong[i];
    return frame->wrong_count ? frame->wrong : NULL;
}

size_t frame_drawn_pixels(const struct frame_findings *frame)
{
    size_t count = 0;
    for (enum ref_sharpness sharpness = 0; sharpness < REF_SHARPNESS_COUNT; sharpness++)
        count += frame->pixels[sharpness];
    return count;
}

double frame_share(const struct frame_findings *frame, enum ref_sharpness sharpness)
{
    const size_t drawn = frame_drawn_pixels(frame);
    return drawn ? (double)frame->pixels[sharpness] / (double)drawn : 0;
}

const char *sharpness_name(enum ref_sharpness sharpness)
{
    return sharpnesses[sharpness].name;
}

const char *sharpness_description(enum ref_sharpness sharpness)
{
    return sharpnesses[sharpness].description;
}

char *describe_shares(const struct frame_findings *frame)
{
    const size_t drawn = frame_drawn_pixels(frame);
    if (!drawn)
        return format_string("no pixel was drawn");
    char *reasons = NULL;
    /* Rounded against the verdict, so that 100% means all. */
    for (enum ref_sharpness blunt = REF_SHARP + 1; blunt < REF_SHARPNESS_COUNT; blunt++)
        if (frame->pixels[blunt])
            append_format(&reasons, ", ", "%.1f%% %s",
                          ceil(1000.0 * (double)frame->pixels[blunt] / (double)drawn) / 10,
                          sharpness_description(blunt));
    char *text =
        format_string("%.1f%% of the drawn pixels %s",
                      floor(1000.0 * (double)frame->pixels[REF_SHARP] / (double)drawn) / 10,
                      sharpness_description(REF_SHARP));
    if (reasons)
        append_format(&text, " ", "(%s)", reasons);
    free(reasons);
    return text;
}

char *describe_lead_draw(const struct frame_findings *frame)
{
    const struct wrong_draw *lead = frame_lead_draw(frame);
    if (!lead)
        return format_string("no draw of %zu is wrong", frame->draw_count);
    if (frame->wrong_count == 1)
        return format_string("call %u is the only wrong draw of %zu", lead->number,
                             frame->draw_count);
    return format_string("call %u is the first %sof %zu wrong draws among %zu", lead->number,
                         lead == frame->wrong ? "" : "without a known quirk ", frame->wrong_count,
                         frame->draw_count);
}

static bool have_same_quirk(const struct wrong_draw *a, const struct wrong_draw *b)
{
    return strcmp(or_empty(a->quirk), or_empty(b->quirk)) == 0;
}

static bool starts_group(const struct frame_findings *frame, const struct wrong_draw *draw)
{
    for (const struct wrong_draw *earlier = frame->wrong; earlier < draw; earlier++)
        if (have_same_quirk(earlier, draw))
            return false;
    return true;
}

/* Gives how many draws the group has. */
static size_t describe_group(const struct frame_findings *frame, const struct wrong_draw *first,
                             char **text)
{
    char *numbers = NULL;
    size_t count = 0;
    size_t pixels = 0;
    for (const struct wrong_draw *draw = first; draw < frame->wrong + frame->wrong_count; draw++) {
        if (!have_same_quirk(first, draw))
            continue;
        if (count++ < MOST_NAMED_DRAWS)
            append_format(&numbers, ", ", "%u", draw->number);
        pixels += draw->illegal_pixels;
    }
    if (count > MOST_NAMED_DRAWS)
        append_format(&numbers, " ", "and %zu more", count - MOST_NAMED_DRAWS);
    append_format(text, "\n", "%zu wrong draw%s, %zu illegal pixel%s, %s%s: call%s %s", count,
                  plural(count), pixels, plural(pixels), first->quirk ? "quirk " : "no known quirk",
                  or_empty(first->quirk), plural(count), numbers);
    free(numbers);
    return count;
}

char *describe_wrong_draws(const struct frame_findings *frame)
{
    char *text = NULL;
    size_t left = frame->wrong_count;
    for (size_t i = 0, groups = 0; i < frame->wrong_count && groups < MOST_GROUPS; i++)
        if (starts_group(frame, &frame->wrong[i])) {
            left -= describe_group(frame, &frame->wrong[i], &text);
            groups++;
        }
    if (left)
        append_format(&text, "\n", "%zu more wrong draw%s", left, plural(left));
    return text;
}

void frame_locate_draws(struct frame_findings *frame, const struct call_list *list)
{
    for (size_t i = 0, ordinal = 0, found = 0; i < list->count && found < frame->wrong_count; i++)
        if (list->calls[i].op == REF_OP_CheckDraw && frame->wrong[found].ordinal == ordinal++)
            frame->wrong[found++].call_index = i;
}

void frame_add_wrong_draw(struct frame_findings *frame, struct wrong_draw draw)
{
    frame->wrong =
        make_room(frame->wrong, frame->wrong_count, &frame->wrong_capacity, sizeof *frame->wrong);
    frame->wrong[frame->wrong_count++] = draw;
}

void frame_merge_wrong_draws(struct frame_findings *frame, const struct frame_findings *other)
{
    size_t place = 0;
    for (size_t i = 0; i < other->wrong_count; i++) {
        const struct wrong_draw draw = other->wrong[i];
        while (place < frame->wrong_count && frame->wrong[place].ordinal < draw.ordinal)
            place++;
        if (place == frame->wrong_count || frame->wrong[place].ordinal > draw.ordinal) {
            frame_add_wrong_draw(frame, draw);
            memmove(&frame->wrong[place + 1], &frame->wrong[place],
                    (frame->wrong_count - 1 - place) * sizeof draw);
            frame->wrong[place] = draw;
        } else if (frame->wrong[place].only_warns && !draw.only_warns) {
            frame->wrong[place] = draw;
        }
    }
}

void frame_findings_clear(struct frame_findings *frame)
{
    for (size_t i = 0; i < frame->wrong_count; i++)
        free(frame->wrong[i].quirk);
    free(frame->wrong);
    *frame = (struct frame_findings){0};
}
