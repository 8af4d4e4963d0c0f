#include "cases/text/span.h"

#include <string.h>
#include <strings.h>

static bool is_blank(char character)
{
    return character == ' ' || character == '\t';
}

bool text_next_line(const char **cursor, struct text_span *line)
{
    if (!**cursor)
        return false;
    const char *start = *cursor;
    const char *end = strchrnul(start, '\n');
    *cursor = *end ? end + 1 : end;
    while (end > start && (is_blank(end[-1]) || end[-1] == ';'))
        end--;
    *line = span_trim((struct text_span){start, (size_t)(end - start)});
    return true;
}

struct text_span span_of(const char *string)
{
    return (struct text_span){string, strlen(string)};
}

struct text_span span_trim(struct text_span span)
{
    while (span.length && is_blank(span.start[0])) {
        span.start++;
        span.length--;
    }
    while (span.length && is_blank(span.start[span.length - 1]))
        span.length--;
    return span;
}

struct text_span span_split(struct text_span *rest, const char *separators)
{
    struct text_span head = *rest;
    for (; *separators && head.length; separators++) {
        const char *found = memchr(head.start, *separators, head.length);
        head.length = found ? (size_t)(found - head.start) : head.length;
    }
    const size_t taken = head.length + (head.length < rest->length);
    *rest = span_trim((struct text_span){rest->start + taken, rest->length - taken});
    return span_trim(head);
}

bool span_is(struct text_span span, const char *word)
{
    return strncasecmp(span.start, word, span.length) == 0 && word[span.length] == '\0';
}
