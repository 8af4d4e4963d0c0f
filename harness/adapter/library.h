/* Shared libraries opened at run time. They stay loaded for good, because a driver may leave
 * threads and exit handlers behind. */
#ifndef HARNESS_ADAPTER_LIBRARY_H
#define HARNESS_ADAPTER_LIBRARY_H

#include "cases/support/support.h"

typedef void (*any_function)(void);

enum library_scope {
    LIBRARY_PRIVATE,
    LIBRARY_SHARED, /* libraries loaded later, such as GLU, call into it as if it were linked */
};

/* Opens `path` or, if that is NULL, the first of the NULL-terminated system names that loads. */
void *library_open(const char *path, const char *const system_names[], enum library_scope scope,
                   struct error *error);

any_function library_find(void *library, const char *name);
/* For a message. It is good until the next call. */
const char *library_name(void *library);

/* A function of the installed GLU, and the GL function of this name that GLU would call. */
any_function library_find_glu(const char *name);
any_function library_find_glu_callee(const char *name);

/* For a structure of function pointers named like the functions: LIBRARY_MEMBER(name) declares
 * one, and LIBRARY_SYMBOL(structure, name) is its row in a table for library_bind(). */
struct library_symbol {
    const char *name;
    size_t offset;
};
#define LIBRARY_MEMBER(name) __typeof__(name) *name;
#define LIBRARY_SYMBOL(structure, name) {#name, offsetof(structure, name)},

bool library_bind(void *library, const struct library_symbol *symbols, size_t count,
                  void *structure, struct error *error);

/* Whether `word` is one of the space-separated `words`, which may be NULL. */
bool has_word(const char *words, const char *word);

#endif
