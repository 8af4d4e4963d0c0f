/* The `glx` adapter: a GLX 1.3 pbuffer on the X server that DISPLAY names. A window would not do,
 * since its pixels are undefined wherever it is covered. */
#include <GL/glx.h>
#include <stdlib.h>

#include "harness/adapter/adapter.h"
#include "harness/adapter/reset_watch.h"

// clang-format off
#define X_FUNCTIONS(F) F(XCloseDisplay) F(XFree) F(XOpenDisplay) F(XSetErrorHandler) F(XSync)
#define GLX_FUNCTIONS(F) \
    F(glXChooseFBConfig) F(glXCreateNewContext) F(glXCreatePbuffer) F(glXDestroyContext) \
    F(glXDestroyPbuffer) F(glXGetFBConfigAttrib) F(glXGetProcAddressARB) \
    F(glXMakeCurrent) F(glXQueryVersion)
// clang-format on

struct glx {
    X_FUNCTIONS(LIBRARY_MEMBER)
    GLX_FUNCTIONS(LIBRARY_MEMBER)
    void *library;
    Display *display;
    GLXFBConfig config;
    GLXPbuffer pbuffer;
    GLXContext context;
};

/* Xlib's own handler would end the process, and a handler gets no pointer of ours. */
static int last_x_error;

static int note_x_error(Display *display, XErrorEvent *event)
{
    (void)display;
    last_x_error = event->error_code;
    return 0;
}

static int attribute(const struct glx *glx, GLXFBConfig config, int name)
{
    int value = 0;
    glx->glXGetFBConfigAttrib(glx->display, config, name, &value);
    return value;
}

/* Negative if the config will not do. */
static int merit(const struct glx *glx, GLXFBConfig config, const struct color_format *format)
{
    for (int i = 0; i < 4; i++)
        if (attribute(glx, config, GLX_RED_SIZE + i) != format->bits[i])
            return -1;
    if (attribute(glx, config, GLX_SAMPLE_BUFFERS))
        return -1;
    const int buffers = depth_stencil_merit(attribute(glx, config, GLX_DEPTH_SIZE),
                                            attribute(glx, config, GLX_STENCIL_SIZE));
    return 2 * buffers + (attribute(glx, config, GLX_DOUBLEBUFFER) != 0);
}

static bool choose_config(struct glx *glx, const struct color_format *format)
{
    const int *bits = format->bits;
    // clang-format off
    const int wanted[] = {
        GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, GLX_RENDER_TYPE, GLX_RGBA_BIT, GLX_RED_SIZE, bits[0],
        GLX_GREEN_SIZE, bits[1], GLX_BLUE_SIZE, bits[2], GLX_ALPHA_SIZE, bits[3], None,
    };
    // clang-format on
    int count = 0;
    GLXFBConfig *configs =
        glx->glXChooseFBConfig(glx->display, DefaultScreen(glx->display), wanted, &count);
    int best = -1;
    for (int i = 0; configs && i < count; i++) {
        const int value = merit(glx, configs[i], format);
        if (value > best) {
            best = value;
            glx->config = configs[i];
        }
    }
    if (configs)
        glx->XFree(configs);
    return best >= 0;
}

static bool load(struct glx *glx, const char *path, struct error *error)
{
#define SYMBOL(name) LIBRARY_SYMBOL(struct glx, name)
    static const struct library_symbol x_symbols[] = {X_FUNCTIONS(SYMBOL)};
    static const struct library_symbol glx_symbols[] = {GLX_FUNCTIONS(SYMBOL)};
    static const char *const x_names[] = {"libX11.so.6", NULL};
    static const char *const gl_names[] = {"libGL.so.1", NULL};
    void *xlib = library_open(NULL, x_names, LIBRARY_SHARED, error);
    if (!xlib || !library_bind(xlib, x_symbols, COUNT_OF(x_symbols), glx, error))
        return false;
    glx->library = library_open(path, gl_names, LIBRARY_SHARED, error);
    return glx->library &&
           library_bind(glx->library, glx_symbols, COUNT_OF(glx_symbols), glx, error);
}

