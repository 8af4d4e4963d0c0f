/* Pixel formats, pixel types and internal formats as rows of data, and where a client image's
 * bytes lie (3.6.4). The tables are static: nobody frees them. */
#ifndef REFERENCE_FORMATS_H
#define REFERENCE_FORMATS_H

#include "reference/calls.h"

/* What one element of a client group means. The first four index an RGBA array. */
enum ref_element {
    REF_RED,
    REF_GREEN,
    REF_BLUE,
    REF_ALPHA,
    REF_LUMINANCE,
    REF_DEPTH,
    REF_INDEX,
};

/* Table 3.6. */
struct ref_pixel_format {
    GLenum name;
    int element_count;
    enum ref_element elements[4];
};

/* Tables 3.5 and 3.8 to 3.11. */
struct ref_pixel_type {
    GLenum name;
    int size; /* bytes of an element, or of a whole packed group; 0 for BITMAP */
    bool is_signed;
    int field_count; /* 0 unless packed */
    bool reversed;   /* the first field is the least significant */
    int field_bits[4];
};

enum ref_encoding {
    REF_PLAIN,
    REF_GENERIC_COMPRESSED,
    REF_S3TC,
    REF_PALETTED, /* OES_compressed_paletted_texture: the palette comes with the image */
    REF_RGTC,     /* LATC too, which differs only in its base formats */
    REF_ETC1,
    REF_INDEXED, /* EXT_paletted_texture: the indices are kept, and looked up when they are used */
};

/* Tables 3.15 to 3.17. */
struct ref_internal_format {
    GLenum name;
    GLenum base;
    /* The sizes that the reference stores, as red, green, blue and alpha. Luminance and depth
     * stand in the first three places, intensity in all four, an index in the first. */
    uint8_t bits[4];
    bool srgb;
    enum ref_encoding encoding;
    uint8_t block_size; /* the bytes of 4 x 4 texels; 0 if it is not made of blocks */
    bool is_signed;     /* its values run from -1 to 1 */
};

/* The lookups give NULL for an unknown name. */
const struct ref_pixel_format *ref_pixel_format(GLenum name);
const struct ref_pixel_type *ref_pixel_type(GLenum name);
const struct ref_internal_format *ref_internal_format(GLenum name);
const struct ref_pixel_format *ref_pixel_formats(size_t *count);
const struct ref_pixel_type *ref_pixel_types(size_t *count);
const struct ref_internal_format *ref_internal_formats(size_t *count);

/* Whether its name fixes its resolution or its compression. */
bool ref_is_sized_format(const struct ref_internal_format *format);

/* The scalar kind that holds an element of a pixel or array type, or REF_ARG_NONE. */
enum ref_arg_kind ref_kind_of_type(GLenum name);
/* GL_NO_ERROR, or the error for using this format with this type. */
GLenum ref_format_type_error(GLenum format, GLenum type);

/* Table 3.1, for packing or unpacking. Initially all zero but for an alignment of 4. */
struct ref_pixel_store {
    int swap_bytes, lsb_first;
    int row_length, skip_rows, skip_pixels, alignment, image_height, skip_images;
};

/* A client image's place in memory. `format` and `type` must agree. */
struct ref_layout {
    const struct ref_pixel_format *format;
    const struct ref_pixel_type *type;
    bool swap_bytes, lsb_first;
    size_t first_bit; /* of the first group */
    size_t group_bits, row_bytes, image_bytes;
    size_t size; /* up to the last byte touched; saturates at SIZE_MAX */
};

/* `dimensions` below 3 ignores the image height and the images to skip. */
struct ref_layout ref_layout(const struct ref_pixel_store *store, int dimensions, const int size[3],
                             GLenum format, GLenum type);

/* The elements of the group at `at`, as stored: integers are not normalised. */
void ref_read_group(const struct ref_layout *layout, const void *bytes, const int at[3],
                    double elements[4]);
/* The reverse. Each element must be a value that its type or field can hold. */
void ref_write_group(const struct ref_layout *layout, void *bytes, const int at[3],
                     const double elements[4]);
/* The stored value of an element that stands for 1.0. */
double ref_element_maximum(const struct ref_pixel_type *type, int element);

/* The bytes of an image of blocks, or of a paletted one with `level_count` levels; 0 for others. */
size_t ref_compressed_size(GLenum internal_format, int width, int height, int level_count);

#endif
