/* The parts of the compression group. */
#ifndef CASES_GROUPS_COMPRESSION_PARTS_H
#define CASES_GROUPS_COMPRESSION_PARTS_H

#include "cases/suite.h"

void add_s3tc_cases(struct suite *suite);
void add_later_block_cases(struct suite *suite);
void add_compressor_cases(struct suite *suite);
void add_paletted_cases(struct suite *suite);

#endif
