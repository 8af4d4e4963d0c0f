#include "harness/triage/state.h"

#include <string.h>

#include "harness/triage/call_roles.h"

static bool is_face(GLenum target)
{
    return target - GL_TEXTURE_CUBE_MAP_POSITIVE_X < FACE_COUNT;
}

int target_index(GLenum target)
{
    for (int i = 0; i < TARGET_COUNT; i++)
        if (texture_targets[i].name == (is_face(target) ? GL_TEXTURE_CUBE_MAP : target))
            return i;
    return -1;
}

int face_index(GLenum target)
{
    return is_face(target) ? (int)(target - GL_TEXTURE_CUBE_MAP_POSITIVE_X) : 0;
}

int state_active_unit(const struct gl_state *state)
{
    return (int)(settings_enum(&state->settings, GL_ACTIVE_TEXTURE) - GL_TEXTURE0);
}

bool state_enabled(const struct gl_state *state, GLenum capability)
{
    return settings_number(&state->settings, capability) != 0;
}

struct tracked_texture *state_texture_named(const struct gl_state *state, GLuint name)
{
    for (size_t i = state->texture_count; i-- > TARGET_COUNT;)
        if (state->textures[i]->name == name && !state->textures[i]->deleted)
            return state->textures[i];
    return NULL;
}

struct tracked_texture *state_bound_texture(const struct gl_state *state, int unit, GLenum target)
{
    const int index = target_index(target);
    if (index < 0)
        return NULL;
    const GLuint name = settings_enum(&state->units[unit].settings, texture_targets[index].binding);
    struct tracked_texture *texture = name ? state_texture_named(state, name) : NULL;
    return texture ? texture : state->textures[index];
}

const struct tracked_texture *state_enabled_texture(const struct gl_state *state, int unit)
{
    const struct settings *settings = &state->units[unit].settings;
    for (int i = TARGET_COUNT - 1; i >= 0 && settings->count; i--)
        if (settings_number(settings, texture_targets[i].name) != 0)
            return state_bound_texture(state, unit, texture_targets[i].name);
    return NULL;
}

const struct tracked_image *state_addressed_image(const struct gl_state *state,
                                                  const struct ref_call *call)
{
    const GLenum target = (GLenum)call_integer(call, "target", 0);
    const int level = call_integer(call, "level", 0);
    const struct tracked_texture *texture =
        state_bound_texture(state, state_active_unit(state), target);
    if (!texture || level < 0 || level >= TRACKED_LEVELS)
        return NULL;
    return &texture->images[face_index(target)][level];
}

struct ref_pixel_store state_unpacking(const struct gl_state *state)
{
    const struct settings *settings = &state->settings;
    return (struct ref_pixel_store){
        .swap_bytes = state_enabled(state, GL_UNPACK_SWAP_BYTES),
        .lsb_first = state_enabled(state, GL_UNPACK_LSB_FIRST),
        .row_length = (int)settings_enum(settings, GL_UNPACK_ROW_LENGTH),
        .skip_rows = (int)settings_enum(settings, GL_UNPACK_SKIP_ROWS),
        .skip_pixels = (int)settings_enum(settings, GL_UNPACK_SKIP_PIXELS),
        .alignment = (int)settings_enum(settings, GL_UNPACK_ALIGNMENT),
        .image_height = (int)settings_enum(settings, GL_UNPACK_IMAGE_HEIGHT),
        .skip_images = (int)settings_enum(settings, GL_UNPACK_SKIP_IMAGES),
    };
}

int texture_dimensions(const struct tracked_texture *texture)
{
    return target_info(texture->target)->dimensions;
}

const struct tracked_image *texture_base_image(const struct tracked_texture *texture)
{
    static const struct tracked_image none;
    const GLuint level = settings_enum(&texture->parameters, GL_TEXTURE_BASE_LEVEL);
    return level < TRACKED_LEVELS ? &texture->images[0][level] : &none;
}

bool image_halve(struct tracked_image *image, int dimensions)
{
    bool halved = false;
    for (int axis = 0; axis < dimensions; axis++) {
        const int inner = image->size[axis] - 2 * image->border;
        if (inner > 1) {
            image->size[axis] = inner / 2 + 2 * image->border;
            halved = true;
        }
    }
    return halved;
}

static bool faces_match(const struct tracked_texture *texture, GLuint level,
                        const struct tracked_image *wanted)
{
    const int face_count = target_info(texture->target)->face_count;
    for (int face = 0; face < face_count; face++) {
        const struct tracked_image *image = &texture->images[face][level];
        if (image->internal_format != wanted->internal_format || image->border != wanted->border ||
            memcmp(image->size, wanted->size, sizeof image->size) != 0)
            return false;
    }
    return true;
}

bool texture_is_complete(const struct tracked_texture *texture)
{
    struct tracked_image wanted = *texture_base_image(texture);
    GLuint level = settings_enum(&texture->parameters, GL_TEXTURE_BASE_LEVEL);
    const GLuint max_level = settings_enum(&texture->parameters, GL_TEXTURE_MAX_LEVEL);
    if (!wanted.internal_format || !wanted.size[0] || !wanted.size[1] || !wanted.size[2] ||
        !faces_match(texture, level, &wanted))
        return false;
    if (!filter_uses_mipmaps(settings_enum(&texture->parameters, GL_TEXTURE_MIN_FILTER)))
        return true;
    while (level < max_level && image_halve(&wanted, texture_dimensions(texture)))
        if (++level == TRACKED_LEVELS || !faces_match(texture, level, &wanted))
            return false;
    return level <= max_level;
}

bool filter_uses_mipmaps(GLenum filter)
{
    return filter != GL_NEAREST && filter != GL_LINEAR;
}

bool filter_is_nearest(GLenum filter)
{
    return filter == GL_NEAREST || filter == GL_NEAREST_MIPMAP_NEAREST ||
           filter == GL_NEAREST_MIPMAP_LINEAR;
}
