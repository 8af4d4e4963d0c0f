/* Private to the C printer: the parts of a printed program that are not the case's calls. */
#ifndef CASES_TEXT_C_SCAFFOLD_H
#define CASES_TEXT_C_SCAFFOLD_H

#include "cases/text/c_printer.h"

/* The first comment, and what declares the names in `code`, which is all the rest of the file. */
void c_write_head(FILE *stream, const struct call_list *list, const struct c_program *program,
                  const char *code);
/* From there up to the case's first call, with only the helpers that the program uses. */
void c_write_opening(FILE *stream, const struct call_list *list, const struct c_program *program);
void c_write_closing(FILE *stream, const struct call_list *list, const struct c_program *program);

/* What stands for a check, before its expectations. It reads a pixel where it can, as a run does,
 * since a Finish would hide a read that does not wait. Static. */
const char *c_check_statement(const struct call_list *list);

#endif
