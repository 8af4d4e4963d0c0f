/* ARB_seamless_cube_map: the texels that stand beyond the edge of a cube face. */
#ifndef REFERENCE_TEXTURE_SEAMS_H
#define REFERENCE_TEXTURE_SEAMS_H

#include "reference/texture/pipeline.h"

/* One texel beyond an edge. Beyond a corner, the three that meet there. */
struct seam {
    int count;
    struct {
        const struct image *image;
        size_t index;
    } texels[3];
};

/* `at` counts from the border's corner, as in texel_index(). A face's border is never used. */
static inline bool is_beyond_face(const struct image *face, const int at[2])
{
    const unsigned size = (unsigned)inner_size(face, 0);
    return (unsigned)(at[0] - face->border[0]) >= size ||
           (unsigned)(at[1] - face->border[1]) >= size;
}

/* For a place that is_beyond_face(). `level` counts from the base. */
struct seam find_seam(const struct sampler *sampler, int face, int level, const int at[2]);

#endif
