/* Appendix A: a polygon that is drawn again from the same vertices has the same fragments at the
 * same depths. So a later pass is decided where two ranges of depth could not tell. */
#ifndef REFERENCE_LEGAL_INVARIANCE_H
#define REFERENCE_LEGAL_INVARIANCE_H

#include "reference/raster/framebuffer.h"
#include "reference/raster/target.h"

static inline struct depth_origin origin_of(const struct primitive *primitive)
{
    const struct depth_offset *offset = &primitive->provenance.offset;
    return (struct depth_origin){primitive->provenance.shape & INT64_MAX, offset->may_be_cut_short,
                                 (float)offset->factor, (float)offset->units};
}

static inline bool is_same_shape(const struct depth_origin *a, const struct depth_origin *b)
{
    return a->shape != 0 && a->shape == b->shape;
}

static inline bool is_same_origin(const struct depth_origin *a, const struct depth_origin *b)
{
    return a->shape == b->shape && a->factor == b->factor && a->units == b->units;
}

/* What a depth function makes of a fragment, where one of the same shape wrote the depth. Only the
 * offsets differ, with one m and one r, and a whole r always tells two depths apart (3.5.5). */
static inline struct outcomes compare_same_shape(GLenum function,
                                                 const struct depth_origin *incoming,
                                                 const struct depth_origin *stored)
{
    const double factor = incoming->factor - stored->factor;
    const double units = incoming->units - stored->units;
    const bool may_be_nearer = factor < 0 || units < 0;
    const bool may_be_farther = factor > 0 || units > 0;
    const bool may_be_equal = fabs(units) < 1 || (may_be_nearer && may_be_farther) ||
                              incoming->may_be_cut_short || stored->may_be_cut_short;
    const double low = may_be_nearer ? -1 : may_be_equal ? 0 : 1;
    const double high = may_be_farther ? 1 : may_be_equal ? 0 : -1;
    return compare_ranges(function, low, high, 0, 0);
}

#endif
