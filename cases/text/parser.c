/* Marks, words, numbers and arrays. */
#include "cases/text/parser.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "cases/text/names.h"
#include "cases/text/spelling.h"

void report_unexpected(struct parser *parser, const char *what)
{
    const struct token token = parser->token;
    const char *at = token.text.start;
    if (token.kind == TOKEN_UNCLOSED)
        text_error(parser->file, at, parser->error, "this %s has no end",
                   *at == '"' ? "string" : "comment");
    else if (token.kind == TOKEN_END)
        text_error(parser->file, at, parser->error, "expected %s, but the file ends", what);
    else
        text_error(parser->file, at, parser->error, "expected %s, not '%.*s'", what,
                   SPAN_ARGS(token.text));
}

struct token take_token(struct parser *parser)
{
    const struct token token = parser->token;
    parser->token = token_after(token);
    return token;
}

bool accept_mark(struct parser *parser, char mark)
{
    if (!token_is_mark(parser->token, mark))
        return false;
    take_token(parser);
    return true;
}

bool accept_word(struct parser *parser, const char *word)
{
    if (parser->token.kind != TOKEN_WORD || !span_is(parser->token.text, word))
        return false;
    take_token(parser);
    return true;
}

bool expect_mark(struct parser *parser, char mark)
{
    const char quoted[] = {'\'', mark, '\'', '\0'};
    return accept_mark(parser, mark) || unexpected(parser, quoted);
}

static bool refuse_choice(struct parser *parser, const char *what, const char *const *choices)
{
    struct suggestion suggestion = {.word = parser->token.text};
    for (size_t i = 0; choices[i]; i++)
        suggestion_consider(&suggestion, choices[i]);
    report_unexpected(parser, what);
    struct error *error = parser->error;
    if (suggestion_is_close(&suggestion))
        return fail(error, "%s; did you mean %s?", error->message, suggestion.nearest);
    for (size_t i = 0; choices[i]; i++)
        error_format(error, "%s%s %s", error->message, i ? "," : "; the choices are", choices[i]);
    return false;
}

bool read_choice(struct parser *parser, const char *what, const char *const *choices, int *choice)
{
    for (*choice = 0; choices[*choice]; ++*choice)
        if (accept_word(parser, choices[*choice]))
            return true;
    return refuse_choice(parser, what, choices);
}

/* As in C, with or without a suffix such as that of 0.5f; but a leading zero is not octal. */
static bool read_number(struct parser *parser, double *value)
{
    if (parser->token.kind != TOKEN_WORD)
        return unexpected(parser, "a number");
    const struct text_span word = parser->token.text;
    char *end;
    *value = strtod(word.start, &end);
    if (end > word.start && *end && strchr("fFuU", *end))
        end++;
    if (end != word.start + word.length)
        return unexpected(parser, "a number");
    if (isinf(*value) && !isalpha((unsigned char)word.start[0]))
        return parse_fail(parser, word.start, "%.*s is too large", SPAN_ARGS(word));
    take_token(parser);
    return true;
}

bool read_integer(struct parser *parser, const char *what, int low, int high, int *value)
{
    const struct text_span word = parser->token.text;
    double number;
    if (!read_number(parser, &number))
        return false;
    if (!(number >= low && number <= high) || number != floor(number))
        return parse_fail(parser, word.start, "%s is a whole number from %d to %d, not %.*s", what,
                          low, high, SPAN_ARGS(word));
    *value = (int)number;
    return true;
}

static bool read_generated_name(struct parser *parser, double *value)
{
    int index;
    if (!expect_mark(parser, '(') ||
        !read_integer(parser, "the index of a generated name", 0, LAST_SPELLED_NAME, &index))
        return false;
    *value = GENERATED_NAME + index;
    return expect_mark(parser, ')');
}

static void report_unknown_enum(struct parser *parser, struct text_span word)
{
    const char *owner = owner_of_name(word);
    const struct suggestion suggestion = nearest_enum(word);
    const bool is_bare = suggestion.word.length == word.length;
    if (owner)
        text_error(parser->file, word.start, parser->error, OUTSIDE_NAME, SPAN_ARGS(word), owner);
    else if (suggestion_is_close(&suggestion) &&
             (!is_bare || isupper((unsigned char)word.start[0])))
        text_error(parser->file, word.start, parser->error,
                   "unknown enum '%.*s'; did you mean GL_%s?", SPAN_ARGS(word), suggestion.nearest);
    else
        text_error(parser->file, word.start, parser->error, "unknown enum '%.*s'%s",
                   SPAN_ARGS(word), is_bare ? "; a case has no variables" : "");
    if (is_bare && !owner)
        parser->variable = word;
}

