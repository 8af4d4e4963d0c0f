/* The `wgl` adapter. A hidden or covered window does not own its pixels, so it draws to a pbuffer,
 * or else has the host make a framebuffer object. For a driver with neither there is a window on
 * top of all others, but only on request. */
#include <windows.h>

#include "harness/adapter/adapter.h"
#include "harness/adapter/reset_watch.h"

/* From WGL_ARB_pixel_format, WGL_ARB_multisample and WGL_ARB_create_context_robustness. */
enum {
    WGL_ACCELERATION = 0x2003,
    WGL_SUPPORT_OPENGL = 0x2010,
    WGL_DOUBLE_BUFFER = 0x2011,
    WGL_PIXEL_TYPE = 0x2013,
    WGL_RED_BITS = 0x2015,
    WGL_GREEN_BITS = 0x2017,
    WGL_BLUE_BITS = 0x2019,
    WGL_ALPHA_BITS = 0x201B,
    WGL_DEPTH_BITS = 0x2022,
    WGL_STENCIL_BITS = 0x2023,
    WGL_NO_ACCELERATION = 0x2025,
    WGL_TYPE_RGBA = 0x202B,
    WGL_DRAW_TO_PBUFFER = 0x202D,
    WGL_SAMPLE_BUFFERS = 0x2041,
    WGL_LOSE_CONTEXT_ON_RESET = 0x8252,
    WGL_CONTEXT_RESET_NOTIFICATION_STRATEGY = 0x8256,
};

enum { MAX_FORMATS = 2048 };

const char *WINAPI wglGetExtensionsStringARB(HDC device);
BOOL WINAPI wglChoosePixelFormatARB(HDC device, const int *integers, const FLOAT *floats, UINT room,
                                    int *formats, UINT *count);
BOOL WINAPI wglGetPixelFormatAttribivARB(HDC device, int format, int layer, UINT count,
                                         const int *names, int *values);
HANDLE WINAPI wglCreatePbufferARB(HDC device, int format, int width, int height,
                                  const int *attributes);
HDC WINAPI wglGetPbufferDCARB(HANDLE pbuffer);
int WINAPI wglReleasePbufferDCARB(HANDLE pbuffer, HDC device);
BOOL WINAPI wglDestroyPbufferARB(HANDLE pbuffer);
HGLRC WINAPI wglCreateContextAttribsARB(HDC device, HGLRC share, const int *attributes);

// clang-format off
#define WGL_FUNCTIONS(F) F(wglCreateContext) F(wglDeleteContext) F(wglGetProcAddress) F(wglMakeCurrent)
#define EXTENSION_FUNCTIONS(F) \
    F(wglChoosePixelFormatARB) F(wglCreateContextAttribsARB) F(wglCreatePbufferARB) \
    F(wglDestroyPbufferARB) F(wglGetExtensionsStringARB) F(wglGetPbufferDCARB) \
    F(wglGetPixelFormatAttribivARB) F(wglReleasePbufferDCARB)
// clang-format on

/* A window or a pbuffer, with a context. */
struct drawable {
    HWND window;
    HANDLE pbuffer;
    HDC device;
    HGLRC context;
};

struct wgl {
    WGL_FUNCTIONS(LIBRARY_MEMBER)
    EXTENSION_FUNCTIONS(LIBRARY_MEMBER)
    LIBRARY_MEMBER(DescribePixelFormat)
    LIBRARY_MEMBER(SetPixelFormat)
    void *library;
    struct drawable first; /* hidden: WGL tells of its extensions only to a context */
    const char *extensions;
    enum surface_kind surface;
    int format;
    struct drawable current;
};

struct format_traits {
    int bits[4], depth_bits, stencil_bits;
    bool is_accelerated; /* or else Microsoft's own, which stands beside every installed driver */
    bool has_two_buffers;
};

/* Negative if the format will not do. With NULL for `wanted`, any colours do. */
static int merit(const struct format_traits *traits, const struct color_format *wanted)
{
    if (wanted && memcmp(traits->bits, wanted->bits, sizeof traits->bits) != 0)
        return -1;
    const int buffers = depth_stencil_merit(traits->depth_bits, traits->stencil_bits);
    return 128 * traits->is_accelerated + 2 * buffers + traits->has_two_buffers;
}

