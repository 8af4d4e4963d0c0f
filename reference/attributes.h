/* The server and client attribute stacks (6.1.15). */
#ifndef REFERENCE_ATTRIBUTES_H
#define REFERENCE_ATTRIBUTES_H

#include "reference/context.h"

int stack_depth(const struct saved_attributes *stack);
void free_attribute_stacks(struct ref_context *context);

#endif
