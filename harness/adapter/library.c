#include "harness/adapter/library.h"

#include <dlfcn.h>
#include <link.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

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
    } symbol = {dlsym(library ? library : RTLD_DEFAULT, name)};
    return symbol.function;
}

static const char *library_name(void *library)
{
    struct link_map *map = NULL;
    return dlinfo(library, RTLD_DI_LINKMAP, &map) == 0 ? map->l_name : "the library";
}

bool library_bind(void *library, const struct library_symbol *symbols, size_t count,
                  void *structure, struct error *error)
{
    for (size_t i = 0; i < count; i++) {
        const any_function function = library_find(library, symbols[i].name);
        if (!function)
            return fail(error, "%s has no function %s", library_name(library), symbols[i].name);
        memcpy((char *)structure + symbols[i].offset, &function, sizeof function);
    }
    return true;
}

bool has_word(const char *words, const char *word)
{
    const size_t length = strlen(word);
    for (const char *at = words; length && at && (at = strstr(at, word)); at++)
        if ((at == words || at[-1] == ' ') && (at[length] == ' ' || at[length] == '\0'))
            return true;
    return false;
}
