/* The value of a matrix, and for rewrites another in its place. All are in column order. */
#ifndef HARNESS_REWRITE_MATRICES_H
#define HARNESS_REWRITE_MATRICES_H

#include "harness/rewrite/rewrite.h"

struct matrix_stack_name {
    GLenum mode; /* as for MatrixMode */
    int unit;    /* for TEXTURE */
};

struct ref_value matrix_top(const struct ref_context *state, struct matrix_stack_name stack);

/* For the length of the step's call, or of its Begin and End, the top of the stack is `matrix`. */
void override_matrix(struct rewrite *rewrite, const struct step *step,
                     struct matrix_stack_name stack, const GLdouble matrix[16]);
/* The same, but it is `matrix` times what it was, so that `matrix` acts last. */
void append_transform(struct rewrite *rewrite, const struct step *step,
                      struct matrix_stack_name stack, const GLdouble matrix[16]);
/* The same, but it is the identity. Nothing is added if it already is. */
void ignore_matrix_for_call(struct rewrite *rewrite, const struct step *step,
                            struct matrix_stack_name stack);

#endif
