/* What shows that a frame is wrong, in a form that is quick to look for in a part of the frame. */
#ifndef HARNESS_REDUCE_WITNESS_H
#define HARNESS_REDUCE_WITNESS_H

#include "harness/reduce/trial.h"

struct witness {
    enum witness_kind {
        WITNESS_NONE, /* a wrong answer, or a draw that is wrong only with all the checks before it
                       */
        WITNESS_PIXEL,
        WITNESS_ERROR,  /* that the last GetError gives */
        WITNESS_MISHAP, /* a crash or a hang */
    } kind;
    size_t call_index;   /* of the wrong draw's check, or where it stopped; else the list's count */
    struct trial trial;  /* of the frame: its outcome, and the signal or the error as its result */
    enum view view;      /* with one, only the draw may be set: look for the witness there */
    int pixel[2];        /* the plainest of those that the draw got wrong */
    uint8_t color[4];    /* the driver's, there */
    uint8_t backdrop[4]; /* the same before the draw */
    uint8_t exact[4];    /* the reference's */
    /* The pixel is illegal only in a frame, whose triangles must meet without a gap or an overlap.
     */
    bool is_on_seam;
    uint32_t number; /* of the draw */
    char *draws;     /* which one was chosen, and the others; owned. NULL if none is wrong. */
};

/* Judges the whole frame, and takes the wrong draw with that number, or for NULL its lead. False
 * if the frame passes or cannot run, or that draw is not wrong. The caller frees `draws`. */
bool witness_find(struct trial_driver *driver, const struct call_list *frame,
                  const uint32_t *number, struct witness *witness, struct error *error);

/* Plays a list that ends in its only check. The outcome is TRIAL_FAILED if the pixel is illegal,
 * and both the driver and the reference give it about the colours that they did; or if there is the
 * same error, signal or hang. */
struct trial witness_look_for(struct trial_driver *driver, const struct witness *witness,
                              const struct call_list *list);

/* The frame up to a check, or up to its end, with a whole image there and at the check before, and
 * no other check. The caller destroys it. */
struct call_list *frame_up_to(const struct call_list *frame, size_t last);
/* Makes a list that ends in its only check, or in the last of frame_up_to(), a frame again if the
 * witness needs one. */
void witness_keep_seams(const struct witness *witness, struct call_list *list);

#endif
