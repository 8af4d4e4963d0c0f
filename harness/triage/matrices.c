#include "harness/triage/matrices.h"

/* The reference works a stack out as unit 0's texture stack, the only kind that it can be asked
 * for. */
struct calculation {
    struct matrix_stack_name stack;
    struct ref_context *reference;
};

bool is_matrix_call(enum ref_op op)
{
    return call_role(op) == ROLE_MATRIX || op == REF_OP_LoadIdentity || op == REF_OP_PushMatrix ||
           op == REF_OP_PopMatrix;
}

static struct matrix_stack_name current_stack(const struct gl_state *state)
{
    const GLenum mode = settings_enum(&state->settings, GL_MATRIX_MODE);
    return (struct matrix_stack_name){mode, mode == GL_TEXTURE ? state_active_unit(state) : 0};
}

static bool are_same_stack(struct matrix_stack_name a, struct matrix_stack_name b)
{
    return a.mode == b.mode && (a.mode != GL_TEXTURE || a.unit == b.unit);
}

struct stack_set {
    struct matrix_stack_name *stacks;
    size_t count;
};

static bool note_stack(void *user, const struct step *step)
{
    struct stack_set *set = user;
    if (!step_takes_effect(step) || !is_matrix_call(step->call->op))
        return true;
    const struct matrix_stack_name stack = current_stack(step->state);
    for (size_t i = 0; i < set->count; i++)
        if (are_same_stack(set->stacks[i], stack))
            return true;
    set->stacks[set->count++] = stack;
    return set->count < MATRIX_STACK_COUNT;
}

size_t find_used_stacks(const struct call_list *list,
                        struct matrix_stack_name stacks[MATRIX_STACK_COUNT])
{
    struct stack_set set = {stacks};
    track_list(list, NULL, note_stack, &set);
    return set.count;
}

static bool follow_stack(void *user, const struct step *step)
{
    const struct calculation *calculation = user;
    if (step_takes_effect(step) && is_matrix_call(step->call->op) &&
        are_same_stack(current_stack(step->state), calculation->stack))
        ref_execute(calculation->reference, step->call);
    return true;
}

void find_top(const struct call_list *list, struct matrix_stack_name stack, GLdouble top[16])
{
    const struct ref_config config = ref_default_config(1, 1);
    struct calculation calculation = {stack, ref_create(&config)};
    ref_glMatrixMode(calculation.reference, GL_TEXTURE);
    track_list(list, NULL, follow_stack, &calculation);
    ref_glGetDoublev(calculation.reference, GL_TEXTURE_MATRIX, top);
    ref_destroy(calculation.reference);
}

/* Loads `first` times `second`, if there is one. It pushes nothing, since the stack may be full. */
static void load(struct call_list *list, const struct step *step, struct matrix_stack_name stack,
                 const GLdouble first[16], const GLdouble *second)
{
    const int active = state_active_unit(step->state);
    const bool elsewhere = stack.mode == GL_TEXTURE && stack.unit != active;
    if (elsewhere)
        gl_ActiveTexture(list, GL_TEXTURE0 + (GLenum)stack.unit);
    gl_MatrixMode(list, stack.mode);
    gl_LoadMatrixd(list, first);
    if (second)
        gl_MultMatrixd(list, second);
    gl_MatrixMode(list, settings_enum(&step->state->settings, GL_MATRIX_MODE));
    if (elsewhere)
        gl_ActiveTexture(list, GL_TEXTURE0 + (GLenum)active);
}

void override_matrix(struct rewrite *rewrite, const struct step *step,
                     struct matrix_stack_name stack, const GLdouble matrix[16])
{
    GLdouble top[16];
    find_top(rewrite->out, stack, top);
    load(rewrite->out, step, stack, matrix, NULL);
    load(rewrite->after, step, stack, top, NULL);
}

void ignore_texture_matrix(struct rewrite *rewrite, const struct step *step, int unit)
{
    static const GLdouble identity[16] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1};
    if (step->state->units[unit].changed_matrices & 1)
        override_matrix(rewrite, step, (struct matrix_stack_name){GL_TEXTURE, unit}, identity);
}

void append_transform(struct rewrite *rewrite, const struct step *step,
                      struct matrix_stack_name stack, const GLdouble matrix[16])
{
    GLdouble top[16];
    find_top(rewrite->out, stack, top);
    load(rewrite->out, step, stack, matrix, top);
    load(rewrite->after, step, stack, top, NULL);
}
