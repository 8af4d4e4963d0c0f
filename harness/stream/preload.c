/* The list has a line for each library, in the order of loading: a letter for its scope, and its
 * path. The flags of the driver's own dlopen() are not known. But until a library has joined the
 * global scope they do not change what the next is bound to, so loading ends with the first that
 * does. It is loaded as a local one: the driver makes it global when it opens it. */
#include "harness/stream/preload.h"

#include <dlfcn.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cases/support/support.h"

enum scope { SCOPE_LOCAL = 'L', SCOPE_MAYBE_GLOBAL = 'G' };

/* The start of a DT_GNU_HASH table. Buckets follow the filter, and then chains, whose last
 * entries are odd. */
struct symbol_hash {
    uint32_t bucket_count, first_symbol, filter_length, filter_shift;
    ElfW(Addr) filter[];
};

static const void *dynamic_table(const struct link_map *library, int64_t tag)
{
    for (const ElfW(Dyn) *entry = library->l_ld; entry && entry->d_tag != DT_NULL; entry++) {
        if (entry->d_tag != tag)
            continue;
        /* On most machines the loader has added the base already. */
        const uintptr_t address = entry->d_un.d_ptr;
        // NOLINTNEXTLINE(performance-no-int-to-ptr)
        return (const void *)(address < library->l_addr ? library->l_addr + address : address);
    }
    return NULL;
}

/* The name of a function or variable that the library defines, or NULL. */
static const char *some_symbol(const struct link_map *library)
{
    const struct symbol_hash *hash = dynamic_table(library, DT_GNU_HASH);
    const ElfW(Sym) *symbols = dynamic_table(library, DT_SYMTAB);
    const char *names = dynamic_table(library, DT_STRTAB);
    if (!hash || !symbols || !names)
        return NULL;
    const uint32_t *buckets = (const uint32_t *)(hash->filter + hash->filter_length);
    const uint32_t *chains = buckets + hash->bucket_count;
    for (uint32_t bucket = 0; bucket < hash->bucket_count; bucket++)
        for (uint32_t i = buckets[bucket]; i; i = chains[i - hash->first_symbol] & 1 ? 0 : i + 1)
            if (symbols[i].st_value && symbols[i].st_size)
                return names + symbols[i].st_name;
    return NULL;
}

/* It is local if it has a symbol that the global scope lacks. */
static enum scope scope_of(const struct link_map *library)
{
    const char *name = some_symbol(library);
    void *handle = dlopen(library->l_name, RTLD_LAZY | RTLD_NOLOAD);
    const bool is_local = name && handle && dlsym(handle, name) && !dlsym(RTLD_DEFAULT, name);
    if (handle)
        dlclose(handle);
    return is_local ? SCOPE_LOCAL : SCOPE_MAYBE_GLOBAL;
}

void preload_write_list(int file)
{
    const struct link_map *library = NULL;
    if (dlinfo(dlopen(NULL, RTLD_LAZY), RTLD_DI_LINKMAP, &library) != 0)
        return;
    /* The program itself and the kernel's library have no path. */
    for (; library && !strchr(library->l_name, '\n'); library = library->l_next)
        if (strchr(library->l_name, '/'))
            dprintf(file, "%c%s\n", scope_of(library), library->l_name);
}

void preload_libraries(const char *list)
{
    bool goes_on = true;
    for (const char *end; goes_on && (end = strchr(list, '\n')) && end > list; list = end + 1) {
        char *path = format_string("%.*s", (int)(end - list - 1), list + 1);
        /* One that is there was linked to the program, or has come with an earlier one. */
        if (!dlopen(path, RTLD_LAZY | RTLD_NOLOAD))
            goes_on = dlopen(path, RTLD_NOW | RTLD_LOCAL) && *list == SCOPE_LOCAL;
        free(path);
    }
    dlerror();
}
