/* The server and client attribute stacks (6.1.15). */
#ifndef REFERENCE_ATTRIBUTES_H
#define REFERENCE_ATTRIBUTES_H

#include "reference/context.h"

int stack_depth(const struct saved_attributes *stack);
/* Whether the test holds for a state on either stack. It may read only what precedes `config`. */
bool any_saved_state(const struct ref_context *context,
                     bool (*test)(const struct ref_context *saved, const void *user),
                     const void *user);
void free_attribute_stacks(struct ref_context *context);

#endif
