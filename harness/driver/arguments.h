/* What a stored call's arguments say, by their kinds and names. */
#ifndef HARNESS_DRIVER_ARGUMENTS_H
#define HARNESS_DRIVER_ARGUMENTS_H

#include "cases/call_list.h"

/* The ENUM and PNAME arguments, and the value after a PNAME that takes an enum. Gives how many. */
int call_enums(const struct ref_call *call, GLenum enums[REF_MAX_ARGS]);

/* The PNAME argument, or 0. */
GLenum call_pname(const struct ref_call *call);
/* The first value after the PNAME as an enum, or 0 if the call sets none. */
GLenum call_parameter_enum(const struct ref_call *call);
/* TexParameter or GetTexParameter, in any spelling. */
bool is_tex_parameter(enum ref_op op);
/* The scalar argument with this name, or `otherwise`. */
GLint call_integer(const struct ref_call *call, const char *name, GLint otherwise);
/* Does nothing if the call has no such argument. */
void call_set_integer(struct ref_call *call, const char *name, GLint value);

/* TexImage and TexSubImage in any spelling. */
bool is_upload(enum ref_op op);
bool call_copies_framebuffer(enum ref_op op);
/* Whether it names a face of a cube map other than the first. */
bool is_later_face(GLenum target);

/* "width", "height" and "depth"; "x_offset" and so on. */
extern const char *const SIZE_ARGUMENTS[3];
extern const char *const OFFSET_ARGUMENTS[3];

/* Of an image call: how many of the size arguments it has, and their values (1 for the rest). */
int call_image_size(const struct ref_call *call, int size[3]);

struct image_address {
    GLenum face;
    GLint level;
};

/* True for every spelling of TexImage, proxies too, and for GLU's builders. Only then it sets
 * `image`. */
bool call_defines_image(const struct ref_call *call, struct image_address *image);

/* The error that the call raises by itself in the initial state, with every feature present. */
GLenum call_error_in_isolation(const struct ref_call *call);

/* The internal format of a TexImage or CopyTexImage, or 0 for any other call. */
GLenum call_plain_internal_format(const struct ref_call *call);

/* Whether the reference, too, refuses the call with the error that a driver raises if it lacks
 * `name`, one of the call's enums. */
bool call_is_refused_without(const struct ref_call *call, GLenum name);

#endif
