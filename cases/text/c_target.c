#include "cases/text/c_target.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "cases/support/support.h"
#include "cases/text/registry.h"
#include "reference/state_table.h"

static const char find_function[] =
    "\n"
    "typedef INT_PTR GLsizeiptr;\n"
    "static void *find(const char *name)\n"
    "{\n"
    "    static const char *const suffixes[] = {\"\", \"ARB\", \"EXT\"};\n"
    "    for (int i = 0; i < 3; i++) {\n"
    "        char full[64];\n"
    "        snprintf(full, sizeof full, \"%s%s\", name, suffixes[i]);\n"
    "        if (wglGetProcAddress(full))\n"
    "            return (void *)wglGetProcAddress(full);\n"
    "    }\n"
    "    printf(\"%s is missing\\n\", name);\n"
    "    exit(2);\n"
    "}\n";

static const char find_in_plugin[] =
    "#include <dlfcn.h>\n"
    "#include <stdlib.h>\n"
    "\n"
    "static const struct texproof_plugin {\n"
    "    int version;\n"
    "    void *(*create_context)(int width, int height, const char **reason);\n"
    "    void (*(*get_function)(void *context, const char *name))(void);\n"
    "} *plugin;\n"
    "static void *context;\n"
    "static void *find(const char *name)\n"
    "{\n"
    "    void *function = (void *)plugin->get_function(context, name);\n"
    "    if (!function)\n"
    "        printf(\"%s is missing\\n\", name), exit(2);\n"
    "    return function;\n"
    "}\n"
    "#define glGetString ((const GLubyte *(*)(GLenum))find(\"glGetString\"))\n";

static const char load_plugin[] =
    "    const struct texproof_plugin *(*entry)(void) = library ? dlsym(library, "
    "\"texproof_plugin\") : NULL;\n"
    "    if (!entry)\n"
    "        return puts(dlerror()), 2;\n"
    "    const char *reason = \"the plugin gives no context\";\n"
    "    plugin = entry();\n"
    "    /* As in a run, the framebuffer may be larger than the image. */\n"
    "    context = plugin->create_context((WIDTH + 63) / 64 * 64, (HEIGHT + 63) / 64 * 64, "
    "&reason);\n"
    "    return context ? texproof_repro() : (puts(reason), 2);\n"
    "}\n";

static bool mentions(const char *code, const char *prefix, const char *name)
{
    char word[128];
    const int length = snprintf(word, sizeof word, "%s%s", prefix, name);
    for (const char *at = code; (at = strstr(at, word)); at++)
        if (!isalnum((unsigned char)at[length]) && at[length] != '_')
            return true;
    return false;
}

static void define_enum(FILE *stream, const char *code, const struct ref_enum_info *row)
{
    if (mentions(code, "GL_", row->name))
        fprintf(stream, "#ifndef GL_%s\n#define GL_%s 0x%04X\n#endif\n", row->name, row->name,
                row->value);
}

void c_define_es_only_enums(FILE *stream, const char *code)
{
    size_t count;
    const struct ref_enum_info *enums = ref_enums(&count);
    for (const struct ref_enum_info *row = enums; row < enums + count; row++)
        if (strstr(row->name, "_OES") && row->feature != REF_FEATURE_PALETTED)
            define_enum(stream, code, row);
}

const char *c_es_suffix(enum ref_op op)
{
    const struct ref_call_info *info = ref_call_info(op);
    const enum ref_family family = ref_call_family(op);
    if (info->feature == REF_FEATURE_MULTI_DRAW)
        return "EXT";
    /* ES 1.1 took in its other calls of that feature, and dropped their suffix. */
    if (info->feature == REF_FEATURE_ES1 && family != REF_FAMILY_tex_gen &&
        family != REF_FAMILY_get_tex_gen)
        return "";
    char name[64];
    snprintf(name, sizeof name, "%sOES", info->name);
    return registry_find("gl", span_of(name)) ? "OES" : "";
}

void c_define_es_functions(FILE *stream, const char *code)
{
    const char *header = "#define GL_GLEXT_PROTOTYPES\n#include <GLES/glext.h>\n";
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++) {
        const char *name = ref_call_info(op)->name;
        if (!*c_es_suffix(op) || !mentions(code, "gl", name))
            continue;
        fprintf(stream, "%s#define gl%s gl%s%s\n", header, name, name, c_es_suffix(op));
        header = "";
    }
}

void c_define_enums(FILE *stream, const char *code, bool es)
{
    size_t count;
    const struct ref_enum_info *enums = ref_enums(&count);
    for (const struct ref_enum_info *row = enums; row < enums + count; row++)
        if (row->feature != REF_FEATURE_CORE || (es && row->not_in_es))
            define_enum(stream, code, row);
}

static void write_parameters(FILE *stream, const struct ref_call_info *info)
{
    fputs(info->arg_count ? "(" : "(void", stream);
    for (int i = 0; i < info->arg_count; i++)
        fprintf(stream, "%s%s", i ? ", " : "", ref_kind_info(info->args[i].kind)->c_type);
    fputc(')', stream);
}

