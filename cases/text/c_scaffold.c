#include "cases/text/c_scaffold.h"

#include <string.h>

#include "cases/color_buffers.h"
#include "cases/text/c_platforms.h"
#include "cases/text/c_target.h"
#include "cases/text/names.h"

static const char standard_includes[] =
    "#include <math.h>\n#include <stdio.h>\n#include <string.h>\n";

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

static const char expect_pixel_opening[] =
    "\n"
    "static void expect_pixel(int x, int y, int count, const int ranges[][4][2])\n"
    "{\n"
    "    GLubyte seen[4] = {0}, legal = 0;\n";

static const char expect_pixel_closing[] =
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

static const char read_pixel[] = "    glReadPixels(x, y, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, seen);\n";

static const char find_buffers[] = "    GLint drawn = GL_BACK, read = GL_BACK;\n"
                                   "    glGetIntegerv(GL_DRAW_BUFFER, &drawn);\n"
                                   "    glGetIntegerv(GL_READ_BUFFER, &read);\n";

static const char buffer_names[] =
    "\n"
    "/* A framebuffer object stands in for the two colour buffers of a window. */\n"
    "#define ATTACHED(b) (b == GL_BACK ? GL_COLOR_ATTACHMENT0 : b == GL_FRONT ? "
    "GL_COLOR_ATTACHMENT1 : b)\n"
    "#define glDrawBuffer(b) glDrawBuffer(ATTACHED(b))\n"
    "#define glReadBuffer(b) glReadBuffer(ATTACHED(b))\n";

static const char make_buffers[] =
    "    GLuint framebuffer, buffers[3];\n"
    "    glGenFramebuffersEXT(1, &framebuffer);\n"
    "    glBindFramebufferEXT(GL_FRAMEBUFFER, framebuffer);\n"
    "    glGenRenderbuffersEXT(3, buffers);\n"
    "    for (GLenum i = 0; i < 3; i++) {\n"
    "        glBindRenderbufferEXT(GL_RENDERBUFFER, buffers[i]);\n"
    "        glRenderbufferStorageEXT(GL_RENDERBUFFER, i < 2 ? GL_RGBA8 : GL_DEPTH24_STENCIL8, "
    "WIDTH, HEIGHT);\n"
    "        glFramebufferRenderbufferEXT(GL_FRAMEBUFFER, i < 2 ? GL_COLOR_ATTACHMENT0 + i : "
    "GL_DEPTH_ATTACHMENT,\n"
    "                                     GL_RENDERBUFFER, buffers[i]);\n"
    "    }\n"
    "    glFramebufferRenderbufferEXT(GL_FRAMEBUFFER, GL_STENCIL_ATTACHMENT, GL_RENDERBUFFER, "
    "buffers[2]);\n"
    "    glBindRenderbufferEXT(GL_RENDERBUFFER, 0);\n"
    "#define glBindFramebuffer(t, f) glBindFramebufferEXT(t, (f) ? (f) : framebuffer)\n";

static const char clear_front_buffer[] = "    glDrawBuffer(GL_FRONT);\n"
                                         "    glClear(GL_COLOR_BUFFER_BIT);\n"
                                         "    glDrawBuffer(GL_BACK);\n";

static const char initial_state[] =
    "    printf(\"%s, %s\\n\", glGetString(GL_RENDERER), glGetString(GL_VERSION));\n"
    "    glDisable(GL_DITHER);\n"
    "    glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);\n";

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

static bool uses_feature(const struct call_list *list, enum ref_feature feature)
{
    for (size_t i = 0; i < list->count; i++)
        if (ref_call_info(list->calls[i].op)->feature == feature)
            return true;
    return false;
}

