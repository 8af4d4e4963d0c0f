/* What the .case form and the C form of a call have in common: how values are spelled, and how
 * calls and arrays are laid out on lines. Every number reads back to the same bits. */
#ifndef CASES_TEXT_SPELLING_H
#define CASES_TEXT_SPELLING_H

#include <stdio.h>

#include "cases/call_list.h"

enum dialect { DIALECT_CASE, DIALECT_C };

/* Generated texture names up to this index are spelled as such, and others as plain numbers. */
enum { LAST_SPELLED_NAME = UINT16_MAX };

struct spelling {
    char text[400]; /* room for every bit of a mask by name */
};

/* What the argument holds if it follows a PNAME that the reference knows; else REF_VALUE_NONE. */
enum ref_value_type parameter_type(const struct ref_call *call, int arg);

/* A value of a scalar kind. */
struct spelling spell_value(enum ref_arg_kind kind, double value, enum dialect dialect);
/* The same for an argument of a call or an element of one, whose PNAME may make it an enum. */
struct spelling spell_argument(const struct ref_call *call, int arg, double value,
                               enum dialect dialect);
/* "1, 2, 3", on one line. */
void write_vector(FILE *stream, const struct ref_call *call, int arg, enum dialect dialect);

/* A .case file leaves out the last argument of a query that writes values. */
int written_arg_count(enum ref_op op);
/* Whether it has a check or a query. */
bool has_check(const struct call_list *list);

/* The scalar kind that a call's `type` argument gives its data, or REF_ARG_NONE. */
enum ref_arg_kind data_element_kind(const struct ref_call *call);
/* The same where the bytes are whole, finite values of that kind; otherwise REF_ARG_UBYTE. */
enum ref_arg_kind data_spelling_kind(const struct ref_call *call, struct ref_data data);
bool data_is_zero(struct ref_data data);

/* The elements of data_spelling_kind(), in braces; bytes in a .case as hexadecimal. Unless they are
 * few, they stand on lines of their own, indented one step more than `indent`. */
void write_data(FILE *stream, const struct ref_call *call, struct ref_data data, int indent,
                enum dialect dialect);

/* Indents between Begin and End and within a display list, and keeps the calls of a vertex on one
 * line. Starts zeroed but for `indent`. */
struct call_layout {
    int indent;
    bool in_primitive, in_list;
    int calls_on_line;
};

/* Gives the indentation of the call. */
int layout_before_call(struct call_layout *layout, FILE *stream, const struct ref_call *call);
/* `next` is NULL after the last call. */
void layout_after_call(struct call_layout *layout, FILE *stream, const struct ref_call *call,
                       const struct ref_call *next);

#endif
