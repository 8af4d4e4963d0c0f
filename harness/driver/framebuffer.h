/* Framebuffer objects that stand in for what the window system does not give: any framebuffer at
 * all, or a FRONT buffer beside the BACK one. They die with their context. */
#ifndef HARNESS_DRIVER_FRAMEBUFFER_H
#define HARNESS_DRIVER_FRAMEBUFFER_H

#include "cases/support/support.h"
#include "reference/calls.h"

struct driver;

struct framebuffers {
    PFNGLGENFRAMEBUFFERSPROC gen_framebuffers; /* NULL if the driver has no such objects */
    PFNGLBINDFRAMEBUFFERPROC bind_framebuffer;
    PFNGLGENRENDERBUFFERSPROC gen_renderbuffers;
    PFNGLBINDRENDERBUFFERPROC bind_renderbuffer;
    PFNGLRENDERBUFFERSTORAGEPROC renderbuffer_storage;
    PFNGLFRAMEBUFFERRENDERBUFFERPROC framebuffer_renderbuffer;
    PFNGLCHECKFRAMEBUFFERSTATUSPROC check_status;
    PFNGLDRAWBUFFERSPROC draw_buffers;
    GLuint single; /* 0 is the window system's */
    GLuint pair;   /* made when a case first needs it */
    bool native_pair, pair_bound;
};

/* For a new context. False if it has no framebuffer and cannot be given one. */
bool framebuffers_start(struct driver *driver, struct error *error);

/* Whether the driver can have two colour buffers of the format that its limits give. */
bool framebuffers_can_pair(struct driver *driver);

/* Switches between one colour buffer and two. Either way BACK is drawn to and read from. */
bool framebuffers_use_pair(struct driver *driver, bool pair, struct error *error);

/* While the pair is bound: carries out a DrawBuffer or ReadBuffer that names a window's buffer. */
bool framebuffers_select(struct driver *driver, const struct ref_call *call);

#endif
