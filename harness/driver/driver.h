/* A real driver behind an adapter: its one context, its entry points and what it says it can do.
 * The driver owns all that it points to. */
#ifndef HARNESS_DRIVER_DRIVER_H
#define HARNESS_DRIVER_DRIVER_H

#include "harness/driver/adapter.h"
#include "harness/driver/api.h"
#include "harness/driver/framebuffer.h"
#include "harness/driver/functions.h"
#include "reference/reference.h"

/* Limits that the reference has no need of. */
struct extra_limits {
    int viewport_size[2];
    int convolution_size;
    float initial_point_size_max;
};

struct driver {
    struct driver_spec spec;
    void *adapter_state;
    bool has_context;
    struct surface surface;
    char *vendor, *renderer, *version, *extensions;
    struct gl_api api;
    struct ref_limits limits;
    struct extra_limits extra_limits;
    void *glu; /* the library, if it reaches this driver */
    struct gl_functions functions;
    void (*read_pixels)(GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type,
                        void *pixels);
    struct framebuffers framebuffers;
    struct es_translator *es; /* NULL for desktop OpenGL */
};

/* With a context in its initial state. NULL, with the reason, if the driver cannot start. */
struct driver *driver_open(const struct driver_spec *spec, int width, int height,
                           struct error *error);
void driver_close(struct driver *driver);

/* Replaces the context. After a failure the driver can only be closed. */
bool driver_renew(struct driver *driver, int width, int height, struct error *error);

any_function driver_lookup(const struct driver *driver, const char *name);

/* Carries out a call whose arguments are all resolved, and gives its result. */
GLuint driver_execute(struct driver *driver, const struct ref_call *call);

/* Reads GL's error flags until they are clear, and gives the gravest. CONTEXT_LOST also stands for
 * flags that never clear. */
GLenum driver_drain_errors(struct driver *driver);

/* What GetIntegerv or GetFloatv gives, or `fallback` if it writes nothing. */
GLint driver_integer(struct driver *driver, GLenum pname, GLint fallback);
GLfloat driver_float(struct driver *driver, GLenum pname, GLfloat fallback);

/* driver_TexParameteri(driver, target, pname, param) and so on, for the harness's own calls. */
#define DRIVER_DECLARE(name, handler, result, feature, call_class, count, ...)                     \
    GLuint driver_##name(struct driver *driver REF_EACH(REF_PARAMETER, __VA_ARGS__));
REF_CALLS(DRIVER_DECLARE)

#endif
