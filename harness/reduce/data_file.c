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

static bool is_readable(const char *program)
{
    return count_lines(program, program + strlen(program)) < READABLE_LINES;
}

/* Gives the program without its arrays of so many line breaks or more, which go to `data`. The
 * caller frees both. */
static char *without_arrays(const char *program, const char *includes_end, size_t breaks,
                            char **data)
{
    char *code =
        format_string("%.*s\n#include \"" DATA_FILE "\"", (int)(includes_end - program), program);
    const char *rest = includes_end;
    for (const char *at = rest; (at = strstr(at, " static const ")); at++) {
        const char *end = strchr(at, ';') + 1;
        if (count_lines(at, end) < breaks)
            continue;
        const char *line_start = memrchr(rest, '\n', (size_t)(at - rest));
        append_format(&code, "", "%.*s", (int)(line_start - rest), rest);
        append_format(data, "", "%.*s\n", (int)(end - at - 1), at + 1);
        rest = end;
    }
    append_format(&code, "", "%s", rest);
    return code;
}

char *split_off_data(char **program)
{
    const char *includes_end = strstr(*program, "\n\nenum {");
    if (!includes_end || is_readable(*program))
        return NULL;
    char *data = NULL;
    char *code = without_arrays(*program, includes_end, LONG_ARRAY_LINES, &data);
    if (!is_readable(code)) {
        free(code);
        free(data);
        data = NULL;
        code = without_arrays(*program, includes_end, 0, &data);
    }
    free(data ? *program : code);
    *program = data ? code : *program;
    return data;
}
