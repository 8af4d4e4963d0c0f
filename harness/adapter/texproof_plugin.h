/* The texproof plugin interface, for an OpenGL or OpenGL ES 1.1 driver with no window system.
 *
 * A plugin is a shared library that exports texproof_plugin(). Run it with
 * `texproof run --driver plugin:./my_plugin.so`. Each player, which is a process apart from the
 * judge, loads it once, has at most one context at a time, and calls it from one thread.
 */
#ifndef TEXPROOF_PLUGIN_H
#define TEXPROOF_PLUGIN_H

#ifdef __cplusplus
extern "C" {
#endif

#define TEXPROOF_PLUGIN_VERSION 1

/* Any GL function. It is cast to its real type before it is called. On Windows that type is
 * __stdcall, as in GL/gl.h. */
typedef void (*texproof_function)(void);

struct texproof_plugin {
    /* TEXPROOF_PLUGIN_VERSION. A version newer than texproof's own is refused. */
    int version;

    /* Makes a context in GL's initial state that shares nothing with earlier ones, gives it an
     * RGB or RGBA framebuffer of at least this size, with depth and stencil if there are any to be
     * had, and makes it current. On failure it returns NULL and may point `*reason` at a message,
     * which stays the plugin's. */
    void *(*create_context)(int width, int height, const char **reason);

    /* The function with a name such as "glTexImage2D" or "glActiveTextureARB", or NULL. It is
     * asked again for each context, and only for what GL_VERSION and GL_EXTENSIONS promise. */
    texproof_function (*get_function)(void *context, const char *name);

    void (*destroy_context)(void *context);
};

/* The result must last as long as the library is loaded. */
#ifdef _WIN32
__declspec(dllexport)
#elif defined(__GNUC__)
__attribute__((visibility("default")))
#endif
    const struct texproof_plugin *texproof_plugin(void);

#ifdef __cplusplus
}
#endif

#endif
