/* Words and pictures for an image that failed. */
#ifndef HARNESS_VERDICT_EXPLAIN_H
#define HARNESS_VERDICT_EXPLAIN_H

#include "harness/verdict/verdict.h"

/* Fills in the verdict's section and details for the illegal pixel at (x, y). */
void explain_pixel(const struct ref_context *context, int x, int y, const uint8_t observed[4],
                   const uint8_t exact[4], struct verdict *verdict);

/* The caller frees its five images. */
struct evidence gather_evidence(const struct ref_context *context, int width, int height,
                                const uint8_t *observed);

#endif
