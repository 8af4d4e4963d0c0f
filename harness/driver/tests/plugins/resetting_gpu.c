/* The system's EGL and GLX, on a GPU that is reset by the first glBegin and then reads no pixels.
 * As with Mesa, only a context made with LOSE_CONTEXT_ON_RESET is told, and only when it asks.
 * With $REFUSES_NOTIFICATION, no such context can be made; with $REFUSES_STATUS, asking is an
 * error. */
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glx.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "harness/driver/tests/plugins/system_library.h"

static bool is_notified, was_reset;

EGLContext eglCreateContext(EGLDisplay dpy, EGLConfig config, EGLContext share_context,
                            const EGLint *attrib_list)
{
    is_notified = attrib_list &&
                  attrib_list[0] == EGL_CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_KHR &&
                  attrib_list[1] == EGL_LOSE_CONTEXT_ON_RESET_KHR;
    if (is_notified && getenv("REFUSES_NOTIFICATION"))
        return EGL_NO_CONTEXT;
    return SYSTEM(eglCreateContext)(dpy, config, share_context, NULL);
}

/* Xvfb does not offer it. */
const char *glXQueryExtensionsString(Display *dpy, int screen)
{
    (void)dpy;
    (void)screen;
    return "GLX_ARB_create_context GLX_ARB_create_context_robustness";
}

static GLXContext create_glx_context(Display *display, GLXFBConfig config, GLXContext share,
                                     Bool direct, const int *attributes)
{
    is_notified = attributes[0] == GLX_CONTEXT_RESET_NOTIFICATION_STRATEGY_ARB &&
                  attributes[1] == GLX_LOSE_CONTEXT_ON_RESET_ARB;
    if (is_notified && getenv("REFUSES_NOTIFICATION"))
        return NULL;
    return glXCreateNewContext(display, config, GLX_RGBA_TYPE, share, direct);
}

static void begin(GLenum mode)
{
    was_reset = true;
    glBegin(mode);
}

static void read_pixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type,
                        void *pixels)
{
    if (!was_reset)
        glReadPixels(x, y, width, height, format, type, pixels);
}

/* It tells once: by the next call the reset is over. */
static GLenum get_reset_status(void)
{
    if (getenv("REFUSES_STATUS"))
        glEnable(GL_NONE);
    if (!is_notified || !was_reset)
        return GL_NO_ERROR;
    is_notified = false;
    return GL_GUILTY_CONTEXT_RESET_ARB;
}

any_function eglGetProcAddress(const char *procname)
{
    if (strcmp(procname, "glXCreateContextAttribsARB") == 0)
        return (any_function)create_glx_context;
    if (strcmp(procname, "glBegin") == 0)
        return (any_function)begin;
    if (strcmp(procname, "glReadPixels") == 0)
        return (any_function)read_pixels;
    if (strcmp(procname, "glGetGraphicsResetStatusARB") == 0)
        return (any_function)get_reset_status;
    return SYSTEM(eglGetProcAddress)(procname);
}

/* Under libglvnd the two window systems give the same functions of GL. */
any_function glXGetProcAddressARB(const GLubyte *name)
{
    return eglGetProcAddress((const char *)name);
}
