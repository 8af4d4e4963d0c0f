/* For a library that stands in for a system library, and links it. dlsym() finds there the
 * functions that the stand-in does not define. */
#ifndef HARNESS_DRIVER_TESTS_PLUGINS_SYSTEM_LIBRARY_H
#define HARNESS_DRIVER_TESTS_PLUGINS_SYSTEM_LIBRARY_H

#include <dlfcn.h>

typedef void (*any_function)(void);

static inline any_function system_function(const char *name)
{
    const union {
        void *object;
        any_function function;
    } symbol = {dlsym(RTLD_NEXT, name)};
    return symbol.function;
}

#define SYSTEM(name) ((__typeof__(&(name)))system_function(#name))
#define SYSTEM_GL(name) ((__typeof__(&(name)))SYSTEM(eglGetProcAddress)(#name))

#endif
