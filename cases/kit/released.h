/* What the released cases take from the reference's tables. A released case keeps its name and its
 * calls, so a row that is added to those tables must not reach it.
 *
 * The kit's own tables with a fixed count, such as texture_targets, wrap_modes and sites, and its
 * enums that end in one, are frozen too. A new value gets a table of its own, and a new topic. */
#ifndef CASES_KIT_RELEASED_H
#define CASES_KIT_RELEASED_H

#include "reference/formats.h"

/* The first rows of the tables in reference/formats.c, where new rows go last. */
enum { CLIENT_FORMAT_COUNT = 13, CLIENT_TYPE_COUNT = 20, INTERNAL_FORMAT_COUNT = 78 };
const struct ref_pixel_format *released_pixel_formats(void);
const struct ref_pixel_type *released_pixel_types(void);
const struct ref_internal_format *released_internal_formats(void);

/* is_spelling_of(), but false for a spelling that a released family has gained since. It is for a
 * case that picks one spelling, or calls all. */
bool is_released_spelling_of(enum ref_op op, const char *family);

#endif
