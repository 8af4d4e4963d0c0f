/* What GetTexLevelParameter (6.1.3) shares with the queries of a palette. */
#ifndef REFERENCE_QUERY_LEVEL_H
#define REFERENCE_QUERY_LEVEL_H

#include "reference/texture/image.h"

/* `name` is TEXTURE_RED_SIZE or one of its kin. */
void answer_component_size(struct ref_context *context, const struct ref_call *call,
                           const struct image *image, GLenum name);

#endif
