/* The example plugin as a young driver. It reports OpenGL 1.0, has no alpha in its framebuffer,
 * resolves names that it does not have, and dies of all that it lacks:
 *
 *     version=1.1,lacks=glOrtho+glVertex2f+glTexParameteri+glDeleteTextures+GL_RGBA+GL_CLAMP
 *                       +GL_DITHER+GL_SUBPIXEL_BITS+GL_TEXTURE_RED_SIZE+GL_QUADS
 *
 * With YOUNG_DRIVER_SWAPS set, it takes texels for blue, green and red. */
#include <GL/gl.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "harness/driver/tests/plugins/base_plugin.h"

static void *current;

#define BASE(name) ((__typeof__(name) *)base_plugin()->get_function(current, #name))

static void die_if(bool is_lacking)
{
    if (is_lacking)
        abort();
}

static const GLubyte *get_string(GLenum name)
{
    return (const GLubyte *)(name == GL_VERSION ? "1.0" : name == GL_EXTENSIONS ? "" : "young");
}

static void get_integers(GLenum pname, GLint *values)
{
    die_if(pname == GL_SUBPIXEL_BITS);
    if (pname == GL_ALPHA_BITS)
        values[0] = 0;
    else
        BASE(glGetIntegerv)(pname, values);
}

static void get_level_parameter(GLenum target, GLint level, GLenum pname, GLint *values)
{
    die_if(pname == GL_TEXTURE_RED_SIZE);
    BASE(glGetTexLevelParameteriv)(target, level, pname, values);
}

static void disable(GLenum cap)
{
    die_if(cap == GL_DITHER);
    BASE(glDisable)(cap);
}

static void begin(GLenum mode)
{
    die_if(mode == GL_QUADS);
    BASE(glBegin)(mode);
}

static void set_parameter(GLenum target, GLenum pname, GLfloat value)
{
    die_if(value == GL_CLAMP);
    BASE(glTexParameterf)(target, pname, value);
}

static void upload(GLenum target, GLint level, GLint internal_format, GLsizei width, GLsizei height,
                   GLint border, GLenum format, GLenum type, const void *pixels)
{
    die_if(internal_format == GL_RGBA || format == GL_RGBA);
    if (format == GL_RGB && getenv("YOUNG_DRIVER_SWAPS"))
        format = GL_BGR;
    BASE(glTexImage2D)(target, level, internal_format, width, height, border, format, type, pixels);
}

static void read_pixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type,
                        void *pixels)
{
    BASE(glReadPixels)(x, y, width, height, format, type, pixels);
    for (int i = 0; i < width * height; i++)
        ((GLubyte *)pixels)[4 * i + 3] = 255;
}

static texproof_function get_function(void *context, const char *name)
{
    static const struct {
        const char *name;
        texproof_function function;
    } functions[] = {
        {"glOrtho", abort},
        {"glVertex2f", abort},
        {"glTexParameteri", abort},
        {"glDeleteTextures", abort},
        {"glGetString", (texproof_function)get_string},
        {"glGetIntegerv", (texproof_function)get_integers},
        {"glGetTexLevelParameteriv", (texproof_function)get_level_parameter},
        {"glDisable", (texproof_function)disable},
        {"glBegin", (texproof_function)begin},
        {"glTexParameterf", (texproof_function)set_parameter},
        {"glTexImage2D", (texproof_function)upload},
        {"glReadPixels", (texproof_function)read_pixels},
    };
    current = context;
    for (size_t i = 0; i < sizeof functions / sizeof *functions; i++)
        if (strcmp(functions[i].name, name) == 0)
            return functions[i].function;
    return base_plugin()->get_function(context, name);
}

const struct texproof_plugin *texproof_plugin(void)
{
    static struct texproof_plugin plugin;
    plugin = *base_plugin();
    plugin.get_function = get_function;
    return &plugin;
}
