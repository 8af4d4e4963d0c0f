/* The imaging subset's tables and filters (3.6.3), and convolution (3.6.5). */
#ifndef REFERENCE_PIXELS_IMAGING_H
#define REFERENCE_PIXELS_IMAGING_H

#include "reference/context.h"

/* Whether a colour table or a filter may have it. */
bool is_table_format(const struct ref_internal_format *format);

/* The filter that applies to an image of so many dimensions, or FILTER_COUNT. */
enum filter active_filter(const struct ref_context *context, int dimensions);

/* Turns the width and height of a source into those of the result. */
void convolved_size(const struct ref_context *context, enum filter filter, int size[2]);

/* The result has been through the post-convolution scale and bias. The caller frees it. */
struct pixel *convolve(const struct ref_context *context, enum filter filter,
                       const struct pixel *source, const int size[2]);

#endif
