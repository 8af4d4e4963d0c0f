/* Framebuffer objects that stand in for what the window system does not give: a `single` one where
 * there is no framebuffer at all, and a `pair` with a FRONT buffer beside the BACK one. They die
 * with their context. */
#ifndef HARNESS_DRIVER_FRAMEBUFFER_H
#define HARNESS_DRIVER_FRAMEBUFFER_H

#include "cases/call_list.h"

struct driver;

/* These two try what works, in the first context. */
/* False if the driver has no framebuffer and cannot be given one. */
bool framebuffers_choose(struct driver *driver, struct error *error);
/* Whether the driver can have two colour buffers of the format that its limits give. */
bool framebuffers_can_pair(struct driver *driver);

/* Whether those two have the stencil buffer that its limits give. */
bool framebuffers_pair_has_stencil(const struct driver *driver);

/* For each later context. The next check-up finds a failure. */
void framebuffers_start(struct driver *driver);
/* Switches between one colour buffer and two. Either way BACK is drawn to and read from. */
void framebuffers_use_pair(struct driver *driver, bool pair);

/* While the pair is bound: carries out a DrawBuffer or ReadBuffer that names a window's buffer. */
bool framebuffers_select(struct driver *driver, const struct ref_call *call);

/* False, with the reason, if the case's own framebuffer objects need more than their features say,
 * or cannot stand beside these. */
bool framebuffers_can_serve(const struct driver *driver, const struct call_list *list,
                            struct error *reason);

#endif
