/* Private to the C printer: a case's numbers (cases/naming.h) as the program's given[], and its
 * mapped buffers as mapped[]. Every function takes a NULL naming for a case that has neither. */
#ifndef CASES_TEXT_C_NAMES_H
#define CASES_TEXT_C_NAMES_H

#include <stdio.h>

#include "cases/naming.h"

void c_declare_given(FILE *stream, const struct call_list *list);

/* Follows the call, and writes what must come before its name: the Gen of a number that it takes
 * into use, or the variable that gets its result. */
void c_begin_named_call(FILE *stream, struct naming *naming, const struct ref_call *call);
/* These are false, with nothing written, where there is no name in it. `data` is the text of the
 * call's last argument. */
bool c_write_named_statement(FILE *stream, const struct naming *naming, const struct ref_call *call,
                             const char *data);
bool c_write_named_argument(FILE *stream, const struct naming *naming, const struct ref_call *call,
                            int arg);
/* Of a query that generates names, maps a buffer, or writes a name to `output`. */
bool c_write_named_expectation(FILE *stream, const struct naming *naming,
                               const struct ref_call *call, int output);
/* Whether the call generates names into given[]. */
bool c_fills_given(const struct naming *naming, const struct ref_call *call);
/* Whether the call's result goes to given[] or mapped[]. */
bool c_keeps_result(const struct naming *naming, const struct ref_call *call);

#endif
