/* The calls that take images, and their arguments by name. */
#ifndef HARNESS_REWRITE_IMAGE_CALLS_H
#define HARNESS_REWRITE_IMAGE_CALLS_H

#include "harness/driver/arguments.h"

/* TexImage and TexSubImage in any spelling. */
bool is_upload(enum ref_op op);
bool call_copies_framebuffer(enum ref_op op);
/* Whether it names a face of a cube map other than the first. */
bool is_later_face(GLenum target);

/* Does nothing if the call has no such argument. */
void call_set_integer(struct ref_call *call, const char *name, GLint value);

/* "width", "height" and "depth"; "x_offset" and so on. */
extern const char *const SIZE_ARGUMENTS[3];
extern const char *const OFFSET_ARGUMENTS[3];

/* Of an image call: how many of the size arguments it has, and their values (1 for the rest). */
int call_image_size(const struct ref_call *call, int size[3]);

#endif
