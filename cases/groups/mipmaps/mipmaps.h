/* The parts of the `mipmaps` group, and what they share. */
#ifndef CASES_GROUPS_MIPMAPS_MIPMAPS_H
#define CASES_GROUPS_MIPMAPS_MIPMAPS_H

#include "cases/kit/probes.h"
#include "cases/suite.h"

void add_level_selection(struct suite *suite, const struct target *target);
void add_level_crossings(struct suite *suite);
void add_completeness(struct suite *suite, const struct target *target);
void add_arrivals(struct suite *suite, const struct target *target);
void add_levels_along_x(struct suite *suite, const struct target *target);
void add_generated_values(struct suite *suite, const struct target *target);
void add_generated_formats(struct suite *suite);
void add_generation(struct suite *suite, const struct target *target);

/* A whole chain with its defaults, as large as is cheap on the target. Its last level is 4. */
struct texture mipmap_chain(const struct target *target, GLenum min_filter);
/* A ladder from magnification to beyond the last level of that chain. */
void draw_all_levels(struct call_list *list, struct rect rect, struct shown_image image);

#endif
