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
    size_t *by_name; /* sorted on the first search */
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

static int compare_names(const void *a, const void *b, void *suite)
{
    return strcmp(suite_name(suite, *(const size_t *)a), suite_name(suite, *(const size_t *)b));
}

bool suite_find(struct suite *suite, const char *name, size_t *index)
{
    if (!suite->by_name) {
        suite->by_name = allocate(suite->count, sizeof *suite->by_name);
        for (size_t i = 0; i < suite->count; i++)
            suite->by_name[i] = i;
        qsort_r(suite->by_name, suite->count, sizeof *suite->by_name, compare_names, suite);
    }
    size_t low = 0;
    size_t high = suite->count;
    while (low < high) {
        const size_t middle = (low + high) / 2;
        const int order = strcmp(suite_name(suite, suite->by_name[middle]), name);
        if (order == 0) {
            *index = suite->by_name[middle];
            return true;
        }
        if (order < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return false;
}

struct call_list *suite_build(const struct suite *suite, size_t index)
{
    const struct entry *entry = &suite->entries[index];
    struct call_list *list = call_list_create(entry->name);
    entry->build(list, entry->parameters);
    return list;
}
