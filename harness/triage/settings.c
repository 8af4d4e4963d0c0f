#include "harness/triage/settings.h"

#include <stdlib.h>

#include "cases/support/support.h"

void settings_put(struct settings *settings, const struct setting *setting)
{
    size_t index = 0;
    while (index < settings->count && (settings->items[index].name != setting->name ||
                                       settings->items[index].qualifier != setting->qualifier))
        index++;
    if (index == settings->count)
        settings->items = make_room(settings->items, settings->count++, &settings->capacity,
                                    sizeof *settings->items);
    settings->items[index] = *setting;
}

const struct setting *settings_find(const struct settings *settings, GLenum name, GLenum qualifier)
{
    for (size_t i = 0; i < settings->count; i++)
        if (settings->items[i].name == name && settings->items[i].qualifier == qualifier)
            return &settings->items[i];
    return NULL;
}

double settings_number(const struct settings *settings, GLenum name)
{
    const struct setting *setting = settings_find(settings, name, 0);
    return setting ? setting->value[0] : setting_initial(name);
}

GLenum settings_enum(const struct settings *settings, GLenum name)
{
    const double number = settings_number(settings, name);
    return number >= 0 && number <= UINT32_MAX ? (GLenum)number : GL_NONE;
}

/* Section 6.2. */
double setting_initial(GLenum name)
{
    switch (name) {
    case GL_TEXTURE_MIN_FILTER:
        return GL_NEAREST_MIPMAP_LINEAR;
    case GL_TEXTURE_MAG_FILTER:
        return GL_LINEAR;
    case GL_TEXTURE_WRAP_S:
    case GL_TEXTURE_WRAP_T:
    case GL_TEXTURE_WRAP_R:
        return GL_REPEAT;
    case GL_TEXTURE_MIN_LOD:
        return -1000;
    case GL_TEXTURE_MAX_LOD:
    case GL_TEXTURE_MAX_LEVEL:
        return 1000;
    case GL_DEPTH_TEXTURE_MODE:
        return GL_LUMINANCE;
    case GL_TEXTURE_COMPARE_FUNC:
        return GL_LEQUAL;
    case GL_TEXTURE_ENV_MODE:
    case GL_COMBINE_RGB:
    case GL_COMBINE_ALPHA:
        return GL_MODULATE;
    case GL_SRC0_RGB:
    case GL_SRC0_ALPHA:
        return GL_TEXTURE;
    case GL_SRC1_RGB:
    case GL_SRC1_ALPHA:
        return GL_PREVIOUS;
    case GL_SRC2_RGB:
    case GL_SRC2_ALPHA:
        return GL_CONSTANT;
    case GL_OPERAND0_RGB:
    case GL_OPERAND1_RGB:
        return GL_SRC_COLOR;
    case GL_OPERAND2_RGB:
    case GL_OPERAND0_ALPHA:
    case GL_OPERAND1_ALPHA:
    case GL_OPERAND2_ALPHA:
        return GL_SRC_ALPHA;
    case GL_TEXTURE_GEN_MODE:
        return GL_EYE_LINEAR;
    case GL_ACTIVE_TEXTURE:
    case GL_CLIENT_ACTIVE_TEXTURE:
        return GL_TEXTURE0;
    case GL_MATRIX_MODE:
        return GL_MODELVIEW;
    case GL_LIGHT_MODEL_COLOR_CONTROL:
        return GL_SINGLE_COLOR;
    case GL_POINT_SPRITE_COORD_ORIGIN:
        return GL_UPPER_LEFT;
    case GL_CONVOLUTION_BORDER_MODE:
        return GL_REDUCE;
    case GL_PERSPECTIVE_CORRECTION_HINT:
    case GL_GENERATE_MIPMAP_HINT:
    case GL_TEXTURE_COMPRESSION_HINT:
        return GL_DONT_CARE;
    case GL_PACK_ALIGNMENT:
    case GL_UNPACK_ALIGNMENT:
        return 4;
    case GL_TEXTURE_PRIORITY:
    case GL_TEXTURE_MAX_ANISOTROPY_EXT:
    case GL_RGB_SCALE:
    case GL_RED_SCALE:
    case GL_GREEN_SCALE:
    case GL_BLUE_SCALE:
    case GL_ALPHA_SCALE:
    case GL_DEPTH_SCALE:
    case GL_POST_CONVOLUTION_RED_SCALE:
    case GL_POST_CONVOLUTION_GREEN_SCALE:
    case GL_POST_CONVOLUTION_BLUE_SCALE:
    case GL_POST_CONVOLUTION_ALPHA_SCALE:
    case GL_POST_COLOR_MATRIX_RED_SCALE:
    case GL_POST_COLOR_MATRIX_GREEN_SCALE:
    case GL_POST_COLOR_MATRIX_BLUE_SCALE:
    case GL_POST_COLOR_MATRIX_ALPHA_SCALE:
    case GL_POINT_SIZE:
    case GL_POINT_FADE_THRESHOLD_SIZE:
    case GL_POINT_DISTANCE_ATTENUATION:
        return 1;
    default:
        return 0;
    }
}

bool setting_is_initial(const struct setting *setting)
{
    return setting->value[0] == setting_initial(setting->name) && setting->value[1] == 0 &&
           setting->value[2] == 0 && setting->value[3] == 0;
}

struct settings settings_copy(const struct settings *settings)
{
    struct settings copy = {0};
    for (size_t i = 0; i < settings->count; i++)
        settings_put(&copy, &settings->items[i]);
    return copy;
}

void settings_restore(struct settings *settings, const struct settings *saved,
                      attribute_groups groups)
{
    size_t kept = 0;
    for (size_t i = 0; i < settings->count; i++)
        if (!(settings->items[i].groups & groups))
            settings->items[kept++] = settings->items[i];
    settings->count = kept;
    for (size_t i = 0; i < saved->count; i++)
        if (saved->items[i].groups & groups)
            settings_put(settings, &saved->items[i]);
}

void settings_clear(struct settings *settings)
{
    free(settings->items);
    *settings = (struct settings){0};
}
