#include "harness/results/quoting.h"

#include "cases/text/text_file.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static bool is_printable(uint32_t code)
{
    return code == '\t' || code == '\n' || (code >= 0x20 && code < 0x7F) ||
           (code >= 0xA0 && code != 0xFFFE && code != 0xFFFF);
}

char *clean_text(const char *text)
{
    if (!text)
        return NULL;
    char *clean = format_string("%s", text);
    for (char *next = clean; *next;) {
        uint32_t code;
        const size_t length = decode_utf8((const uint8_t *)next, strnlen(next, 4), &code);
        if (length && is_printable(code))
            next += length;
        else
            *next++ = '?';
    }
    return clean;
}

char *clean_line(const char *text)
{
    char *line = clean_text(text);
    for (char *next = line; next && (next = strchr(next, '\n'));)
        *next = ' ';
    return line;
}

char *shell_word(const char *text)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+.,/:@%";
    if (*text && text[strspn(text, plain)] == '\0')
        return format_string("%s", text);

    char *word = allocate(4 * strlen(text) + 3, 1);
    char *end = word;
    *end++ = '\'';
    for (; *text; text++) {
        if (*text == '\'')
            end = stpcpy(end, "'\\''");
        else
            *end++ = *text;
    }
    *end = '\'';
    return word;
}

void append_argument(char **command, const char *option, const char *value)
{
    if (!value)
        return;
    if (option)
        append_format(command, " ", "%s", option);
    char *word = shell_word(value);
    append_format(command, " ", "%s", word);
    free(word);
}

void write_xml_text(FILE *stream, const char *text)
{
    char *clean = clean_text(text);
    for (const char *next = clean; next && *next; next++) {
        if (*next == '&')
            fputs("&amp;", stream);
        else if (*next == '<')
            fputs("&lt;", stream);
        else if (*next == '>')
            fputs("&gt;", stream);
        else if (*next == '"')
            fputs("&quot;", stream);
        else
            fputc(*next, stream);
    }
    free(clean);
}
