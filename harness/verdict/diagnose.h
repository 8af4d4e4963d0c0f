/* What is wrong with an image as a whole: see "Symptoms" in docs/verdict.md. */
#ifndef HARNESS_VERDICT_DIAGNOSE_H
#define HARNESS_VERDICT_DIAGNOSE_H

#include "harness/verdict/verdict.h"

enum { MAX_WITNESSES = 32 };

/* An image with an illegal pixel. It borrows the context, which stands at the check, and the
 * pixels. */
struct wrong_image {
    const struct ref_context *context;
    int width, height;
    const uint8_t *observed;
    int witnesses[MAX_WITNESSES]; /* illegal pixels from all over it, as y * width + x */
    int witness_count;
};

struct wrong_image wrong_image_of(const struct ref_context *context, int width, int height,
                                  const uint8_t *observed);

/* Sets the verdict's symptom, and its diagnosis and section if the image shows one. */
void diagnose_image(const struct wrong_image *image, struct verdict *verdict);

#endif
