/* Framebuffer completeness (4.4.4). */
#ifndef REFERENCE_FRAMEBUFFER_COMPLETENESS_H
#define REFERENCE_FRAMEBUFFER_COMPLETENESS_H

#include "reference/framebuffer/objects.h"

/* The rules that a framebuffer breaks, each as a bit for its status. */
struct breaches {
    unsigned certain;  /* on every driver */
    unsigned disputed; /* by the reference's text, but not by all that a driver may follow */
    unsigned possible; /* the reverse */
};

struct breaches find_breaches(const struct ref_context *context,
                              const struct framebuffer *framebuffer);

#endif
