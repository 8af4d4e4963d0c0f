/* A short case can ask for endless work: display lists that call each other, a huge image without
 * data. This finds that out without doing the work. */
#ifndef HARNESS_INPUT_WORK_LIMITS_H
#define HARNESS_INPUT_WORK_LIMITS_H

#include "cases/call_list.h"
#include "reference/reference.h"

enum {
    MAX_STEPS = 1 << 23,  /* calls carried out, those of display lists too, and array vertices */
    MAX_TEXELS = 1 << 26, /* of all images; four bytes of a buffer object count as one */
    /* Textures, buffers, display lists and the like. The reference searches them one by one. */
    MAX_OBJECTS = 4096,
    /* No driver accepts a longer side, so such an image only tests the error. */
    LARGEST_TEXTURE_SIZE = 32768,
};

/* The reference with the largest limits of any driver. */
struct ref_config largest_config(int width, int height);

/* On failure `*index` is the call at which the limit is passed. */
bool check_work_limits(const struct call_list *list, size_t *index, struct error *error);

#endif
