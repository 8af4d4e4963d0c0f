#include "cases/support/support.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { SMALL_BLOCK_BYTES = 1024 };

void error_format(struct error *error, const char *format, ...)
{
    /* Through a copy, because a caller may quote the old message in the new one. */
    struct error formatted;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(formatted.message, sizeof formatted.message, format, arguments);
    va_end(arguments);
    *error = formatted;
}

static void *or_exit(void *memory)
{
    if (!memory) {
        fputs("texproof: out of memory\n", stderr);
        _exit(2);
    }
    return memory;
}

void *allocate(size_t count, size_t size)
{
    /* glibc keeps small freed blocks at hand, but its calloc() does not look there. */
    if (count == 1 && size <= SMALL_BLOCK_BYTES)
        return memset(reallocate(NULL, 1, size), 0, size);
    return or_exit(calloc(count ? count : 1, size ? size : 1));
}

void *reallocate(void *memory, size_t count, size_t size)
{
    return or_exit(reallocarray(memory, count ? count : 1, size ? size : 1));
}

char *format_string(const char *format, ...)
{
    char *text = NULL;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return or_exit(length < 0 ? NULL : text);
}

void append_format(char **text, const char *separator, const char *format, ...)
{
    char *part = NULL;
    va_list arguments;
    va_start(arguments, format);
    const int length = vasprintf(&part, format, arguments);
    va_end(arguments);
    or_exit(length < 0 ? NULL : part);
    char *joined = format_string("%s%s%s", or_empty(*text), *text ? separator : "", part);
    free(part);
    free(*text);
    *text = joined;
}

#ifndef _WIN32 /* where only the player is built, which has no use for it */
FILE *open_text_stream(char **text)
{
    static _Thread_local size_t unused_size; /* it must outlive the stream */
    return or_exit(open_memstream(text, &unused_size));
}
#endif

void *make_room(void *array, size_t count, size_t *capacity, size_t size)
{
    if (count < *capacity)
        return array;
    *capacity = count < 8 ? 16 : 2 * count;
    return reallocate(array, *capacity, size);
}

const char *or_empty(const char *text)
{
    return text ? text : "";
}

const char *plural(size_t count)
{
    return count == 1 ? "" : "s";
}
