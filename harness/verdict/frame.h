/* What a verdict says about a frame: a list with a CheckDraw() after each draw, such as one that is
 * imported from a trace. Each draw is judged on top of the driver's picture before it, so a wrong
 * one does not hide those that follow. */
#ifndef HARNESS_VERDICT_FRAME_H
#define HARNESS_VERDICT_FRAME_H

#include "harness/recording/recording.h"
#include "harness/replay/view.h"
#include "reference/sharpness.h"

/* In window coordinates: (x, y) is its bottom left pixel. */
struct pixel_box {
    int x, y, width, height;
};

struct wrong_draw {
    uint32_t number;   /* the argument of its CheckDraw(): the draw's call number in the trace */
    size_t ordinal;    /* among the list's draws, from 0 */
    size_t call_index; /* of that CheckDraw(). The draw lies between it and the check before. */
    size_t illegal_pixels;
    struct pixel_box box; /* around them */
    int pixel[2];         /* the x and y of one of them */
    char *quirk;          /* as quirks_format(): those under which it is legal, or NULL; owned */
    /* How it was judged. A stored run does not keep these. */
    enum view view;  /* in which it is wrong, if not in the frame itself */
    bool only_warns; /* it is legal under the low profile */
};

struct frame_findings {
    size_t draw_count;        /* that were judged; 0 for a list that is no frame */
    struct wrong_draw *wrong; /* in the order of the list; owned */
    size_t wrong_count, wrong_capacity;
    size_t pixels[REF_SHARPNESS_COUNT]; /* of a sample of the window, those that show a draw */
};

/* The index of the last CheckDraw() before a call, or SIZE_MAX. */
size_t draw_check_before(const struct call_list *list, size_t index);

/* The wrong draw to tell of: the first that no quirk explains, or else the first. NULL if none is
 * wrong. */
const struct wrong_draw *frame_lead_draw(const struct frame_findings *frame);

size_t frame_drawn_pixels(const struct frame_findings *frame);
/* From 0 to 1; 0 if nothing was drawn. */
double frame_share(const struct frame_findings *frame, enum ref_sharpness sharpness);
/* Both are static: "geometry" as in run.json, and "on edges or at close depths" for people. */
const char *sharpness_name(enum ref_sharpness sharpness);
const char *sharpness_description(enum ref_sharpness sharpness);

/* The caller frees each. */
/* "97.1% of the drawn pixels judged sharply (2.9% on edges or at close depths)" */
char *describe_shares(const struct frame_findings *frame);
/* "call 1234 is the first of 3 wrong draws among 120" */
char *describe_lead_draw(const struct frame_findings *frame);
/* A line for each quirk, and one for the draws that none explains. NULL if no draw is wrong. */
char *describe_wrong_draws(const struct frame_findings *frame);

/* Sets each wrong draw's `call_index` for a list that has the same draws, such as a rewrite. */
void frame_locate_draws(struct frame_findings *frame, const struct call_list *list);
/* Appends it, and takes over its quirk. */
void frame_add_wrong_draw(struct frame_findings *frame, struct wrong_draw draw);
/* Adds the wrong draws of `other` in their places, whose quirks must be NULL. Of a draw that both
 * have, the frame's own finding stays, unless that alone only warns. */
void frame_merge_wrong_draws(struct frame_findings *frame, const struct frame_findings *other);
/* Frees what it holds and leaves it empty. */
void frame_findings_clear(struct frame_findings *frame);

#endif
