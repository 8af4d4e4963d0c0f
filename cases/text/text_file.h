/* The one place that reads and decodes a user's text file: cases, profiles, baselines and lists.
 *
 * UTF-8 and UTF-16 of either byte order, with or without a byte-order mark, become UTF-8. A byte
 * that is no part of a UTF-8 sequence is taken as Latin-1. CRLF and CR become LF, and a no-break
 * space becomes a space. Control characters other than white space mark a binary file, which is
 * refused. */
#ifndef CASES_TEXT_TEXT_FILE_H
#define CASES_TEXT_TEXT_FILE_H

#include "cases/support/support.h"

enum { MAX_FILE_BYTES = 256 << 20 };

/* Owns both strings. `text` ends with its only NUL. */
struct text_file {
    char *path;
    char *text;
};

/* A stretch of a file's text, borrowed from it. Print it with "%.*s" and SPAN_ARGS. */
struct text_span {
    const char *start;
    size_t length;
};
/* At most 80 bytes, so that a message keeps its end. */
#define SPAN_ARGS(span) (int)((span).length < 80 ? (span).length : 80), (span).start

/* A whole file or pipe of at most MAX_FILE_BYTES, undecoded. The caller frees it. NULL on error. */
void *read_whole_file(const char *path, size_t *size, struct error *error);

/* On failure the file is left empty. */
bool text_file_read(struct text_file *file, const char *path, struct error *error);
/* The same from memory; `path` only names the text in messages. */
bool text_file_decode(struct text_file *file, const char *path, const void *bytes, size_t size,
                      struct error *error);
void text_file_clear(struct text_file *file);

/* Steps through the lines; `*cursor` starts as file->text. A line comes without white space around
 * it and without trailing semicolons. Blank lines and comments come too. False at the end. */
bool text_next_line(const char **cursor, struct text_span *line);

struct text_span span_of(const char *string);
struct text_span span_trim(struct text_span span);
/* Gives the trimmed text before the first of `separators`, or all of it, and leaves in `*rest` the
 * trimmed text after that separator. */
struct text_span span_split(struct text_span *rest, const char *separators);
/* Ignores case. */
bool span_is(struct text_span span, const char *word);

/* "PATH:LINE:COLUMN: message", for a position inside the file's text. */
void text_error(const struct text_file *file, const char *at, struct error *error,
                const char *format, ...) PRINTF_LIKE(4);
#define fail_at(...) (text_error(__VA_ARGS__), false)

/* The valid name nearest to a mistaken one, by edit distance, ignoring case:
 *
 *     struct suggestion suggestion = {.word = word};
 *     for (...) suggestion_consider(&suggestion, names[i]);
 *     fail_at(..., "unknown colour '%.*s'; did you mean %s?", SPAN_ARGS(word), suggestion.nearest);
 */
struct suggestion {
    struct text_span word;
    const char *nearest; /* borrowed; NULL until a name was considered */
    size_t distance;
};

void suggestion_consider(struct suggestion *suggestion, const char *name);

#endif
