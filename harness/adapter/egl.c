/* The `egl` and `gles1` adapters: OpenGL and OpenGL ES 1.1 through EGL 1.4, with no window. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/adapter/adapter.h"
#include "harness/adapter/egl_api.h"
#include "harness/adapter/reset_watch.h"

// clang-format off
#define EGL_FUNCTIONS(F) \
    F(eglBindAPI) F(eglChooseConfig) F(eglCreateContext) F(eglCreatePbufferSurface) \
    F(eglDestroyContext) F(eglDestroySurface) F(eglGetConfigAttrib) F(eglGetDisplay) \
    F(eglGetError) F(eglGetProcAddress) F(eglInitialize) F(eglMakeCurrent) F(eglQueryString) \
    F(eglTerminate)
// clang-format on

enum { MAX_DEVICES = 64, MAX_CONFIGS = 1024 };

struct egl {
    EGL_FUNCTIONS(LIBRARY_MEMBER)
    bool es;
    const char *client_extensions; /* NULL before EGL_EXT_client_extensions */
    void *client_library;          /* has the core functions where eglGetProcAddress does not */
    EGLDisplay display;
    EGLConfig config;
    bool surfaceless;
    EGLSurface surface;
    EGLContext context;
};

static const char *api_name(const struct egl *egl)
{
    return egl->es ? "OpenGL ES 1" : "OpenGL";
}

static bool initialize(struct egl *egl, EGLDisplay display)
{
    EGLint major = 0;
    EGLint minor = 0;
    if (display == EGL_NO_DISPLAY || !egl->eglInitialize(display, &major, &minor))
        return false;
    egl->display = display;
    return true;
}

static bool initialize_platform(struct egl *egl, EGLenum platform, void *native)
{
    if (!has_word(egl->client_extensions, "EGL_EXT_platform_base"))
        return false;
    const PFNEGLGETPLATFORMDISPLAYEXTPROC get_display =
        (PFNEGLGETPLATFORMDISPLAYEXTPROC)egl->eglGetProcAddress("eglGetPlatformDisplayEXT");
    return get_display && initialize(egl, get_display(platform, native, NULL));
}

static int list_devices(const struct egl *egl, EGLDeviceEXT devices[MAX_DEVICES])
{
    if (!has_word(egl->client_extensions, "EGL_EXT_platform_device"))
        return 0;
    const PFNEGLQUERYDEVICESEXTPROC query =
        (PFNEGLQUERYDEVICESEXTPROC)egl->eglGetProcAddress("eglQueryDevicesEXT");
    EGLint count = 0;
    return query && query(MAX_DEVICES, devices, &count) ? count : 0;
}

/* NULL if EGL cannot tell. */
static const char *device_string(const struct egl *egl, EGLDeviceEXT device, EGLint name)
{
    const PFNEGLQUERYDEVICESTRINGEXTPROC query =
        (PFNEGLQUERYDEVICESTRINGEXTPROC)egl->eglGetProcAddress("eglQueryDeviceStringEXT");
    return query ? query(device, name) : NULL;
}

static bool device_is_named(const struct egl *egl, EGLDeviceEXT device, int index, const char *name)
{
    char number[16];
    snprintf(number, sizeof number, "%d", index);
    if (strcmp(number, name) == 0)
        return true;
    const char *extensions = device_string(egl, device, EGL_EXTENSIONS);
    return (has_word(extensions, "EGL_EXT_device_drm") &&
            has_word(device_string(egl, device, EGL_DRM_DEVICE_FILE_EXT), name)) ||
           (has_word(extensions, "EGL_EXT_device_drm_render_node") &&
            has_word(device_string(egl, device, EGL_DRM_RENDER_NODE_FILE_EXT), name));
}

static bool open_named_device(struct egl *egl, const char *name, struct error *error)
{
    EGLDeviceEXT devices[MAX_DEVICES];
    const int count = list_devices(egl, devices);
    for (int i = 0; i < count; i++)
        if (device_is_named(egl, devices[i], i, name))
            return initialize_platform(egl, EGL_PLATFORM_DEVICE_EXT, devices[i]) ||
                   fail(error, "EGL device %s does not start (EGL error 0x%04X)", name,
                        (unsigned)egl->eglGetError());
    return fail(error, "no EGL device '%s': EGL lists %d, numbered from 0", name, count);
}

