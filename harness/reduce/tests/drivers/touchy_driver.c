/* A correct driver, but for what it does when WRAP_T is set to MIRRORED_REPEAT. $TOUCHY says what:
 * "wrong" (it sets REPEAT), "crash", "hang", "careless" (wrong, and the texture needs no mipmaps),
 * "rare" (wrong one time in seven) or "later" (wrong but for the first time). Under "mute" it also
 * reports no errors. */
#include "harness/driver/tests/plugins/base_plugin.h"

#include <GL/gl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef void parameter_setter(GLenum target, GLenum name, GLint value);

static parameter_setter *set_parameter;

static void set_parameter_touchily(GLenum target, GLenum name, GLint value)
{
    const char *reaction = getenv("TOUCHY");
    if (reaction && name == GL_TEXTURE_WRAP_T && value == GL_MIRRORED_REPEAT) {
        if (strcmp(reaction, "crash") == 0)
            abort();
        while (strcmp(reaction, "hang") == 0)
            pause();
        if (strcmp(reaction, "careless") == 0)
            set_parameter(target, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        static int times;
        times++;
        if (strcmp(reaction, "rare") == 0 ? times % 7 == 0
                                          : strcmp(reaction, "later") != 0 || times > 1)
            value = GL_REPEAT;
    }
    set_parameter(target, name, value);
}

static GLenum no_error(void)
{
    return GL_NO_ERROR;
}

static texproof_function get_function(void *context, const char *name)
{
    texproof_function function = base_plugin()->get_function(context, name);
    const char *reaction = getenv("TOUCHY");
    if (reaction && strcmp(reaction, "mute") == 0 && strcmp(name, "glGetError") == 0)
        return (texproof_function)no_error;
    if (strcmp(name, "glTexParameteri") != 0)
        return function;
    set_parameter = (parameter_setter *)function;
    return (texproof_function)set_parameter_touchily;
}

const struct texproof_plugin *texproof_plugin(void)
{
    static struct texproof_plugin plugin;
    plugin = *base_plugin();
    plugin.get_function = get_function;
    return &plugin;
}
