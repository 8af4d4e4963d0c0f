/* A driver under development: correct, unless $NIGHT_BUG is set, when it clamps for REPEAT.
 * It runs the shell command $NIGHT_HELPER as it is loaded. */
#include "harness/driver/tests/plugins/base_plugin.h"

#include <GL/gl.h>
#include <stdlib.h>
#include <string.h>

typedef void parameter_setter(GLenum target, GLenum name, GLint value);

static parameter_setter *set_parameter;

static void set_parameter_wrongly(GLenum target, GLenum name, GLint value)
{
    set_parameter(target, name, value == GL_REPEAT ? GL_CLAMP_TO_EDGE : value);
}

static texproof_function get_function(void *context, const char *name)
{
    texproof_function function = base_plugin()->get_function(context, name);
    if (!getenv("NIGHT_BUG") || strcmp(name, "glTexParameteri") != 0)
        return function;
    set_parameter = (parameter_setter *)function;
    return (texproof_function)set_parameter_wrongly;
}

const struct texproof_plugin *texproof_plugin(void)
{
    static struct texproof_plugin plugin;
    const char *helper = getenv("NIGHT_HELPER");
    if (helper && system(helper) != 0)
        return NULL;
    plugin = *base_plugin();
    plugin.get_function = get_function;
    return &plugin;
}
