#include "cases/support/png.h"

#include <errno.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* Lives outside the function that calls setjmp, so its values survive libpng's longjmp. */
struct reading {
    const char *name;
    const uint8_t *bytes;
    size_t left;
    png_bytep *rows;
    struct png_pixels *image;
    struct error *error;
};

static void on_error(png_structp png, png_const_charp message)
{
    const struct reading *reading = png_get_error_ptr(png);
    error_format(reading->error, "cannot read %s as PNG: %s", reading->name, message);
    png_longjmp(png, 1);
}

static void ignore_warning(png_structp png, png_const_charp message)
{
    (void)png;
    (void)message;
}

static void read_bytes(png_structp png, png_bytep bytes, size_t count)
{
    struct reading *reading = png_get_io_ptr(png);
    if (count > reading->left)
        png_error(png, "the file ends too soon");
    memcpy(bytes, reading->bytes, count);
    reading->bytes += count;
    reading->left -= count;
}

static void ask_for_rgba16(png_structp png, png_infop info)
{
    png_set_expand_16(png);
    png_set_gray_to_rgb(png);
    png_set_add_alpha(png, 0xFFFF, PNG_FILLER_AFTER);
    if (__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__)
        png_set_swap(png);
    png_set_interlace_handling(png);
    png_read_update_info(png, info);
}

static bool read_image(png_structp png, png_infop info, struct reading *reading)
{
    if (setjmp(png_jmpbuf(png)))
        return false;
    png_set_read_fn(png, reading, read_bytes);
    png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1); /* all but the pixels' */
    png_read_info(png, info);
    const size_t width = png_get_image_width(png, info);
    const size_t height = png_get_image_height(png, info);
    if (width > MAX_PNG_SIZE || height > MAX_PNG_SIZE)
        return fail(reading->error, "%s is %zux%zu, and the limit is %dx%d", reading->name, width,
                    height, MAX_PNG_SIZE, MAX_PNG_SIZE);
    ask_for_rgba16(png, info);

    uint16_t *rgba = allocate(4 * width * height, sizeof *rgba);
    *reading->image = (struct png_pixels){(int)width, (int)height, rgba};
    reading->rows = allocate(height, sizeof *reading->rows);
    for (size_t y = 0; y < height; y++)
        reading->rows[height - 1 - y] = (png_bytep)&rgba[4 * width * y];
    png_read_image(png, reading->rows);
    return true;
}

bool png_decode(const char *name, const void *bytes, size_t size, struct png_pixels *image,
                struct error *error)
{
    *image = (struct png_pixels){0};
    struct reading reading = {name, bytes, size, NULL, image, error};
    png_structp png =
        png_create_read_struct(PNG_LIBPNG_VER_STRING, &reading, on_error, ignore_warning);
    png_infop info = png_create_info_struct(png);
    const bool done = info ? read_image(png, info, &reading) : fail(error, "libpng cannot start");
    png_destroy_read_struct(&png, &info, NULL);
    free(reading.rows);
    if (!done) {
        free(image->rgba);
        *image = (struct png_pixels){0};
    }
    return done;
}

bool png_print(FILE *stream, int width, int height, const uint8_t *rgba)
{
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)width,
                       .height = (png_uint_32)height,
                       .format = PNG_FORMAT_RGBA};
    return png_image_write_to_stdio(&image, stream, 0, rgba, -4 * width, NULL);
}

bool png_save(const char *path, int width, int height, const uint8_t *rgba, struct error *error)
{
    FILE *stream = fopen(path, "wbe");
    if (!stream)
        return fail(error, "cannot write %s: %s", path, strerror(errno));
    const bool encoded = png_print(stream, width, height, rgba);
    if (fclose(stream) == 0 && encoded)
        return true;
    error_format(error, "cannot write %s: %s", path, strerror(errno));
    struct stat status;
    if (lstat(path, &status) == 0 && S_ISREG(status.st_mode))
        remove(path);
    return false;
}
