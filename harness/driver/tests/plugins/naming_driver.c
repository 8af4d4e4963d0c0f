/* The example plugin, but its generated names are far apart, and never those of the case. With
 * $NAMING_DRIVER_REPEATS it gives the same buffer name every time. */
#include <stdlib.h>
#include <string.h>

#include "harness/driver/tests/plugins/base_plugin.h"
#include "reference/reference.h"

enum { SKIPPED = 7 };

static struct ref_context *current;

static GLuint generate_lists(GLsizei range)
{
    ref_glGenLists(current, SKIPPED);
    return ref_glGenLists(current, range);
}

static void generate_buffers(GLsizei count, GLuint *names)
{
    GLuint skipped[SKIPPED];
    ref_glGenBuffers(current, SKIPPED, skipped);
    ref_glGenBuffers(current, count, names);
    for (int i = 0; i < count && getenv("NAMING_DRIVER_REPEATS"); i++)
        names[i] = SKIPPED + 1;
}

static texproof_function get_function(void *context, const char *name)
{
    current = context;
    if (strcmp(name, "glGenLists") == 0)
        return (texproof_function)generate_lists;
    if (strcmp(name, "glGenBuffers") == 0)
        return (texproof_function)generate_buffers;
    return base_plugin()->get_function(context, name);
}

const struct texproof_plugin *texproof_plugin(void)
{
    static struct texproof_plugin plugin;
    plugin = *base_plugin();
    plugin.get_function = get_function;
    return &plugin;
}
