/* What a driver's version and extension strings promise. A function pointer proves nothing: EGL
 * and GLX resolve names that the driver does not have. */
#ifndef HARNESS_DRIVER_API_H
#define HARNESS_DRIVER_API_H

#include "cases/support/support.h"
#include "reference/calls.h"

enum { SUFFIX_SIZE = 8 };

struct gl_api {
    int version; /* 21 for OpenGL 2.1 */
    bool es;
    struct ref_feature_set features;
    /* What each feature's function names end in: "" where it is core, else "ARB" or "EXT". */
    char suffixes[REF_FEATURE_COUNT][SUFFIX_SIZE];
    const char *extensions; /* borrowed */
};

/* False if this is no OpenGL with a fixed-function pipeline. */
bool gl_api_parse(const char *version, const char *extensions, struct gl_api *api,
                  struct error *error);

/* Writes the name under which this API has a call of the table. False if it has none. */
bool gl_api_function_name(const struct gl_api *api, enum ref_op op, char *name, size_t size);

/* Those that give the feature, with spaces between them. May be NULL. */
const char *feature_extensions(enum ref_feature feature, bool es);

/* Words such as "OpenGL 1.3 or GL_ARB_multitexture", for a driver that lacks the feature. */
void describe_feature(enum ref_feature feature, bool es, char *text, size_t size);

#endif
