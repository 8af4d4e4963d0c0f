#include "harness/replay/storage.h"

#include <stdlib.h>
#include <string.h>

enum { PROBE_NAME = 1, PROBE_SIZE = 4 };

struct storage_entry {
    struct upload_kind kind;
    struct ref_storage storage;
};

/* Where `kind` is, or belongs. */
static size_t position(const struct storage_cache *cache, struct upload_kind kind)
{
    size_t low = 0;
    size_t high = cache->count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        if (memcmp(&cache->entries[middle].kind, &kind, sizeof kind) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool storage_cache_find(const struct storage_cache *cache, struct upload_kind kind,
                        struct ref_storage *storage)
{
    const size_t at = position(cache, kind);
    if (at == cache->count || memcmp(&cache->entries[at].kind, &kind, sizeof kind) != 0)
        return false;
    *storage = cache->entries[at].storage;
    return true;
}

void storage_cache_add(struct storage_cache *cache, struct upload_kind kind,
                       struct ref_storage storage)
{
    const size_t at = position(cache, kind);
    cache->entries =
        make_room(cache->entries, cache->count, &cache->capacity, sizeof *cache->entries);
    memmove(&cache->entries[at + 1], &cache->entries[at],
            (cache->count++ - at) * sizeof *cache->entries);
    cache->entries[at] = (struct storage_entry){kind, storage};
}

void storage_cache_clear(struct storage_cache *cache)
{
    free(cache->entries);
    *cache = (struct storage_cache){0};
}

static GLint level_parameter(struct driver *driver, GLenum pname)
{
    GLint value = 0;
    driver_GetTexLevelParameteriv(driver, GL_TEXTURE_2D, 0, pname, &value);
    return value;
}

static GLenum size_name(GLenum base, int channel)
{
    if (base == GL_INTENSITY)
        return GL_TEXTURE_INTENSITY_SIZE;
    if (channel == REF_ALPHA)
        return GL_TEXTURE_ALPHA_SIZE;
    if (base == GL_DEPTH_COMPONENT)
        return GL_TEXTURE_DEPTH_SIZE;
    if (base == GL_LUMINANCE || base == GL_LUMINANCE_ALPHA)
        return GL_TEXTURE_LUMINANCE_SIZE;
    return GL_TEXTURE_RED_SIZE + (GLenum)channel;
}

/* The sizes of a compressed image only hint at its quality (6.1.3), so they are left out. So is a
 * size that cannot be true: the `queries` cases are there to report it. */
static void read_storage(struct driver *driver, GLenum base, struct ref_storage *storage)
{
    const GLint reported = level_parameter(driver, GL_TEXTURE_INTERNAL_FORMAT);
    if (reported)
        storage->internal_format = (GLenum)reported;
    if (has_feature(driver->limits.features, REF_FEATURE_COMPRESSION) &&
        level_parameter(driver, GL_TEXTURE_COMPRESSED))
        return;
    for (int channel = 0; channel < 4; channel++) {
        const GLint bits =
            storage->bits[channel] ? level_parameter(driver, size_name(base, channel)) : 0;
        if (bits > 0 && bits <= 32)
            storage->bits[channel] = (uint8_t)bits;
    }
}

/* OpenGL ES has no query: a texture is taken to keep the bits that it was given. */
static void assume_storage(const struct driver *driver, const struct ref_internal_format *format,
                           GLenum type_name, struct ref_storage *storage)
{
    const struct ref_pixel_type *type = ref_pixel_type(type_name);
    for (int channel = 0; channel < 4; channel++) {
        const int source = channel == REF_ALPHA || format->base == GL_RGB || format->base == GL_RGBA
                               ? channel
                               : REF_RED;
        const int bits = !type               ? driver->limits.color_bits[source]
                         : type->field_count ? type->field_bits[channel]
                                             : 8;
        if (storage->bits[channel] && bits)
            storage->bits[channel] = (uint8_t)bits;
    }
}

void measure_storage(struct driver *driver, struct upload_kind kind, struct ref_storage *storage)
{
    static const GLfloat texels[PROBE_SIZE * PROBE_SIZE * 4];
    const struct ref_internal_format *format = ref_internal_format(kind.internal_format);
    if (!format || format->encoding == REF_S3TC || format->encoding == REF_PALETTED)
        return;
    if (driver->limits.es) {
        assume_storage(driver, format, kind.type, storage);
        return;
    }
    driver_BindTexture(driver, GL_TEXTURE_2D, PROBE_NAME);
    if (kind.format)
        driver_TexImage2D(driver, GL_TEXTURE_2D, 0, kind.internal_format, PROBE_SIZE, PROBE_SIZE, 0,
                          kind.format, kind.type, texels);
    else
        driver_CopyTexImage2D(driver, GL_TEXTURE_2D, 0, kind.internal_format, 0, 0, PROBE_SIZE,
                              PROBE_SIZE, 0);
    if (driver_drain_errors(driver) == GL_NO_ERROR)
        read_storage(driver, format->base, storage);
    driver_BindTexture(driver, GL_TEXTURE_2D, 0);
    driver_DeleteTextures(driver, 1, &(GLuint){PROBE_NAME});
    driver_drain_errors(driver);
}
