/* Every function and enum of OpenGL, OpenGL ES, GLX and WGL, from Khronos's registry as it was when
 * texproof was built. All of it is static. */
#ifndef CASES_TEXT_REGISTRY_H
#define CASES_TEXT_REGISTRY_H

#include <stdint.h>

#include "cases/text/span.h"

struct registry_name {
    const char *name;  /* with its prefix */
    const char *alias; /* the function that this is another name of, or NULL */
    uint32_t value;    /* of an enum */
    bool is_core;      /* OpenGL 2.1 with the imaging subset, or OpenGL ES 1.1, has it */
};

const struct registry_name *registry_names(size_t *count);
/* The name that is `prefix` and then `word`, in any case. NULL if there is none. */
const struct registry_name *registry_find(const char *prefix, struct text_span word);
/* A core enum with this value, or NULL. Small values have many names, and get NULL too. */
const struct registry_name *registry_core_enum(uint32_t value);

#endif
