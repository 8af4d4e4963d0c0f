/* Reads the text form of a case, which docs/writing-a-case.md describes. This checks only the text:
 * a list that goes to a driver must come through harness/input/case_file.h. */
#ifndef CASES_TEXT_CASE_READER_H
#define CASES_TEXT_CASE_READER_H

#include "cases/call_list.h"
#include "cases/text/mistakes.h"
#include "cases/text/text_file.h"

/* Why a call or an enum of GL may be refused. */
#define OUTSIDE_THE_PATH "texproof has only the part of GL that fixed-function texturing needs"

enum {
    CASE_FORMAT_VERSION = 1,
    MAX_CASE_CALLS = 1000000,
    MAX_CASE_DATA_BYTES = 256 << 20, /* all data and outputs together */
    MAX_CASE_NAME_LENGTH = 200,
    MAX_CASE_IMAGE_SIZE = 4096, /* of either side */
};

/* Files that the case names are relative to the folder of file->path. Without a `name` line the
 * case is user.STEM, after that path. The caller destroys the list; NULL on error,
 * which is the first mistake.
 *
 * If `positions` is not NULL it gets an array, for the caller to free, of where each call starts
 * in file->text. */
struct call_list *case_parse(const struct text_file *file, const char ***positions,
                             struct error *error);
/* The same, but it goes on after a mistake, and gives a list in any event: of the calls that have
 * none. */
struct call_list *case_parse_all(const struct text_file *file, const char ***positions,
                                 struct mistakes *mistakes);

#endif
