/* The images of renderbuffers (4.4.2.1). */
#ifndef REFERENCE_FRAMEBUFFER_RENDERBUFFERS_H
#define REFERENCE_FRAMEBUFFER_RENDERBUFFERS_H

#include "reference/framebuffer/objects.h"

/* In the order of the queries of their sizes. */
enum component { COMPONENT_DEPTH = 4, COMPONENT_STENCIL };

/* Answers the query of a component's size. Either image may be NULL. */
void answer_resolution(struct ref_context *context, const struct ref_call *call,
                       const struct image *image, const struct image *stencil,
                       enum component component);

/* Whether it is a format that the reference has for renderbuffers, and some drivers for textures.
 */
bool is_only_for_renderbuffers(GLenum internal_format);

#endif
