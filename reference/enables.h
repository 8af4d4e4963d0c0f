/* Enable and Disable, and the attribute group of each capability. */
#ifndef REFERENCE_ENABLES_H
#define REFERENCE_ENABLES_H

#include "reference/context.h"

/* False if `name` is no capability and no array. */
bool query_capability(struct ref_context *context, GLenum name, bool *enabled);

/* The bits of server_state.enables that a PushAttrib mask saves. */
unsigned capabilities_in(GLbitfield mask);

#endif
