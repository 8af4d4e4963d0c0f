/* The compiler is the test: it refuses a macro, type or function that is declared in two ways. */
#define EGL_NO_X11
#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/gl.h>
#include <GL/glext.h>

// NOLINTBEGIN(readability-redundant-declaration)
#include "harness/adapter/egl_api.h"
#include "harness/adapter/gl_api.h"
// NOLINTEND(readability-redundant-declaration)
