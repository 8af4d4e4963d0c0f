/* Reads tracked state and the arguments of calls as numbers, and writes them back. */
#ifndef HARNESS_TESTS_MUTANTS_VARIABLES_H
#define HARNESS_TESTS_MUTANTS_VARIABLES_H

#include "harness/tests/mutants/mutant.h"

enum { MAX_VALUES = 16 };

struct values {
    double at[MAX_VALUES];
    int count; /* 0 if there is no such thing here */
    bool was_set;
};

bool values_equal(const struct values *a, const struct values *b);
/* The operations that need nothing but the values. `one` is what stands for 1.0. */
void values_change(struct values *values, const struct change *change, double one);

struct values variable_read(const struct site *site, struct variable variable);
/* Appends the call that sets it on the active unit. */
void variable_write(struct call_list *list, const struct site *site, struct variable variable,
                    const struct values *values);

struct values argument_read(const struct ref_call *call, const char *name);
/* The call must own its vectors. */
void argument_write(struct ref_call *call, const char *name, const struct values *values);

#endif
