/* A driver with a basic bug for each rung that the environment variable YOUNG_BUGS names, as in
 * " basics.y_axis basics.linear ". */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/driver/tests/plugins/base_plugin.h"
#include "reference/calls.h"

/* The correct function, for a wrapper of the same name. */
#define CORRECT(name) ((__typeof__(&(name)))base_plugin()->get_function(NULL, "gl" #name))

static int framebuffer_height, viewport_width, viewport_height;

static bool has_bug(const char *rung)
{
    char word[64];
    snprintf(word, sizeof word, " basics.%s ", rung);
    const char *bugs = getenv("YOUNG_BUGS");
    return bugs && strstr(bugs, word);
}

static void set_enum(const char *function, GLenum value)
{
    ((void (*)(GLenum))base_plugin()->get_function(NULL, function))(value);
}

static void GetIntegerv(GLenum pname, GLint *values)
{
    CORRECT(GetIntegerv)(pname, values);
    if (pname == GL_MAX_TEXTURE_SIZE && has_bug("limits"))
        values[0] = 32;
}

static GLenum GetError(void)
{
    const GLenum error = CORRECT(GetError)();
    return has_bug("one_error") ? GL_NO_ERROR : error;
}

static void ReadPixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type,
                       void *pixels)
{
    if (!has_bug("read_back"))
        CORRECT(ReadPixels)(x, y, width, height, format, type, pixels);
}

static void ClearColor(GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    const bool swaps = has_bug("clear_color");
    CORRECT(ClearColor)(swaps ? blue : red, green, swaps ? red : blue, alpha);
}

static void Viewport(GLint x, GLint y, GLsizei width, GLsizei height)
{
    viewport_width = width;
    viewport_height = height;
    CORRECT(Viewport)(x, has_bug("viewport") ? framebuffer_height - y - height : y, width, height);
}

static void Vertex2f(GLfloat x, GLfloat y)
{
    /* Just short of half a pixel, which would leave the outermost ones to the rule for ties. */
    const float shift = has_bug("pixel_centers") ? 15.0f / 16 : 0;
    x = (has_bug("x_axis") ? -x : x) + shift / (float)viewport_width;
    y = (has_bug("y_axis") ? -y : y) + shift / (float)viewport_height;
    if (!has_bug("triangles"))
        CORRECT(Vertex2f)(x, y);
}

static void Color4f(GLfloat red, GLfloat green, GLfloat blue, GLfloat alpha)
{
    const bool swaps = has_bug("flat_color");
    CORRECT(Color4f)
    (swaps ? blue : red, green, swaps ? red : blue, has_bug("color_alpha") ? 1 : alpha);
}

static void TexCoord2f(GLfloat s, GLfloat t)
{
    const float shift = has_bug("texel_centers") ? 0.125f : 0;
    CORRECT(TexCoord2f)((has_bug("s_axis") ? 1 - s : s) + shift, has_bug("t_axis") ? 1 - t : t);
}

static void Translatef(GLfloat x, GLfloat y, GLfloat z)
{
    CORRECT(Translatef)(x, has_bug("modelview") ? 0 : y, z);
}

static void Ortho(GLdouble left, GLdouble right, GLdouble bottom, GLdouble top, GLdouble near,
                  GLdouble far)
{
    CORRECT(Ortho)(left, has_bug("projection") ? 2 * right : right, bottom, top, near, far);
}

static void Enable(GLenum cap)
{
    if (cap != GL_TEXTURE_2D || !has_bug("one_texture"))
        CORRECT(Enable)(cap);
}

static void Disable(GLenum cap)
{
    if (cap != GL_TEXTURE_2D || !has_bug("disabling"))
        CORRECT(Disable)(cap);
}

static void BindTexture(GLenum target, GLuint name)
{
    CORRECT(BindTexture)(target, has_bug("binding") ? 0 : name);
}

static void GenTextures(GLsizei count, GLuint *names)
{
    CORRECT(GenTextures)(count, names);
    for (GLsizei i = 1; i < count && has_bug("generated_names"); i++)
        names[i] = names[0];
}

static void TexEnvi(GLenum target, GLenum pname, GLint value)
{
    if (!has_bug("replace"))
        CORRECT(TexEnvi)(target, pname, value);
}

static void TexParameteri(GLenum target, GLenum pname, GLint value)
{
    CORRECT(TexParameteri)
    (target, pname, value == GL_LINEAR && has_bug("linear") ? GL_NEAREST : value);
}

static void TexImage2D(GLenum target, GLint level, GLint internal_format, GLsizei width,
                       GLsizei height, GLint border, GLenum format, GLenum type, const void *pixels)
{
    const bool transposes = has_bug("second_size");
    if (internal_format == GL_RGBA && has_bug("texture_alpha"))
        internal_format = GL_RGB;
    if (target == GL_TEXTURE_2D && has_bug("repeat"))
        TexParameteri(target, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    CORRECT(TexImage2D)
    (target, level, internal_format, transposes ? height : width, transposes ? width : height,
     border, format, type, pixels);
}

static void *create_context(int width, int height, const char **reason)
{
    void *context = base_plugin()->create_context(width, height, reason);
    if (!context)
        return NULL;
    framebuffer_height = viewport_height = height;
    viewport_width = width;
    if (has_bug("initial_clear_color"))
        ClearColor(0, 0, 0, 1);
    if (has_bug("initial_color"))
        Color4f(0.5f, 0.5f, 0.5f, 1);
    if (has_bug("slanted_edges"))
        Enable(GL_CULL_FACE);
    /* One mirror turns every triangle round, and culling would then hide it from a lower rung. */
    if (has_bug("x_axis") != has_bug("y_axis"))
        set_enum("glFrontFace", GL_CW);
    if (has_bug("smooth_color"))
        set_enum("glShadeModel", GL_FLAT);
    if (has_bug("modulate"))
        CORRECT(TexEnvi)(GL_TEXTURE_ENV, GL_TEXTURE_ENV_MODE, GL_REPLACE);
    return context;
}

static texproof_function get_function(void *context, const char *name)
{
#define WRAPPED(name)                                                                              \
    {                                                                                              \
        "gl" #name, (texproof_function)(name)                                                      \
    }
    static const struct {
        const char *name;
        texproof_function function;
    } wrappers[] = {
        WRAPPED(GetIntegerv), WRAPPED(GetError),    WRAPPED(ReadPixels), WRAPPED(ClearColor),
        WRAPPED(Viewport),    WRAPPED(Vertex2f),    WRAPPED(Color4f),    WRAPPED(TexCoord2f),
        WRAPPED(Translatef),  WRAPPED(Ortho),       WRAPPED(Enable),     WRAPPED(Disable),
        WRAPPED(BindTexture), WRAPPED(GenTextures), WRAPPED(TexEnvi),    WRAPPED(TexParameteri),
        WRAPPED(TexImage2D),
    };
    for (size_t i = 0; i < sizeof wrappers / sizeof *wrappers; i++)
        if (strcmp(wrappers[i].name, name) == 0)
            return wrappers[i].function;
    return base_plugin()->get_function(context, name);
}

const struct texproof_plugin *texproof_plugin(void)
{
    static struct texproof_plugin plugin;
    plugin = (struct texproof_plugin){TEXPROOF_PLUGIN_VERSION, create_context, get_function,
                                      base_plugin()->destroy_context};
    return &plugin;
}
