/* What the shared sources use of glibc and MinGW lacks. The build includes it in every file. */
#ifndef HARNESS_PLAYER_WINDOWS_LACKING_H
#define HARNESS_PLAYER_WINDOWS_LACKING_H

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static inline void *reallocarray(void *memory, size_t count, size_t size)
{
    return size && count > SIZE_MAX / size ? NULL : realloc(memory, count * size);
}

static inline char *strsep(char **rest, const char *separators)
{
    char *word = *rest;
    char *end = word ? strpbrk(word, separators) : NULL;
    if (end)
        *end++ = '\0';
    *rest = end;
    return word;
}

#endif
