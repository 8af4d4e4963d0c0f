/* The one place that reads and decodes a user's text file: cases, profiles, baselines and lists.
 *
 * UTF-8 and UTF-16 of either byte order, with or without a byte-order mark, become UTF-8. A byte
 * that is no part of a UTF-8 sequence is taken as Latin-1. CRLF and CR become LF, and a no-break
 * space becomes a space. Control characters other than white space mark a binary file, which is
 * refused. */
#ifndef CASES_TEXT_TEXT_FILE_H
#define CASES_TEXT_TEXT_FILE_H

#include <stdint.h>

#include "cases/support/support.h"
#include "cases/text/span.h"
#include "cases/text/suggestion.h"

enum { MAX_FILE_BYTES = 256 << 20 };

/* Owns both strings. `text` ends with its only NUL. */
struct text_file {
    char *path;
    char *text;
};

/* A whole file or pipe of at most MAX_FILE_BYTES, undecoded. The caller frees it. NULL on error. */
void *read_whole_file(const char *path, size_t *size, struct error *error);

/* On failure the file is left empty. */
bool text_file_read(struct text_file *file, const char *path, struct error *error);
/* The same from memory; `path` only names the text in messages. */
bool text_file_decode(struct text_file *file, const char *path, const void *bytes, size_t size,
                      struct error *error);
void text_file_clear(struct text_file *file);

/* The length of the character that starts the bytes, or 0 if they are not UTF-8. `size` > 0. */
size_t decode_utf8(const uint8_t *bytes, size_t size, uint32_t *code);

/* "PATH:LINE:COLUMN: message", for a position inside the file's text. */
void text_error(const struct text_file *file, const char *at, struct error *error,
                const char *format, ...) PRINTF_LIKE(4);
#define fail_at(...) (text_error(__VA_ARGS__), false)

#endif
