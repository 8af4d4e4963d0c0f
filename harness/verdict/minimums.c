#include "harness/verdict/minimums.h"

#include <stdlib.h>

#include "cases/support/support.h"
#include "harness/recording/limit_table.h"

static double minimum_of(const struct limit *limit, const struct ref_limits *limits)
{
    /* OpenGL ES 1.1 has the minimums of OpenGL 1.5. */
    const int version = limits->es ? 15 : limits->version;
    switch (limit->pname) {
    case GL_MAX_TEXTURE_SIZE:
    case GL_MAX_CUBE_MAP_TEXTURE_SIZE:
        return version >= 41 ? 16384 : version >= 30 ? 1024 : limit->minimum;
    case GL_MAX_RECTANGLE_TEXTURE_SIZE:
        return version >= 41 ? 16384 : version >= 31 ? 1024 : limit->minimum;
    case GL_MAX_3D_TEXTURE_SIZE:
        return version >= 41 ? 2048 : version >= 30 ? 256 : limit->minimum;
    case GL_MAX_TEXTURE_UNITS:
        return version >= 13 ? 2 : limit->minimum;
    case GL_MAX_TEXTURE_MAX_ANISOTROPY_EXT:
        return version >= 46 ? 16 : limit->minimum;
    default: /* it has never risen */
        return limit->minimum;
    }
}

char *describe_shortfalls(const struct ref_limits *limits)
{
    char *list = NULL;
    for (const struct limit *limit = limit_table; limit->name; limit++) {
        const double value = limit_value(limits, limit), minimum = minimum_of(limit, limits);
        if (limit_applies(limits, limit) && !(value >= minimum))
            append_format(&list, "; ", "GL_%s is %g, not at least %g", limit->name, value, minimum);
    }
    if (!list)
        return NULL;
    char *line =
        format_string("the driver falls short of OpenGL%s %d.%d: %s", limits->es ? " ES" : "",
                      limits->version / 10, limits->version % 10, list);
    free(list);
    return line;
}
