/* The reference as a driver, with faults that its environment plants. Each hits one kind of call.
 *
 *   PLANTED_SLOWDOWN=PERCENT  TexSubImage2D takes that much longer
 *   PLANTED_FAULT=wrap        CLAMP_TO_EDGE is taken as REPEAT
 *   PLANTED_FAULT=lazy        TexSubImage2D does nothing, which is fast
 *   PLANTED_FAULT=tired       TexSubImage2D uploads wrong texels, but not at first
 *   PLANTED_FAULT=crash|hang  TexSubImage2D does that
 *   PLANTED_CPU=NUMBER        the driver only starts if it is pinned to that CPU
 *   PLANTED_COMMAND=COMMAND   the driver runs it in a shell as it starts
 *
 * A file next to the library, with its name and `.env`, can hold one such line each instead. */
#include "harness/driver/tests/plugins/base_plugin.h"

#include <GL/gl.h>
#include <dlfcn.h>
#include <limits.h>
#include <sched.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

typedef void sub_image_function(GLenum, GLint, GLint, GLint, GLsizei, GLsizei, GLenum, GLenum,
                                const void *);
typedef void parameter_function(GLenum, GLenum, GLint);

static sub_image_function *real_sub_image;
static parameter_function *real_parameter;
static double slowdown;
static const char *fault = "";

static bool has_fault(const char *name)
{
    return strcmp(fault, name) == 0;
}

static double seconds_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void sub_image(GLenum target, GLint level, GLint x, GLint y, GLsizei width, GLsizei height,
                      GLenum format, GLenum type, const void *pixels)
{
    static int calls;
    if (has_fault("crash"))
        raise(SIGSEGV);
    while (has_fault("hang"))
        pause();
    if (has_fault("tired") && ++calls > 3)
        format = GL_BGRA;
    const double start = seconds_now();
    if (!has_fault("lazy"))
        real_sub_image(target, level, x, y, width, height, format, type, pixels);
    const double end = start + (seconds_now() - start) * (1 + slowdown);
    while (seconds_now() < end)
        continue;
}

static void parameter(GLenum target, GLenum name, GLint value)
{
    real_parameter(target, name,
                   has_fault("wrap") && value == GL_CLAMP_TO_EDGE ? GL_REPEAT : value);
}

static texproof_function get_function(void *context, const char *name)
{
    const texproof_function real = base_plugin()->get_function(context, name);
    if (strcmp(name, "glTexSubImage2D") == 0) {
        real_sub_image = (sub_image_function *)real;
        return (texproof_function)sub_image;
    }
    if (strcmp(name, "glTexParameteri") == 0) {
        real_parameter = (parameter_function *)real;
        return (texproof_function)parameter;
    }
    return real;
}

static void *create_context(int width, int height, const char **reason)
{
    const char *cpu = getenv("PLANTED_CPU");
    cpu_set_t allowed;
    if (cpu && (sched_getaffinity(0, sizeof allowed, &allowed) != 0 || CPU_COUNT(&allowed) != 1 ||
                !CPU_ISSET(strtoul(cpu, NULL, 10), &allowed))) {
        *reason = "not pinned to that CPU";
        return NULL;
    }
    const char *command = getenv("PLANTED_COMMAND");
    if (command && system(command) != 0) {
        *reason = "its command failed";
        return NULL;
    }
    return base_plugin()->create_context(width, height, reason);
}

static void read_settings_file(void)
{
    Dl_info library;
    char path[PATH_MAX], name[64], value[64];
    if (!dladdr(&slowdown, &library))
        return;
    snprintf(path, sizeof path, "%s.env", library.dli_fname);
    FILE *file = fopen(path, "r");
    if (!file)
        return;
    while (fscanf(file, " %63[^=]=%63s", name, value) == 2)
        setenv(name, value, 1);
    fclose(file);
}

const struct texproof_plugin *texproof_plugin(void)
{
    static struct texproof_plugin plugin;
    read_settings_file();
    const char *percent = getenv("PLANTED_SLOWDOWN"), *kind = getenv("PLANTED_FAULT");
    slowdown = percent ? strtod(percent, NULL) / 100 : 0;
    fault = kind ? kind : "";
    plugin = *base_plugin();
    plugin.create_context = create_context;
    plugin.get_function = get_function;
    return &plugin;
}
