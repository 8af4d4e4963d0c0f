#include "harness/results/quoting.h"

#include "cases/support/support.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

static bool is_printable(uint32_t code)
{
    return code == '\t' || code == '\n' || (code >= 0x20 && code < 0x7F) ||
           (code >= 0xA0 && code < 0xD800) || (code >= 0xE000 && code < 0xFFFE) ||
           (code >= 0x10000 && code <= 0x10FFFF);
}

/* The bytes of the printable character at `text`, or 0 if there is none. */
static size_t printable_length(const unsigned char *text)
{
    static const uint32_t shortest_form[] = {0, 0, 0x80, 0x800, 0x10000};
    if (text[0] < 0x80)
        return is_printable(text[0]);
    if (text[0] < 0xC0 || text[0] >= 0xF8)
        return 0;
    const size_t length = text[0] >= 0xF0 ? 4 : text[0] >= 0xE0 ? 3 : 2;
    uint32_t code = text[0] & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((text[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (text[i] & 0x3FU);
    }
    return code >= shortest_form[length] && is_printable(code) ? length : 0;
}

char *clean_text(const char *text)
{
    if (!text)
        return NULL;
    char *clean = format_string("%s", text);
    for (char *next = clean; *next;) {
        const size_t length = printable_length((const unsigned char *)next);
        if (length)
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
