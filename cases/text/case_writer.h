/* Writes the text form of a case, which case_parse() reads back to the same calls. The caller
 * checks the stream for errors. */
#ifndef CASES_TEXT_CASE_WRITER_H
#define CASES_TEXT_CASE_WRITER_H

#include <stdio.h>

#include "cases/call_list.h"

void case_write(FILE *stream, const struct call_list *list);

struct data_store {
    /* Puts the data in a file, and gives its path from the case's folder, for the writer to free.
     * NULL leaves the data in the text. */
    char *(*keep)(void *user, struct ref_data data);
    void *user;
};

void case_write_with_files(FILE *stream, const struct call_list *list,
                           const struct data_store *store);

/* For people, not for reading back: one call on one line without its newline, with long data given
 * by its size alone, as in "glTexImage1D(..., <64 bytes>)". The caller frees it. */
char *call_to_line(const struct ref_call *call);

#endif
