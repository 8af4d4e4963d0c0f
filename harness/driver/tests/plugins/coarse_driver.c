/* The example plugin, reporting what $REPORTS says: words such as GL_RED_BITS=1 or
 * GL_TEXTURE_ALPHA_SIZE=2. With GL_ALPHA_BITS=0 it reads alpha as 1. While $DRAWS_BLACK is set, it
 * reads every pixel as 0. $VERSION is its GL_VERSION. $IGNORES, $REFUSES and $DIES_OF_... plant
 * the faults below. */
#include <stdlib.h>
#include <string.h>

#include "harness/driver/tests/plugins/base_plugin.h"
#include "reference/calls.h"

#define BASE(name) ((__typeof__(&(name)))base_plugin()->get_function(NULL, #name))

// clang-format off
#define FIGURE(name) {name, #name "="}
// clang-format on
static const struct {
    GLenum name;
    const char *word;
} figures[] = {
    FIGURE(GL_RED_BITS),           FIGURE(GL_GREEN_BITS),        FIGURE(GL_BLUE_BITS),
    FIGURE(GL_ALPHA_BITS),         FIGURE(GL_DEPTH_BITS),        FIGURE(GL_SUBPIXEL_BITS),
    FIGURE(GL_MAX_TEXTURE_SIZE),   FIGURE(GL_MAX_TEXTURE_UNITS), FIGURE(GL_TEXTURE_RED_SIZE),
    FIGURE(GL_TEXTURE_GREEN_SIZE), FIGURE(GL_TEXTURE_BLUE_SIZE), FIGURE(GL_TEXTURE_ALPHA_SIZE),
    FIGURE(GL_TEXTURE_DEPTH_SIZE),
};

static void report(GLenum name, GLint *value)
{
    const char *words = getenv("REPORTS");
    for (size_t i = 0; words && i < sizeof figures / sizeof *figures; i++) {
        const char *word = figures[i].name == name ? strstr(words, figures[i].word) : NULL;
        if (word)
            *value = (GLint)strtol(word + strlen(figures[i].word), NULL, 10);
    }
}

static const GLubyte *get_string(GLenum name)
{
    const char *version = name == GL_VERSION ? getenv("VERSION") : NULL;
    return version ? (const GLubyte *)version : BASE(glGetString)(name);
}

static void get_integers(GLenum pname, GLint *values)
{
    BASE(glGetIntegerv)(pname, values);
    report(pname, values);
}

static void get_level_parameter(GLenum target, GLint level, GLenum pname, GLint *value)
{
    BASE(glGetTexLevelParameteriv)(target, level, pname, value);
    if (*value)
        report(pname, value);
}

static void read_pixels(GLint x, GLint y, GLsizei width, GLsizei height, GLenum format, GLenum type,
                        void *pixels)
{
    const size_t size = 4 * (size_t)width * (size_t)height;
    BASE(glReadPixels)(x, y, width, height, format, type, pixels);
    if (getenv("DRAWS_BLACK"))
        memset(pixels, 0, size);
    GLint alpha_bits = 0;
    get_integers(GL_ALPHA_BITS, &alpha_bits);
    for (size_t i = 3; !alpha_bits && i < size; i += 4)
        ((GLubyte *)pixels)[i] = 255;
}

static bool ignores(const char *what)
{
    const char *ignored = getenv("IGNORES");
    return ignored && strcmp(ignored, what) == 0;
}

static void tex_env(GLenum target, GLenum pname, GLint value)
{
    if (pname != GL_OPERAND0_ALPHA || !ignores("glTexEnvi_OPERAND0_ALPHA"))
        BASE(glTexEnvi)(target, pname, value);
}

static void tex_parameter(GLenum target, GLenum pname, GLint value)
{
    if (pname != GL_TEXTURE_MAG_FILTER || !ignores("glTexParameteri_TEXTURE_MAG_FILTER"))
        BASE(glTexParameteri)(target, pname, value);
}

static void blend_func(GLenum source, GLenum destination)
{
    if (getenv("DIES_OF_FACTORS"))
        abort();
    if (!ignores("glBlendFunc"))
        BASE(glBlendFunc)(source, destination);
}

static void begin(GLenum mode)
{
    if (getenv("DIES_OF_BLENDED_TEXELS") && BASE(glIsEnabled)(GL_BLEND) &&
        BASE(glIsEnabled)(GL_TEXTURE_2D))
        abort();
    BASE(glBegin)(mode);
}

static GLenum refuse_framebuffer(GLenum target)
{
    (void)target;
    return GL_FRAMEBUFFER_UNSUPPORTED;
}

static texproof_function get_function(void *context, const char *name)
{
    if (strcmp(name, "glGetString") == 0)
        return (texproof_function)get_string;
    if (strcmp(name, "glGetIntegerv") == 0)
        return (texproof_function)get_integers;
    if (strcmp(name, "glGetTexLevelParameteriv") == 0)
        return (texproof_function)get_level_parameter;
    if (strcmp(name, "glReadPixels") == 0)
        return (texproof_function)read_pixels;
    if (strcmp(name, "glTexEnvi") == 0)
        return (texproof_function)tex_env;
    if (strcmp(name, "glTexParameteri") == 0)
        return (texproof_function)tex_parameter;
    if (strcmp(name, "glBlendFunc") == 0)
        return (texproof_function)blend_func;
    if (strcmp(name, "glBegin") == 0)
        return (texproof_function)begin;
    if (strcmp(name, "glCheckFramebufferStatus") == 0 && getenv("REFUSES"))
        return (texproof_function)refuse_framebuffer;
    return base_plugin()->get_function(context, name);
}

const struct texproof_plugin *texproof_plugin(void)
{
    static struct texproof_plugin plugin;
    plugin = *base_plugin();
    plugin.get_function = get_function;
    return &plugin;
}