/* Whether a call enables that capability, or asks for that state. */
static bool names(const struct call_list *list, GLenum name)
{
    for (const struct ref_call *call = list->calls; call < list->calls + list->count; call++)
        if ((call->op == REF_OP_Enable || ref_call_family(call->op) == REF_FAMILY_get) &&
            call->args[0].u == name)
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

static bool bears_on_reading(const struct ref_call *call)
{
    const GLenum name = call->args[0].u;
    switch (call->op) {
    case REF_OP_PixelStorei:
    case REF_OP_PixelStoref:
        return name >= GL_PACK_SWAP_BYTES && name <= GL_PACK_ALIGNMENT;
    case REF_OP_BindBuffer:
        return name == GL_PIXEL_PACK_BUFFER;
    case REF_OP_MatrixMode:
        return name == GL_COLOR;
    case REF_OP_PixelTransferi:
    case REF_OP_PixelTransferf:
        return true;
    default:
        return ref_call_info(call->op)->feature == REF_FEATURE_IMAGING;
    }
}

/* Whether a plain ReadPixels might not give the pixel as it is. */
static bool disturbs_reading(const struct call_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        if (bears_on_reading(&list->calls[i]))
            return true;
    return false;
}

const char *c_check_statement(const struct call_list *list)
{
    return disturbs_reading(list)
               ? "glFinish();"
               : "glReadPixels(0, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, (GLubyte[4]){0});";
}

static void write_expect_pixel(FILE *stream, const struct call_list *list,
                               const struct c_platform_text *platform, enum c_form form)
{
    const bool disturbed = form == C_FORM_PROGRAM && disturbs_reading(list);
    const bool two_buffers = uses_feature(list, REF_FEATURE_TWO_BUFFERS);
    fputs(expect_pixel_opening, stream);
    if (disturbed && platform->read_memory) {
        fputs(platform->read_memory, stream);
    } else {
        fputs(two_buffers ? find_buffers : "", stream);
        fputs(disturbed ? platform->enter_reader : "", stream);
        fputs(two_buffers ? "    glReadBuffer(drawn);\n" : "", stream);
        if (form != C_FORM_PROGRAM)
            c_suspend_pixel_state(stream, list);
        fputs(read_pixel, stream);
        if (form != C_FORM_PROGRAM)
            c_resume_pixel_state(stream, list);
        fputs(two_buffers ? "    glReadBuffer(read);\n" : "", stream);
        fputs(disturbed ? platform->leave_reader : "", stream);
    }
    fputs(expect_pixel_closing, stream);
}

static enum c_platform platform_for(const struct call_list *list, const struct c_program *program)
{
    if (uses_feature(list, REF_FEATURE_ES1) || uses_feature(list, REF_FEATURE_DRAW_TEXTURE) ||
        uses_feature(list, REF_FEATURE_POINT_SIZE_ARRAY))
        return C_GLES1;
    /* A second context would not see the framebuffer object that stands in for two buffers, and
     * the case's own objects would get the names of its attachments. */
    if (program->form == C_FORM_PROGRAM && find_window_buffer_choice(list) &&
        (disturbs_reading(list) || uses_feature(list, REF_FEATURE_FRAMEBUFFERS)))
        return C_GLX;
    return program->platform;
}

/* libGL exports neither GLU's functions nor those of OpenGL ES and its extensions. */
static void write_lookup(FILE *stream, enum ref_op op, const char *suffix)
{
    const struct ref_call_info *info = ref_call_info(op);
    const char *prefix = call_prefix(op);
    fprintf(stream, "    %s (*%s%s)(", ref_kind_info(info->result)->c_type, prefix, info->name);
    for (int i = 0; i < info->arg_count; i++)
        fprintf(stream, "%s%s", i ? ", " : "", ref_kind_info(info->args[i].kind)->c_type);
    fprintf(stream, ") =\n        %s\"%s%s%s\");\n",
            info->feature == REF_FEATURE_GLU ? "dlsym(dlopen(\"libGLU.so.1\", RTLD_NOW), "
                                             : "(void *)eglGetProcAddress(",
            prefix, info->name, suffix);
    fprintf(stream, "    if (!%s%s)\n        return puts(\"%s%s is missing\"), 2;\n", prefix,
            info->name, prefix, info->name);
}

static void write_lookups(FILE *stream, const struct call_list *list, bool es)
{
    bool done[REF_OP_COUNT] = {0};
    for (size_t i = 0; i < list->count; i++) {
        const enum ref_op op = list->calls[i].op;
        const enum ref_feature feature = ref_call_info(op)->feature;
        if (done[op])
            continue;
        const char *suffix = es ? c_es_suffix(op) : "";
        if (feature == REF_FEATURE_GLU || feature == REF_FEATURE_ES1 || *suffix)
            write_lookup(stream, op, suffix);
        done[op] = true;
    }
}

static void write_comment(FILE *stream, const struct call_list *list,
                          const struct c_program *program)
{
    const enum c_platform platform = platform_for(list, program);
    const bool is_function = program->form != C_FORM_PROGRAM;
    const char *libraries = is_function && platform == C_GLES1 ? "-lEGL -lGLESv1_CM -lm"
                                                               : c_platforms[platform].libraries;
    const char *glu = !is_function || !uses_feature(list, REF_FEATURE_GLU) ? ""
                      : platform == C_WGL                                  ? " -lglu32"
                                                                           : " -lGLU";
    fputs("/* ", stream);
    write_comment_text(stream, list->name);
    if (program->comment) {
        fputs("\n * ", stream);
        write_comment_text(stream, program->comment);
    }
    if (program->plugin)
        fputs("\n * cc repro.c -ldl -lm && ./a.out [PLUGIN] exits with 1 if the driver is wrong.",
              stream);
    else if (is_function)
        fprintf(stream,
                "\n * Call texproof_repro() with a new context current, of at least %dx%d pixels%s."
                "\n * It returns 1 if the driver is wrong.",
                list->width, list->height,
                find_window_buffer_choice(list) ? " and two buffers" : "");
    if (program->form != C_FORM_FUNCTION)
        fprintf(stream, "\n * cc repro.c %s%s && ./a.%s exits with 1 if the driver is wrong.",
                libraries, glu, platform == C_WGL ? "exe" : "out");
    fputs(" */\n", stream);
}

void c_write_head(FILE *stream, const struct call_list *list, const struct c_program *program,
                  const char *code)
{
    const enum c_platform platform = platform_for(list, program);
    const bool uses_glu = uses_feature(list, REF_FEATURE_GLU);
    write_comment(stream, list, program);
    if (program->form == C_FORM_PROGRAM) {
        fprintf(stream, "#define GL_GLEXT_PROTOTYPES\n%s#include <GL/gl.h>\n%s%s",
                c_platforms[platform].includes, uses_glu ? "#include <dlfcn.h>\n" : "",
                standard_includes);
        c_define_es_only_enums(stream, code);
        return;
    }
    fprintf(stream, "%s%s%s",
            platform == C_WGL     ? "#include <windows.h>\n#include <GL/gl.h>\n"
            : platform == C_GLES1 ? "#include <GLES/gl.h>\n"
                                  : "#define GL_GLEXT_PROTOTYPES\n#include <GL/gl.h>\n",
            uses_glu ? "#include <GL/glu.h>\n" : "", standard_includes);
    c_define_enums(stream, code, platform == C_GLES1);
    if (platform == C_WGL)
        c_define_wgl_functions(stream, code);
    if (program->plugin)
        c_define_plugin_functions(stream, code, program->plugin);
    else if (platform == C_GLES1)
        c_define_es_functions(stream, code);
}

void c_write_opening(FILE *stream, const struct call_list *list, const struct c_program *program)
{
    const struct c_platform_text *platform = &c_platforms[platform_for(list, program)];
    const bool is_function = program->form != C_FORM_PROGRAM;
    const bool two_buffers = find_window_buffer_choice(list) != NULL;
    const bool stands_in =
        two_buffers && !platform->has_front_buffer && program->form != C_FORM_FUNCTION;
    fprintf(stream, "\nenum { WIDTH = %d, HEIGHT = %d };\n%sstatic int failed;\n", list->width,
            list->height, is_function ? "" : platform->globals);
    fputs(stands_in ? buffer_names : "", stream);
    if (expects(program, false))
        fputs(expect_value, stream);
    if (expects(program, true))
        write_expect_pixel(stream, list, platform, program->form);
    if (is_function)
        fputs("\nint texproof_repro(void)\n{\n    glViewport(0, 0, WIDTH, HEIGHT);\n", stream);
    else
        fprintf(stream, "\nint main(void)\n{\n%s", platform->make_context);
    fputs(platform == &c_platforms[C_WGL] ? "    find_functions();\n" : "", stream);
    fprintf(stream, "%s%s%s", stands_in ? make_buffers : "", two_buffers ? clear_front_buffer : "",
            initial_state);
    fputs(names(list, GL_STENCIL_TEST) ? "    glClear(GL_STENCIL_BUFFER_BIT);\n" : "", stream);
    if (is_function && (names(list, GL_SCISSOR_TEST) || names(list, GL_SCISSOR_BOX)))
        fputs("    glScissor(0, 0, WIDTH, HEIGHT);\n", stream);
    if (!is_function)
        write_lookups(stream, list, platform == &c_platforms[C_GLES1]);
    fputc('\n', stream);
}

void c_write_closing(FILE *stream, const struct call_list *list, const struct c_program *program)
{
    const struct c_platform_text *platform = &c_platforms[platform_for(list, program)];
    /* A driver may put its work, and so a crash, off until it has to finish. */
    if (!list->count ||
        ref_call_info(list->calls[list->count - 1].op)->call_class != REF_CLASS_CHECK)
        fputs("    glFinish();\n", stream);
    fputs("    return failed;\n}\n", stream);
    if (program->plugin)
        c_write_plugin_main(stream, program->plugin);
    if (program->form == C_FORM_FUNCTION_AND_MAIN)
        fprintf(stream,
                "\n#ifndef REPRO_NO_MAIN\n%s%s\nint main(void)\n{\n%s"
                "    return texproof_repro();\n}\n#endif\n",
                platform->includes, platform->globals, platform->make_context);
}
