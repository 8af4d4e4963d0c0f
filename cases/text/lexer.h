/* The tokens of a .case file. They borrow the file's text. */
#ifndef CASES_TEXT_LEXER_H
#define CASES_TEXT_LEXER_H

#include "cases/text/text_file.h"

enum token_kind {
    TOKEN_END,
    TOKEN_WORD,     /* a name or a number */
    TOKEN_STRING,   /* its text has the quotes */
    TOKEN_MARK,     /* any other single character */
    TOKEN_UNCLOSED, /* a string or a comment without its end */
};

struct token {
    enum token_kind kind;
    struct text_span text;
};

/* The first token at or after `at`, past white space, semicolons and comments. */
struct token token_at(const char *at);
struct token token_after(struct token token);
bool token_is_mark(struct token token, char mark);

#endif
