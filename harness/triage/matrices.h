/* The value of a matrix, and for rewrites another in its place. All are in column order. */
#ifndef HARNESS_TRIAGE_MATRICES_H
#define HARNESS_TRIAGE_MATRICES_H

#include "harness/triage/rewrite.h"

struct matrix_stack_name {
    GLenum mode; /* as for MatrixMode */
    int unit;    /* for TEXTURE */
};

/* Whether the call works on the current stack. */
bool is_matrix_call(enum ref_op op);

enum { MATRIX_STACK_COUNT = 3 + REF_MAX_UNITS };

/* The stacks that the list works on, and how many there are. */
size_t find_used_stacks(const struct call_list *list,
                        struct matrix_stack_name stacks[MATRIX_STACK_COUNT]);

/* After the last call of the list. */
void find_top(const struct call_list *list, struct matrix_stack_name stack, GLdouble top[16]);

/* For the length of the step's call, or of its Begin and End, the top of the stack is `matrix`. */
void override_matrix(struct rewrite *rewrite, const struct step *step,
                     struct matrix_stack_name stack, const GLdouble matrix[16]);
/* The same, but it is `matrix` times what it was, so that `matrix` acts last. */
void append_transform(struct rewrite *rewrite, const struct step *step,
                      struct matrix_stack_name stack, const GLdouble matrix[16]);

/* The same, but it is the identity. Nothing is added if it already is. */
void ignore_texture_matrix(struct rewrite *rewrite, const struct step *step, int unit);

#endif
