/* The legal contents of one pixel: which primitives may show there, and in what colours. */
#ifndef REFERENCE_LEGAL_PIXEL_H
#define REFERENCE_LEGAL_PIXEL_H

#include "reference/legal/footprint.h"
#include "reference/legal/operations.h"

/* Holds no colour, until candidate_include() adds some. */
#define NO_CANDIDATE ((struct ref_candidate){.low = {255, 255, 255, 255}, .high = {0}})

struct ref_candidate layer_hull(const struct site *site, const struct layer *layer);
/* One range around all that a colour buffer may hold: as the bytes that are read, and as values. */
struct ref_candidate legal_color_hull(const struct site *site);
struct bounds legal_color_range(const struct site *site);

/* The last primitive that may show, other than a clear; NULL if there is none. */
const struct primitive *top_primitive(const struct layers *layers);
/* Its fragment, at a pixel of the draw buffer. */
struct fragment top_fragment(const struct ref_context *context, int x, int y);

#endif
