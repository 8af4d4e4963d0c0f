/* A driver may refuse to render to any set of attachments (4.4.4.2). That is legal, and leaves
 * nothing to judge. */
#ifndef REFERENCE_FRAMEBUFFER_SUPPORT_H
#define REFERENCE_FRAMEBUFFER_SUPPORT_H

#include "reference/reference.h"

/* The status with which a judged CheckFramebufferStatus refused a framebuffer that the reference
 * renders to, or NULL. From then on the two go different ways. The text is static. */
const char *ref_unsupported(const struct ref_context *context);
/* Whether a framebuffer object was used without its status being asked, so that a refusal would
 * show only as INVALID_FRAMEBUFFER_OPERATION. */
bool ref_used_framebuffer_on_trust(const struct ref_context *context);

#endif
