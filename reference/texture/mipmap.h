/* Mipmap sizes, automatic and manual generation (3.8.8), and the box filter behind it. */
#ifndef REFERENCE_TEXTURE_MIPMAP_H
#define REFERENCE_TEXTURE_MIPMAP_H

#include "reference/texture/image.h"

static inline int level_size(int base_size, int steps)
{
    return max_int(base_size >> steps, 1);
}

/* p - level_base: how many levels a full chain has above this one. */
static inline int chain_steps(const struct image *base)
{
    return floor_log2(
        max_int(max_int(inner_size(base, 0), inner_size(base, 1)), inner_size(base, 2)));
}

/* True for NULL too. */
static inline bool is_empty(const struct image *image)
{
    return !image || inner_size(image, 0) <= 0 || inner_size(image, 1) <= 0 ||
           inner_size(image, 2) <= 0;
}

enum box_range {
    MEAN_RANGE, /* only the box filter is legal */
    NEAR_RANGE, /* so is any mix of the texels under the box, and of one more on each side */
};

/* The mean of the texels of `source` under texel `at` of an image of another size. */
struct pixel box_filter(const struct image *source, const int size[3], const int at[3],
                        enum box_range range);

/* To be called after the image that a call names has changed. */
void update_mipmaps(struct ref_context *context, const struct ref_call *call);

#endif
