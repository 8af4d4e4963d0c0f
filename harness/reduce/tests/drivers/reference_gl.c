/* A correct driver for the programs that texproof prints: the example plugin under the names of
 * libGL and libGLU, with as much of EGL, GLX and OSMesa as those programs call. Put in the place of
 * those libraries, it has one framebuffer, and a second context can only read a pixel of it. */
#include <EGL/egl.h>
#include <GL/glx.h>
#include <stdio.h>
#include <string.h>

#include "harness/driver/tests/plugins/base_plugin.h"
#include "reference/reference.h"

/* The signatures are not ours to choose, and one framebuffer needs few of their arguments. */
#pragma GCC diagnostic ignored "-Wunused-parameter"
// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name,readability-non-const-parameter)

/* Stands for every display, config and surface, and for the first context. */
static char handle;
static char reader; /* any later context */
static bool is_reader_current;
static struct ref_context *reference;
static int framebuffer_width;

static struct {
    void *pixels;
    int width, height;
} osmesa;

static void finish(void)
{
    if (osmesa.pixels)
        memcpy(osmesa.pixels, ref_pixels(reference),
               4 * (size_t)osmesa.width * (size_t)osmesa.height);
}

static void read_pixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type,
                        void *pixels)
{
    if (is_reader_current)
        memcpy(pixels, ref_pixels(reference) + 4 * (size_t)(y * framebuffer_width + x), 4);
    else
        ref_glReadPixels(reference, x, y, width, height, format, type, pixels);
}

static texproof_function find(const char *name)
{
    if (strcmp(name, "glReadPixels") == 0)
        return (texproof_function)read_pixels;
    if (strcmp(name, "glFinish") == 0)
        return finish;
    char plain[64];
    const size_t length = strlen(name);
    const bool has_suffix = length > 3 && strcmp(name + length - 3, "OES") == 0;
    snprintf(plain, sizeof plain, "%.*s", (int)length - (has_suffix ? 3 : 0), name);
    return base_plugin()->get_function(NULL, plain);
}

static bool create_framebuffer(int width, int height)
{
    const char *reason;
    framebuffer_width = width;
    reference = base_plugin()->create_context(width, height, &reason);
    return reference != NULL;
}

static void *new_context(void)
{
    static int count;
    return count++ ? &reader : &handle;
}

/* The dynamic linker asks find() for each of these. */
#define EXPORT(prefix, name)                                                                       \
    __attribute__((used)) static texproof_function find_##prefix##name(void)                       \
    {                                                                                              \
        return find("gl" #name);                                                                   \
    }                                                                                              \
    void export_##prefix##name(void) __asm__(#prefix #name)                                        \
        __attribute__((ifunc("find_" #prefix #name)));
#define EXPORT_ROW(name, ...) EXPORT(gl, name)
REF_CALLS(EXPORT_ROW)
EXPORT(gl, GetString)
EXPORT(glu, ScaleImage)
EXPORT(glu, Build1DMipmaps)
EXPORT(glu, Build2DMipmaps)

EGLDisplay eglGetPlatformDisplay(EGLenum platform, void *native, const EGLAttrib *attributes)
{
    return &handle;
}

EGLBoolean eglInitialize(EGLDisplay display, EGLint *major, EGLint *minor)
{
    return EGL_TRUE;
}

EGLBoolean eglBindAPI(EGLenum api)
{
    return EGL_TRUE;
}

EGLBoolean eglChooseConfig(EGLDisplay display, const EGLint *wanted, EGLConfig *configs,
                           EGLint capacity, EGLint *count)
{
    *configs = &handle;
    *count = 1;
    return EGL_TRUE;
}

EGLSurface eglCreatePbufferSurface(EGLDisplay display, EGLConfig config, const EGLint *size)
{
    return create_framebuffer(size[1], size[3]) ? &handle : NULL;
}

EGLContext eglCreateContext(EGLDisplay display, EGLConfig config, EGLContext share,
                            const EGLint *attributes)
{
    return new_context();
}

EGLBoolean eglMakeCurrent(EGLDisplay display, EGLSurface draw, EGLSurface read, EGLContext context)
{
    is_reader_current = context == &reader;
    return EGL_TRUE;
}

__eglMustCastToProperFunctionPointerType eglGetProcAddress(const char *name)
{
    return find(name);
}

XErrorHandler XSetErrorHandler(XErrorHandler handler)
{
    return NULL;
}

Display *XOpenDisplay(const char *name)
{
    return (void *)&handle;
}

GLXFBConfig *glXChooseFBConfig(Display *display, int screen, const int *wanted, int *count)
{
    static GLXFBConfig config;
    *count = 1;
    return &config;
}

GLXPbuffer glXCreatePbuffer(Display *display, GLXFBConfig config, const int *size)
{
    return create_framebuffer(size[1], size[3]);
}

GLXContext glXCreateNewContext(Display *display, GLXFBConfig config, int type, GLXContext share,
                               Bool direct)
{
    return new_context();
}

Bool glXMakeCurrent(Display *display, GLXDrawable drawable, GLXContext context)
{
    is_reader_current = (void *)context == &reader;
    return True;
}

void *OSMesaCreateContextExt(GLenum format, GLint depth, GLint stencil, GLint accum, void *share);
void *OSMesaCreateContextExt(GLenum format, GLint depth, GLint stencil, GLint accum, void *share)
{
    return &handle;
}

GLboolean OSMesaMakeCurrent(void *context, void *pixels, GLenum type, int width, int height);
GLboolean OSMesaMakeCurrent(void *context, void *pixels, GLenum type, int width, int height)
{
    osmesa.pixels = pixels;
    osmesa.width = width;
    osmesa.height = height;
    return create_framebuffer(width, height);
}

// NOLINTEND(readability-inconsistent-declaration-parameter-name,readability-non-const-parameter)
