/* Some draws of a list, with only the textures, buffers, display lists and render targets that they
 * depend on. It is found as an import finds what a frame needs of earlier ones. */
#ifndef HARNESS_REDUCE_EXCERPT_H
#define HARNESS_REDUCE_EXCERPT_H

#include "cases/call_list.h"

/* How the state comes about. Each leaves more calls, and so keeps more of the faults that lie in
 * the way in which it was set. */
enum state_manner {
    STATE_BY_VALUE,     /* one call for each variable that a kept step finds changed */
    STATE_BUT_MATRICES, /* the list's own calls, but matrices by their values */
    STATE_AS_CALLED,
};

/* `wanted` has a flag for each call; a draw into the window stays if one of its calls has it. NULL
 * stands for all. The result has no query, and one check, at its end. The caller destroys it. NULL
 * if there can be no temporary file. */
struct call_list *excerpt(const struct call_list *list, const bool *wanted,
                          enum state_manner manner);

#endif
