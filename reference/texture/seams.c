#include "reference/texture/seams.h"

/* Directions are in half texels from the cube's centre. So with faces of `size` texels, a texel's
 * centre has one component of magnitude `size`, and two of at most size - 1. */
static void add_texel(struct seam *seam, const struct sampler *sampler, int level,
                      const int direction[3])
{
    for (int face = 0; face < FACE_COUNT; face++) {
        const struct cube_face *row = &cube_faces[face];
        const struct image *image = sampler->images[face][level];
        const int size = inner_size(image, 0);
        if ((int)row->sign[2] * direction[row->axis[2]] != size)
            continue;
        int at[3] = {0};
        for (int c = 0; c < 2; c++)
            at[c] = ((int)row->sign[c] * direction[row->axis[c]] + size - 1) / 2 + image->border[c];
        seam->texels[seam->count].image = image;
        seam->texels[seam->count++].index = texel_index(image, at);
    }
}

struct seam find_seam(const struct sampler *sampler, int face, int level, const int at[2])
{
    const struct cube_face *row = &cube_faces[face];
    const struct image *image = sampler->images[face][level];
    const int size = inner_size(image, 0);
    int nearest[3]; /* the direction of the nearest texel on this face */
    int beyond[2];  /* for s and t: the side on which the place lies outside it, or 0 */
    nearest[row->axis[2]] = (int)row->sign[2] * size;
    for (int c = 0; c < 2; c++) {
        const int i = at[c] - image->border[c];
        beyond[c] = i < 0 ? -1 : i >= size;
        nearest[row->axis[c]] = (int)row->sign[c] * (2 * clamp_int(i, 0, size - 1) + 1 - size);
    }
    struct seam seam = {0};
    for (int c = 0; c < 2; c++) {
        if (!beyond[c])
            continue;
        /* Round the edge: half a texel on, and half a texel down the other face. */
        int across[3] = {nearest[0], nearest[1], nearest[2]};
        across[row->axis[c]] = (int)row->sign[c] * beyond[c] * size;
        across[row->axis[2]] = (int)row->sign[2] * (size - 1);
        add_texel(&seam, sampler, level, across);
    }
    if (beyond[0] && beyond[1])
        add_texel(&seam, sampler, level, nearest);
    return seam;
}
