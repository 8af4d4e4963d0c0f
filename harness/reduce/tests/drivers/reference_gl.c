/* A correct driver for the programs that texproof prints: the example plugin under the names of
 * libGL and libGLU, with as much of EGL, GLX and OSMesa as those programs call. Put in the place of
 * those libraries, it has one framebuffer, and its ReadPixels ignores all pixel state. */
#include <EGL/egl.h>
#include <GL/glx.h>
#include <string.h>

#include "harness/driver/tests/plugins/base_plugin.h"
#include "reference/calls.h"

/* The signatures are not ours to choose, and one framebuffer needs few of their arguments. */
#pragma GCC diagnostic ignored "-Wunused-parameter"
// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name,readability-non-const-parameter)

/* Stands for every display, config, surface and context. */
static char handle;

static struct {
    void *pixels;
    int width, height;
} osmesa;

static void finish(void)
{
    typedef void pixel_reader(GLint, GLint, GLsizei, GLsizei, GLenum, GLenum, void *);
    pixel_reader *read = (pixel_reader *)base_plugin()->get_function(NULL, "glReadPixels");
    if (osmesa.pixels)
        read(0, 0, osmesa.width, osmesa.height, GL_RGBA, GL_UNSIGNED_BYTE, osmesa.pixels);
}

static texproof_function find(const char *name)
{
    return strcmp(name, "glFinish") == 0 ? finish : base_plugin()->get_function(NULL, name);
}

static bool create_framebuffer(int width, int height)
{
    const char *reason;
    return base_plugin()->create_context(width, height, &reason) != NULL;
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
    return &handle;
}

EGLBoolean eglMakeCurrent(EGLDisplay display, EGLSurface draw, EGLSurface read, EGLContext context)
{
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
    return (void *)&handle;
}

Bool glXMakeCurrent(Display *display, GLXDrawable drawable, GLXContext context)
{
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
