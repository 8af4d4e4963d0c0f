#include "harness/tests/quick/practice.h"

#include "harness/tests/mutants/faults.h"
#include "reference/es_names.h"

static const struct mutant mutants[] = {
#include "harness/tests/quick/practice.inc"
};

const struct mutant_set practice_mutants = {"practice", mutants, COUNT_OF(mutants)};
