/* The pictures by which a report shows a frame. Pixels are RGBA bytes, bottom row first, and the
 * caller frees all that these give. */
#ifndef HARNESS_RUN_FRAME_PICTURES_H
#define HARNESS_RUN_FRAME_PICTURES_H

#include "harness/verdict/verdict.h"

/* The driver's finished frame, opaque, or NULL if the recording lacks it. With the `evidence` of
 * the check at `index`, a line goes around what that draw has changed or should have. */
uint8_t *picture_of_frame(const struct call_list *list, const struct recording *recording,
                          const struct evidence *evidence, size_t index);

enum { THUMBNAIL_SIZE = 128, MOST_THUMBNAILS = 8 };

/* Base images, each fitted into a square of THUMBNAIL_SIZE, side by side. Empty if there is none.
 */
struct texture_sheet {
    int count;
    uint8_t *rgba;
    char *captions; /* a line for each: "texture 3 on unit 0: TEXTURE_2D, 64x64, RGBA, ..." */
};

/* Of the textures that the draw before a check samples, as the reference holds them. */
struct texture_sheet textures_of_draw(const struct ref_limits *limits, const struct call_list *list,
                                      size_t index);

#endif
