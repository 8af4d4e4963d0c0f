/* What the verdict and the exact run share: a reference context in the state that a case starts in.
 */
#ifndef HARNESS_VERDICT_PASS_H
#define HARNESS_VERDICT_PASS_H

#include "cases/call_list.h"
#include "reference/reference.h"

/* The caller destroys the context. The list's size must be one that the reference takes. */
static inline struct ref_context *start_case(const struct ref_config *config,
                                             const struct call_list *list)
{
    struct ref_config sized = *config;
    sized.width = list->width;
    sized.height = list->height;
    struct ref_context *context = ref_create(&sized);
    ref_glDisable(context, GL_DITHER);
    return context;
}

/* Call `index` of a list; at `count`, the implied GetError. */
static inline const struct ref_call *call_or_last_check(const struct call_list *list, size_t index)
{
    static const struct ref_call get_error = {REF_OP_GetError};
    return index < list->count ? &list->calls[index] : &get_error;
}

#endif
