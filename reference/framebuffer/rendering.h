/* Drawing to and reading from framebuffer objects (4.4.3, 4.4.4.3, 4.4.6). */
#ifndef REFERENCE_FRAMEBUFFER_RENDERING_H
#define REFERENCE_FRAMEBUFFER_RENDERING_H

#include "reference/framebuffer/objects.h"

/* Runs a call's handler with the context's draw and read targets set for it. Between calls the draw
 * target always has the window's size: it is the bound object if a check can show that. */
void handle_with_objects(struct ref_context *context, const struct ref_call *call, handler *handle);
void discard_open_framebuffer(struct ref_context *context);

/* The reason, if sampling these levels of the texture is undefined as one of them is drawn to. */
const char *feedback_loop(const struct ref_context *context, const struct texture *texture,
                          int first_level, int last_level);

#endif
