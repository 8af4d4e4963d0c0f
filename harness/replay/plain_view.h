/* GL leaves anisotropic filtering and the filter of generated mipmaps to the driver, so their legal
 * sets are wide, and hide faults that have nothing to do with them. A frame that uses either is
 * played a second time as its plain view: with anisotropy off, and with the reference's levels
 * uploaded over the generated ones. See "The plain view" in docs/traces.md. */
#ifndef HARNESS_REPLAY_PLAIN_VIEW_H
#define HARNESS_REPLAY_PLAIN_VIEW_H

#include "cases/call_list.h"

/* As view_of(). NULL if the list is no frame, or is plain as it is. */
struct call_list *plain_view_of(const struct call_list *list);
/* As view_filler. */
size_t fill_plain_view(struct call_list *view, const struct call_list *list, size_t most);

#endif
