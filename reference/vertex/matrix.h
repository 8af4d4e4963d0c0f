/* Matrices and their stacks (2.11.2). */
#ifndef REFERENCE_VERTEX_MATRIX_H
#define REFERENCE_VERTEX_MATRIX_H

#include "reference/context.h"

#define IDENTITY ((struct matrix){{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1}})

/* Into the context's stacks, for a matrix mode. */
int stack_index(GLenum mode, int unit);

/* `result` may be `vector`. */
void transform(const struct matrix *matrix, const double vector[4], double result[4]);
struct matrix transposed(const struct matrix *matrix);
/* False if the matrix is singular. */
bool invert(const struct matrix *matrix, struct matrix *inverse);

static inline double dot3(const double a[3], const double b[3])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static inline double dot4(const double a[4], const double b[4])
{
    return dot3(a, b) + a[3] * b[3];
}

/* Gives the length that the vector had. A zero vector stays zero. */
double normalize(double vector[3]);

#endif