/* Gives 0 if there is none. */
static int choose_window_format(const struct wgl *wgl, const struct color_format *wanted,
                                struct format_traits *chosen)
{
    const DWORD needed = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL;
    int best = -1, format = 0;
    PIXELFORMATDESCRIPTOR its;
    const int count = wgl->DescribePixelFormat(wgl->first.device, 1, sizeof its, &its);
    for (int i = 1; i <= count; i++) {
        if (!wgl->DescribePixelFormat(wgl->first.device, i, sizeof its, &its) ||
            (its.dwFlags & needed) != needed || its.iPixelType != PFD_TYPE_RGBA)
            continue;
        const struct format_traits traits = {
            .bits = {its.cRedBits, its.cGreenBits, its.cBlueBits, its.cAlphaBits},
            .depth_bits = its.cDepthBits,
            .stencil_bits = its.cStencilBits,
            .is_accelerated =
                !(its.dwFlags & PFD_GENERIC_FORMAT) || its.dwFlags & PFD_GENERIC_ACCELERATED,
            .has_two_buffers = its.dwFlags & PFD_DOUBLEBUFFER,
        };
        if (merit(&traits, wanted) > best) {
            best = merit(&traits, wanted);
            format = i;
            *chosen = traits;
        }
    }
    return format;
}

static int attribute(const struct wgl *wgl, int format, int name)
{
    int value = 0;
    wgl->wglGetPixelFormatAttribivARB(wgl->first.device, format, 0, 1, &name, &value);
    return value;
}

/* Gives 0 if there is none. */
static int choose_pbuffer_format(const struct wgl *wgl, const struct color_format *wanted)
{
    static const int needed[] = {
        WGL_DRAW_TO_PBUFFER, TRUE, WGL_SUPPORT_OPENGL, TRUE, WGL_PIXEL_TYPE, WGL_TYPE_RGBA, 0};
    int formats[MAX_FORMATS];
    UINT count = 0;
    if (!has_word(wgl->extensions, "WGL_ARB_pbuffer") ||
        !wgl->wglChoosePixelFormatARB(wgl->first.device, needed, NULL, MAX_FORMATS, formats,
                                      &count))
        return 0;
    int best = -1, format = 0;
    for (UINT i = 0; i < count && i < MAX_FORMATS; i++) {
        const int its = formats[i];
        const struct format_traits traits = {
            .bits = {attribute(wgl, its, WGL_RED_BITS), attribute(wgl, its, WGL_GREEN_BITS),
                     attribute(wgl, its, WGL_BLUE_BITS), attribute(wgl, its, WGL_ALPHA_BITS)},
            .depth_bits = attribute(wgl, its, WGL_DEPTH_BITS),
            .stencil_bits = attribute(wgl, its, WGL_STENCIL_BITS),
            .is_accelerated = attribute(wgl, its, WGL_ACCELERATION) != WGL_NO_ACCELERATION,
            .has_two_buffers = attribute(wgl, its, WGL_DOUBLE_BUFFER),
        };
        if (merit(&traits, wanted) > best && !attribute(wgl, its, WGL_SAMPLE_BUFFERS)) {
            best = merit(&traits, wanted);
            format = its;
        }
    }
    return format;
}

static void open_window(struct drawable *drawable, DWORD style, int width, int height)
{
    const WNDCLASSA window_class = {.style = CS_OWNDC,
                                    .lpfnWndProc = DefWindowProcA,
                                    .hInstance = GetModuleHandleA(NULL),
                                    .lpszClassName = "texproof"};
    RegisterClassA(&window_class);
    drawable->window = CreateWindowExA(WS_EX_TOPMOST | WS_EX_TOOLWINDOW | WS_EX_NOACTIVATE,
                                       window_class.lpszClassName, "texproof",
                                       WS_POPUP | WS_CLIPCHILDREN | WS_CLIPSIBLINGS | style, 0, 0,
                                       width, height, NULL, NULL, window_class.hInstance, NULL);
    drawable->device = drawable->window ? GetDC(drawable->window) : NULL;
}

