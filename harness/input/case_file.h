/* A user's .case file as a call list that is safe to give to a driver: it is within the limits on
 * work, it has been run on the reference, and no call reads or writes outside its data. */
#ifndef HARNESS_INPUT_CASE_FILE_H
#define HARNESS_INPUT_CASE_FILE_H

#include "cases/call_list.h"
#include "cases/text/text_file.h"
#include "harness/input/allowance.h"

/* FILE.trace, or FILE.trace:N for its frame N. */
bool names_trace(const char *operand);
/* Whether an operand is a path, and not the name or pattern of generated cases. */
bool names_case_file(const char *operand);

/* The caller destroys the list. NULL on error. */
struct call_list *case_file_load(const char *path, struct allowance allowance, struct error *error);
/* The same in this process, for as long as it takes. */
struct call_list *case_file_parse(const struct text_file *file, struct error *error);

/* The same checks of a list that is not from a text. The error quotes the first call that fails. */
bool check_case(const struct call_list *list, struct error *error);

/* The case at its full size on the reference, before a command records it. False, with the limit
 * that it passes, unless it can be run and recorded within the allowance. `*undefined` is then as
 * ref_undefined(). */
bool rehearse(const struct call_list *list, const char *subject, struct allowance allowance,
              const char **undefined, struct error *error);

#endif
