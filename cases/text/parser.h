/* Private to the case reader: its state, and the pieces of the grammar that its files share. No
 * rule calls itself, so a file cannot nest. A function that gives false has set the error. */
#ifndef CASES_TEXT_PARSER_H
#define CASES_TEXT_PARSER_H

#include "cases/text/case_reader.h"
#include "cases/text/lexer.h"
#include "cases/text/registry.h"
#include "reference/formats.h"

struct parser {
    const struct text_file *file;
    struct token token; /* the next one to be taken */
    struct call_list *list;
    size_t data_bytes;             /* counted against MAX_CASE_DATA_BYTES */
    struct ref_pixel_store unpack; /* as the calls so far have set it: it lays pictures out */
    struct error *error;           /* of the mistake at hand */
    struct text_span variable;     /* if that is the use of one, its name; else empty */
    struct text_span variables[MOST_MISTAKES]; /* that have been reported */
    size_t variable_count;
    size_t open_blocks; /* of loops that have been reported, whose '}' is no further mistake */
    struct mistakes *mistakes;
};

#define OUTSIDE_NAME "%.*s belongs to %s, and is outside texproof"

#define parse_fail(parser, at, ...) fail_at((parser)->file, at, (parser)->error, __VA_ARGS__)
/* Fails with "expected WHAT, not TOKEN". */
#define unexpected(parser, what) (report_unexpected(parser, what), false)
void report_unexpected(struct parser *parser, const char *what);

struct token take_token(struct parser *parser);
/* These take the next token only if it is the one asked for. */
bool accept_mark(struct parser *parser, char mark);
bool accept_word(struct parser *parser, const char *word);
bool expect_mark(struct parser *parser, char mark);

/* Takes a word that must be one of `choices`, which ends with NULL. `what` names them. */
bool read_choice(struct parser *parser, const char *what, const char *const *choices, int *choice);

/* Numbers, enums and generated(N), joined by + or |. The value must fit a scalar kind. */
bool read_value(struct parser *parser, enum ref_arg_kind kind, double *value);
bool read_integer(struct parser *parser, const char *what, int low, int high, int *value);
/* {VALUE, ...} as an array of the scalar kind. The list owns it. */
bool read_array(struct parser *parser, enum ref_arg_kind kind, struct ref_data *data);

/* Counts `size` bytes, asked for at `at`, against the limit. */
bool reserve_data(struct parser *parser, const char *at, size_t size);

/* A DATA argument. The call's earlier arguments have been read. */
bool read_data(struct parser *parser, struct ref_call *call, int arg);
bool read_output(struct parser *parser, struct ref_data *data);
/* ("PATH"), and that file's bytes. The caller frees them. NULL on error. */
void *read_named_file(struct parser *parser, size_t *size);

/* What follows the word `pattern`, `png`, `rgb` or `rgba`, which stands at `at`. */
enum picture_source { PICTURE_PATTERN, PICTURE_PNG, PICTURE_RGB, PICTURE_RGBA };
bool read_picture(struct parser *parser, enum picture_source source, const char *at,
                  struct ref_call *call, int arg);

/* These start at the name of a function. */
const struct glu_matrix *find_glu_matrix(struct text_span word);
void suggest_glu_matrices(struct suggestion *suggestion);
bool read_glu_matrix(struct parser *parser, const struct glu_matrix *function,
                     struct ref_call *call);
/* The enum among the call's arguments that keeps it from being played, or 0. */
GLenum find_unplayed_argument(struct token name, enum ref_op op);
bool read_unplayed(struct parser *parser, const struct registry_name *function, GLenum value,
                   struct ref_call *call);

#endif
