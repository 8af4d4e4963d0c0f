#include "harness/trace/program.h"

#include <stdlib.h>
#include <string.h>

#include "harness/input/work_limits.h"
#include "harness/trace/convert.h"
#include "reference/names.h"
#include "reference/sweep.h"

/* All that came from a NewList to its EndList, which the context's own list borrows from. */
struct stored_list {
    GLuint name;
    size_t first_origin;
    struct call_list *calls;
};

struct program {
    const struct frame *frame;
    const struct program_hooks *hooks;
    struct ref_context *state;
    struct converter converter;
    struct effects effects;
    size_t given; /* to the context so far */
    size_t step, step_calls, listed_calls;
    struct stored_list *lists; /* by rising origin; an open one is last */
    size_t list_count, list_capacity;
    bool has_ended; /* the frame's last call has come */
};

struct ref_context *create_case_state(int width, int height)
{
    const struct ref_config config = largest_config(width, height);
    struct ref_context *state = ref_create_state_only(&config);
    ref_glDisable(state, GL_DITHER);
    return state;
}

const struct ref_context *program_state(const struct program *program)
{
    return program->state;
}

void program_execute(struct program *program, const struct ref_call *call)
{
    ref_execute(program->state, call);
    program->given++;
}

static int compare_origin(const void *origin, const void *stored)
{
    const struct stored_list *list = stored;
    const size_t at = *(const size_t *)origin;
    return at < list->first_origin ? -1 : at >= list->first_origin + list->calls->count;
}

static bool watch_listed_call(void *user, size_t origin)
{
    struct program *program = user;
    const struct stored_list *list =
        bsearch(&origin, program->lists, program->list_count, sizeof *list, compare_origin);
    if (list)
        effects_add_call(&program->effects, program->state,
                         &list->calls->calls[origin - list->first_origin]);
    return ++program->listed_calls < MAX_STEPS;
}

/* Among the first `count`. */
static void forget_lists(struct program *program, GLuint first, GLuint range, size_t count)
{
    size_t kept = 0;
    for (size_t i = 0; i < program->list_count; i++) {
        if (i < count && program->lists[i].name - first < range)
            call_list_destroy(program->lists[i].calls);
        else
            program->lists[kept++] = program->lists[i];
    }
    program->list_count = kept;
}

static void carry_out(struct program *program, const struct ref_call *call)
{
    const bool was_open = ref_status(program->state).list_mode;
    const size_t origin = program->given;
    if (was_open)
        call = call_list_append(program->lists[program->list_count - 1].calls, call);
    program_execute(program, call);
    const struct ref_status status = ref_status(program->state);
    if (!was_open && status.list_mode) {
        program->lists = make_room(program->lists, program->list_count, &program->list_capacity,
                                   sizeof *program->lists);
        program->lists[program->list_count++] =
            (struct stored_list){call->args[0].u, origin + 1, call_list_create("list")};
    } else if (was_open && !status.list_mode) {
        forget_lists(program, program->lists[program->list_count - 1].name, 1,
                     program->list_count - 1);
    } else if (call->op == REF_OP_DeleteLists && !status.raised_error) {
        forget_lists(program, call->args[0].u, call->args[1].u, program->list_count - was_open);
    } else if (call->op == REF_OP_DeleteTextures ||
               ref_name_use(call->op).action == REF_NAME_DELETES) {
        ref_sweep_deleted(program->state);
    }
}

static int client_pointer_argument(const struct ref_call *call)
{
    const int data = ref_call_info(call->op)->call_class == REF_CLASS_CLIENT
                         ? ref_arg_of_kind(call->op, REF_ARG_DATA)
                         : -1;
    return data >= 0 && call->args[data].data.source == REF_SOURCE_MEMORY ? data : -1;
}

static void take_call(struct program *program, const struct ref_call *call, uint32_t number)
{
    const struct program_hooks *hooks = program->hooks;
    const int pointer = client_pointer_argument(call);
    const struct program_call shown = {.call = call,
                                       .number = number,
                                       .step = program->step,
                                       .starts_step = program->step_calls++ == 0,
                                       .in_frame = number >= program->frame->first_call,
                                       .is_client_pointer = pointer >= 0};
    if (hooks->before)
        hooks->before(hooks->user, program, &shown);

    const size_t effect_count = program->effects.count;
    effects_add_sources(&program->effects, program->state, call);
    if (ref_status(program->state).list_mode != GL_COMPILE || !ref_is_compiled(call))
        effects_add_call(&program->effects, program->state, call);
    struct ref_call without_pointer = *call;
    if (pointer >= 0)
        without_pointer.args[pointer].data = NULL_DATA;
    program->listed_calls = 0;
    carry_out(program, &without_pointer);

    const struct ref_status status = ref_status(program->state);
    if (status.raised_error && !program->listed_calls)
        program->effects.count = effect_count;
    else if (hooks->after)
        hooks->after(hooks->user, &shown);
    program->step_calls += program->listed_calls;
    if (status.inside_begin || status.list_mode)
        return;
    if (hooks->end_step)
        hooks->end_step(hooks->user, &shown, program->step_calls, &program->effects);
    program->effects.count = program->step_calls = 0;
    program->step++;
}

static bool visit_traced(void *user, const struct traced_call *traced)
{
    struct program *program = user;
    struct ref_call call;
    if (traced->context == program->frame->context &&
        convert_call(&program->converter, program->state, traced, &call))
        take_call(program, &call, traced->number);
    program->has_ended = traced->number == program->frame->last_call;
    return !program->has_ended;
}

static struct program *create_program(const struct frame *frame, const struct program_hooks *hooks)
{
    struct program *program = allocate(1, sizeof *program);
    program->frame = frame;
    program->hooks = hooks;
    program->state = create_case_state(frame->width, frame->height);
    program->given = 1; /* the Disable of DITHER */
    ref_watch_lists(program->state, watch_listed_call, program);
    return program;
}

static void destroy_program(struct program *program)
{
    ref_destroy(program->state);
    forget_lists(program, 0, UINT32_MAX, program->list_count);
    free(program->lists);
    effects_clear(&program->effects);
    free(program);
}

bool program_follow(const char *path, const struct frame *frame, const struct program_hooks *hooks,
                    struct error *error)
{
    struct program *program = create_program(frame, hooks);
    const bool read =
        trace_read(path, visit_traced, program, error) &&
        (program->has_ended ||
         fail(error, "%s now ends before frame %ld does: it has changed, or apitrace gave up", path,
              frame->number));
    destroy_program(program);
    return read;
}

void program_follow_list(const struct call_list *list, const struct program_hooks *hooks)
{
    const struct frame frame = {.width = list->width, .height = list->height};
    struct program *program = create_program(&frame, hooks);
    for (size_t i = 0; i < list->count; i++)
        take_call(program, &list->calls[i], (uint32_t)i);
    destroy_program(program);
}
