#include "harness/reduce/data_file.h"

#include <stdlib.h>
#include <string.h>

#include "cases/support/support.h"

enum { READABLE_LINES = 100, LONG_ARRAY_LINES = 4 };

static size_t count_lines(const char *start, const char *end)
{
    size_t count = 0;
    for (; start < end; start++)
        count += *start == '\n';
    return count;
}

char *split_off_data(char **program)
{
    const char *rest = *program;
    const char *includes_end = strstr(rest, "\n\nenum {");
    if (!includes_end || count_lines(rest, rest + strlen(rest)) < READABLE_LINES)
        return NULL;
    char *code =
        format_string("%.*s\n#include \"" DATA_FILE "\"", (int)(includes_end - rest), rest);
    char *data = NULL;
    rest = includes_end;
    for (const char *at = rest; (at = strstr(at, " static const ")); at++) {
        const char *end = strchr(at, ';') + 1;
        if (count_lines(at, end) < LONG_ARRAY_LINES)
            continue;
        const char *line_start = memrchr(rest, '\n', (size_t)(at - rest));
        append_format(&code, "", "%.*s", (int)(line_start - rest), rest);
        append_format(&data, "", "%.*s\n", (int)(end - at - 1), at + 1);
        rest = end;
    }
    append_format(&code, "", "%s", rest);
    free(data ? *program : code);
    *program = data ? code : *program;
    return data;
}
