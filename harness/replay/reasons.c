#include "harness/replay/reasons.h"

#include <stdio.h>
#include <string.h>

static const char SEPARATOR[] = "; also ";

struct text_span next_need(const char **rest)
{
    const char *start = *rest;
    const char *separator = strstr(start, SEPARATOR);
    const char *end = separator ? separator : start + strlen(start);
    const char *need = strstr(start, "needs ");
    if (need && need < end)
        start = need;
    *rest = separator ? separator + strlen(SEPARATOR) : NULL;
    return (struct text_span){start, (size_t)(end - start)};
}

bool reasons_match(struct text_span a, struct text_span b)
{
    return a.length == b.length && memcmp(a.start, b.start, a.length) == 0;
}

void add_reason(struct error *line, const struct error *reason)
{
    const char *text = reason->message;
    const struct text_span need = next_need(&text);
    const size_t length = strlen(line->message), room = sizeof line->message - length;
    for (const char *rest = line->message; rest;)
        if (reasons_match(next_need(&rest), need))
            return;
    if (!length)
        *line = *reason;
    else if (strlen(SEPARATOR) + strlen(reason->message) < room)
        snprintf(line->message + length, room, "%s%s", SEPARATOR, reason->message);
}
