/* One texel array (3.8.1): its texels as the reference stores them, and the range in which a
 * driver's may lie. Texels are kept as the source colours of table 3.20, whatever the base format.
 * Images are shared by counting references, so a finished draw keeps the texels that it used. */
#ifndef REFERENCE_TEXTURE_IMAGE_H
#define REFERENCE_TEXTURE_IMAGE_H

#include <string.h>

#include "reference/context.h"

struct image {
    int references;
    int dimensions;
    int size[3];            /* with the border */
    int border[3];          /* 0 on an axis that the target lacks */
    GLenum internal_format; /* as specified */
    const struct ref_internal_format *format;
    struct ref_storage storage;
    bool rectangular; /* it is a rectangle texture's, which need not be compressed */
    bool lossy;       /* the driver compresses it, or may */
    bool format_open; /* the storage query cannot tell what this generic format became */

    /* One holds the texels: bytes, where they can hold every value, else floats. In a state-only
     * context neither does. An image of indices has one in each element of `packed`. */
    uint32_t *packed;
    float (*wide)[4];
    /* NULL while every texel is exactly known, or none is. */
    struct bounds *bounds;
    bool unspecified;

    uint8_t *blocks; /* if its format is made of them */
    /* Of an image of indices: the palette in which they were last looked up, and what that gave.
     * Both are retained. */
    struct image *palette, *colors;
    /* What the texels would ideally be, while they are the driver's choice and not yet read back.
     */
    float (*ideal)[4];
    bool resampled; /* from an image that was not twice its size, so no filter is the obvious one */
    bool above_max_level; /* generated there: versions disagree on whether it exists */
    bool generated;       /* by GENERATE_MIPMAP or GLU */
    bool rendered;        /* it has been attached to a framebuffer that was used */
    bool may_not_fit;     /* a proxy that the driver may take or refuse */
};

static inline size_t texel_count(const struct image *image)
{
    return (size_t)image->size[0] * (size_t)image->size[1] * (size_t)image->size[2];
}

/* `at` counts from the border's corner. */
static inline size_t texel_index(const struct image *image, const int at[3])
{
    return (size_t)at[0] +
           (size_t)image->size[0] * ((size_t)at[1] + (size_t)image->size[1] * (size_t)at[2]);
}

static inline void texel_position(const struct image *image, size_t index, int at[3])
{
    for (int axis = 0; axis < 3; axis++) {
        at[axis] = (int)(index % (size_t)image->size[axis]);
        index /= (size_t)image->size[axis];
    }
}

static inline int inner_size(const struct image *image, int axis)
{
    return image->size[axis] - 2 * image->border[axis];
}

static inline void texel_value(const struct image *image, size_t index, float value[4])
{
    if (!image->packed) {
        memcpy(value, image->wide[index], sizeof *image->wide);
        return;
    }
    const uint32_t packed = image->packed[index];
    const uint32_t bytes[4] = {packed & 255, packed >> 8 & 255, packed >> 16 & 255, packed >> 24};
    for (int c = 0; c < 4; c++)
        value[c] = (float)(int)bytes[c] * STEP;
}

/* All that a texel of this format can be. */
struct bounds any_texel(const struct ref_internal_format *format);

static inline struct bounds texel_bounds(const struct image *image, size_t index)
{
    if (image->bounds)
        return image->bounds[index];
    if (image->unspecified)
        return any_texel(image->format);
    float value[4];
    texel_value(image, index, value);
    return bounds_at(value);
}

/* To be called when a result depends on the image. */
static inline void note_image_use(struct ref_context *context, const struct image *image)
{
    if (image->above_max_level)
        mark_undefined(context, "a level above MAX_LEVEL is used after mipmaps were generated");
    if (image->generated && (image->format->is_signed || image->format->encoding == REF_INDEXED))
        mark_undefined(context, "a level is used that was generated from indices or signed texels");
}

/* Tables 3.15 and 3.20: what a base format keeps of an RGBA colour. `result` may be `color`. */
void select_components(GLenum base, const float color[4], float result[4]);

/* Fills in the format and the storage of a description, asking the driver. */
void choose_storage(const struct ref_context *context, struct image *description, GLenum format,
                    GLenum type);

/* An image with unspecified texels, like `description` in all that precedes `packed`. NULL, with
 * the call rejected, if the context would hold too many. */
struct image *create_image(struct ref_context *context, const struct image *description);
struct image *retain_image(struct image *image);
void release_image(struct ref_context *context, struct image *image);
/* Drops what an image of indices was last looked up to. */
void forget_colors(struct ref_context *context, struct image *image);
/* Makes `*slot` an image that nothing else shares. False as create_image(). */
bool make_writable(struct ref_context *context, struct image **slot);

/* Rounds a pixel to the image's format and resolution, and stores it. */
void store_texel(const struct ref_context *context, struct image *image, size_t index,
                 const struct pixel *pixel);
void set_texel_value(struct image *image, size_t index, const float value[4]);
void set_texel_bounds(struct image *image, size_t index, const struct bounds *bounds);
/* Widens a range to the values on either side that the image can hold. */
void round_bounds_outward(const struct image *image, struct bounds *bounds);

#endif
