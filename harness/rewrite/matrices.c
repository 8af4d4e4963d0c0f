#include "harness/rewrite/matrices.h"

struct ref_value matrix_top(const struct ref_context *state, struct matrix_stack_name stack)
{
    return ref_state_value(state, ref_matrix_state(stack.mode), stack.unit, 0);
}

/* Loads `first` times `second`, if there is one. It pushes nothing, since the stack may be full. */
static void load(struct call_list *list, const struct step *step, struct matrix_stack_name stack,
                 const GLdouble first[16], const GLdouble *second)
{
    const int active = step->status.active_unit;
    const bool elsewhere = stack.mode == GL_TEXTURE && stack.unit != active;
    if (elsewhere)
        gl_ActiveTexture(list, GL_TEXTURE0 + (GLenum)stack.unit);
    gl_MatrixMode(list, stack.mode);
    gl_LoadMatrixd(list, first);
    if (second)
        gl_MultMatrixd(list, second);
    gl_MatrixMode(list, state_enum(step->state, GL_MATRIX_MODE));
    if (elsewhere)
        gl_ActiveTexture(list, GL_TEXTURE0 + (GLenum)active);
}

void override_matrix(struct rewrite *rewrite, const struct step *step,
                     struct matrix_stack_name stack, const GLdouble matrix[16])
{
    load(rewrite->out, step, stack, matrix, NULL);
    load(rewrite->after, step, stack, matrix_top(step->state, stack).at, NULL);
}

void ignore_matrix_for_call(struct rewrite *rewrite, const struct step *step,
                            struct matrix_stack_name stack)
{
    const struct ref_state *row = ref_matrix_state(stack.mode);
    if (!ref_is_initial(step->state, row, stack.unit, 0))
        override_matrix(rewrite, step, stack, ref_initial_value(step->state, row).at);
}

void append_transform(struct rewrite *rewrite, const struct step *step,
                      struct matrix_stack_name stack, const GLdouble matrix[16])
{
    const struct ref_value top = matrix_top(step->state, stack);
    load(rewrite->out, step, stack, matrix, top.at);
    load(rewrite->after, step, stack, top.at, NULL);
}
