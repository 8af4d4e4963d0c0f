/* The driver behind the stored files. It stays what it was however the reference grows: OpenGL 1.4
 * with no extensions, which takes MIRRORED_REPEAT for REPEAT unless $MENDED is set. */
#include "harness/driver/tests/plugins/base_plugin.h"

#include <GL/gl.h>
#include <stdlib.h>
#include <string.h>

typedef void parameter_setter(GLenum target, GLenum name, GLint value);

static parameter_setter *set_parameter;

static void set_parameter_wrongly(GLenum target, GLenum name, GLint value)
{
    set_parameter(target, name, value == GL_MIRRORED_REPEAT ? GL_REPEAT : value);
}

static const GLubyte *get_string(GLenum name)
{
    return (const GLubyte *)(name == GL_VERSION ? "1.4" : name == GL_EXTENSIONS ? "" : "stored");
}

static texproof_function get_function(void *context, const char *name)
{
    if (strcmp(name, "glGetString") == 0)
        return (texproof_function)get_string;
    texproof_function function = base_plugin()->get_function(context, name);
    if (getenv("MENDED") || strcmp(name, "glTexParameteri") != 0)
        return function;
    set_parameter = (parameter_setter *)function;
    return (texproof_function)set_parameter_wrongly;
}

const struct texproof_plugin *texproof_plugin(void)
{
    static struct texproof_plugin plugin;
    plugin = *base_plugin();
    plugin.get_function = get_function;
    return &plugin;
}