/* As a call of what find() gives for its own name, or for `other_name` if that is not NULL. */
static void define_function(FILE *stream, const struct ref_call_info *info, const char *other_name)
{
    fprintf(stream, "#define gl%s ((%s (*)", info->name, ref_kind_info(info->result)->c_type);
    write_parameters(stream, info);
    fprintf(stream, ")find(\"%s%s\"))\n", other_name ? "" : "gl",
            other_name ? other_name : info->name);
}

/* All are found ahead, since between Begin and End wglGetProcAddress may raise a GL error. */
void c_define_wgl_functions(FILE *stream, const char *code)
{
    char *lookups = NULL;
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++) {
        const struct ref_call_info *info = ref_call_info(op);
        if (info->feature == REF_FEATURE_CORE || !mentions(code, "gl", info->name))
            continue;
        fprintf(stream, "%sstatic %s (APIENTRY *gl%s)", lookups ? "" : find_function,
                ref_kind_info(info->result)->c_type, info->name);
        write_parameters(stream, info);
        fputs(";\n", stream);
        append_format(&lookups, "", "    gl%s = find(\"gl%s\");\n", info->name, info->name);
    }
    fprintf(stream, "static void find_functions(void)\n{\n%s}\n", or_empty(lookups));
    free(lookups);
}

void c_define_plugin_functions(FILE *stream, const char *code, const struct c_plugin *plugin)
{
    fputs(find_in_plugin, stream);
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++) {
        const char *name = plugin->function_names[op];
        if (mentions(code, "gl", ref_call_info(op)->name))
            define_function(stream, ref_call_info(op), *name ? name : NULL);
    }
}

void c_write_plugin_main(FILE *stream, const struct c_plugin *plugin)
{
    fputs(
        "\nint main(int argc, char **argv)\n{\n    void *library = dlopen(argc > 1 ? argv[1] : \"",
        stream);
    /* Question marks could make trigraphs. */
    for (const unsigned char *at = (const unsigned char *)plugin->path; *at; at++)
        fprintf(stream, *at < ' ' || *at > '~' || strchr("\"\\?", *at) ? "\\%03o" : "%c", *at);
    fprintf(stream, "\", RTLD_NOW);\n%s", load_plugin);
}

static bool has_call(const struct call_list *list, enum ref_op op, GLenum first_argument)
{
    for (const struct ref_call *call = list->calls; call < list->calls + list->count; call++)
        if (ref_call_family(call->op) == ref_call_family(op) && call->args[0].u == first_argument)
            return true;
    return false;
}

static GLenum setter_argument(const struct ref_state *row)
{
    return row->target ? row->target : row->name;
}

static bool is_in_the_way(const struct call_list *list, const struct ref_state *row)
{
    return ref_state_bears_on_reading(row) && has_call(list, row->setter, setter_argument(row));
}

void c_suspend_pixel_state(FILE *stream, const struct call_list *list)
{
    size_t count;
    const struct ref_state *rows = ref_states(&count);
    for (const struct ref_state *row = rows; row < rows + count; row++) {
        if (!is_in_the_way(list, row))
            continue;
        const bool is_float = row->setter == REF_OP_PixelTransferf;
        fprintf(stream, "    %s was_%s = 0;\n    glGet%sv(GL_%s, &was_%s);\n",
                is_float ? "GLfloat" : "GLint", row->word, is_float ? "Float" : "Integer",
                row->word, row->word);
        if (row->setter == REF_OP_Enable)
            fprintf(stream, "    glDisable(GL_%s);\n", row->word);
        else
            fprintf(stream, "    gl%s(GL_%s, %g);\n", ref_call_info(row->setter)->name,
                    ref_enum_name(setter_argument(row)), row->initial[0]);
    }
    if (has_call(list, REF_OP_MatrixMode, GL_COLOR))
        fputs("    GLint mode = GL_MODELVIEW;\n"
              "    GLfloat matrix[16];\n"
              "    glGetIntegerv(GL_MATRIX_MODE, &mode);\n"
              "    glGetFloatv(GL_COLOR_MATRIX, matrix);\n"
              "    glMatrixMode(GL_COLOR);\n"
              "    glLoadIdentity();\n",
              stream);
}

void c_resume_pixel_state(FILE *stream, const struct call_list *list)
{
    size_t count;
    const struct ref_state *rows = ref_states(&count);
    if (has_call(list, REF_OP_MatrixMode, GL_COLOR))
        fputs("    glLoadMatrixf(matrix);\n    glMatrixMode(mode);\n", stream);
    for (const struct ref_state *row = rows; row < rows + count; row++) {
        if (!is_in_the_way(list, row))
            continue;
        if (row->setter == REF_OP_Enable)
            fprintf(stream, "    if (was_%s)\n        glEnable(GL_%s);\n", row->word, row->word);
        else
            fprintf(stream, "    gl%s(GL_%s, was_%s);\n", ref_call_info(row->setter)->name,
                    ref_enum_name(setter_argument(row)), row->word);
    }
}
