/* Display lists (5.4). */
#ifndef REFERENCE_LISTS_H
#define REFERENCE_LISTS_H

#include "reference/context.h"

struct display_list {
    GLuint name;
    bool is_new; /* its name was not in use before its NewList */
    struct compiled_call *calls;
    size_t count, capacity;
    struct display_list *next;
};

/* Adds a call to the open list. False if it is one that is carried out at once instead. */
bool compile_call(struct ref_context *context, const struct ref_call *call);
void free_lists(struct ref_context *context);

#endif
