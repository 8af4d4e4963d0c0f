/* A case holds no expected values, so one with a slip in it passes on every driver and tests
 * nothing. This looks for the usual signs of that. */
#ifndef HARNESS_INPUT_CASE_ADVICE_H
#define HARNESS_INPUT_CASE_ADVICE_H

#include "cases/text/text_file.h"

/* True, with "PATH:LINE:COLUMN: text" in `advice`, if the case does something undefined, raises a
 * GL error that it never asks for, or checks only images in which no texture shows. The file must
 * be one that case_file_parse() accepts. */
bool case_advise(const struct text_file *file, struct error *advice);

#endif
