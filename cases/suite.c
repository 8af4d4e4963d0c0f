#include "cases/suite.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

struct entry {
    const char *name; /* behind the parameters, in the same allocation */
    case_builder *build;
    void *parameters;
};

struct suite {
    struct entry *entries;
    size_t count, capacity;
    const struct entry **by_name; /* sorted on the first search */
};

struct suite *suite_create(void)
{
    return allocate(1, sizeof(struct suite));
}

struct suite *suite_generate(void)
{
    struct suite *suite = suite_create();
#define GROUP(name) generate_##name(suite);
#include "groups.inc"
#undef GROUP
    return suite;
}

void suite_destroy(struct suite *suite)
{
    if (!suite)
        return;
    for (size_t i = 0; i < suite->count; i++)
        free(suite->entries[i].parameters);
    free(suite->entries);
    free(suite->by_name);
    free(suite);
}

void suite_add(struct suite *suite, case_builder *build, const void *parameters, size_t size,
               const char *name_format, ...)
{
    char name[256];
    va_list arguments;
    va_start(arguments, name_format);
    vsnprintf(name, sizeof name, name_format, arguments);
    va_end(arguments);

    char *memory = allocate(1, size + strlen(name) + 1);
    if (size)
        memcpy(memory, parameters, size);
    for (size_t i = 0; name[i]; i++)
        memory[size + i] = (char)tolower((unsigned char)name[i]);
    suite->entries =
        make_room(suite->entries, suite->count, &suite->capacity, sizeof *suite->entries);
    suite->entries[suite->count++] = (struct entry){memory + size, build, memory};
    free(suite->by_name);
    suite->by_name = NULL;
}

size_t suite_count(const struct suite *suite)
{
    return suite->count;
}

const char *suite_name(const struct suite *suite, size_t index)
{
    return suite->entries[index].name;
}

static int compare_names(const void *left, const void *right)
{
    const struct entry *const *a = left, *const *b = right;
    return strcmp((*a)->name, (*b)->name);
}

bool suite_find(struct suite *suite, const char *name, size_t *index)
{
    const size_t size = sizeof(const struct entry *);
    if (!suite->by_name) {
        suite->by_name = allocate(suite->count, size);
        for (size_t i = 0; i < suite->count; i++)
            suite->by_name[i] = &suite->entries[i];
        qsort(suite->by_name, suite->count, size, compare_names);
    }
    const struct entry *key = &(struct entry){.name = name};
    const struct entry **found = bsearch(&key, suite->by_name, suite->count, size, compare_names);
    if (found)
        *index = (size_t)(*found - suite->entries);
    return found != NULL;
}

struct call_list *suite_build(const struct suite *suite, size_t index)
{
    const struct entry *entry = &suite->entries[index];
    struct call_list *list = call_list_create(entry->name);
    entry->build(list, entry->parameters);
    return list;
}
