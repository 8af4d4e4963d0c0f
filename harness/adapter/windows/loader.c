/* The part of library.h that is the system's, for Windows. */
#include <windows.h>

#include "harness/adapter/library.h"

/* Whoever names a file means that file, and the libraries beside it. */
static HMODULE open_path(const char *path)
{
    char full[4 * MAX_PATH];
    const DWORD length = GetFullPathNameA(path, sizeof full, full, NULL);
    if (!length || length >= sizeof full || GetFileAttributesA(full) == INVALID_FILE_ATTRIBUTES)
        return LoadLibraryA(path);
    return LoadLibraryExA(full, NULL, LOAD_WITH_ALTERED_SEARCH_PATH);
}

void *library_open(const char *path, const char *const system_names[], enum library_scope scope,
                   struct error *error)
{
    (void)scope;
    HMODULE library = path ? open_path(path) : NULL;
    for (size_t i = 0; !library && !path && system_names[i]; i++)
        library = LoadLibraryA(system_names[i]);
    if (library)
        return library;
    const DWORD code = GetLastError();
    error_format(error, "cannot load the driver %s: %s (Windows error %lu)",
                 path ? path : system_names[0],
                 code == ERROR_MOD_NOT_FOUND    ? "it, or a library that it needs, is not there"
                 : code == ERROR_BAD_EXE_FORMAT ? "it is no library for this player's processor"
                                                : "it does not start",
                 code);
    return NULL;
}

any_function library_find(void *library, const char *name)
{
    return (any_function)GetProcAddress(library, name);
}

const char *library_name(void *library)
{
    static char name[MAX_PATH];
    return GetModuleFileNameA(library, name, sizeof name - 1) ? name : "the library";
}

any_function library_find_glu(const char *name)
{
    HMODULE glu = LoadLibraryA("glu32.dll");
    return glu ? library_find(glu, name) : NULL;
}

any_function library_find_glu_callee(const char *name)
{
    return LoadLibraryA("glu32.dll") ? library_find(GetModuleHandleA("opengl32.dll"), name) : NULL;
}
