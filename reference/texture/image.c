#include "reference/texture/image.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_TEXELS = 1 << 25 }; /* in one context */

void select_components(GLenum base, const float color[4], float result[4])
{
    const float red = base == GL_ALPHA ? 0 : color[0];
    const bool has_blue = base == GL_RGB || base == GL_RGBA;
    const float lacking = base == GL_RED || base == GL_RG ? 0 : red;
    const bool has_alpha = base == GL_RGBA || base == GL_ALPHA || base == GL_LUMINANCE_ALPHA;
    result[3] = has_alpha ? color[3] : base == GL_INTENSITY ? red : 1;
    result[2] = has_blue ? color[2] : lacking;
    result[1] = has_blue || base == GL_RG ? color[1] : lacking;
    result[0] = red;
}

/* What the driver does not compress it stores as the base format, which may have fewer bits. */
static void admit_base_storage(const struct ref_context *context, GLenum base, GLenum format,
                               GLenum type, struct ref_storage *storage)
{
    struct ref_storage plain = *storage;
    context->config.storage_query(context->config.storage_user, base, format, type, &plain);
    for (int c = 0; c < 4; c++)
        if (plain.bits[c] && plain.bits[c] < storage->bits[c])
            storage->bits[c] = plain.bits[c];
}

void choose_storage(const struct ref_context *context, struct image *description, GLenum format,
                    GLenum type)
{
    const struct ref_internal_format *internal = ref_internal_format(description->internal_format);
    /* 3.8.1: what cannot be compressed, S3TC with a border say, gets its base format. */
    const bool flat =
        description->border[0] == 0 && description->dimensions == 2 && !description->rectangular;
    if (internal->block_size && !flat)
        internal = ref_internal_format(internal->base);
    struct ref_storage *storage = &description->storage;
    memcpy(storage->bits, internal->bits, sizeof storage->bits);
    storage->internal_format = internal->name;
    if (internal->encoding == REF_GENERIC_COMPRESSED)
        storage->internal_format = internal->base;
    if (context->config.storage_query)
        context->config.storage_query(context->config.storage_user, internal->name, format, type,
                                      storage);

    const struct ref_internal_format *reported = ref_internal_format(storage->internal_format);
    description->format = internal;
    description->format_open =
        internal->encoding == REF_GENERIC_COMPRESSED && !flat && context->config.storage_query;
    description->lossy = internal->block_size || description->format_open ||
                         (internal->encoding == REF_GENERIC_COMPRESSED &&
                          (!reported || reported->encoding != REF_PLAIN));
    /* The sizes of a compressed image are only a rough guide (6.1.3). */
    for (int c = 0; c < 4; c++)
        if (description->lossy || !internal->bits[c] || !storage->bits[c] || storage->bits[c] > 32)
            storage->bits[c] = internal->bits[c];
    if (description->format_open)
        admit_base_storage(context, internal->base, format, type, storage);
}

static bool fits_bytes(const struct image *image)
{
    if (image->format->encoding == REF_INDEXED)
        return true;
    for (int c = 0; c < 4; c++)
        if (image->storage.bits[c] && 8 % image->storage.bits[c] != 0)
            return false;
    return image->format->encoding != REF_S3TC && image->format->encoding != REF_RGTC;
}

static bool reserve_texels(struct ref_context *context, size_t count)
{
    if (count > MAX_TEXELS - context->texel_count) {
        mark_overrun(context, "the textures hold more than 32 Mi texels");
        return false;
    }
    context->texel_count += count;
    return true;
}

static size_t block_bytes(const struct image *image)
{
    return ref_compressed_size(image->format->name, image->size[0], image->size[1], 1);
}

struct image *create_image(struct ref_context *context, const struct image *description)
{
    const size_t count = texel_count(description);
    if (!context->state_only && !reserve_texels(context, count))
        return NULL;
    struct image *image = allocate(1, sizeof *image);
    memcpy(image, description, offsetof(struct image, packed));
    image->references = 1;
    image->unspecified = true;
    if (context->state_only)
        return image;
    /* One spare texel lets the sampler load neighbours in pairs. */
    if (fits_bytes(image))
        image->packed = allocate(count + 1, sizeof *image->packed);
    else
        image->wide = allocate(count, sizeof *image->wide);
    if (image->format->block_size)
        image->blocks = allocate(block_bytes(image), 1);
    return image;
}

struct image *retain_image(struct image *image)
{
    image->references++;
    return image;
}

