/* An example plugin: the reference library dressed as an OpenGL 2.1 driver.
 *
 *     make example-plugin
 *     build/texproof run --driver plugin:build/examples/reference_plugin.so
 *
 * For a driver of your own, keep the three functions at the end and let them call into it.
 */
#include <string.h>

#include "harness/adapter/texproof_plugin.h"
#include "reference/reference.h"

static struct ref_config config;
static struct ref_context *current;

/* GL functions have no context argument: one wrapper for each row of the call table adds it. */
// clang-format off
#define AFTER_FIRST(first, ...) __VA_ARGS__
#define WITHOUT_COMMA(...) AFTER_FIRST(__VA_ARGS__)
#define PARAMETER_NOTHING(...) , void
#define PARAMETER_SCALAR REF_PARAMETER_SCALAR
#define PARAMETER_VECTOR REF_PARAMETER_SCALAR
#define PARAMETER_BLOB REF_PARAMETER_SCALAR
#define PARAMETER_OUT REF_PARAMETER_SCALAR
#define PARAMETER_OUT_BLOB REF_PARAMETER_SCALAR
#define PASS_NOTHING(...)
#define PASS_SCALAR(type, member, kind, name, n) , name
#define PASS_VECTOR PASS_SCALAR
#define PASS_BLOB PASS_SCALAR
#define PASS_OUT PASS_SCALAR
#define PASS_OUT_BLOB PASS_SCALAR
#define RETURN_VOID
#define RETURN_BOOLEAN return
#define RETURN_ENUM return
#define RETURN_UINT return
#define RETURN_INT return
#define RETURN_POINTER return
#define WRAPPER(name, handler, result, feature, call_class, count, ...) \
    static REF_C_TYPE(result) wrap_##name(WITHOUT_COMMA(_ REF_EACH(PARAMETER, __VA_ARGS__))) \
    { \
        RETURN_##result ref_gl##name(current REF_EACH(PASS, __VA_ARGS__)); \
    }
#define WRAPPER_ROW(name, ...) {"gl" #name, (texproof_function)wrap_##name},
// clang-format on
REF_CALLS(WRAPPER)

/* texproof also asks a driver who it is and what it has. */

static const GLubyte *get_string(GLenum name)
{
    const char *text = name == GL_VENDOR     ? "texproof"
                       : name == GL_RENDERER ? "example plugin"
                       : name == GL_VERSION
                           ? "2.1"
                           : "GL_EXT_abgr GL_EXT_texture_compression_s3tc "
                             "GL_ARB_texture_rectangle GL_EXT_texture_swizzle "
                             "GL_EXT_texture_mirror_clamp GL_ARB_seamless_cube_map "
                             "GL_ATI_texture_env_combine3 GL_NV_texture_env_combine4 "
                             "GL_EXT_texture_env_dot3 "
                             "GL_EXT_texture_filter_anisotropic";
    return (const GLubyte *)text;
}

static void get_integers(GLenum pname, GLint *values)
{
    if (pname >= GL_RED_BITS && pname <= GL_ALPHA_BITS) {
        values[0] = config.limits.color_bits[pname - GL_RED_BITS];
    } else if (pname == GL_DEPTH_BITS) {
        values[0] = config.limits.depth_bits;
    } else if (pname == GL_STENCIL_BITS) {
        values[0] = config.limits.stencil_bits;
    } else if (pname == GL_SUBPIXEL_BITS) {
        values[0] = config.limits.subpixel_bits;
    } else if (pname == GL_MAX_VIEWPORT_DIMS) {
        values[0] = values[1] = REF_MAX_IMAGE_SIZE;
    } else {
        ref_glGetIntegerv(current, pname, values);
    }
}

static void get_floats(GLenum pname, GLfloat *values)
{
    if (pname == GL_ALIASED_POINT_SIZE_RANGE) {
        values[0] = config.limits.min_point_size;
        values[1] = config.limits.max_point_size;
    } else if (pname == GL_SMOOTH_POINT_SIZE_RANGE) {
        values[0] = config.limits.min_sprite_size;
        values[1] = config.limits.max_sprite_size;
    } else if (pname == GL_ALIASED_LINE_WIDTH_RANGE) {
        values[0] = 1;
        values[1] = config.limits.max_line_width;
    } else {
        ref_glGetFloatv(current, pname, values);
    }
}

static void *create_context(int width, int height, const char **reason)
{
    config = ref_default_config(width, height);
    current = ref_create(&config);
    if (!current)
        *reason = "the framebuffer is too large";
    return current;
}

static texproof_function get_function(void *context, const char *name)
{
    static const struct {
        const char *name;
        texproof_function function;
    } functions[] = {{"glGetString", (texproof_function)get_string},
                     {"glGetIntegerv", (texproof_function)get_integers},
                     {"glGetFloatv", (texproof_function)get_floats},
                     REF_CALLS(WRAPPER_ROW)};
    (void)context;
    for (size_t i = 0; i < sizeof functions / sizeof *functions; i++)
        if (strcmp(functions[i].name, name) == 0)
            return functions[i].function;
    return NULL;
}

static void destroy_context(void *context)
{
    ref_destroy(context);
    current = NULL;
}

const struct texproof_plugin *texproof_plugin(void)
{
    static const struct texproof_plugin plugin = {TEXPROOF_PLUGIN_VERSION, create_context,
                                                  get_function, destroy_context};
    return &plugin;
}
