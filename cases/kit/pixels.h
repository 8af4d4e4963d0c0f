/* The choices that cases about pixel data run through, and their words in case names. The tables
 * are static. Case names come from them, so rows may only be added at the end. */
#ifndef CASES_KIT_PIXELS_H
#define CASES_KIT_PIXELS_H

#include "cases/kit/released.h"
#include "cases/kit/spelling.h"
#include "reference/formats.h"

/* A few words by value, so that `size_label(size).text` can stand in an argument list. */
struct phrase {
    char text[192];
};

struct phrase make_phrase(const char *format, ...) PRINTF_LIKE(1);
/* Appends a dot and the word, unless the word is empty. */
void extend_phrase(struct phrase *phrase, const char *word);
/* "8", "8x4" or "8x4x2". A negative number starts with "m". */
struct phrase size_label(const int size[3], int dimensions);
/* The enum's name, or "components3" for the formats of OpenGL 1.0. */
const char *internal_format_label(GLenum internal_format);

/* How a client image is encoded. */
struct client {
    GLenum format, type;
};

struct phrase client_label(struct client client);

enum { COLOR_CLIENT_COUNT = 97, GROUP_SIZE_COUNT = 12 };
/* Every legal pair of a colour format and a type. */
void list_color_clients(struct client clients[COLOR_CLIENT_COUNT]);
/* Groups of each size and number of elements: what decides where a pixel lies. */
extern const struct client group_sizes[GROUP_SIZE_COUNT];

enum { BASE_FORMAT_COUNT = 6, PLAIN_FORMAT_COUNT = 42, PLAIN_TYPE_COUNT = 7, TEXEL_SIZE_COUNT = 8 };
extern const GLenum base_formats[BASE_FORMAT_COUNT];
extern const GLenum plain_types[PLAIN_TYPE_COUNT];
/* The internal formats of OpenGL 1.1, with 1, 2, 3 and 4. */
void list_plain_formats(GLenum formats[PLAIN_FORMAT_COUNT]);
/* Internal formats with texels of each usual size. */
extern const GLenum texel_sizes[TEXEL_SIZE_COUNT];

/* Pixel storage modes, each alone and then all together. They suit images up to 18 x 10. */
struct store_setting {
    const char *label;
    struct ref_pixel_store store;
};

enum { STORE_SETTING_COUNT = 11, STORE_ALL = STORE_SETTING_COUNT - 1 };
extern const struct store_setting store_settings[STORE_SETTING_COUNT];
/* The same without the modes that came with 3D textures, unless there are three dimensions. */
struct ref_pixel_store all_store_modes(int dimensions);

/* Unlike scales and biases for the four channels. They keep random texels unsaturated, and keep a
 * pixel of an unsigned integer type off the midpoints between the entries of an even-sized table.
 */
void set_scale_and_bias(struct call_list *list);
/* Random contents for the four maps from `first_map` on: I_TO_R or R_TO_R. `op` is a PixelMap. */
void load_pixel_maps(struct call_list *list, enum ref_op op, GLenum first_map, const int sizes[4]);
/* I_TO_R to I_TO_A with the 32 entries that every implementation allows. */
void load_index_maps(struct call_list *list);

/* A pattern_painter for 16 x 16 texels: each channel takes each byte value, in its own order. */
void paint_every_byte(const void *data, const int size[3], const int at[3], float rgba[4]);

#endif
