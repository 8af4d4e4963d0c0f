#include "cases/text/suggestion.h"

#include <strings.h>
#include <sys/param.h>

/* Levenshtein's distance, over no more of the word than any valid name could need. */
static size_t edit_distance(struct text_span word, const char *name)
{
    enum { LONGEST = 200 };
    const size_t length = MIN(word.length, LONGEST);
    size_t row[LONGEST + 1];
    for (size_t i = 0; i <= length; i++)
        row[i] = i;
    for (; *name; name++) {
        size_t diagonal = row[0]++;
        for (size_t i = 1; i <= length; i++) {
            const size_t replaced = diagonal + (strncasecmp(&word.start[i - 1], name, 1) != 0);
            diagonal = row[i];
            row[i] = MIN(replaced, MIN(row[i], row[i - 1]) + 1);
        }
    }
    return row[length];
}

void suggestion_consider(struct suggestion *suggestion, const char *name)
{
    const size_t distance = edit_distance(suggestion->word, name);
    if (!suggestion->nearest || distance < suggestion->distance) {
        suggestion->nearest = name;
        suggestion->distance = distance;
    }
}

bool suggestion_is_close(const struct suggestion *suggestion)
{
    const struct text_span word = suggestion->word;
    if (!suggestion->nearest)
        return false;
    const bool abbreviates =
        word.length > 2 && strncasecmp(word.start, suggestion->nearest, word.length) == 0;
    return abbreviates || suggestion->distance <= (word.length > 2 ? 2 : 1);
}
