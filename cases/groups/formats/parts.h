/* The parts of the formats group that have files of their own. */
#ifndef CASES_GROUPS_FORMATS_PARTS_H
#define CASES_GROUPS_FORMATS_PARTS_H

#include "cases/kit/probes.h"
#include "cases/suite.h"

void add_red_green_cases(struct suite *suite);
void add_palette_cases(struct suite *suite);
void add_bgra_cases(struct suite *suite);
void add_empty_images(struct suite *suite);
void add_large_images(struct suite *suite);

/* Every two of a format, a target, a filter, a wrap mode, an environment and a unit. With `indexed`
 * the formats are those of the palette. */
void add_sampled_pairs(struct suite *suite, const char *topic, const GLenum *formats,
                       int format_count, bool indexed);

#endif
