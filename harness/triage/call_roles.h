/* What a call does, whichever way it is spelled, and its arguments by name. */
#ifndef HARNESS_TRIAGE_CALL_ROLES_H
#define HARNESS_TRIAGE_CALL_ROLES_H

#include "harness/driver/arguments.h"

/* The spellings of a call share a handler in the call table, and so a role. */
enum call_role {
    ROLE_OTHER,
    ROLE_ENABLE, /* and Disable */
    ROLE_CLIENT_ENABLE,
    ROLE_TEX_IMAGE, /* copied and compressed ones too */
    ROLE_TEX_SUB_IMAGE,
    ROLE_BUILD_MIPMAPS,
    ROLE_TEX_PARAMETER,
    ROLE_TEX_ENV,
    ROLE_TEX_GEN,
    ROLE_PIXEL_STORE,
    ROLE_PIXEL_TRANSFER, /* and the parameters of colour tables and convolution filters */
    ROLE_POINT_PARAMETER,
    ROLE_LIGHT_MODEL,
    ROLE_MATRIX, /* changes the top of the current stack, other than by LoadIdentity */
    ROLE_DRAW,   /* Begin, and the calls that draw by themselves */
};

enum call_role call_role(enum ref_op op);
/* Whether two calls differ only in spelling, as TexEnvi and TexEnvfv do. */
bool same_handler(enum ref_op a, enum ref_op b);
bool call_copies_framebuffer(enum ref_op op);
/* Whether it reads client memory or arrays, which a display list does when it is compiled. */
bool call_reads_client_data(enum ref_op op);

/* Does nothing if the call has no such argument. */
void call_set_integer(struct ref_call *call, const char *name, GLint value);

/* "width", "height" and "depth"; "x_offset" and so on. */
extern const char *const SIZE_ARGUMENTS[3];
extern const char *const OFFSET_ARGUMENTS[3];

/* Of an image call: how many of the size arguments it has, and their values (1 for the rest). */
int call_image_size(const struct ref_call *call, int size[3]);

#endif