enum device_kind { DEVICE_NVIDIA, DEVICE_SOFTWARE, DEVICE_OTHER };

static enum device_kind kind_of(const struct egl *egl, EGLDeviceEXT device)
{
    const char *extensions = device_string(egl, device, EGL_EXTENSIONS);
    if (has_word(extensions, "EGL_NV_device_cuda"))
        return DEVICE_NVIDIA;
    return has_word(extensions, "EGL_MESA_device_software") ? DEVICE_SOFTWARE : DEVICE_OTHER;
}

static bool open_device_of_kind(struct egl *egl, enum device_kind kind)
{
    EGLDeviceEXT devices[MAX_DEVICES];
    const int count = list_devices(egl, devices);
    for (int i = 0; i < count; i++)
        if (kind_of(egl, devices[i]) == kind &&
            initialize_platform(egl, EGL_PLATFORM_DEVICE_EXT, devices[i]))
            return true;
    return false;
}

/* As Mesa reads it. */
static bool forces_software(void)
{
    const char *value = getenv("LIBGL_ALWAYS_SOFTWARE");
    static const char *const yes[] = {"1", "true", "y", "yes", "t"};
    for (size_t i = 0; value && i < COUNT_OF(yes); i++)
        if (strcasecmp(value, yes[i]) == 0)
            return true;
    return false;
}

static bool wants_software(void)
{
    const char *driver = getenv("GALLIUM_DRIVER");
    return forces_software() || (driver && has_word("llvmpipe softpipe virpipe", driver));
}

/* The variable that chooses one of Mesa's drivers, or NULL. NVIDIA's driver ignores them all. */
static const char *mesa_variable(void)
{
    static const char *const names[] = {"GALLIUM_DRIVER", "MESA_LOADER_DRIVER_OVERRIDE",
                                        "DRI_PRIME"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const char *value = getenv(names[i]);
        if (value && *value)
            return names[i];
    }
    return forces_software() ? "LIBGL_ALWAYS_SOFTWARE" : NULL;
}

/* Gives the display up if it is NVIDIA's and Mesa is wanted: the loader asks NVIDIA's first. */
static bool is_from_wanted_vendor(struct egl *egl)
{
    if (!mesa_variable() || !has_word(egl->eglQueryString(egl->display, EGL_VENDOR), "NVIDIA"))
        return true;
    egl->eglTerminate(egl->display);
    egl->display = EGL_NO_DISPLAY;
    return false;
}

static bool open_native_display(struct egl *egl)
{
    return initialize(egl, egl->eglGetDisplay(EGL_DEFAULT_DISPLAY)) && is_from_wanted_vendor(egl);
}

static bool open_surfaceless_display(struct egl *egl)
{
    return has_word(egl->client_extensions, "EGL_MESA_platform_surfaceless") &&
           initialize_platform(egl, EGL_PLATFORM_SURFACELESS_MESA, EGL_DEFAULT_DISPLAY) &&
           is_from_wanted_vendor(egl);
}

static bool open_default_display(struct egl *egl, struct error *error)
{
    const char *variable = mesa_variable();
    if (getenv("EGL_PLATFORM") && open_native_display(egl))
        return true;
    /* Beside Mesa, NVIDIA's GPU may show only as a device: surfaceless would pass it by and start a
     * software rasteriser. */
    if (!variable && open_device_of_kind(egl, DEVICE_NVIDIA))
        return true;
    if (open_surfaceless_display(egl) ||
        (wants_software() && open_device_of_kind(egl, DEVICE_SOFTWARE)) ||
        open_device_of_kind(egl, DEVICE_OTHER) || open_device_of_kind(egl, DEVICE_SOFTWARE) ||
        open_native_display(egl))
        return true;
    const unsigned code = (unsigned)egl->eglGetError();
    if (variable)
        return fail(error,
                    "EGL finds no driver that starts (EGL error 0x%04X); %s asks for one of Mesa's",
                    code, variable);
    return fail(error, "EGL finds no driver that starts (EGL error 0x%04X)", code);
}

static EGLint attribute(const struct egl *egl, EGLConfig config, EGLint name)
{
    EGLint value = 0;
    egl->eglGetConfigAttrib(egl->display, config, name, &value);
    return value;
}