static bool set_format(const struct wgl *wgl, HDC device, int format)
{
    PIXELFORMATDESCRIPTOR descriptor;
    return wgl->DescribePixelFormat(device, format, sizeof descriptor, &descriptor) &&
           wgl->SetPixelFormat(device, format, &descriptor);
}

static void close_drawable(const struct wgl *wgl, struct drawable *drawable)
{
    if (drawable->context) {
        wgl->wglMakeCurrent(NULL, NULL);
        wgl->wglDeleteContext(drawable->context);
    }
    if (drawable->pbuffer) {
        wgl->wglReleasePbufferDCARB(drawable->pbuffer, drawable->device);
        wgl->wglDestroyPbufferARB(drawable->pbuffer);
    }
    if (drawable->window)
        DestroyWindow(drawable->window);
    *drawable = (struct drawable){0};
}

static any_function lookup(void *self, const char *name)
{
    const struct wgl *wgl = self;
    const any_function exported = library_find(wgl->library, name);
    const any_function found = exported ? exported : (any_function)wgl->wglGetProcAddress(name);
    /* Some drivers say "none" with a number from -1 to 3. */
    return (intptr_t)found >= -1 && (intptr_t)found <= 3 ? NULL : found;
}

static bool load(struct wgl *wgl, const char *path, struct error *error)
{
#define SYMBOL(name) LIBRARY_SYMBOL(struct wgl, name)
    static const struct library_symbol symbols[] = {WGL_FUNCTIONS(SYMBOL)};
    /* GDI asks whatever is called opengl32.dll, so another library has to be asked itself. */
    static const struct library_symbol own_formats[] = {
        {"wglDescribePixelFormat", offsetof(struct wgl, DescribePixelFormat)},
        {"wglSetPixelFormat", offsetof(struct wgl, SetPixelFormat)},
    };
    static const char *const names[] = {"opengl32.dll", NULL};
    wgl->DescribePixelFormat = DescribePixelFormat;
    wgl->SetPixelFormat = SetPixelFormat;
    wgl->library = library_open(path, names, LIBRARY_SHARED, error);
    return wgl->library && library_bind(wgl->library, symbols, COUNT_OF(symbols), wgl, error) &&
           (wgl->library == GetModuleHandleA(names[0]) ||
            library_bind(wgl->library, own_formats, COUNT_OF(own_formats), wgl, error));
}

/* With the first context current. */
static bool choose_framebuffer(struct wgl *wgl, const struct driver_spec *spec,
                               bool has_acceleration, struct error *error)
{
    const bool in_window = spec->surface == SURFACE_WINDOW;
    for (size_t i = 0; i < spec->format_count && spec->surface != SURFACE_FBO; i++) {
        struct format_traits traits = {.is_accelerated = has_acceleration};
        wgl->format = in_window ? choose_window_format(wgl, &spec->formats[i], &traits)
                                : choose_pbuffer_format(wgl, &spec->formats[i]);
        wgl->surface = in_window ? SURFACE_WINDOW : SURFACE_PBUFFER;
        if (wgl->format && traits.is_accelerated == has_acceleration)
            return true;
    }
    if (in_window || spec->surface == SURFACE_PBUFFER)
        return fail(error, "WGL has no pixel format for an %s %s", driver_spec_format_name(spec),
                    in_window ? "window" : "pbuffer");
    wgl->surface = SURFACE_FBO;
    return lookup(wgl, "glGenFramebuffers") || lookup(wgl, "glGenFramebuffersEXT") ||
           fail(error, "the driver has neither a pbuffer nor framebuffer objects: "
                       "use wgl,surface=window with --jobs 1, and leave its window uncovered");
}

