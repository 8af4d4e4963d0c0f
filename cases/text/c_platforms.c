#include "cases/text/c_platforms.h"

// clang-format off
#define READER_COMMENT "    /* A second context has none of the pixel state that main() sets. */\n"

#define EGL_PLATFORM(api) { \
    .libraries = "-lEGL -lGL -lm", \
    .includes = \
        "#include <EGL/egl.h>\n" \
        "#include <EGL/eglext.h>\n", \
    .globals = \
        "static EGLDisplay display;\n" \
        "static EGLConfig config;\n" \
        "static EGLSurface surface;\n" \
        "static EGLContext context;\n", \
    .make_context = \
        "    const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, " api "_BIT,\n" \
        "                             EGL_BUFFER_SIZE, 32, EGL_ALPHA_SIZE, 8, EGL_DEPTH_SIZE, 24,\n" \
        "                             EGL_STENCIL_SIZE, 8, EGL_NONE};\n" \
        "    const EGLint size[] = {EGL_WIDTH, WIDTH, EGL_HEIGHT, HEIGHT, EGL_NONE};\n" \
        "    display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);\n" \
        "    if (eglInitialize(display, NULL, NULL) && eglBindAPI(" api "_API))\n" \
        "        eglChooseConfig(display, wanted, &config, 1, &(EGLint){0});\n" \
        "    surface = eglCreatePbufferSurface(display, config, size);\n" \
        "    context = eglCreateContext(display, config, NULL, NULL);\n" \
        "    if (!surface || !context || !eglMakeCurrent(display, surface, surface, context))\n" \
        "        return puts(\"EGL gives no context\"), 2;\n", \
    .enter_reader = \
        READER_COMMENT \
        "    static EGLContext reader;\n" \
        "    reader = reader ? reader : eglCreateContext(display, config, NULL, NULL);\n" \
        "    eglMakeCurrent(display, surface, surface, reader);\n", \
    .leave_reader = "    eglMakeCurrent(display, surface, surface, context);\n", \
}

const struct c_platform_text c_platforms[] = {
    [C_EGL] = EGL_PLATFORM("EGL_OPENGL"),
    [C_GLES1] = EGL_PLATFORM("EGL_OPENGL_ES"),
    [C_GLX] = {
        .libraries = "-lGL -lX11 -lm",
        .includes = "#include <GL/glx.h>\n",
        .globals =
            "static Display *display;\n"
            "static GLXFBConfig *configs;\n"
            "static GLXPbuffer surface;\n"
            "static GLXContext context;\n"
            "/* Mesa's software drivers raise an X error when they flush a pbuffer's front buffer. */\n"
            "static int go_on(Display *from, XErrorEvent *error) { return (void)from, (void)error, 0; }\n",
        .make_context =
            "    const int wanted[] = {GLX_DRAWABLE_TYPE, GLX_PBUFFER_BIT, GLX_RED_SIZE, 8, GLX_GREEN_SIZE, 8,\n"
            "                          GLX_BLUE_SIZE, 8, GLX_ALPHA_SIZE, 8, GLX_DEPTH_SIZE, 24, GLX_STENCIL_SIZE, 8,\n"
            "                          GLX_DOUBLEBUFFER, True, None};\n"
            "    const int size[] = {GLX_PBUFFER_WIDTH, WIDTH, GLX_PBUFFER_HEIGHT, HEIGHT, None};\n"
            "    XSetErrorHandler(go_on);\n"
            "    display = XOpenDisplay(NULL);\n"
            "    if (!display || !(configs = glXChooseFBConfig(display, 0, wanted, &(int){0})))\n"
            "        return puts(\"GLX gives no config\"), 2;\n"
            "    surface = glXCreatePbuffer(display, *configs, size);\n"
            "    context = glXCreateNewContext(display, *configs, GLX_RGBA_TYPE, NULL, True);\n"
            "    if (!surface || !context || !glXMakeCurrent(display, surface, context))\n"
            "        return puts(\"GLX gives no context\"), 2;\n"
            "    glViewport(0, 0, WIDTH, HEIGHT);\n",
        .has_front_buffer = true,
        .enter_reader =
            READER_COMMENT
            "    static GLXContext reader;\n"
            "    reader = reader ? reader : glXCreateNewContext(display, *configs, GLX_RGBA_TYPE, NULL, True);\n"
            "    glXMakeCurrent(display, surface, reader);\n",
        .leave_reader = "    glXMakeCurrent(display, surface, context);\n",
    },
    /* Few systems still have GL/osmesa.h. */
    [C_OSMESA] = {
        .libraries = "-lOSMesa -lm",
        .includes = "",
        .globals =
            "void *OSMesaCreateContextExt(GLenum format, GLint depth, GLint stencil, GLint accum, void *share);\n"
            "GLboolean OSMesaMakeCurrent(void *context, void *pixels, GLenum type, GLsizei w, GLsizei h);\n"
            "static GLubyte pixels[HEIGHT][WIDTH][4], is_bgra;\n",
        .make_context =
            "    void *context = OSMesaCreateContextExt(GL_RGBA, 24, 8, 0, NULL);\n"
            "    if ((is_bgra = !context)) /* big-endian Mesa has no RGBA */\n"
            "        context = OSMesaCreateContextExt(1 /* OSMESA_BGRA */, 24, 8, 0, NULL);\n"
            "    if (!context || !OSMesaMakeCurrent(context, pixels, GL_UNSIGNED_BYTE, WIDTH, HEIGHT))\n"
            "        return puts(\"OSMesa gives no context\"), 2;\n",
        .read_memory =
            "    for (int c = 0; c < 4; c++)\n"
            "        seen[c] = pixels[y][x][is_bgra && c % 2 == 0 ? 2 - c : c];\n",
    },
    /* A window is what every driver has. */
    [C_WGL] = {
        .libraries = "-lopengl32 -lgdi32",
        .includes = "",
        .globals = "",
        .make_context =
            "    const PIXELFORMATDESCRIPTOR wanted = {\n"
            "        .nSize = sizeof wanted, .nVersion = 1, .cColorBits = 32, .cAlphaBits = 8, .cDepthBits = 24, .cStencilBits = 8,\n"
            "        .dwFlags = PFD_DRAW_TO_WINDOW | PFD_SUPPORT_OPENGL | PFD_DOUBLEBUFFER};\n"
            "    /* Its pixels are undefined wherever it is covered. */\n"
            "    HDC dc = GetDC(CreateWindowExA(WS_EX_TOPMOST, \"STATIC\", \"\", WS_POPUP | WS_VISIBLE, 0, 0,\n"
            "                                   WIDTH, HEIGHT, NULL, NULL, NULL, NULL));\n"
            "    if (!SetPixelFormat(dc, ChoosePixelFormat(dc, &wanted), &wanted) ||\n"
            "        !wglMakeCurrent(dc, wglCreateContext(dc)) || !wglGetCurrentContext())\n"
            "        return puts(\"WGL gives no context\"), 2;\n",
        .has_front_buffer = true,
    },
};
// clang-format on
