/* The steps of a reduction that leave fewer texels to print, each as in struct simplification. */
#ifndef HARNESS_REDUCE_FEWER_TEXELS_H
#define HARNESS_REDUCE_FEWER_TEXELS_H

#include "cases/call_list.h"

/* Halves all images of one target, or one sub-image, along some axes. */
enum { HALVING_COUNT = 4 }; /* places for each target, and then for each call */
struct call_list *halve_textures(const struct call_list *list, size_t place);

/* For a fault that needs a large image: it becomes zeros, and a sub-image gives half its texels. */
enum { HALF_COUNT = 6 }; /* places for each call */
struct call_list *keep_half_of_texels(const struct call_list *list, size_t place);

/* Crops all levels of the 2D texture whose first image a call defines, to the lower, upper or
 * middle half along one axis. A texture matrix makes that half lie where it did. */
enum { CROP_COUNT = 6 }; /* places for each call */
struct call_list *crop_texture(const struct call_list *list, size_t place);

/* Zeros for an image without data. Else a smaller list may come to read what the driver's memory
 * held before, and fail only in some processes. */
struct call_list *fill_blank_image(const struct call_list *list, size_t place);

#endif
