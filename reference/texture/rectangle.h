/* What ARB_texture_rectangle forbids: mipmaps, borders, wraps that repeat, blocks and palettes. */
#ifndef REFERENCE_TEXTURE_RECTANGLE_H
#define REFERENCE_TEXTURE_RECTANGLE_H

#include "reference/context.h"

/* Raises the errors of a call that names an image of a rectangle, or of its proxy. */
void require_rectangle_image(struct ref_context *context, const struct ref_call *call);
/* Raises those of a value that a parameter of any other target may have. */
void require_rectangle_parameter(struct ref_context *context, GLenum name, double value);

#endif
