/* The valid name nearest to a mistaken one, by edit distance, ignoring case:
 *
 *     struct suggestion suggestion = {.word = word};
 *     for (...) suggestion_consider(&suggestion, names[i]);
 *     fail_at(..., "unknown colour '%.*s'; did you mean %s?", SPAN_ARGS(word), suggestion.nearest);
 */
#ifndef CASES_TEXT_SUGGESTION_H
#define CASES_TEXT_SUGGESTION_H

#include "cases/text/span.h"

struct suggestion {
    struct text_span word;
    const char *nearest; /* borrowed; NULL until a name was considered */
    size_t distance;
};

void suggestion_consider(struct suggestion *suggestion, const char *name);
/* Whether the word is likely a slip for the nearest name, rather than something else altogether. */
bool suggestion_is_close(const struct suggestion *suggestion);

#endif