static bool open_wgl(void *self, const struct driver_spec *spec, struct error *error)
{
    struct wgl *wgl = self;
    struct drawable *first = &wgl->first;
    if (!load(wgl, spec->path, error))
        return false;
    DisableProcessWindowsGhosting(); /* or a window that reads no messages is covered by a copy */
    open_window(first, 0, 1, 1);
    if (!first->device)
        return fail(error,
                    "cannot make a window (Windows error %lu): wgl needs a desktop, and "
                    "under Wine an X server",
                    GetLastError());
    struct format_traits traits = {0};
    const int format = choose_window_format(wgl, NULL, &traits);
    if (!format)
        return fail(error, "WGL has no RGBA pixel format");
    if (set_format(wgl, first->device, format))
        first->context = wgl->wglCreateContext(first->device);
    if (!first->context || !wgl->wglMakeCurrent(first->device, first->context))
        return fail(error, "WGL cannot make a context (Windows error %lu)", GetLastError());
#define FIND(name) wgl->name = (__typeof__(wgl->name))lookup(wgl, #name);
    EXTENSION_FUNCTIONS(FIND)
    if (wgl->wglGetExtensionsStringARB)
        wgl->extensions = wgl->wglGetExtensionsStringARB(first->device);
    return choose_framebuffer(wgl, spec, traits.is_accelerated, error);
}

/* Gives the current drawable its device, or leaves that NULL. */
static void open_drawable(struct wgl *wgl, int width, int height)
{
    struct drawable *current = &wgl->current;
    if (wgl->surface == SURFACE_FBO) {
        current->device = wgl->first.device;
    } else if (wgl->surface == SURFACE_PBUFFER) {
        wgl->wglMakeCurrent(wgl->first.device, wgl->first.context);
        current->pbuffer = wgl->wglCreatePbufferARB(wgl->first.device, wgl->format, width, height,
                                                    (const int[]){0});
        current->device = current->pbuffer ? wgl->wglGetPbufferDCARB(current->pbuffer) : NULL;
    } else {
        open_window(current, WS_VISIBLE, width, height);
        if (current->device && !set_format(wgl, current->device, wgl->format))
            current->device = NULL;
    }
    for (MSG message; PeekMessageA(&message, NULL, 0, 0, PM_REMOVE);)
        DispatchMessageA(&message);
}

/* Mesa's software drivers raise an X error when they flush a pbuffer's front buffer, and Wine ends
 * the process for that. */
static bool pbuffer_front_is_safe(void)
{
    return !library_find(GetModuleHandleA("ntdll.dll"), "wine_get_version");
}

static bool create_context(void *self, struct surface *surface, struct error *error)
{
    static const int notified[] = {WGL_CONTEXT_RESET_NOTIFICATION_STRATEGY,
                                   WGL_LOSE_CONTEXT_ON_RESET, 0};
    struct wgl *wgl = self;
    struct drawable *current = &wgl->current;
    if (wgl->surface == SURFACE_WINDOW && (surface->width > GetSystemMetrics(SM_CXSCREEN) ||
                                           surface->height > GetSystemMetrics(SM_CYSCREEN)))
        return fail(error, "a %dx%d window does not fit on the screen", surface->width,
                    surface->height);
    open_drawable(wgl, surface->width, surface->height);
    if (current->device && has_word(wgl->extensions, "WGL_ARB_create_context_robustness"))
        current->context = wgl->wglCreateContextAttribsARB(current->device, NULL, notified);
    const bool is_notified = current->context != NULL;
    if (current->device && !is_notified)
        current->context = wgl->wglCreateContext(current->device);
    if (!current->context || !wgl->wglMakeCurrent(current->device, current->context))
        return fail(error, "WGL cannot make a %dx%d context (Windows error %lu)", surface->width,
                    surface->height, GetLastError());
    surface->needs_fbo = wgl->surface == SURFACE_FBO;
    surface->has_front_buffer = wgl->surface == SURFACE_WINDOW ||
                                (wgl->surface == SURFACE_PBUFFER && pbuffer_front_is_safe());
    reset_watch_start(is_notified, lookup, wgl);
    return true;
}

static void destroy_context(void *self)
{
    struct wgl *wgl = self;
    close_drawable(wgl, &wgl->current);
}

static void close_wgl(void *self)
{
    struct wgl *wgl = self;
    close_drawable(wgl, &wgl->first);
}

const struct adapter wgl_adapter = {
    .name = "wgl",
    .options = DRIVER_OPTION_FORMAT | DRIVER_OPTION_SURFACE,
    .size = sizeof(struct wgl),
    .open = open_wgl,
    .create_context = create_context,
    .lookup = lookup,
    .destroy_context = destroy_context,
    .close = close_wgl,
};
