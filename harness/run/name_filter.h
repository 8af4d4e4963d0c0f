/* Skips and flakes: regular expressions, one a line, that may match anywhere in a name. */
#ifndef HARNESS_RUN_NAME_FILTER_H
#define HARNESS_RUN_NAME_FILTER_H

#include "cases/text/text_file.h"

#include <stdint.h>

enum { MAX_FILTER_EXPRESSIONS = 100000 };

/* All zero matches nothing. It owns its expressions. */
struct name_filter {
    struct expression *expressions;
    size_t count, capacity;
    uint64_t digest; /* of the expressions, in any order */
};

/* These add to the filter. The caller clears it, also after a failure. */
bool name_filter_parse(const struct text_file *file, struct name_filter *filter,
                       struct error *error);
bool name_filter_read(const char *path, struct name_filter *filter, struct error *error);
void name_filter_clear(struct name_filter *filter);

bool name_filter_matches(const struct name_filter *filter, const char *name);

#endif