void release_image(struct ref_context *context, struct image *image)
{
    if (!image || --image->references > 0)
        return;
    if (image->packed || image->wide)
        context->texel_count -= texel_count(image);
    forget_colors(context, image);
    free(image->packed);
    free(image->wide);
    free(image->bounds);
    free(image->blocks);
    free(image->ideal);
    free(image);
}

void forget_colors(struct ref_context *context, struct image *image)
{
    release_image(context, image->palette);
    release_image(context, image->colors);
    image->palette = image->colors = NULL;
}

bool make_writable(struct ref_context *context, struct image **slot)
{
    struct image *shared = *slot;
    const size_t count = texel_count(shared);
    if (shared->references == 1 || context->state_only)
        return true;
    if (!reserve_texels(context, count))
        return false;
    struct image *copy = *slot = duplicate(shared, sizeof *shared);
    shared->references--;
    copy->references = 1;
    copy->palette = copy->colors = NULL;
    copy->packed = duplicate(shared->packed, (count + 1) * sizeof *shared->packed);
    copy->wide = duplicate(shared->wide, count * sizeof *shared->wide);
    copy->bounds = duplicate(shared->bounds, count * sizeof *shared->bounds);
    copy->blocks = duplicate(shared->blocks, block_bytes(shared));
    copy->ideal = duplicate(shared->ideal, count * sizeof *shared->ideal);
    return true;
}

struct bounds any_texel(const struct ref_internal_format *format)
{
    const float least = format->is_signed ? -1 : 0;
    struct bounds bounds;
    select_components(format->base, (const float[]){least, least, least, least}, bounds.low);
    select_components(format->base, ANY_COLOR.high, bounds.high);
    return bounds;
}

void set_texel_bounds(struct image *image, size_t index, const struct bounds *bounds)
{
    if (!image->bounds) {
        const size_t count = texel_count(image);
        struct bounds *all = reallocate(NULL, count, sizeof *all);
        for (size_t i = 0; i < count; i++)
            all[i] = texel_bounds(image, i);
        image->bounds = all;
    }
    image->bounds[index] = *bounds;
}

void set_texel_value(struct image *image, size_t index, const float value[4])
{
    if (image->wide) {
        memcpy(image->wide[index], value, sizeof *image->wide);
        return;
    }
    uint32_t packed = 0;
    for (int c = 0; c < 4; c++)
        packed |= (uint32_t)(value[c] * 255 + 0.5f) << 8 * c;
    image->packed[index] = packed;
}

static double largest_value(const struct image *image, int channel)
{
    return (double)((UINT64_C(1) << image->storage.bits[channel]) - 1);
}

void round_bounds_outward(const struct image *image, struct bounds *bounds)
{
    const double float_error = 0x1p-22;
    for (int c = 0; c < 4; c++) {
        const double steps = largest_value(image, c);
        if (image->storage.bits[c] > 16) {
            bounds_widen(bounds, c, (float)(1 / steps + float_error));
        } else if (steps > 0) {
            /* A value that is on a coarse step, but for float rounding, stays on it. Steps that are
             * nearly as fine as a float may be missed (2.1.1), other than those at 0 and 1. */
            const double inward = image->storage.bits[c] > 12 ? -float_error : float_error;
            const double low = bounds->low[c] < 1 ? bounds->low[c] * (1 + inward) : 1;
            bounds->low[c] = (float)(floor_int(low * steps) / steps);
            bounds->high[c] = saturate(ceil_int(bounds->high[c] * (1 - inward) * steps) / steps);
        }
    }
}

void store_texel(const struct ref_context *context, struct image *image, size_t index,
                 const struct pixel *pixel)
{
    const GLenum base = image->format->base;
    const double nudge = context->config.choices.truncate ? 0.01 : 0.5;
    float value[4];
    select_components(base, pixel->value, value);
    for (int c = 0; c < 4; c++) {
        const double steps = largest_value(image, c);
        if (steps > 0 && image->storage.bits[c] < 32)
            value[c] = (float)(floor_int(value[c] * steps + nudge) / steps);
    }
    set_texel_value(image, index, value);
    if (!context->config.judging)
        return;

    struct bounds bounds;
    select_components(base, pixel->legal.low, bounds.low);
    select_components(base, pixel->legal.high, bounds.high);
    round_bounds_outward(image, &bounds);
    bool exact = !image->bounds && !image->unspecified;
    for (int c = 0; c < 4; c++)
        exact &= bounds.low[c] == value[c] && bounds.high[c] == value[c];
    if (!exact)
        set_texel_bounds(image, index, &bounds);
}
