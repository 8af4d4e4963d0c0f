#include "harness/adapter/library.h"

#include <string.h>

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
