/* For judging a frame draw by draw: how sharply the window's pixels are judged. Each is graded by
 * its legal set when the driver's image is taken over, and keeps the grade for as long as it shows.
 * Needs `judging`. */
#ifndef REFERENCE_SHARPNESS_H
#define REFERENCE_SHARPNESS_H

#include <stddef.h>

#include "reference/reference.h"

/* In steps of 255: how far apart the legal values of a sharp pixel's red, green or blue may lie. */
enum { REF_SHARP_RANGE = 32 };

enum ref_sharpness {
    REF_SHARP,
    REF_BLUNT_OUTSIDE,   /* a draw used GL that the reference does not model */
    REF_BLUNT_UNDEFINED, /* the specification leaves a draw's result undefined */
    REF_BLUNT_GEOMETRY,  /* edges, slivers or close depths leave open which primitive shows */
    REF_BLUNT_COLOR,     /* the colours that one fragment may have lie far apart */
    REF_SHARPNESS_COUNT,
};

/* Whether a fragment, and no clear, is the last thing that may show in the pixel. */
bool ref_is_drawn(const struct ref_context *context, int x, int y);

/* From now on, one pixel in `stride` of each row is graded; with 0, none is. And the triangles of
 * one Begin must meet without a gap or an overlap, or a fine mesh would leave little to judge. */
void ref_start_frame(struct ref_context *context, int stride);
/* Of the graded pixels that show more than a clear. */
void ref_count_grades(const struct ref_context *context, size_t counts[REF_SHARPNESS_COUNT]);

/* Before ref_take_over(), for a pixel whose colour is illegal: if anything since the last one wrote
 * depth or stencil, these may hold any value there. So later draws are not blamed for it. */
void ref_distrust_pixel(struct ref_context *context, int x, int y);

/* Why no pixel can be judged of what was drawn since the last ref_take_over(), or NULL. The next
 * one then grades and distrusts each pixel that has changed. The text is static. */
const char *ref_undefined_draw(const struct ref_context *context);

/* The rest is the reference's own. */

struct render_target;

/* Before the history of a colour buffer is settled. */
void grade_history(const struct ref_context *context, struct render_target *target, int buffer);
/* After that, for a pixel that an undefined draw has changed. */
void grade_as_undefined(struct render_target *target, int buffer, int x, int y);

#endif
