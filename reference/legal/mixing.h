/* A fragment's colour on its way into the framebuffer, on ranges: the alpha test (4.1.4), blending
 * (4.1.8), the logical operation (4.1.10) and the colour mask (4.2.2). What a framebuffer may hold
 * is given as the bytes that reading it may give. */
#ifndef REFERENCE_LEGAL_MIXING_H
#define REFERENCE_LEGAL_MIXING_H

#include "reference/raster/framebuffer.h"

/* Into the framebuffer, rounding either way (2.14.9), and out again as bytes, likewise. */
struct ref_candidate as_stored(const struct render_target *target, const struct bounds *color);

/* The values that a framebuffer may hold where these bytes are read. */
struct bounds stored_range(const struct render_target *target, const struct ref_candidate *bytes);

struct outcomes test_alpha(const struct fragment_operations *operations,
                           const struct bounds *color);

/* What is stored when `source` meets `destination`. */
struct ref_candidate mix_colors(const struct ref_context *context,
                                const struct fragment_operations *operations,
                                const struct bounds *source,
                                const struct ref_candidate *destination);

static inline void candidate_include(struct ref_candidate *hull, const struct ref_candidate *other)
{
    for (int c = 0; c < 4; c++) {
        hull->low[c] = (uint8_t)min_int(hull->low[c], other->low[c]);
        hull->high[c] = (uint8_t)max_int(hull->high[c], other->high[c]);
    }
}

#endif
