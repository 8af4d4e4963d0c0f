/* Drivers that are old, odd or broken, chosen by the environment variable ODD_DRIVER. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/driver/tests/plugins/base_plugin.h"
#include "reference/calls.h"

static bool is(const char *kind)
{
    return strcmp(getenv("ODD_DRIVER"), kind) == 0;
}

static const GLubyte *get_string(GLenum name)
{
    const char *text = "odd";
    if (name == GL_VERSION)
        text = is("gl11") ? "1.1" : is("gl12") ? "1.2.1 Odd" : is("es2") ? "OpenGL ES 2.0" : "2.1";
    if (name == GL_EXTENSIONS)
        text = is("gl12") ? "GL_ARB_multitexture GL_EXT_secondary_color GL_ARB_point_parameters "
                            "GL_ARB_texture_env_combine GL_ARB_depth_texture GL_ARB_shadow "
                            "GL_EXT_texture_lod_bias"
                          : "";
    return (const GLubyte *)text;
}

static void get_integers(GLenum pname, GLint *values)
{
    ((void (*)(GLenum, GLint *))base_plugin()->get_function(NULL, "glGetIntegerv"))(pname, values);
    if (pname == GL_MAX_TEXTURE_UNITS)
        values[0] = 2;
    if (pname == GL_MAX_TEXTURE_SIZE)
        values[0] = 64;
    if (pname == GL_DEPTH_BITS && is("gl11"))
        values[0] = 0;
}

static int core_version(const char *name)
{
    for (enum ref_op op = 0; op < REF_OP_COUNT; op++)
        if (strcmp(ref_call_info(op)->name, name + strlen("gl")) == 0)
            return ref_feature_info(ref_call_info(op)->feature)->version;
    return 0;
}

/* Like GLX, an old driver here resolves the names of later versions, but calling one is fatal. */
static texproof_function get_function(void *context, const char *name)
{
    if (strcmp(name, "glGetString") == 0)
        return (texproof_function)get_string;
    if (strcmp(name, "glGetIntegerv") == 0)
        return (texproof_function)get_integers;
    if ((is("no_clear") && strcmp(name, "glClear") == 0) ||
        (is("no_bitmap") && strcmp(name, "glBitmap") == 0))
        return NULL;
    if ((is("gl11") && core_version(name) > 11) || (is("gl12") && core_version(name) > 12))
        return abort;
    char stem[64];
    const size_t length = strlen(name) - 3;
    const bool suffixed = strcmp(name + length, "ARB") == 0 || strcmp(name + length, "EXT") == 0;
    snprintf(stem, sizeof stem, "%.*s", (int)(suffixed ? length : length + 3), name);
    return base_plugin()->get_function(context, stem);
}

static void *create_context(int width, int height, const char **reason)
{
    *reason = "the card is unplugged";
    return is("no_context") ? NULL : base_plugin()->create_context(width, height, reason);
}

const struct texproof_plugin *texproof_plugin(void)
{
    static struct texproof_plugin plugin;
    plugin = (struct texproof_plugin){TEXPROOF_PLUGIN_VERSION + is("future"), create_context,
                                      get_function, base_plugin()->destroy_context};
    return &plugin;
}
