/* The two steps of the verdict, on one image. */
#ifndef HARNESS_VERDICT_IMAGE_H
#define HARNESS_VERDICT_IMAGE_H

#include "harness/verdict/frame.h"

/* Gives the count, the box and one pixel; the count is 0 if the image is legal. The context stands
 * at the check, and is told of each illegal pixel by ref_distrust_pixel(). */
struct wrong_draw find_illegal_pixels(struct ref_context *context, const struct call_list *list,
                                      const uint8_t *observed, bool first_only);

#endif
