/* A user's .case file as a call list that is safe to give to a driver: it has been run on the
 * reference, and no call reads or writes outside its data. The caller destroys the list. */
#ifndef HARNESS_INPUT_CASE_FILE_H
#define HARNESS_INPUT_CASE_FILE_H

#include "cases/call_list.h"
#include "cases/text/text_file.h"

/* Whether a command's argument names a file rather than a case or a pattern: it has a slash, or
 * ends in .case. */
bool is_case_file(const char *argument);

/* NULL on error. */
struct call_list *case_file_load(const char *path, struct error *error);
struct call_list *case_file_parse(const struct text_file *file, struct error *error);

/* The CASE of a command: a file, or a generated case's name. NULL, with the nearest name, if it is
 * neither. */
struct call_list *case_load(const char *name_or_path, struct error *error);

#endif
