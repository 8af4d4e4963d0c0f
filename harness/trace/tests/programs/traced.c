/* traced glx|egl|gles1|apart|shared|threads SCENE FRAMES: an ordinary GL program, for apitrace to
 * trace. It writes the pixels of its last frame to standard output. Only glx needs a display. */
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glx.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/trace/tests/programs/scenes.h"

static Display *x_display;
static Window x_window;
static EGLDisplay display;
static EGLConfig config;
static EGLSurface surface;

static bool open_glx(void)
{
    int wishes[] = {GLX_RGBA, GLX_DOUBLEBUFFER, GLX_RED_SIZE, 8, GLX_DEPTH_SIZE, 24, None};
    x_display = XOpenDisplay(NULL);
    XVisualInfo *visual = x_display ? glXChooseVisual(x_display, 0, wishes) : NULL;
    if (!visual)
        return false;
    const Window root = DefaultRootWindow(x_display);
    XSetWindowAttributes attributes = {
        .colormap = XCreateColormap(x_display, root, visual->visual, AllocNone)};
    x_window = XCreateWindow(x_display, root, 0, 0, WIDTH, HEIGHT, 0, visual->depth, InputOutput,
                             visual->visual, CWColormap, &attributes);
    XMapWindow(x_display, x_window);
    return glXMakeCurrent(x_display, x_window, glXCreateContext(x_display, visual, NULL, True));
}

static EGLSurface create_surface(void)
{
    return eglCreatePbufferSurface(
        display, config, (const EGLint[]){EGL_WIDTH, WIDTH, EGL_HEIGHT, HEIGHT, EGL_NONE});
}

static bool open_egl(bool is_es)
{
    const EGLint wishes[] = {EGL_SURFACE_TYPE,
                             EGL_PBUFFER_BIT,
                             EGL_RENDERABLE_TYPE,
                             is_es ? EGL_OPENGL_ES_BIT : EGL_OPENGL_BIT,
                             EGL_RED_SIZE,
                             8,
                             EGL_ALPHA_SIZE,
                             8,
                             EGL_DEPTH_SIZE,
                             24,
                             EGL_NONE};
    EGLint count = 0;
    display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);
    if (!eglInitialize(display, NULL, NULL) ||
        !eglBindAPI(is_es ? EGL_OPENGL_ES_API : EGL_OPENGL_API) ||
        !eglChooseConfig(display, wishes, &config, 1, &count) || !count)
        return false;
    surface = create_surface();
    return eglMakeCurrent(display, surface, surface, eglCreateContext(display, config, NULL, NULL));
}

/* As a game's loader does. */
static void *load_in_second_context(void *sharer)
{
    EGLSurface own = create_surface();
    eglBindAPI(EGL_OPENGL_API);
    eglMakeCurrent(display, own, own, eglCreateContext(display, config, sharer, NULL));
    glBindTexture(GL_TEXTURE_2D, 1);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, 0, GL_RGBA, GL_UNSIGNED_BYTE, "RGBA");
    return NULL;
}

static bool open_window(const char *system)
{
    if (strcmp(system, "glx") == 0)
        return open_glx();
    if (!open_egl(strcmp(system, "gles1") == 0))
        return false;
    EGLContext context = eglGetCurrentContext();
    pthread_t thread;
    if (strcmp(system, "threads") == 0)
        return !pthread_create(&thread, NULL, load_in_second_context, NULL) &&
               !pthread_join(thread, NULL);
    if (strcmp(system, "shared") == 0 || strcmp(system, "apart") == 0)
        load_in_second_context(strcmp(system, "shared") == 0 ? context : NULL);
    return eglMakeCurrent(display, surface, surface, context);
}

int main(int count, char **arguments)
{
    scene *draw = count == 4 ? find_scene(arguments[2]) : NULL;
    if (!draw || !open_window(arguments[1])) {
        fputs("traced: no such scene, or no context\n", stderr);
        return EXIT_FAILURE;
    }
    static GLubyte pixels[HEIGHT][WIDTH][4];
    const long frames = strtol(arguments[3], NULL, 10);
    for (int frame = 0; frame < frames; frame++) {
        draw(frame);
        glReadPixels(0, 0, WIDTH, HEIGHT, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
        if (x_display)
            glXSwapBuffers(x_display, x_window);
        else
            eglSwapBuffers(display, surface);
    }
    return fwrite(pixels, sizeof pixels, 1, stdout) == 1 ? EXIT_SUCCESS : EXIT_FAILURE;
}
