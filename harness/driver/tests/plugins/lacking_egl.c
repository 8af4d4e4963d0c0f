/* The system's EGL, less what the words of $EGL_LACKS take away:
 *   pbuffers      no config has a pbuffer
 *   configs       there is no config at all
 *   deep_colors   no config has more than 16 bits of colour
 *   surfaceless   no EGL_KHR_surfaceless_context
 *   core_names    eglGetProcAddress() gives only extensions, as before EGL 1.5
 *   fbo           the GL is 2.1 with no extensions
 * While the file $EGL_LOST exists, the context is lost as after a power management event: GL does
 * nothing, and no context can be made current. */
#define EGL_NO_X11
#include <EGL/egl.h>
#include <GL/gl.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "harness/driver/tests/plugins/system_library.h"

static bool lacks(const char *word)
{
    const char *words = getenv("EGL_LACKS");
    return words && strstr(words, word);
}

static bool is_lost(void)
{
    const char *file = getenv("EGL_LOST");
    return file && access(file, F_OK) == 0;
}

static bool wants_pbuffer(const EGLint *attributes)
{
    for (; attributes[0] != EGL_NONE; attributes += 2)
        if (attributes[0] == EGL_SURFACE_TYPE)
            return attributes[1] & EGL_PBUFFER_BIT;
    return false;
}

EGLBoolean eglChooseConfig(EGLDisplay dpy, const EGLint *attrib_list, EGLConfig *configs,
                           EGLint config_size, EGLint *num_config)
{
    EGLint found = 0;
    *num_config = 0;
    if (lacks("configs") || (lacks("pbuffers") && wants_pbuffer(attrib_list)))
        return EGL_TRUE;
    if (!SYSTEM(eglChooseConfig)(dpy, attrib_list, configs, config_size, &found))
        return EGL_FALSE;
    for (EGLint i = 0; i < found; i++) {
        EGLint bits = 0;
        eglGetConfigAttrib(dpy, configs[i], EGL_BUFFER_SIZE, &bits);
        if (bits <= 16 || !lacks("deep_colors"))
            configs[(*num_config)++] = configs[i];
    }
    return EGL_TRUE;
}

EGLSurface eglCreatePbufferSurface(EGLDisplay dpy, EGLConfig config, const EGLint *attrib_list)
{
    return lacks("pbuffers") ? EGL_NO_SURFACE
                             : SYSTEM(eglCreatePbufferSurface)(dpy, config, attrib_list);
}

const char *eglQueryString(EGLDisplay dpy, EGLint name)
{
    if (name == EGL_EXTENSIONS && dpy == EGL_NO_DISPLAY && lacks("core_names"))
        return "EGL_EXT_platform_base EGL_MESA_platform_surfaceless";
    if (name == EGL_EXTENSIONS && dpy != EGL_NO_DISPLAY &&
        (lacks("surfaceless") || lacks("core_names")))
        return "";
    return SYSTEM(eglQueryString)(dpy, name);
}

EGLBoolean eglMakeCurrent(EGLDisplay dpy, EGLSurface draw, EGLSurface read, EGLContext ctx)
{
    return (!is_lost() || ctx == EGL_NO_CONTEXT) && SYSTEM(eglMakeCurrent)(dpy, draw, read, ctx);
}

EGLint eglGetError(void)
{
    return is_lost() ? EGL_CONTEXT_LOST : SYSTEM(eglGetError)();
}

static const GLubyte *get_old_string(GLenum name)
{
    if (name == GL_VERSION || name == GL_EXTENSIONS)
        return (const GLubyte *)(name == GL_VERSION ? "2.1" : "");
    return SYSTEM_GL(glGetString)(name);
}

/* Every case starts with it. With no current context, all later calls do nothing. */
static void clear_or_lose_context(GLbitfield mask)
{
    if (is_lost())
        eglMakeCurrent(eglGetCurrentDisplay(), EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
    SYSTEM_GL(glClear)(mask);
}

any_function eglGetProcAddress(const char *procname)
{
    if (lacks("core_names") && strncmp(procname, "gl", 2) == 0)
        return NULL;
    if (lacks("fbo") && strcmp(procname, "glGetString") == 0)
        return (any_function)get_old_string;
    if (strcmp(procname, "glClear") == 0)
        return (any_function)clear_or_lose_context;
    return SYSTEM(eglGetProcAddress)(procname);
}
