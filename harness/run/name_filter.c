#include "harness/run/name_filter.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

struct expression {
    pcre2_code *code;
};

static bool add_expression(const struct text_file *file, struct text_span line,
                           struct name_filter *filter, struct error *error)
{
    if (filter->count == MAX_FILTER_EXPRESSIONS)
        return fail_at(file, line.start, error, "a list has at most %d regular expressions",
                       MAX_FILTER_EXPRESSIONS);
    int problem = 0;
    PCRE2_SIZE offset = 0;
    pcre2_code *code =
        pcre2_compile((PCRE2_SPTR)line.start, line.length, 0, &problem, &offset, NULL);
    if (!code) {
        PCRE2_UCHAR message[160];
        pcre2_get_error_message(problem, message, sizeof message);
        return fail_at(file, line.start + offset, error, "'%.*s' is no regular expression: %s",
                       SPAN_ARGS(line), (const char *)message);
    }
    pcre2_jit_compile(code, PCRE2_JIT_COMPLETE);
    filter->expressions = make_room(filter->expressions, filter->count, &filter->capacity,
                                    sizeof *filter->expressions);
    filter->expressions[filter->count++].code = code;
    filter->digest += XXH3_64bits(line.start, line.length);
    return true;
}

bool name_filter_parse(const struct text_file *file, struct name_filter *filter,
                       struct error *error)
{
    struct text_span line;
    for (const char *cursor = file->text; text_next_line(&cursor, &line);) {
        /* No name has a #, so one can only start a comment. */
        const struct text_span expression = span_split(&line, "#");
        if (expression.length && !add_expression(file, expression, filter, error))
            return false;
    }
    return true;
}

bool name_filter_read(const char *path, struct name_filter *filter, struct error *error)
{
    struct text_file file;
    const bool ok = text_file_read(&file, path, error) && name_filter_parse(&file, filter, error);
    text_file_clear(&file);
    return ok;
}

void name_filter_clear(struct name_filter *filter)
{
    for (size_t i = 0; i < filter->count; i++)
        pcre2_code_free(filter->expressions[i].code);
    free(filter->expressions);
    *filter = (struct name_filter){0};
}

bool name_filter_matches(const struct name_filter *filter, const char *name)
{
    if (!filter->count)
        return false;
    const size_t length = strlen(name);
    pcre2_match_data *match = pcre2_match_data_create(1, NULL);
    bool found = false;
    for (size_t i = 0; !found && i < filter->count; i++)
        found = pcre2_match(filter->expressions[i].code, (PCRE2_SPTR)name, length, 0, 0, match,
                            NULL) >= 0;
    pcre2_match_data_free(match);
    return found;
}
