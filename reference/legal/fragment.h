/* The legal colours of one fragment: ranges carried through the environments and the colour sum. */
#ifndef REFERENCE_LEGAL_FRAGMENT_H
#define REFERENCE_LEGAL_FRAGMENT_H

#include "reference/legal/footprint.h"

/* Returns true to stop the search. */
typedef bool color_visitor(void *user, const struct bounds *color);

/* True if the visitor stopped it. */
bool visit_fragment_colors(const struct fragment *fragment, color_visitor *visit, void *user);

#endif
