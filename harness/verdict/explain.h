/* Words and pictures for an image that failed. */
#ifndef HARNESS_VERDICT_EXPLAIN_H
#define HARNESS_VERDICT_EXPLAIN_H

#include "harness/verdict/diagnose.h"

/* Fills in the verdict's details, about the illegal pixel that tells the most. */
void explain_image(const struct wrong_image *image, struct verdict *verdict);

/* The caller frees its five images. */
struct evidence gather_evidence(const struct ref_context *context, int width, int height,
                                const uint8_t *observed);

#endif
