/* The part of library.h that is the system's, for POSIX. */
#include <dlfcn.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "harness/adapter/library.h"

/* dlopen() searches the system for a bare name, but whoever names a file here means that file. */
static void *open_path(const char *path, int flags)
{
    const bool here = !strchr(path, '/') && access(path, F_OK) == 0;
    char *name = format_string("%s%s", here ? "./" : "", path);
    void *library = dlopen(name, flags);
    free(name);
    return library;
}

void *library_open(const char *path, const char *const system_names[], enum library_scope scope,
                   struct error *error)
{
    const int flags = RTLD_NOW | (scope == LIBRARY_SHARED ? RTLD_GLOBAL : RTLD_LOCAL);
    void *library = path ? open_path(path, flags) : dlopen(system_names[0], flags);
    if (!library)
        error_format(error, "cannot load the driver: %s", dlerror());
    for (size_t i = 1; !library && !path && system_names[i]; i++)
        library = dlopen(system_names[i], flags);
    return library;
}

any_function library_find(void *library, const char *name)
{
    const union {
        void *object;
        any_function function;
    } symbol = {dlsym(library, name)};
    return symbol.function;
}

const char *library_name(void *library)
{
#ifdef __GLIBC__
    struct link_map *map = NULL;
    if (dlinfo(library, RTLD_DI_LINKMAP, &map) == 0)
        return map->l_name;
#endif
    (void)library;
    return "the library";
}

any_function library_find_glu(const char *name)
{
    static const char *const names[] = {"libGLU.so.1", NULL};
    struct error ignored;
    void *glu = library_open(NULL, names, LIBRARY_PRIVATE, &ignored);
    return glu ? library_find(glu, name) : NULL;
}

/* The dynamic linker seeks it in the global scope first, then in GLU's own dependencies. */
any_function library_find_glu_callee(const char *name)
{
    const any_function linked = library_find_glu(name);
    const any_function global = linked ? library_find(RTLD_DEFAULT, name) : NULL;
    return global ? global : linked;
}
