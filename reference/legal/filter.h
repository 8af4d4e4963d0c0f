/* What filtering one image may give, when the coordinates are known only to within an error. */
#ifndef REFERENCE_LEGAL_FILTER_H
#define REFERENCE_LEGAL_FILTER_H

#include "reference/legal/candidates.h"
#include "reference/legal/footprint.h"

enum filtering {
    FILTER_NEAREST, /* one candidate for each texel */
    FILTER_LINEAR,
    FILTER_ANY_MIX, /* of the texels that a linear filter could touch */
};

struct lookup {
    const struct ref_context *context;
    const struct sampler *sampler;
    const struct footprint *footprint;
    bool decode_first; /* sRGB texels are converted before they are filtered */
};

/* Adds to `set`. `level` counts from the base. */
void filter_candidates(const struct lookup *lookup, int level, enum filtering filtering,
                       struct candidates *set);

/* Equation 3.30 on a range of colours. */
void decode_srgb(const struct lookup *lookup, struct bounds *color);

/* Where one value of u falls: two texels from the border's corner, and the second one's weight. */
struct tap {
    int index[2];
    float weight;
};

void wrap_tap(GLenum wrap, const struct image *image, int axis, double u, bool linear,
              struct tap *tap);

#endif
