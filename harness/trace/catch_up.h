/* A case leaves out most calls of earlier frames. Before each step that it keeps, it catches up: it
 * sets whatever state the program has then and it has not. */
#ifndef HARNESS_TRACE_CATCH_UP_H
#define HARNESS_TRACE_CATCH_UP_H

#include "harness/trace/program.h"

/* A list that is being written, and the state that it leaves. It owns neither. */
struct draft {
    struct call_list *list;
    struct ref_context *state;
};

/* False, and nothing is added, if the call raises an error there. */
bool draft_add(struct draft *draft, const struct ref_call *call);
/* Adds the BufferSubData that does what a WriteMapping does. */
void draft_write_without_mapping(struct draft *draft, const struct ref_call *write);

/* All but objects' contents and arrays in client memory. Of the textures that are not bound, the
 * parameters of those among `objects`. */
void catch_up(struct draft *draft, struct program *program, const struct object *objects,
              size_t object_count);
/* What lies below the tops of the matrix stacks. */
void catch_up_on_stacks(struct draft *draft, struct program *program);

#endif
