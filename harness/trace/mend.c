#include "harness/trace/mend.h"

#include <stdlib.h>

#include "cases/text/unplayed.h"
#include "harness/input/work_limits.h"
#include "harness/recording/pass.h"
#include "harness/rewrite/state.h"
#include "harness/trace/program.h"

/* Table 6.33: the matrices that every driver's stack holds, the top one included. */
enum { LEAST_MODELVIEW_DEPTH = 32, LEAST_OTHER_DEPTH = 2 };

struct search {
    const struct call_list *list;
    const char *subject;
};

static bool draws(enum ref_op op)
{
    return ref_call_role(op) == REF_ROLE_DRAW || op == REF_OP_CallList || op == REF_OP_CallLists;
}

/* Gives a bool for each call. A Begin answers for all up to its End. */
static bool find_bad_draws(const void *input, void *output, struct error *error)
{
    const struct search *search = input;
    const struct call_list *list = search->list;
    bool *is_bad = output;
    size_t index, step = 0;
    struct error cause;
    if (!check_work_limits(list, &index, &cause))
        return fail(error, "%s: %s", search->subject, cause.message);
    const struct ref_config config = largest_config(1, 1);
    struct call_list one_pixel = *list;
    one_pixel.width = one_pixel.height = 1;
    struct pass pass = pass_start(&config, &one_pixel);
    for (size_t i = 0; i < list->count; i++) {
        step = ref_status(pass.context).inside_begin ? step : i;
        pass_run(&pass, &list->calls[i], NULL);
        is_bad[step] |= ref_overrun(pass.context) && draws(list->calls[step].op);
        ref_forget_overrun(pass.context);
    }
    pass_finish(&pass);
    return true;
}

/* Whether the current stack holds all that it must, so that a push would ask too much of it. The
 * depth of the texture stack is the driver's to say, and is judged. */
static bool stack_is_full(const struct ref_context *state)
{
    const GLenum mode = state_enum(state, GL_MATRIX_MODE);
    const int depth = mode == GL_MODELVIEW ? LEAST_MODELVIEW_DEPTH : LEAST_OTHER_DEPTH;
    return mode != GL_TEXTURE && !ref_status(state).list_mode &&
           ref_pushed_matrices(state, mode, 0) + 1 >= depth;
}

static void keep_call(struct call_list *mended, struct ref_context *state,
                      const struct ref_call *call)
{
    const bool pushes_too_deep = call->op == REF_OP_PushMatrix && stack_is_full(state);
    ref_execute(state, call);
    if (call->op == REF_OP_PopMatrix && stack_is_full(state)) {
        const struct ref_state *matrix = ref_matrix_state(state_enum(state, GL_MATRIX_MODE));
        gl_LoadMatrixd(mended, ref_state_value(state, matrix, 0, 0).at);
    } else if (!pushes_too_deep) {
        call_list_append(mended, call);
    }
}

static bool makes_primitive(enum ref_op op)
{
    return ref_call_family(op) == REF_FAMILY_vertex || op == REF_OP_ArrayElement ||
           op == REF_OP_End || draws(op);
}

/* The colours and the like within a primitive stay, as they outlast it. */
static struct call_list *mend(const struct call_list *list, const bool *is_bad)
{
    struct call_list *mended = call_list_create_like(list);
    struct ref_context *state = create_case_state(list->width, list->height);
    bool in_bad_primitive = false;
    for (size_t i = 0; i < list->count; i++) {
        const struct ref_call *call = &list->calls[i];
        if (is_bad[i]) {
            const struct ref_call unplayed =
                foreign_call(registry_find("gl", span_of(ref_call_info(call->op)->name)));
            call_list_append(mended, &unplayed);
            in_bad_primitive = call->op == REF_OP_Begin;
        } else if (in_bad_primitive && makes_primitive(call->op)) {
            in_bad_primitive = call->op != REF_OP_End;
        } else {
            keep_call(mended, state, call);
        }
    }
    ref_destroy(state);
    return mended;
}

struct call_list *mend_frame(const struct call_list *list, const char *subject,
                             struct allowance allowance, struct error *error)
{
    bool *is_bad = allocate(list->count, sizeof *is_bad);
    const struct search search = {list, subject};
    const struct bounded_work work = {subject, find_bad_draws, &search, is_bad,
                                      list->count * sizeof *is_bad};
    struct call_list *mended = run_within(allowance, &work, error) ? mend(list, is_bad) : NULL;
    free(is_bad);
    return mended;
}