/* Sizes in eglChooseConfig() are lower bounds, and it sorts the deepest colours first. */
static bool has_format(const struct egl *egl, EGLConfig config, const struct color_format *format)
{
    static const EGLint sizes[] = {EGL_RED_SIZE, EGL_GREEN_SIZE, EGL_BLUE_SIZE, EGL_ALPHA_SIZE};
    for (int i = 0; i < 4; i++)
        if (attribute(egl, config, sizes[i]) != format->bits[i])
            return false;
    return attribute(egl, config, EGL_SAMPLE_BUFFERS) == 0;
}

/* With a NULL format, any will do. */
static bool choose_config(struct egl *egl, EGLint surface_type, const struct color_format *format)
{
    const EGLint api = egl->es ? EGL_OPENGL_ES_BIT : EGL_OPENGL_BIT;
    const EGLint wanted[] = {EGL_SURFACE_TYPE, surface_type, EGL_RENDERABLE_TYPE, api, EGL_NONE};
    EGLConfig configs[MAX_CONFIGS];
    EGLint count = 0;
    egl->eglChooseConfig(egl->display, wanted, configs, MAX_CONFIGS, &count);
    int best = -1;
    for (int i = 0; i < count; i++) {
        const int merit = depth_stencil_merit(attribute(egl, configs[i], EGL_DEPTH_SIZE),
                                              attribute(egl, configs[i], EGL_STENCIL_SIZE));
        if (merit > best && (!format || has_format(egl, configs[i], format))) {
            best = merit;
            egl->config = configs[i];
        }
    }
    return best >= 0;
}

static bool choose_framebuffer(struct egl *egl, const struct driver_spec *spec, struct error *error)
{
    for (size_t i = 0; i < spec->format_count && spec->surface != SURFACE_FBO; i++)
        if (choose_config(egl, EGL_PBUFFER_BIT, &spec->formats[i]))
            return true;
    const bool surfaceless =
        has_word(egl->eglQueryString(egl->display, EGL_EXTENSIONS), "EGL_KHR_surfaceless_context");
    if (spec->surface == SURFACE_FBO && !surfaceless)
        return fail(error, "surface=fbo needs EGL_KHR_surfaceless_context");
    if (spec->surface == SURFACE_PBUFFER || !surfaceless || !choose_config(egl, 0, NULL))
        return fail(error, "EGL has no %s config with an %s pbuffer", api_name(egl),
                    driver_spec_format_name(spec));
    egl->surfaceless = true;
    return true;
}

/* Before EGL 1.5, eglGetProcAddress() is only for extensions. The client library lies beside the
 * EGL library, or is the same file. */
static void *open_client_library(const struct egl *egl, void *library, const char *egl_path)
{
    if (has_word(egl->client_extensions, "EGL_KHR_client_get_all_proc_addresses") ||
        has_word(egl->eglQueryString(egl->display, EGL_EXTENSIONS),
                 "EGL_KHR_get_all_proc_addresses"))
        return NULL;
    if (library_find(library, "glGetString"))
        return library;
    static const char *const es_names[] = {"libGLESv1_CM.so.1", "libGLESv1_CM.so", NULL};
    static const char *const gl_names[] = {"libGL.so.1", "libGL.so", NULL};
    const char *const *names = egl->es ? es_names : gl_names;
    const char *slash = egl_path ? strrchr(egl_path, '/') : NULL;
    struct error ignored;
    void *client = NULL;
    for (size_t i = 0; slash && !client && names[i]; i++) {
        char *path = format_string("%.*s/%s", (int)(slash - egl_path), egl_path, names[i]);
        client = library_open(path, NULL, LIBRARY_SHARED, &ignored);
        free(path);
    }
    return client ? client : library_open(NULL, names, LIBRARY_SHARED, &ignored);
}

static bool open_egl(void *self, const struct driver_spec *spec, struct error *error)
{
#define SYMBOL(name) LIBRARY_SYMBOL(struct egl, name)
    static const struct library_symbol symbols[] = {EGL_FUNCTIONS(SYMBOL)};
    static const char *const names[] = {"libEGL.so.1", "libEGL.so", NULL};
    struct egl *egl = self;
    egl->es = spec->adapter == &gles1_adapter;
    void *library = library_open(spec->path, names, LIBRARY_PRIVATE, error);
    if (!library || !library_bind(library, symbols, COUNT_OF(symbols), egl, error))
        return false;
    egl->client_extensions = egl->eglQueryString(EGL_NO_DISPLAY, EGL_EXTENSIONS);
    if (!(*spec->device ? open_named_device(egl, spec->device, error)
                        : open_default_display(egl, error)))
        return false;
    if (!egl->eglBindAPI(egl->es ? EGL_OPENGL_ES_API : EGL_OPENGL_API))
        return fail(error, "this EGL has no %s", api_name(egl));
    egl->client_library = open_client_library(egl, library, spec->path);
    return choose_framebuffer(egl, spec, error);
}

