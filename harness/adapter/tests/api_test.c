/* The compiler is the test: it refuses a macro, type or function that is declared in two ways. */
#ifndef __clang_analyzer__ /* to which that is redundant */
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include <GL/glext.h>
#endif

#include "harness/adapter/egl_api.h"
#include "harness/adapter/gl_api.h"