static bool open_glx(void *self, const struct driver_spec *spec, struct error *error)
{
    struct glx *glx = self;
    const char *name = getenv("DISPLAY");
    if (!name || !*name)
        return fail(error, "glx needs an X server, and DISPLAY is not set: try xvfb-run");
    if (!load(glx, spec->path, error))
        return false;
    glx->display = glx->XOpenDisplay(name);
    if (!glx->display)
        return fail(error, "cannot open the X display '%s'", name);
    glx->XSetErrorHandler(note_x_error);
    int major = 0;
    int minor = 0;
    if (!glx->glXQueryVersion(glx->display, &major, &minor) || 10 * major + minor < 13)
        return fail(error, "the X display '%s' has no GLX 1.3", name);
    for (size_t i = 0; i < spec->format_count; i++)
        if (choose_config(glx, &spec->formats[i]))
            return true;
    return fail(error, "GLX has no config with an %s pbuffer", driver_spec_format_name(spec));
}

static any_function lookup(void *self, const char *name)
{
    const struct glx *glx = self;
    const any_function function = glx->glXGetProcAddressARB((const GLubyte *)name);
    return function ? function : library_find(glx->library, name);
}

/* NULL where GLX or the driver does not offer it. With no version asked for, the context is of the
 * compatibility profile. */
static GLXContext create_notified_context(struct glx *glx)
{
    static const int attributes[] = {GLX_CONTEXT_RESET_NOTIFICATION_STRATEGY_ARB,
                                     GLX_LOSE_CONTEXT_ON_RESET_ARB, None};
    const char *(*query)(Display *, int) =
        (const char *(*)(Display *, int))library_find(glx->library, "glXQueryExtensionsString");
    const PFNGLXCREATECONTEXTATTRIBSARBPROC create =
        (PFNGLXCREATECONTEXTATTRIBSARBPROC)lookup(glx, "glXCreateContextAttribsARB");
    if (!query || !create ||
        !has_word(query(glx->display, DefaultScreen(glx->display)),
                  "GLX_ARB_create_context_robustness"))
        return NULL;
    GLXContext context = create(glx->display, glx->config, NULL, True, attributes);
    glx->XSync(glx->display, False); /* a refusal is an X error too, and no reason to give up */
    return context;
}

static bool create_context(void *self, struct surface *surface, struct error *error)
{
    struct glx *glx = self;
    const int size[] = {GLX_PBUFFER_WIDTH, surface->width, GLX_PBUFFER_HEIGHT, surface->height,
                        None};
    glx->context = create_notified_context(glx);
    const bool is_notified = glx->context != NULL;
    last_x_error = Success;
    glx->pbuffer = glx->glXCreatePbuffer(glx->display, glx->config, size);
    if (!is_notified)
        glx->context =
            glx->glXCreateNewContext(glx->display, glx->config, GLX_RGBA_TYPE, NULL, True);
    /* Not glXMakeContextCurrent(), which means the same: gl4es cuts its drawable to 32 bits. */
    const bool current = glx->pbuffer && glx->context &&
                         glx->glXMakeCurrent(glx->display, glx->pbuffer, glx->context);
    glx->XSync(glx->display, False);
    if (!current || last_x_error != Success)
        return fail(error, "GLX cannot make a context with a %dx%d pbuffer (X error %d)",
                    surface->width, surface->height, last_x_error);
    surface->has_front_buffer = true;
    reset_watch_start(is_notified, lookup, glx);
    return true;
}

static void destroy_context(void *self)
{
    struct glx *glx = self;
    glx->glXMakeCurrent(glx->display, None, NULL);
    if (glx->context)
        glx->glXDestroyContext(glx->display, glx->context);
    if (glx->pbuffer)
        glx->glXDestroyPbuffer(glx->display, glx->pbuffer);
    glx->context = NULL;
    glx->pbuffer = None;
}

static void close_glx(void *self)
{
    const struct glx *glx = self;
    if (glx->display)
        glx->XCloseDisplay(glx->display);
}

const struct adapter glx_adapter = {
    .name = "glx",
    .options = DRIVER_OPTION_FORMAT,
    .size = sizeof(struct glx),
    .open = open_glx,
    .create_context = create_context,
    .lookup = lookup,
    .destroy_context = destroy_context,
    .close = close_glx,
};
