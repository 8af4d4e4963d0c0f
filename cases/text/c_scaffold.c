#include "cases/text/c_scaffold.h"

#include <string.h>

#include "cases/text/names.h"

static const char includes[] = "#define GL_GLEXT_PROTOTYPES\n"
                               "#include <EGL/egl.h>\n"
                               "#include <EGL/eglext.h>\n"
                               "#include <GL/gl.h>\n"
                               "#include <math.h>\n"
                               "#include <stdio.h>\n"
                               "#include <string.h>\n";

static const char globals[] = "\n"
                              "static EGLDisplay display;\n"
                              "static EGLSurface surface;\n"
                              "static EGLContext context, reader;\n"
                              "static int failed;\n";

static const char expect_value[] =
    "\n"
    "static void expect(const char *what, double seen, double low, double high)\n"
    "{\n"
    "    const int legal = seen >= low && seen <= high;\n"
    "    printf(low == high ? \"%s %s: observed %.10g, expected %.10g\\n\"\n"
    "                       : \"%s %s: observed %.10g, expected %.10g to %.10g\\n\",\n"
    "           legal ? \"ok\" : \"WRONG\", what, seen, low, high);\n"
    "    failed |= !legal;\n"
    "}\n";

/* A second context has none of the case's pixel state, errors or open display list. */
static const char expect_pixel[] =
    "\n"
    "/* Reads through a second context, which has none of the pixel state that main() sets. */\n"
    "static void expect_pixel(int x, int y, int count, const int ranges[][4][2])\n"
    "{\n"
    "    GLubyte seen[4] = {0}, legal = 0;\n"
    "    eglMakeCurrent(display, surface, surface, reader);\n"
    "    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, seen);\n"
    "    eglMakeCurrent(display, surface, surface, context);\n"
    "    printf(\"pixel %d,%d: observed %d %d %d %d,\", x, y, seen[0], seen[1], seen[2], "
    "seen[3]);\n"
    "    for (int i = 0, inside; i < count; i++, legal |= inside == 4) {\n"
    "        printf(i ? \" or\" : \" expected\");\n"
    "        for (int c = inside = 0; c < 4; c++) {\n"
    "            printf(\" %d..%d\", ranges[i][c][0], ranges[i][c][1]);\n"
    "            inside += seen[c] >= ranges[i][c][0] && seen[c] <= ranges[i][c][1];\n"
    "        }\n"
    "    }\n"
    "    puts(legal ? \": ok\" : \": WRONG\");\n"
    "    failed |= !legal;\n"
    "}\n";

/* Takes the name of the API, the width, the height and that name again. */
#define MAIN_OPENING                                                                               \
    "\n"                                                                                           \
    "int main(void)\n"                                                                             \
    "{\n"                                                                                          \
    "    const EGLint wanted[] = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, "        \
    "%s_BIT,\n"                                                                                    \
    "                             EGL_BUFFER_SIZE, 32, EGL_ALPHA_SIZE, 8, EGL_DEPTH_SIZE, 24, "    \
    "EGL_NONE};\n"                                                                                 \
    "    const EGLint size[] = {EGL_WIDTH, %d, EGL_HEIGHT, %d, EGL_NONE};\n"                       \
    "    EGLConfig config = NULL;\n"                                                               \
    "    display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, NULL, NULL);\n"            \
    "    if (eglInitialize(display, NULL, NULL) && eglBindAPI(%s_API))\n"                          \
    "        eglChooseConfig(display, wanted, &config, 1, &(EGLint){0});\n"                        \
    "    surface = eglCreatePbufferSurface(display, config, size);\n"                              \
    "    context = eglCreateContext(display, config, NULL, NULL);\n"                               \
    "    reader = eglCreateContext(display, config, NULL, NULL);\n"                                \
    "    if (!surface || !context || !reader || !eglMakeCurrent(display, surface, surface, "       \
    "context))\n"                                                                                  \
    "        return puts(\"EGL gives no context\"), 2;\n"                                          \
    "    printf(\"%%s, %%s\\n\", glGetString(GL_RENDERER), glGetString(GL_VERSION));\n"            \
    "    glDisable(GL_DITHER);\n"                                                                  \
    "    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);\n"

