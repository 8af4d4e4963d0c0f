/* All that decides the colour of a draw's fragments, frozen when the draw begins: which textures
 * are complete (3.8.10) and applied (3.8.16), with their parameters and environments. */
#ifndef REFERENCE_TEXTURE_PIPELINE_H
#define REFERENCE_TEXTURE_PIPELINE_H

#include "reference/texture/environment.h"
#include "reference/texture/image.h"

enum mipmapping { MIPMAP_NONE, MIPMAP_NEAREST, MIPMAP_LINEAR };

/* Where a channel of the texture's value comes from. Below these are the channels themselves. */
enum swizzle { SWIZZLE_ZERO = 4, SWIZZLE_ONE };

enum { SRGB_TABLE_SIZE = 256 };

struct sampler {
    int unit;
    enum target target;
    int dimensions;
    int base_level, last_level;                   /* `last_level` counts from the base: q - base */
    struct image *images[FACE_COUNT][MAX_LEVELS]; /* from the base level on; each one retained */
    GLenum wrap[3], min_filter;
    bool mirror_once[3]; /* a MIRROR_CLAMP mode; `wrap` then has the clamp that follows */
    bool seamless;       /* a cube map whose linear filter reaches the next face; `wrap` is CLAMP */
    bool in_texels;      /* u is s and v is t, as in a rectangle */
    bool mag_linear, min_linear;
    enum mipmapping mipmapping;
    float switch_over; /* c, by 3.8.9 */
    float bias, min_lod, max_lod, max_anisotropy;
    float border_color[4];   /* as a texel */
    GLenum depth_mode;       /* 0 for a colour texture */
    GLenum compare_function; /* 0 without comparison */
    const float *srgb_table; /* equation 3.30 at each byte value; NULL unless sRGB */
    bool swizzled;
    enum swizzle swizzle[4];
    struct env_stage stage;
};

struct pipeline {
    int references;
    bool undefined, lit, color_sum;
    bool outside;          /* it is undefined only as the reference does not model it */
    bool reads_primary;    /* the result depends on the primary colour */
    bool names_primary[2]; /* some stage fetches its RGB, or its alpha, if only to drop it later */
    bool screen_linear_color; /* colours may be interpolated without perspective */
    uint8_t tolerance;
    int sampler_count;
    struct sampler samplers[];
};

/* `lit` says whether the colours came from lighting. The caller releases the pipeline. */
struct pipeline *build_pipeline(struct ref_context *context, bool lit);
void release_pipeline(struct ref_context *context, struct pipeline *pipeline);
/* Unless `reason` is NULL, any colour becomes legal for the pipeline's fragments. */
void make_undefined(struct ref_context *context, struct pipeline *pipeline, const char *reason);

/* Whether the choice between minification and magnification, or of a level, changes anything. */
static inline bool needs_lambda(const struct sampler *sampler)
{
    return sampler->last_level > 0 || sampler->mag_linear != sampler->min_linear ||
           sampler->max_anisotropy > 1;
}

/* What turns s into u, t into v or r into w (3.8.8). */
static inline int texels_per_unit(const struct sampler *sampler, const struct image *image,
                                  int axis)
{
    return sampler->in_texels ? 1 : inner_size(image, axis);
}

/* Table 3.19: the coordinates that give sc, tc and ma on each face, and their signs. */
struct cube_face {
    int axis[3];
    float sign[3];
};

extern const struct cube_face cube_faces[FACE_COUNT];

/* 3.8.10 */
bool is_complete(const struct texture *texture);

#endif
