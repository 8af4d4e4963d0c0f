/* Framebuffer and renderbuffer objects. Section numbers from 4.4 on are those that
 * ARB_framebuffer_object adds to OpenGL 2.1. The context owns every object until it goes itself, as
 * an attachment outlives the name of what it holds. */
#ifndef REFERENCE_FRAMEBUFFER_OBJECTS_H
#define REFERENCE_FRAMEBUFFER_OBJECTS_H

#include "reference/texture/image.h"

#define FRAMEBUFFER_SECTION "ARB_framebuffer_object, 4.4"

/* What both kinds begin with. */
struct object {
    GLuint name;
    bool deleted;
    struct object *next;
};

struct renderbuffer {
    struct object object;
    GLenum internal_format;
    int size[2];
    struct image *image;   /* colour or depth, or NULL */
    struct image *stencil; /* or NULL; a value is its share of the largest one */
};

/* Table 5.nnn. At most one of the two pointers is set. */
struct attachment {
    struct texture *texture;
    struct renderbuffer *renderbuffer;
    int level, face, layer;
};

/* A driver need have only the first colour attachment. */
enum point { POINT_COLOR, POINT_DEPTH, POINT_STENCIL, POINT_COUNT };

struct framebuffer {
    struct object object;
    struct attachment attachments[POINT_COUNT];
    bool colorless[BINDING_COUNT]; /* its draw buffer, or its read buffer, is NONE */
    bool vouched_for; /* the driver has called it complete, and no attachment has changed since */
};

/* The attached images of one framebuffer as a render target. While it is open, it is they. */
struct open_framebuffer {
    struct framebuffer *framebuffer; /* NULL if there is none */
    struct render_target *target;
    bool has_color; /* else the colours that it gets are dropped */
    bool drawn;
};

struct framebuffer_objects {
    struct object *framebuffers, *renderbuffers;
    struct open_framebuffer open;
    int nesting;             /* of calls that make others */
    const char *unsupported; /* see support.h */
    bool used_on_trust;
};

/* Made on first use, so that other contexts pay nothing. */
struct framebuffer_objects *objects_of(struct ref_context *context);
void free_framebuffer_objects(struct ref_context *context);

/* NULL for the window's. */
struct framebuffer *bound_framebuffer(const struct ref_context *context, enum binding binding);
/* BINDING_COUNT, with the call rejected, if `target` names none. */
enum binding binding_of(struct ref_context *context, GLenum target);
/* NULL unless the name has been bound, and not deleted since. */
struct renderbuffer *find_renderbuffer(const struct ref_context *context, GLuint name);

/* NULL if nothing is attached there. What it points to is NULL if that has no such image. */
struct image **attached_image(const struct framebuffer *framebuffer, enum point point);
/* For a texture or a renderbuffer that is being deleted: takes it from the bound framebuffers.
 * True if another one still holds it. */
bool detach_deleted(struct ref_context *context, const void *attached);

/* Carries out a DrawBuffer or ReadBuffer. False if it is one for the window. */
bool select_object_buffer(struct ref_context *context, const struct ref_call *call);
/* What PopAttrib does to that choice. */
void restore_object_buffers(struct ref_context *context, const struct framebuffer_bindings *saved,
                            GLbitfield groups);

#endif
