#include "cases/support/png.h"

#include <criterion/criterion.h>
#include <png.h>
#include <stdlib.h>
#include <string.h>

struct png_kind {
    int color_type, depth, interlace;
};

struct encoded {
    char *bytes;
    size_t size;
};

/* Every bit of the top row is set, and none of the others. Palette entry 0 is half-clear blue, and
 * the last one is white. */
static struct encoded encode(struct png_kind kind, png_uint_32 width)
{
    struct encoded file;
    FILE *stream = open_memstream(&file.bytes, &file.size);
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
    png_infop info = png_create_info_struct(png);
    png_init_io(png, stream);
    png_set_IHDR(png, info, width, 2, kind.depth, kind.color_type, kind.interlace, 0, 0);
    png_set_gAMA(png, info, 0.3);
    if (kind.color_type == PNG_COLOR_TYPE_PALETTE) {
        png_color palette[256] = {{0, 0, 255}};
        palette[(1 << kind.depth) - 1] = (png_color){255, 255, 255};
        png_set_PLTE(png, info, palette, 1 << kind.depth);
        png_set_tRNS(png, info, (png_byte[]){128}, 1, NULL);
    }
    png_bytep rows[] = {memset(allocate(width, 8), 0xFF, 8 * width), allocate(width, 8)};
    png_set_rows(png, info, rows);
    png_write_png(png, info, PNG_TRANSFORM_IDENTITY, NULL);
    png_destroy_write_struct(&png, &info);
    fclose(stream);
    free(rows[0]);
    free(rows[1]);
    return file;
}

static void check_kind(struct png_kind kind)
{
    const struct encoded file = encode(kind, 3);
    struct png_pixels image;
    struct error error;
    cr_assert(png_decode("t", file.bytes, file.size, &image, &error), "%s", error.message);
    cr_assert(image.width == 3 && image.height == 2);
    const uint16_t white[] = {0xFFFF, 0xFFFF, 0xFFFF, 0xFFFF};
    const uint16_t blue[] = {0, 0, 0xFFFF, 0x8080};
    const uint16_t black[] = {0, 0, 0, kind.color_type & PNG_COLOR_MASK_ALPHA ? 0 : 0xFFFF};
    const uint16_t *bottom = kind.color_type == PNG_COLOR_TYPE_PALETTE ? blue : black;
    for (size_t texel = 0; texel < 6; texel++)
        cr_expect_arr_eq(&image.rgba[4 * texel], texel < 3 ? bottom : white, sizeof white,
                         "colour type %d, depth %d", kind.color_type, kind.depth);
    free(image.rgba);
    free(file.bytes);
}

Test(png, every_colour_type_and_depth_loads)
{
    static const int kinds[][3] = {
        {PNG_COLOR_TYPE_GRAY, 1, 16},       {PNG_COLOR_TYPE_PALETTE, 1, 8},
        {PNG_COLOR_TYPE_GRAY_ALPHA, 8, 16}, {PNG_COLOR_TYPE_RGB, 8, 16},
        {PNG_COLOR_TYPE_RGBA, 8, 16},
    };
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        for (int depth = kinds[i][1]; depth <= kinds[i][2]; depth *= 2)
            for (int interlace = 0; interlace < PNG_INTERLACE_LAST; interlace++)
                check_kind((struct png_kind){kinds[i][0], depth, interlace});
}

Test(png, a_bad_file_is_refused)
{
    const struct encoded file = encode((struct png_kind){PNG_COLOR_TYPE_GRAY, 8}, MAX_PNG_SIZE + 1);
    struct png_pixels image;
    struct error error;
    cr_expect_not(png_decode("t", file.bytes, file.size, &image, &error));
    cr_expect_str_eq(error.message, "t is 4097x2, and the limit is 4096x4096");
    cr_expect_not(png_decode("t", file.bytes, 20, &image, &error));
    cr_expect_str_eq(error.message, "cannot read t as PNG: the file ends too soon");
    cr_expect_not(png_decode("t", "GIF89a...", 9, &image, &error));
    cr_expect_str_eq(error.message, "cannot read t as PNG: Not a PNG file");
    free(file.bytes);
}

Test(png, a_full_disk_is_reported)
{
    struct error error;
    cr_expect_not(png_save("/dev/full", 1, 1, (const uint8_t[4]){0}, &error));
    cr_expect_str_eq(error.message, "cannot write /dev/full: No space left on device");
}
