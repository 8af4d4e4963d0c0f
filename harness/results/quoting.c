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

/* How many bytes at the start need no cleaning. */
static size_t clean_length(const char *text)
{
    const uint8_t *start = (const uint8_t *)text, *next = start;
    for (;;) {
        uint32_t code = *next;
        const size_t length =
            code < 0x80 ? 1 : decode_utf8(next, strnlen((const char *)next, 4), &code);
        if (!length || !is_printable(code))
            return (size_t)(next - start);
        next += length;
    }
}

bool is_clean_text(const char *text)
{
    return text[clean_length(text)] == '\0';
}

char *clean_text(const char *text)
{
    if (!text)
        return NULL;
    char *clean = format_string("%s", text);
    for (char *next = clean; *(next += clean_length(next));)
        *next++ = '?';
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
    char *clean = text && !is_clean_text(text) ? clean_text(text) : NULL;
    for (const char *next = clean ? clean : or_empty(text); *next;) {
        const size_t plain = strcspn(next, "&<>\"");
        if (plain)
            fwrite(next, 1, plain, stream);
        else
            fputs(*next == '&'   ? "&amp;"
                  : *next == '<' ? "&lt;"
                  : *next == '>' ? "&gt;"
                                 : "&quot;",
                  stream);
        next += plain ? plain : 1;
    }
    free(clean);
}
