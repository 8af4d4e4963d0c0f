/* PNG files. In memory, images are RGBA with the bottom row first, as GL has them. */
#ifndef CASES_SUPPORT_PNG_H
#define CASES_SUPPORT_PNG_H

#include <stdint.h>
#include <stdio.h>

#include "cases/support/support.h"

enum { MAX_PNG_SIZE = 4096 }; /* of either side */

/* The stored samples scaled to 16 bits, with no gamma applied. The caller frees `rgba`. */
struct png_pixels {
    int width, height;
    uint16_t *rgba;
};

/* Any colour type and depth. `name` is for messages. */
bool png_decode(const char *name, const void *bytes, size_t size, struct png_pixels *image,
                struct error *error);

/* False if the stream or the memory fails. */
bool png_print(FILE *stream, int width, int height, const uint8_t *rgba);
/* Leaves no partial file behind. */
bool png_save(const char *path, int width, int height, const uint8_t *rgba, struct error *error);

#endif
