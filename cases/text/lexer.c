#include "cases/text/lexer.h"

#include <ctype.h>
#include <string.h>

/* Stops at a block comment that never ends. */
static const char *skip_space(const char *at)
{
    for (;;) {
        at += strspn(at, " \t\n;");
        if (at[0] == '#' || (at[0] == '/' && at[1] == '/')) {
            at = strchrnul(at, '\n');
            continue;
        }
        const char *end = at[0] == '/' && at[1] == '*' ? strstr(at + 2, "*/") : NULL;
        if (!end)
            return at;
        at = end + 2;
    }
}

static bool is_word_character(char character)
{
    return isalnum((unsigned char)character) || character == '_' || character == '.';
}

static bool is_exponent_sign(const char *word, size_t index)
{
    if ((word[index] != '-' && word[index] != '+') ||
        (!isdigit((unsigned char)word[0]) && word[0] != '.'))
        return false;
    const bool hexadecimal = tolower((unsigned char)word[1]) == 'x';
    return tolower((unsigned char)word[index - 1]) == (hexadecimal ? 'p' : 'e');
}

struct token token_at(const char *at)
{
    at = skip_space(at);
    size_t length = 1;
    if (!*at)
        return (struct token){TOKEN_END, {at, 0}};
    if (at[0] == '/' && at[1] == '*')
        return (struct token){TOKEN_UNCLOSED, {at, 2}};
    if (*at == '"') {
        length += strcspn(at + 1, "\"\n");
        return at[length] == '"' ? (struct token){TOKEN_STRING, {at, length + 1}}
                                 : (struct token){TOKEN_UNCLOSED, {at, 1}};
    }
    if (is_word_character(*at)) {
        while (is_word_character(at[length]) || is_exponent_sign(at, length))
            length++;
        return (struct token){TOKEN_WORD, {at, length}};
    }
    while ((at[length] & 0xC0) == 0x80)
        length++;
    return (struct token){TOKEN_MARK, {at, length}};
}

struct token token_after(struct token token)
{
    return token_at(token.text.start + token.text.length);
}

bool token_is_mark(struct token token, char mark)
{
    return token.kind == TOKEN_MARK && token.text.start[0] == mark;
}
