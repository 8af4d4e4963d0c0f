#include "cases/kit/pixels.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

struct phrase make_phrase(const char *format, ...)
{
    struct phrase label;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(label.text, sizeof label.text, format, arguments);
    va_end(arguments);
    return label;
}

void extend_phrase(struct phrase *phrase, const char *word)
{
    if (*word)
        *phrase = make_phrase("%s.%s", phrase->text, word);
}

struct phrase size_label(const int size[3], int dimensions)
{
    struct phrase label = {""};
    for (int axis = 0; axis < dimensions; axis++)
        label = make_phrase("%s%s%s%d", label.text, axis ? "x" : "", size[axis] < 0 ? "m" : "",
                            abs(size[axis]));
    return label;
}

const char *internal_format_label(GLenum internal_format)
{
    static const char *const counts[] = {"components1", "components2", "components3",
                                         "components4"};
    return internal_format - 1 < COUNT_OF(counts) ? counts[internal_format - 1]
                                                  : ref_enum_name(internal_format);
}

struct phrase client_label(struct client client)
{
    return make_phrase("%s_%s", ref_enum_name(client.format), ref_enum_name(client.type));
}

void list_color_clients(struct client clients[COLOR_CLIENT_COUNT])
{
    const struct ref_pixel_format *formats = released_pixel_formats();
    const struct ref_pixel_type *types = released_pixel_types();
    int count = 0;
    for (size_t type = 0; type < CLIENT_TYPE_COUNT; type++) {
        for (size_t format = 0; format < CLIENT_FORMAT_COUNT; format++) {
            /* Neither table 3.8 nor EXT_abgr pairs ABGR with a packed type. */
            if (formats[format].elements[0] > REF_LUMINANCE ||
                (formats[format].name == GL_ABGR_EXT && types[type].field_count) ||
                ref_format_type_error(formats[format].name, types[type].name))
                continue;
            assert(count < COLOR_CLIENT_COUNT);
            clients[count++] = (struct client){formats[format].name, types[type].name};
        }
    }
    assert(count == COLOR_CLIENT_COUNT);
}

const struct client group_sizes[GROUP_SIZE_COUNT] = {
    {GL_RGBA, GL_UNSIGNED_BYTE},
    {GL_RGB, GL_UNSIGNED_BYTE},
    {GL_LUMINANCE_ALPHA, GL_UNSIGNED_BYTE},
    {GL_LUMINANCE, GL_UNSIGNED_BYTE},
    {GL_LUMINANCE, GL_UNSIGNED_SHORT},
    {GL_RGB, GL_SHORT},
    {GL_RGBA, GL_UNSIGNED_SHORT},
    {GL_RGB, GL_FLOAT},
    {GL_RGBA, GL_UNSIGNED_INT},
    {GL_RGB, GL_UNSIGNED_BYTE_3_3_2},
    {GL_RGB, GL_UNSIGNED_SHORT_5_6_5},
    {GL_BGRA, GL_UNSIGNED_INT_8_8_8_8_REV},
};

const GLenum base_formats[BASE_FORMAT_COUNT] = {
    GL_RGBA, GL_RGB, GL_ALPHA, GL_LUMINANCE, GL_LUMINANCE_ALPHA, GL_INTENSITY,
};

const GLenum plain_types[PLAIN_TYPE_COUNT] = {
    GL_UNSIGNED_BYTE, GL_BYTE, GL_UNSIGNED_SHORT, GL_SHORT, GL_UNSIGNED_INT, GL_INT, GL_FLOAT,
};

void list_plain_formats(GLenum formats[PLAIN_FORMAT_COUNT])
{
    const struct ref_internal_format *rows = released_internal_formats();
    int count = 0;
    for (size_t i = 0; i < INTERNAL_FORMAT_COUNT; i++) {
        if (rows[i].encoding != REF_PLAIN || rows[i].srgb || rows[i].base == GL_DEPTH_COMPONENT)
            continue;
        assert(count < PLAIN_FORMAT_COUNT);
        formats[count++] = rows[i].name;
    }
    assert(count == PLAIN_FORMAT_COUNT);
}

