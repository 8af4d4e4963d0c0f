/* Pointer arguments: the ways in which a .case file gives bytes, or room for them. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "cases/text/parser.h"
#include "cases/text/spelling.h"

/* The first four are those of enum picture_source. */
enum data_form {
    FORM_RAW = PICTURE_RGBA + 1,
    FORM_NULL,
    FORM_OFFSET,
    FORM_LAST_RESULT,
    FORM_ZEROS,
    FORM_HEX,
};

static const char *const data_forms[] = {"pattern", "png",         "rgb",   "rgba", "raw", "NULL",
                                         "offset",  "last_result", "zeros", "hex",  NULL};

static bool read_byte_count(struct parser *parser, const char *what, size_t *count)
{
    int value;
    if (!expect_mark(parser, '(') || !read_integer(parser, what, 0, INT32_MAX, &value))
        return false;
    *count = (size_t)value;
    return expect_mark(parser, ')');
}

static bool read_size(struct parser *parser, size_t *size)
{
    const char *at = parser->token.text.start;
    return read_byte_count(parser, "a size", size) && reserve_data(parser, at, *size);
}

static bool read_offset(struct parser *parser, struct ref_data *data)
{
    size_t offset;
    if (!read_byte_count(parser, "an offset", &offset))
        return false;
    *data = buffer_offset(offset);
    return true;
}

static bool read_zeros(struct parser *parser, struct ref_data *data)
{
    size_t size;
    if (!read_size(parser, &size))
        return false;
    *data = call_list_data(parser->list, size);
    return true;
}

static int hex_digit(char digit)
{
    return isdigit((unsigned char)digit) ? digit - '0' : tolower((unsigned char)digit) - 'a' + 10;
}

static bool read_hex(struct parser *parser, struct ref_data *data)
{
    const char *at = parser->token.text.start;
    if (!expect_mark(parser, '{'))
        return false;
    const struct token first = parser->token;
    size_t size = 0;
    while (!accept_mark(parser, '}')) {
        const struct text_span word = parser->token.text;
        if (parser->token.kind != TOKEN_WORD || word.length % 2 ||
            strspn(word.start, "0123456789abcdefABCDEF") != word.length)
            return unexpected(parser, "pairs of hexadecimal digits or '}'");
        size += take_token(parser).text.length / 2;
    }
    if (!reserve_data(parser, at, size))
        return false;
    *data = call_list_data(parser->list, size);
    uint8_t *out = data->bytes;
    for (struct token token = first; token.kind == TOKEN_WORD; token = token_after(token))
        for (size_t i = 0; i < token.text.length; i += 2)
            *out++ =
                (uint8_t)(16 * hex_digit(token.text.start[i]) + hex_digit(token.text.start[i + 1]));
    return true;
}

static char *path_beside(const char *case_path, struct text_span name)
{
    const char *slash = strrchr(case_path, '/');
    const int folder_length = slash && name.start[0] != '/' ? (int)(slash + 1 - case_path) : 0;
    return format_string("%.*s%.*s", folder_length, case_path, (int)name.length, name.start);
}

void *read_named_file(struct parser *parser, size_t *size)
{
    if (!expect_mark(parser, '('))
        return NULL;
    if (parser->token.kind != TOKEN_STRING) {
        report_unexpected(parser, "a file name in double quotes");
        return NULL;
    }
    const struct text_span quoted = take_token(parser).text;
    if (!expect_mark(parser, ')'))
        return NULL;
    char *path =
        path_beside(parser->file->path, (struct text_span){quoted.start + 1, quoted.length - 2});
    void *bytes = NULL;
    struct stat status;
    if (stat(path, &status) == 0 &&
        !S_ISREG(status.st_mode)) /* a device or a pipe might never end */
        error_format(parser->error, "%s is not a regular file", path);
    else
        bytes = read_whole_file(path, size, parser->error);
    if (!bytes)
        text_error(parser->file, quoted.start, parser->error, "%s", parser->error->message);
    free(path);
    return bytes;
}

static bool read_raw(struct parser *parser, const char *at, struct ref_data *data)
{
    size_t size;
    void *bytes = read_named_file(parser, &size);
    const bool done = bytes && reserve_data(parser, at, size);
    if (done)
        *data = call_list_copy_data(parser->list, bytes, size);
    free(bytes);
    return done;
}

static bool read_typed_array(struct parser *parser, struct ref_data *data)
{
    static const enum ref_arg_kind kinds[] = {REF_ARG_BYTE,   REF_ARG_UBYTE, REF_ARG_SHORT,
                                              REF_ARG_USHORT, REF_ARG_INT,   REF_ARG_UINT,
                                              REF_ARG_FIXED,  REF_ARG_FLOAT, REF_ARG_DOUBLE};
    const char *names[COUNT_OF(kinds) + 1] = {0};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        names[i] = ref_kind_info(kinds[i])->c_type;
    int choice;
    return read_choice(parser, "hex or a GL type", names, &choice) &&
           read_array(parser, kinds[choice], data);
}

bool read_data(struct parser *parser, struct ref_call *call, int arg)
{
    struct ref_data *data = &call->args[arg].data;
    const struct token token = parser->token;
    const char *at = token.text.start;
    if (token_is_mark(token, '{')) {
        const enum ref_arg_kind kind = data_element_kind(call);
        if (kind == REF_ARG_NONE)
            return parse_fail(parser, at, "name the type of these values, as in GLfloat{1, 2}");
        return read_array(parser, kind, data);
    }
    if (token_is_mark(token_after(token), '{') && !span_is(token.text, "hex"))
        return read_typed_array(parser, data);

    int form;
    if (!read_choice(parser, "data", data_forms, &form))
        return false;
    switch (form) {
    case FORM_RAW:
        return read_raw(parser, at, data);
    case FORM_NULL:
        *data = NULL_DATA;
        return true;
    case FORM_OFFSET:
        return read_offset(parser, data);
    case FORM_LAST_RESULT:
        *data = LAST_RESULT;
        return true;
    case FORM_ZEROS:
        return read_zeros(parser, data);
    case FORM_HEX:
        return read_hex(parser, data);
    default:
        return read_picture(parser, (enum picture_source)form, at, call, arg);
    }
}

bool read_output(struct parser *parser, struct ref_data *data)
{
    if (accept_word(parser, "offset"))
        return read_offset(parser, data);
    if (!accept_word(parser, "output"))
        return unexpected(parser, "output(BYTES) or offset(BYTES)");
    size_t size;
    if (!read_size(parser, &size))
        return false;
    *data = OUTPUT_OF(size);
    return true;
}
