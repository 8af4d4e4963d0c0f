#include "reference/vertex/matrix.h"

void transform(const struct matrix *matrix, const double vector[4], double result[4])
{
    const double *m = matrix->m;
    const double v[4] = {vector[0], vector[1], vector[2], vector[3]};
    for (int row = 0; row < 4; row++)
        result[row] = m[row] * v[0] + m[4 + row] * v[1] + m[8 + row] * v[2] + m[12 + row] * v[3];
}

struct matrix transposed(const struct matrix *matrix)
{
    struct matrix result;
    for (int i = 0; i < 16; i++)
        result.m[i] = matrix->m[i % 4 * 4 + i / 4];
    return result;
}

static double cofactor(const struct matrix *matrix, int row, int column)
{
    double m[3][3];
    for (int i = 0; i < 3; i++)
        for (int j = 0; j < 3; j++)
            m[i][j] = matrix->m[4 * (j + (j >= column)) + i + (i >= row)];
    const double minor = m[0][0] * (m[1][1] * m[2][2] - m[1][2] * m[2][1]) -
                         m[0][1] * (m[1][0] * m[2][2] - m[1][2] * m[2][0]) +
                         m[0][2] * (m[1][0] * m[2][1] - m[1][1] * m[2][0]);
    return (row + column) % 2 ? -minor : minor;
}

bool invert(const struct matrix *matrix, struct matrix *inverse)
{
    for (int i = 0; i < 16; i++)
        inverse->m[i] = cofactor(matrix, i / 4, i % 4);
    double determinant = 0;
    for (int row = 0; row < 4; row++)
        determinant += matrix->m[row] * inverse->m[4 * row];
    if (determinant == 0)
        return false;
    for (int i = 0; i < 16; i++)
        inverse->m[i] /= determinant;
    return true;
}

double normalize(double vector[3])
{
    const double length = sqrt(dot3(vector, vector));
    for (int i = 0; i < 3 && length > 0; i++)
        vector[i] /= length;
    return length;
}

int stack_index(GLenum mode, int unit)
{
    return mode == GL_MODELVIEW    ? STACK_MODELVIEW
           : mode == GL_PROJECTION ? STACK_PROJECTION
           : mode == GL_COLOR      ? STACK_COLOR
                                   : STACK_TEXTURE + unit;
}

static struct matrix_stack *current_stack(struct ref_context *context)
{
    return &context->stacks[stack_index(context->state.matrix_mode, context->state.active_unit)];
}

/* 2.1.1 promises no larger magnitude than 2^32. */
static void set_top(struct ref_context *context, struct matrix matrix)
{
    for (int i = 0; i < 16; i++)
        if (fabs(matrix.m[i]) > 0x1p32)
            mark_undefined(context, "a matrix has a larger element than every driver must hold");
    current_stack(context)->top = matrix;
}

static void multiply(struct ref_context *context, struct matrix right)
{
    const struct matrix *top = &current_stack(context)->top;
    for (int column = 0; column < 16; column += 4)
        transform(top, &right.m[column], &right.m[column]);
    set_top(context, right);
}

static struct matrix matrix_argument(struct ref_context *context, const struct ref_call *call)
{
    struct matrix matrix;
    call_numbers(context, call, 0, REF_VALUE_FLOAT, matrix.m);
    const bool by_rows = ref_call_info(call->op)->feature == REF_FEATURE_TRANSPOSE_MATRIX;
    return by_rows ? transposed(&matrix) : matrix;
}

void gl_load_identity(struct ref_context *context, const struct ref_call *call)
{
    (void)call;
    current_stack(context)->top = IDENTITY;
}

void gl_load_matrix(struct ref_context *context, const struct ref_call *call)
{
    set_top(context, matrix_argument(context, call));
}

void gl_mult_matrix(struct ref_context *context, const struct ref_call *call)
{
    multiply(context, matrix_argument(context, call));
}

void gl_translate(struct ref_context *context, const struct ref_call *call)
{
    double v[16];
    call_numbers(context, call, 0, REF_VALUE_FLOAT, v);
    multiply(context, (struct matrix){{1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, v[0], v[1], v[2], 1}});
}