const GLenum texel_sizes[TEXEL_SIZE_COUNT] = {
    GL_RGBA, GL_RGB, GL_LUMINANCE_ALPHA, GL_LUMINANCE, GL_RGB5, GL_RGBA4, GL_RGB16, GL_RGBA16,
};

const struct store_setting store_settings[STORE_SETTING_COUNT] = {
    {"alignment1", {.alignment = 1}},
    {"alignment2", {.alignment = 2}},
    {"alignment8", {.alignment = 8}},
    {"row_length", {.alignment = 4, .row_length = 23}},
    {"skip_pixels", {.alignment = 4, .skip_pixels = 3}},
    {"skip_rows", {.alignment = 4, .skip_rows = 2}},
    {"image_height", {.alignment = 4, .image_height = 13}},
    {"skip_images", {.alignment = 4, .skip_images = 1}},
    {"swap_bytes", {.alignment = 4, .swap_bytes = 1}},
    {"lsb_first", {.alignment = 4, .lsb_first = 1}},
    {"all_modes",
     {.swap_bytes = 1,
      .lsb_first = 1,
      .row_length = 23,
      .skip_rows = 2,
      .skip_pixels = 3,
      .alignment = 8,
      .image_height = 13,
      .skip_images = 1}},
};

struct ref_pixel_store all_store_modes(int dimensions)
{
    struct ref_pixel_store store = store_settings[STORE_ALL].store;
    if (dimensions < 3)
        store.image_height = store.skip_images = 0;
    return store;
}

/* With eighths for scales and odd sixteenths for biases, no result is an exact midpoint. */
void set_scale_and_bias(struct call_list *list)
{
    gl_PixelTransferf(list, GL_RED_SCALE, 0.5f);
    gl_PixelTransferf(list, GL_RED_BIAS, 0.3125f);
    gl_PixelTransferf(list, GL_GREEN_SCALE, -0.75f);
    gl_PixelTransferf(list, GL_GREEN_BIAS, 0.9375f);
    gl_PixelTransferf(list, GL_BLUE_SCALE, 0.875f);
    gl_PixelTransferf(list, GL_BLUE_BIAS, 0.0625f);
    gl_PixelTransferf(list, GL_ALPHA_SCALE, 0.625f);
    gl_PixelTransferf(list, GL_ALPHA_BIAS, 0.1875f);
}

enum { LARGEST_MAP = 256 };

static void load_pixel_map(struct call_list *list, enum ref_op op, GLenum map, int size)
{
    GLfloat floats[LARGEST_MAP];
    GLuint words[LARGEST_MAP];
    GLushort halves[LARGEST_MAP];
    assert(size <= LARGEST_MAP);
    for (int i = 0; i < size; i++) {
        const int byte = 15 + random_below(&list->random, 226);
        floats[i] = (float)byte / 255;
        /* The low bytes differ from the high one, for a driver that reads the wrong end. */
        words[i] = (GLuint)byte << 24 | 0x804020;
        halves[i] = (GLushort)(byte << 8 | 0x80);
    }
    if (op == REF_OP_PixelMapuiv)
        gl_PixelMapuiv(list, map, size, words);
    else if (op == REF_OP_PixelMapusv)
        gl_PixelMapusv(list, map, size, halves);
    else
        gl_PixelMapfv(list, map, size, floats);
}

void load_pixel_maps(struct call_list *list, enum ref_op op, GLenum first_map, const int sizes[4])
{
    for (GLenum channel = 0; channel < 4; channel++)
        load_pixel_map(list, op, first_map + channel, sizes[channel]);
}

void load_index_maps(struct call_list *list)
{
    load_pixel_maps(list, REF_OP_PixelMapfv, GL_PIXEL_MAP_I_TO_R, (const int[]){32, 32, 32, 32});
}

void paint_every_byte(const void *data, const int size[3], const int at[3], float rgba[4])
{
    (void)data;
    const int index = at[1] * size[0] + at[0];
    for (int channel = 0; channel < 4; channel++)
        rgba[channel] = (float)((index * (1 + 54 * channel) + 85 * channel) % 256) / 255;
}
