/* Unvetted mutants that only score the quick tier: see docs/quick.md. The whole suite catches each
 * of them, and none is the same row as one of another set. */
#include "harness/tests/mutants/faults.h"
#include "reference/es_names.h"

static const struct mutant mutants[] = {
#include "harness/tests/mutants/sets/exam.inc"
};

const struct mutant_set exam_mutants = {"exam", mutants, COUNT_OF(mutants)};
