#include "cases/text/registry.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>

#include "cases/support/support.h"

enum { FIRST_ASSIGNED = 0x100, LAST_ASSIGNED = 0x9FFF };

/* Sorted as if in upper case. */
static const struct registry_name names[] = {
#include "registry.inc"
};

const struct registry_name *registry_names(size_t *count)
{
    *count = COUNT_OF(names);
    return names;
}

static int compare(const void *key, const void *element)
{
    const unsigned char *a = key;
    const unsigned char *b = (const unsigned char *)((const struct registry_name *)element)->name;
    while (*a && toupper(*a) == toupper(*b))
        a++, b++;
    return toupper(*a) - toupper(*b);
}

const struct registry_name *registry_find(const char *prefix, struct text_span word)
{
    char key[128]; /* longer than any name */
    snprintf(key, sizeof key, "%s%.*s", prefix, (int)word.length, word.start);
    return bsearch(key, names, COUNT_OF(names), sizeof *names, compare);
}

const struct registry_name *registry_core_enum(uint32_t value)
{
    if (value < FIRST_ASSIGNED || value > LAST_ASSIGNED)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (names[i].value == value && names[i].is_core)
            return &names[i];
    return NULL;
}