static bool read_unsigned_term(struct parser *parser, double *value)
{
    if (parser->token.kind != TOKEN_WORD)
        return unexpected(parser, "a number or an enum");
    const struct text_span word = parser->token.text;
    if (isdigit((unsigned char)word.start[0]) || word.start[0] == '.' || span_is(word, "NAN") ||
        span_is(word, "INFINITY"))
        return read_number(parser, value);
    if (accept_word(parser, "generated"))
        return read_generated_name(parser, value);
    GLenum name;
    if (!find_enum(word, &name)) {
        report_unknown_enum(parser, word);
        return false;
    }
    *value = name;
    take_token(parser);
    return true;
}

static bool read_term(struct parser *parser, double *value)
{
    const bool negative = accept_mark(parser, '-');
    if (!negative)
        accept_mark(parser, '+');
    if (!read_unsigned_term(parser, value))
        return false;
    if (negative)
        *value = -*value;
    return true;
}

static bool is_whole_between(double value, double low, double high)
{
    return value >= low && value <= high && value == floor(value);
}

static bool fits(double value, enum ref_arg_kind kind)
{
    switch (kind) {
    case REF_ARG_DOUBLE:
        return true;
    case REF_ARG_FLOAT:
        return !isfinite(value) || isfinite((float)value);
    case REF_ARG_BYTE:
        return is_whole_between(value, INT8_MIN, INT8_MAX);
    case REF_ARG_BOOLEAN:
    case REF_ARG_UBYTE:
        return is_whole_between(value, 0, UINT8_MAX);
    case REF_ARG_SHORT:
        return is_whole_between(value, INT16_MIN, INT16_MAX);
    case REF_ARG_USHORT:
        return is_whole_between(value, 0, UINT16_MAX);
    case REF_ARG_COUNT:
    case REF_ARG_SIZE:
    case REF_ARG_INT:
    case REF_ARG_FIXED:
        return is_whole_between(value, INT32_MIN, INT32_MAX);
    default:
        return is_whole_between(value, 0, UINT32_MAX);
    }
}

bool read_value(struct parser *parser, enum ref_arg_kind kind, double *value)
{
    const char *at = parser->token.text.start;
    if (!read_term(parser, value))
        return false;
    while (token_is_mark(parser->token, '+') || token_is_mark(parser->token, '|')) {
        const bool sum = token_is_mark(take_token(parser), '+');
        double term;
        if (!read_term(parser, &term))
            return false;
        if (!sum && !(fits(*value, REF_ARG_BITS) && fits(term, REF_ARG_BITS)))
            return parse_fail(parser, at, "'|' joins bit masks only");
        *value = sum ? *value + term : (GLuint)*value | (GLuint)term;
    }
    if (token_is_mark(parser->token, '*') || token_is_mark(parser->token, '/'))
        return parse_fail(parser, parser->token.text.start,
                          "a case has no arithmetic but + and |: write the result");
    if (!fits(*value, kind))
        return parse_fail(parser, at, "%.15g does not fit a %s", *value,
                          ref_kind_info(kind)->c_type);
    return true;
}

static bool read_elements(struct parser *parser, enum ref_arg_kind kind, void **array,
                          size_t *count)
{
    const size_t size = (size_t)ref_kind_info(kind)->element_size;
    size_t capacity = 0;
    while (!accept_mark(parser, '}')) {
        double value;
        if (!reserve_data(parser, parser->token.text.start, size) ||
            !read_value(parser, kind, &value))
            return false;
        *array = make_room(*array, *count, &capacity, size);
        ref_set_vector_element(*array, kind, (*count)++, value);
        if (!accept_mark(parser, ',') && !token_is_mark(parser->token, '}'))
            return unexpected(parser, "',' or '}'");
    }
    return true;
}

bool read_array(struct parser *parser, enum ref_arg_kind kind, struct ref_data *data)
{
    if (!accept_mark(parser, '{'))
        return unexpected(parser, "values in braces");
    void *array = NULL;
    size_t count = 0;
    const bool done = read_elements(parser, kind, &array, &count);
    if (done)
        *data = call_list_copy_data(parser->list, array,
                                    count * (size_t)ref_kind_info(kind)->element_size);
    free(array);
    return done;
}

bool reserve_data(struct parser *parser, const char *at, size_t size)
{
    if (size > MAX_CASE_DATA_BYTES - parser->data_bytes)
        return parse_fail(parser, at, "the case's data passes the limit of %d MiB here",
                          MAX_CASE_DATA_BYTES >> 20);
    parser->data_bytes += size;
    return true;
}
