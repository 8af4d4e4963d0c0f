/* The steps of a reduction other than dropping calls: smaller textures, a smaller image, plainer
 * arguments. Each can be repeated only so often at one place. */
#ifndef HARNESS_REDUCE_SIMPLIFY_H
#define HARNESS_REDUCE_SIMPLIFY_H

#include "cases/call_list.h"

struct simplification {
    /* The caller destroys the result. NULL if there is nothing to simplify at that place. */
    struct call_list *(*apply)(const struct call_list *list, size_t place);
    enum simplification_time {
        FOR_BULK,        /* a frame needs it, and it leaves the pixels that it keeps as they were */
        BEFORE_DROPPING, /* it needs a call that could also be dropped */
        AFTER_DROPPING,
        AT_LAST, /* it leaves fewer ways to fail, so the other steps get a round first */
    } time;
    size_t places_per_call, other_places; /* where it can be tried, numbered from 0 */
};

/* In the order in which they are best tried. It ends with a row that has no `apply`. */
extern const struct simplification simplifications[];

/* A part of the image. The viewport moves, so that each pixel that is left is drawn as before. The
 * caller destroys the result. */
struct call_list *crop_image(const struct call_list *list, const int corner[2], const int size[2]);

#endif
