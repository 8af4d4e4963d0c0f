#include "harness/adapter/spec.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "harness/adapter/adapter.h"

enum { REMOTE_OPTIONS = DRIVER_OPTION_FORMAT | DRIVER_OPTION_WAIT };
const struct adapter exec_adapter = {.name = "exec", .options = REMOTE_OPTIONS};
const struct adapter tcp_adapter = {.name = "tcp", .options = REMOTE_OPTIONS};

#ifndef _WIN32
const struct adapter wgl_adapter = {.name = "wgl", .options = ~0U};
#endif

static const struct color_format color_formats[] = {
    {"rgba8", {8, 8, 8, 8}},  {"rgb8", {8, 8, 8, 0}},  {"rgb565", {5, 6, 5, 0}},
    {"rgb5a1", {5, 5, 5, 1}}, {"rgba4", {4, 4, 4, 4}},
};

static bool set_adapter(struct driver_spec *spec, const char *name, struct error *error)
{
    static const struct adapter *const adapters[] = {
        &egl_adapter,       &gles1_adapter, &glx_adapter, &osmesa_adapter, &plugin_adapter,
        &reference_adapter, &exec_adapter,  &tcp_adapter, &wgl_adapter,
    };
    for (size_t i = 0; i < COUNT_OF(adapters); i++)
        if (strcmp(adapters[i]->name, name) == 0) {
            spec->adapter = adapters[i];
            return true;
        }
    return fail(
        error,
        "unknown driver '%s': use egl, gles1, glx, osmesa, plugin:PATH, reference, exec:COMMAND "
        "or tcp:HOST:PORT",
        name);
}

static bool set_device(struct driver_spec *spec, const char *value, struct error *error)
{
    if (!*value || strlen(value) >= sizeof spec->device)
        return fail(error, "device= takes a number or a file such as /dev/dri/renderD128");
    snprintf(spec->device, sizeof spec->device, "%s", value);
    return true;
}

static bool set_format(struct driver_spec *spec, const char *value, struct error *error)
{
    for (size_t i = 0; i < COUNT_OF(color_formats); i++)
        if (strcmp(color_formats[i].name, value) == 0) {
            spec->formats = &color_formats[i];
            spec->format_count = 1;
            return true;
        }
    return fail(error, "unknown format '%s': use rgba8, rgb8, rgb565, rgb5a1 or rgba4", value);
}

static bool set_surface(struct driver_spec *spec, const char *value, struct error *error)
{
    if (strcmp(value, "pbuffer") == 0)
        spec->surface = SURFACE_PBUFFER;
    else if (strcmp(value, "fbo") == 0)
        spec->surface = SURFACE_FBO;
    else if (strcmp(value, "window") == 0 && spec->adapter == &wgl_adapter)
        spec->surface = SURFACE_WINDOW;
    else
        return fail(error, "unknown surface '%s': use pbuffer or fbo%s", value,
                    spec->adapter == &wgl_adapter ? " or window" : "");
    return true;
}

static bool set_version(struct driver_spec *spec, const char *value, struct error *error)
{
    if (!has_word("1.1 1.2 1.3 1.4 1.5 2.0 2.1", value))
        return fail(error, "unknown version '%s': use 1.1 to 1.5, 2.0 or 2.1", value);
    spec->version = 10 * (value[0] - '0') + value[2] - '0';
    return true;
}

/* It may be given more than once. */
static bool add_lacks(struct driver_spec *spec, const char *value, struct error *error)
{
    const size_t length = strlen(spec->lacks), room = sizeof spec->lacks - length;
    if (!*value)
        return fail(error, "lacks= takes names, as in lacks=glOrtho+GL_CLAMP+GL_ARB_imaging");
    return (size_t)snprintf(spec->lacks + length, room, "%s%s", length ? "+" : "", value) < room ||
           fail(error, "lacks= takes at most %zu characters", sizeof spec->lacks - 1);
}

static bool set_wait(struct driver_spec *spec, const char *value, struct error *error)
{
    if (!*value || value[strspn(value, "0123456789")])
        return fail(error, "wait= takes a whole number of seconds, not '%s'", value);
    spec->wait_seconds = strtod(value, NULL);
    return true;
}

static bool set_option(struct driver_spec *spec, char *option, struct error *error)
{
    static const struct {
        const char *name;
        enum driver_option bit; /* 0 if every adapter has it */
        bool (*set)(struct driver_spec *spec, const char *value, struct error *error);
    } options[] = {
        {"device", DRIVER_OPTION_DEVICE, set_device},
        {"format", DRIVER_OPTION_FORMAT, set_format},
        {"surface", DRIVER_OPTION_SURFACE, set_surface},
        {"version", 0, set_version},
        {"lacks", 0, add_lacks},
        {"wait", DRIVER_OPTION_WAIT, set_wait},
    };
    const char *name = strsep(&option, "=");
    for (size_t i = 0; i < COUNT_OF(options); i++)
        if (strcmp(options[i].name, name) == 0 && !(options[i].bit & ~spec->adapter->options))
            return options[i].set(spec, option ? option : "", error);
    return fail(error, "the %s driver has no option '%s'", spec->adapter->name, name);
}

static bool check_path(const struct driver_spec *spec, struct error *error)
{
    if (spec->adapter == &wgl_adapter && !wgl_adapter.open)
        return fail(error, "wgl needs a Windows player, as in 'exec:wine texproof-player.exe'");
    if (spec->path && !*spec->path)
        return fail(error, "the path after '%s:' is empty", spec->adapter->name);
    if (spec->path && spec->adapter == &reference_adapter)
        return fail(error, "the reference is built in and takes no path");
    if (!spec->path && spec->adapter == &plugin_adapter)
        return fail(error, "the plugin driver needs a library: plugin:PATH");
    if (!spec->path && spec->adapter == &exec_adapter)
        return fail(error, "the exec driver needs a command that runs a player: exec:COMMAND");
    if (!spec->path && spec->adapter == &tcp_adapter)
        return fail(error, "the tcp driver needs the address of a player: tcp:HOST:PORT");
    return true;
}

bool driver_spec_parse(const char *text, struct driver_spec *spec, struct error *error)
{
    const size_t length = strcspn(text, ":");
    *spec = (struct driver_spec){.path = text[length] ? text + length + 1 : NULL,
                                 .wait_seconds = -1,
                                 .formats = color_formats,
                                 .format_count = COUNT_OF(color_formats)};
    char *words = format_string("%.*s", (int)length, text);
    char *rest = words;
    bool ok = set_adapter(spec, strsep(&rest, ","), error);
    while (ok && rest)
        ok = set_option(spec, strsep(&rest, ","), error);
    free(words);
    return ok && check_path(spec, error);
}

bool driver_spec_is_remote(const struct driver_spec *spec)
{
    return spec->adapter == &exec_adapter || spec->adapter == &tcp_adapter;
}

const char *driver_spec_format_name(const struct driver_spec *spec)
{
    return spec->format_count == 1 ? spec->formats->name : "RGB or RGBA";
}