void gl_scale(struct ref_context *context, const struct ref_call *call)
{
    double v[16];
    call_numbers(context, call, 0, REF_VALUE_FLOAT, v);
    multiply(context, (struct matrix){{[0] = v[0], [5] = v[1], [10] = v[2], [15] = 1}});
}

/* R = u u^T + cos(angle) (I - u u^T) + sin(angle) S */
void gl_rotate(struct ref_context *context, const struct ref_call *call)
{
    double v[16];
    call_numbers(context, call, 0, REF_VALUE_FLOAT, v);
    double *u = &v[1];
    /* By no angle, every axis gives the identity. */
    if (normalize(u) == 0 && v[0] != 0) {
        note_undefined(context, "a rotation about a zero vector");
        u[0] = NAN;
    }
    const double cosine = ref_cos_degrees(v[0]);
    const double sine = ref_sin_degrees(v[0]);
    const double s[3][3] = {{0, -u[2], u[1]}, {u[2], 0, -u[0]}, {-u[1], u[0], 0}};
    struct matrix rotation = IDENTITY;
    for (int row = 0; row < 3; row++)
        for (int column = 0; column < 3; column++) {
            const double outer = u[row] * u[column];
            rotation.m[4 * column + row] =
                outer + cosine * ((row == column) - outer) + sine * s[row][column];
        }
    multiply(context, rotation);
}

/* The extent and the sum of the two bounds on each axis. */
struct volume {
    double extent[3], sum[3], z_near, z_far;
};

static struct volume volume_argument(struct ref_context *context, const struct ref_call *call)
{
    double v[16];
    call_numbers(context, call, 0, REF_VALUE_FLOAT, v);
    struct volume volume = {.z_near = v[4], .z_far = v[5]};
    for (int axis = 0; axis < 3; axis++) {
        volume.extent[axis] = v[2 * axis + 1] - v[2 * axis];
        volume.sum[axis] = v[2 * axis + 1] + v[2 * axis];
        require(context, volume.extent[axis] != 0, GL_INVALID_VALUE);
    }
    return volume;
}

void gl_ortho(struct ref_context *context, const struct ref_call *call)
{
    const struct volume volume = volume_argument(context, call);
    if (context->rejected)
        return;
    struct matrix matrix = IDENTITY;
    for (int axis = 0; axis < 3; axis++) {
        matrix.m[5 * axis] = (axis == 2 ? -2 : 2) / volume.extent[axis];
        matrix.m[12 + axis] = -volume.sum[axis] / volume.extent[axis];
    }
    multiply(context, matrix);
}

void gl_frustum(struct ref_context *context, const struct ref_call *call)
{
    const struct volume v = volume_argument(context, call);
    require(context, v.z_near > 0 && v.z_far > 0, GL_INVALID_VALUE);
    if (context->rejected)
        return;
    multiply(context, (struct matrix){{[0] = 2 * v.z_near / v.extent[0],
                                       [5] = 2 * v.z_near / v.extent[1],
                                       [8] = v.sum[0] / v.extent[0],
                                       [9] = v.sum[1] / v.extent[1],
                                       [10] = -v.sum[2] / v.extent[2],
                                       [11] = -1,
                                       [14] = -2 * v.z_far * v.z_near / v.extent[2]}});
}

void gl_push_matrix(struct ref_context *context, const struct ref_call *call)
{
    (void)call;
    struct matrix_stack *stack = current_stack(context);
    const GLenum mode = context->state.matrix_mode;
    if (mode == GL_TEXTURE) {
        if (!require(context, stack->depth + 1 < context->config.limits.max_texture_stack_depth,
                     GL_STACK_OVERFLOW))
            return;
    } else if (stack->depth + 1 >= (mode == GL_MODELVIEW ? 32 : 2)) {
        mark_undefined(context, "a matrix stack is deeper than every driver's must be");
    }
    stack->below = reallocate(stack->below, (size_t)stack->depth + 1, sizeof *stack->below);
    stack->below[stack->depth++] = stack->top;
}

void gl_pop_matrix(struct ref_context *context, const struct ref_call *call)
{
    (void)call;
    struct matrix_stack *stack = current_stack(context);
    if (require(context, stack->depth > 0, GL_STACK_UNDERFLOW))
        stack->top = stack->below[--stack->depth];
}
