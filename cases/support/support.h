/* Errors as values, and allocation that cannot fail, for everything outside the reference. */
#ifndef CASES_SUPPORT_SUPPORT_H
#define CASES_SUPPORT_SUPPORT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#ifdef __MINGW_PRINTF_FORMAT /* where `printf` would mean Microsoft's, which is not in use */
#define PRINTF_LIKE(index) __attribute__((format(__MINGW_PRINTF_FORMAT, index, index + 1)))
#else
#define PRINTF_LIKE(index) __attribute__((format(printf, index, index + 1)))
#endif

/* One line that names the cause, without a full stop. Only the command line prints it. */
struct error {
    char message[512];
};

void error_format(struct error *error, const char *format, ...) PRINTF_LIKE(2);
/* Sets the message and is false, so that `return fail(error, ...)` reads as it acts. */
#define fail(...) (error_format(__VA_ARGS__), false)

/* These end the process with status 2 when memory runs out. The caller frees the result. */
void *allocate(size_t count, size_t size) __attribute__((returns_nonnull, malloc)); /* zeroed */
void *reallocate(void *memory, size_t count, size_t size) __attribute__((returns_nonnull));
char *format_string(const char *format, ...) PRINTF_LIKE(1) __attribute__((returns_nonnull));
/* Adds to `*text`, after the separator; or, if that is NULL, starts it without one. */
void append_format(char **text, const char *separator, const char *format, ...) PRINTF_LIKE(3);
/* Once the stream is closed, `*text` is what was written to it. */
FILE *open_text_stream(char **text) __attribute__((returns_nonnull));

/* Gives `array` room for one more element than `count`, doubling `*capacity` as needed. */
void *make_room(void *array, size_t count, size_t *capacity, size_t size)
    __attribute__((returns_nonnull));

/* "" for NULL. */
const char *or_empty(const char *text);
/* The ending of a noun that is counted: "s", or "" for one. */
const char *plural(size_t count);

#endif
