/* A case list: one name a line, with blank lines and # comments. */
#ifndef HARNESS_RUN_NAME_LIST_H
#define HARNESS_RUN_NAME_LIST_H

#include "cases/text/text_file.h"

enum { MAX_LISTED_NAMES = 2000000 };

struct listed_name {
    char *name;           /* in lower case */
    const char *position; /* in the file's text */
};

/* In the file's order. It owns the names. */
struct name_list {
    struct listed_name *names;
    size_t count, capacity;
};

/* Only a line's first column counts, so a failures.csv serves as a list. One with no name is
 * refused. The caller clears the list, also after a failure. */
bool name_list_parse(const struct text_file *file, struct name_list *list, struct error *error);
void name_list_clear(struct name_list *list);

#endif