/* Whatever could open or close a comment, or join two lines, gets a space in between. */
static void write_comment_text(FILE *stream, const char *text)
{
    for (; *text && strcmp(text, "\n") != 0; text++) {
        const unsigned char character = (unsigned char)*text;
        if (character == '\n') {
            fputs("\n * ", stream);
            continue;
        }
        fputc(character < ' ' || character > '~' ? '?' : character, stream);
        if (strchr("*/?", character) && text[1] && strchr("*/", text[1]))
            fputc(' ', stream);
    }
}

static void write_comment(FILE *stream, const struct call_list *list, const char *comment)
{
    fputs("/* ", stream);
    write_comment_text(stream, list->name);
    if (comment) {
        fputs("\n * ", stream);
        write_comment_text(stream, comment);
    }
    fputs("\n * cc repro.c -lEGL -lGL -lm && ./a.out exits with 1 if the driver is wrong. */\n",
          stream);
}

static bool uses_feature(const struct call_list *list, enum ref_feature feature)
{
    for (size_t i = 0; i < list->count; i++)
        if (ref_call_info(list->calls[i].op)->feature == feature)
            return true;
    return false;
}

static bool expects(const struct c_program *program, bool pixels)
{
    for (size_t i = 0; i < program->expectation_count; i++)
        if ((program->expectations[i].kind == EXPECT_PIXEL) == pixels)
            return true;
    return false;
}

/* libGL exports neither GLU's functions nor those that only OpenGL ES has. */
static void write_lookup(FILE *stream, enum ref_op op)
{
    const struct ref_call_info *info = ref_call_info(op);
    const char *prefix = call_prefix(op);
    fprintf(stream, "    %s (*%s%s)(", ref_kind_info(info->result)->c_type, prefix, info->name);
    for (int i = 0; i < info->arg_count; i++)
        fprintf(stream, "%s%s", i ? ", " : "", ref_kind_info(info->args[i].kind)->c_type);
    fprintf(stream, ") =\n        %s\"%s%s\");\n",
            info->feature == REF_FEATURE_GLU ? "dlsym(dlopen(\"libGLU.so.1\", RTLD_NOW), "
                                             : "(void *)eglGetProcAddress(",
            prefix, info->name);
    fprintf(stream, "    if (!%s%s)\n        return puts(\"%s%s is missing\"), 2;\n", prefix,
            info->name, prefix, info->name);
}

static void write_lookups(FILE *stream, const struct call_list *list)
{
    bool done[REF_OP_COUNT] = {0};
    for (size_t i = 0; i < list->count; i++) {
        const enum ref_op op = list->calls[i].op;
        const enum ref_feature feature = ref_call_info(op)->feature;
        if (!done[op] && (feature == REF_FEATURE_GLU || feature == REF_FEATURE_ES1))
            write_lookup(stream, op);
        done[op] = true;
    }
}

void c_write_opening(FILE *stream, const struct call_list *list, const struct c_program *program)
{
    write_comment(stream, list, program->comment);
    fputs(includes, stream);
    if (uses_feature(list, REF_FEATURE_GLU))
        fputs("#include <dlfcn.h>\n", stream);
    fputs(globals, stream);
    if (expects(program, false))
        fputs(expect_value, stream);
    if (expects(program, true))
        fputs(expect_pixel, stream);
    const char *api =
        program->es || uses_feature(list, REF_FEATURE_ES1) ? "EGL_OPENGL_ES" : "EGL_OPENGL";
    fprintf(stream, MAIN_OPENING, api, list->width, list->height, api);
    write_lookups(stream, list);
    fputc('\n', stream);
}

void c_write_closing(FILE *stream)
{
    /* A driver may put its work, and so a crash, off until it has to finish. */
    fputs("    glFinish();\n    return failed;\n}\n", stream);
}
