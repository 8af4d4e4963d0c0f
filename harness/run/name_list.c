#include "harness/run/name_list.h"

#include "harness/results/baseline.h"

#include <stdlib.h>

bool name_list_parse(const struct text_file *file, struct name_list *list, struct error *error)
{
    *list = (struct name_list){0};
    struct text_span line;
    for (const char *cursor = file->text; text_next_line(&cursor, &line);) {
        char *name = listed_case_name(line);
        if (!name)
            continue;
        list->names = make_room(list->names, list->count, &list->capacity, sizeof *list->names);
        list->names[list->count++] = (struct listed_name){name, line.start};
        if (list->count > MAX_LISTED_NAMES)
            return fail_at(file, line.start, error, "a list has at most %d names",
                           MAX_LISTED_NAMES);
    }
    return list->count || fail(error, "%s names no case", file->path);
}

void name_list_clear(struct name_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->names[i].name);
    free(list->names);
    *list = (struct name_list){0};
}
