/* The steps of a reduction other than dropping calls: smaller textures, a smaller image, plainer
 * arguments. Each can be repeated only so often at one place. */
#ifndef HARNESS_TRIAGE_REDUCE_SIMPLIFY_H
#define HARNESS_TRIAGE_REDUCE_SIMPLIFY_H

#include "cases/call_list.h"

struct simplification {
    size_t (*place_count)(const struct call_list *list);
    /* The caller destroys the result. NULL if there is nothing to simplify at that place. */
    struct call_list *(*apply)(const struct call_list *list, size_t place);
    bool hides_failures; /* it leaves fewer ways to fail, so other steps should come first */
};

/* Static, in the order in which they are best tried. */
const struct simplification *simplification_table(size_t *count);

#endif
