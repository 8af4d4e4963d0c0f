/* The parts of an image that sub-image cases replace. */
#ifndef CASES_KIT_REGIONS_H
#define CASES_KIT_REGIONS_H

#include "cases/kit/delivery.h"
#include "cases/kit/pixels.h"

/* Every region of an image that is not empty, by number. */
int region_count(const int size[3]);
struct region region_at(const int size[3], int index);
/* "3x2_at_1x0" */
struct phrase region_label(const struct region *region, int dimensions);

enum shape {
    SHAPE_WHOLE,
    SHAPE_FIRST_TEXEL,
    SHAPE_LAST_TEXEL,
    SHAPE_ROW,
    SHAPE_COLUMN,
    SHAPE_PILLAR, /* one texel of every slice */
    SHAPE_SLICE,
    SHAPE_NO_WIDTH,
    SHAPE_NO_HEIGHT,
    SHAPE_NO_DEPTH,
    SHAPE_EMPTY_AT_END, /* at the offset behind the last texel, which is legal */
    SHAPE_COUNT,
};

extern const char *const shape_labels[SHAPE_COUNT];

/* Sets the delivery's region, with the border counted as part of the image. False if the target or
 * the route has no such shape. */
bool give_shape(struct delivery *delivery, enum shape shape);

#endif