static any_function lookup(void *self, const char *name)
{
    const struct egl *egl = self;
    const any_function core = egl->client_library ? library_find(egl->client_library, name) : NULL;
    return core ? core : egl->eglGetProcAddress(name);
}

/* EGL_NO_CONTEXT where EGL or the driver does not offer it. Each API has its own extension. */
static EGLContext create_notified_context(const struct egl *egl)
{
    static const EGLint for_gl[] = {EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_KHR,
                                    EGL_LOSE_CONTEXT_ON_RESET_KHR, EGL_NONE};
    static const EGLint for_es[] = {EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT,
                                    EGL_LOSE_CONTEXT_ON_RESET_EXT, EGL_NONE};
    if (!has_word(egl->eglQueryString(egl->display, EGL_EXTENSIONS),
                  egl->es ? "EGL_EXT_create_context_robustness" : "EGL_KHR_create_context"))
        return EGL_NO_CONTEXT;
    return egl->eglCreateContext(egl->display, egl->config, EGL_NO_CONTEXT,
                                 egl->es ? for_es : for_gl);
}

/* With no version asked for, a context is of the compatibility profile, or of ES 1. */
static bool create_context(void *self, struct surface *surface, struct error *error)
{
    struct egl *egl = self;
    surface->needs_fbo = egl->surfaceless;
    if (!egl->surfaceless) {
        const EGLint size[] = {EGL_WIDTH, surface->width, EGL_HEIGHT, surface->height, EGL_NONE};
        egl->surface = egl->eglCreatePbufferSurface(egl->display, egl->config, size);
        if (egl->surface == EGL_NO_SURFACE)
            return fail(error, "EGL cannot make a %dx%d pbuffer (EGL error 0x%04X)", surface->width,
                        surface->height, (unsigned)egl->eglGetError());
    }
    egl->context = create_notified_context(egl);
    const bool is_notified = egl->context != EGL_NO_CONTEXT;
    if (!is_notified)
        egl->context = egl->eglCreateContext(egl->display, egl->config, EGL_NO_CONTEXT, NULL);
    if (egl->context == EGL_NO_CONTEXT ||
        !egl->eglMakeCurrent(egl->display, egl->surface, egl->surface, egl->context))
        return fail(error, "EGL cannot make an %s context (EGL error 0x%04X)", api_name(egl),
                    (unsigned)egl->eglGetError());
    reset_watch_start(is_notified, lookup, egl);
    return true;
}

static void destroy_context(void *self)
{
    struct egl *egl = self;
    egl->eglMakeCurrent(egl->display, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    if (egl->context != EGL_NO_CONTEXT)
        egl->eglDestroyContext(egl->display, egl->context);
    if (egl->surface != EGL_NO_SURFACE)
        egl->eglDestroySurface(egl->display, egl->surface);
    egl->context = EGL_NO_CONTEXT;
    egl->surface = EGL_NO_SURFACE;
}

static void close_egl(void *self)
{
    const struct egl *egl = self;
#ifdef __SANITIZE_ADDRESS__
    /* Terminating unloads Mesa's driver, and what its globals held would be reported as leaks. */
    const bool terminate = false;
#else
    const bool terminate = true;
#endif
    if (terminate && egl->display != EGL_NO_DISPLAY)
        egl->eglTerminate(egl->display);
}

#define EGL_ADAPTER(adapter_name)                                                                  \
    {                                                                                              \
        .name = adapter_name,                                                                      \
        .options = DRIVER_OPTION_DEVICE | DRIVER_OPTION_FORMAT | DRIVER_OPTION_SURFACE,            \
        .size = sizeof(struct egl), .open = open_egl, .create_context = create_context,            \
        .lookup = lookup, .destroy_context = destroy_context, .close = close_egl,                  \
    }
const struct adapter egl_adapter = EGL_ADAPTER("egl");
const struct adapter gles1_adapter = EGL_ADAPTER("gles1");
