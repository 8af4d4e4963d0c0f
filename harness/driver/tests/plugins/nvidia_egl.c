/* The system's EGL as if NVIDIA's driver were installed beside Mesa. It is the first device, it
 * takes the default display, and it ignores Mesa's variables. With $NVIDIA_SURFACELESS it takes the
 * surfaceless platform too. Its display is Mesa's under another vendor's name. */
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "harness/driver/tests/plugins/system_library.h"

#define EXTENSION(type, name) ((type)SYSTEM(eglGetProcAddress)(name))

static char nvidia_device;
static bool on_nvidia; /* of the display that was last asked for */

static EGLDisplay get_platform_display(EGLenum platform, void *native, const EGLint *attributes)
{
    on_nvidia = native == &nvidia_device ||
                (platform == EGL_PLATFORM_SURFACELESS_MESA && getenv("NVIDIA_SURFACELESS"));
    return EXTENSION(PFNEGLGETPLATFORMDISPLAYEXTPROC, "eglGetPlatformDisplayEXT")(
        on_nvidia ? EGL_PLATFORM_SURFACELESS_MESA : platform, on_nvidia ? NULL : native,
        attributes);
}

EGLDisplay eglGetDisplay(EGLNativeDisplayType display_id)
{
    (void)display_id;
    return get_platform_display(EGL_PLATFORM_DEVICE_EXT, &nvidia_device, NULL);
}

static EGLBoolean query_devices(EGLint capacity, EGLDeviceEXT *devices, EGLint *count)
{
    *count = 0;
    EXTENSION(PFNEGLQUERYDEVICESEXTPROC, "eglQueryDevicesEXT")(capacity - 1, devices + 1, count);
    devices[0] = &nvidia_device;
    ++*count;
    return EGL_TRUE;
}

static const char *query_device_string(EGLDeviceEXT device, EGLint name)
{
    if (device == &nvidia_device)
        return "EGL_NV_device_cuda";
    return EXTENSION(PFNEGLQUERYDEVICESTRINGEXTPROC, "eglQueryDeviceStringEXT")(device, name);
}

const char *eglQueryString(EGLDisplay dpy, EGLint name)
{
    return on_nvidia && name == EGL_VENDOR ? "NVIDIA" : SYSTEM(eglQueryString)(dpy, name);
}

static const GLubyte *get_string(GLenum name)
{
    return on_nvidia && name == GL_VENDOR ? (const GLubyte *)"NVIDIA Corporation"
                                          : SYSTEM_GL(glGetString)(name);
}

any_function eglGetProcAddress(const char *procname)
{
    if (strcmp(procname, "eglGetPlatformDisplayEXT") == 0)
        return (any_function)get_platform_display;
    if (strcmp(procname, "eglQueryDevicesEXT") == 0)
        return (any_function)query_devices;
    if (strcmp(procname, "eglQueryDeviceStringEXT") == 0)
        return (any_function)query_device_string;
    if (strcmp(procname, "glGetString") == 0)
        return (any_function)get_string;
    return SYSTEM(eglGetProcAddress)(procname);
}
