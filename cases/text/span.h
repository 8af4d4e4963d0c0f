/* Lines and fields of a text, without copies. */
#ifndef CASES_TEXT_SPAN_H
#define CASES_TEXT_SPAN_H

#include <stdbool.h>
#include <stddef.h>

/* A stretch of a text, borrowed from it. Print it with "%.*s" and SPAN_ARGS. */
struct text_span {
    const char *start;
    size_t length;
};
/* At most 80 bytes, so that a message keeps its end. */
#define SPAN_ARGS(span) (int)((span).length < 80 ? (span).length : 80), (span).start

/* Steps through the lines; `*cursor` starts at the text. A line comes without white space around
 * it and without trailing semicolons. Blank lines and comments come too. False at the end. */
bool text_next_line(const char **cursor, struct text_span *line);

struct text_span span_of(const char *string);
struct text_span span_trim(struct text_span span);
/* Gives the trimmed text before the first of `separators`, or all of it, and leaves in `*rest` the
 * trimmed text after that separator. */
struct text_span span_split(struct text_span *rest, const char *separators);
/* Ignores case. */
bool span_is(struct text_span span, const char *word);

#endif
