/* An adapter gets a context from one window-system API. It knows nothing about cases. */
#ifndef HARNESS_ADAPTER_ADAPTER_H
#define HARNESS_ADAPTER_ADAPTER_H

#include "harness/adapter/library.h"
#include "harness/adapter/spec.h"

struct surface {
    int width, height; /* the least that will do */
    /* The adapter sets these where they apply. */
    bool needs_fbo;        /* the context has no framebuffer of its own */
    bool has_front_buffer; /* if GL reports two buffers, both can be read back */
};

/* How well a framebuffer's depth and stencil bits suit, from 0 to 63. Depth comes first: 24 bits,
 * then more, then fewer. */
static inline int depth_stencil_merit(int depth_bits, int stencil_bits)
{
    return 2 * (depth_bits > 24 ? 23 : depth_bits) + (stencil_bits > 0);
}

/* `self` is the adapter's own state: `size` zeroed bytes that the caller provides. There is at most
 * one context at a time, and it is current. */
struct adapter {
    const char *name;
    unsigned options; /* of enum driver_option */
    size_t size;
    bool (*open)(void *self, const struct driver_spec *spec, struct error *error);
    bool (*create_context)(void *self, struct surface *surface, struct error *error);
    any_function (*lookup)(void *self, const char *name);
    /* These two also clean up after a create_context() or an open() that failed halfway. */
    void (*destroy_context)(void *self);
    void (*close)(void *self); /* may be NULL */
};

extern const struct adapter egl_adapter, gles1_adapter, glx_adapter, osmesa_adapter, plugin_adapter,
    reference_adapter, wgl_adapter;
/* Only names: their players have adapters of their own. */
extern const struct adapter exec_adapter, tcp_adapter;

#endif
