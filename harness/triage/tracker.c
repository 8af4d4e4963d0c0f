#include "harness/triage/tracker.h"

#include <stdlib.h>

#include "harness/replay/recording.h"
#include "harness/triage/state_changes.h"

enum {
    MAX_LIST_NESTING = 64,
    /* Lists that call themselves twice would otherwise take 2^64 steps. */
    MAX_LIST_STEPS = 1 << 22,
};

/* The calls of the case from `first` up to `end`, but for those that are never compiled. */
struct display_list {
    GLuint name;
    size_t first, end;
};

struct tracker {
    const struct call_list *list;
    step_visitor *visit;
    void *user;
    struct state_machine machine;
    struct display_list *display_lists, open_list;
    size_t display_list_count, display_list_capacity, list_steps;

    struct ref_context *reference; /* NULL if errors are not looked for */
    struct bindings bindings;
    struct recording answers;
};

static bool is_compiled(const struct ref_call *call)
{
    const enum ref_call_class call_class = ref_call_info(call->op)->call_class;
    if (call_class != REF_CLASS_VERTEX && call_class != REF_CLASS_STATE)
        return false;
    const GLenum target = ref_arg_named(call->op, "border") >= 0 ? call->args[0].u : 0;
    return target != GL_PROXY_TEXTURE_1D && target != GL_PROXY_TEXTURE_2D &&
           target != GL_PROXY_TEXTURE_3D && target != GL_PROXY_TEXTURE_CUBE_MAP;
}

static bool is_misplaced(const struct gl_state *state, const struct ref_call *call)
{
    return state->inside_begin && ref_call_info(call->op)->call_class != REF_CLASS_VERTEX;
}

static bool reference_rejects(struct tracker *tracker, const struct ref_call *call)
{
    const enum ref_call_class call_class = ref_call_info(call->op)->call_class;
    if (!tracker->reference || call_class == REF_CLASS_CHECK)
        return false;
    /* GetError is an error between Begin and End, so errors from there are dropped later. */
    const bool can_ask = !tracker->machine.state.inside_begin && call->op != REF_OP_Begin &&
                         call_class != REF_CLASS_VERTEX;
    if (can_ask)
        ref_glGetError(tracker->reference);

    const struct observation *answer =
        call_class == REF_CLASS_QUERY
            ? recording_add(&tracker->answers, observation_size(tracker->list, call))
            : NULL;
    const struct ref_call resolved = bindings_resolve(&tracker->bindings, call, answer);
    ref_execute(tracker->reference, &resolved);
    if (answer)
        bindings_learn(&tracker->bindings, &resolved, answer);
    return can_ask && ref_glGetError(tracker->reference) != GL_NO_ERROR;
}

static void delete_display_lists(struct tracker *tracker, GLuint first, GLint range)
{
    size_t kept = 0;
    for (size_t i = 0; i < tracker->display_list_count; i++)
        if (range < 0 || tracker->display_lists[i].name - first >= (GLuint)range)
            tracker->display_lists[kept++] = tracker->display_lists[i];
    tracker->display_list_count = kept;
}

static void end_display_list(struct tracker *tracker, size_t index)
{
    tracker->machine.state.list_mode = 0;
    tracker->open_list.end = index;
    delete_display_lists(tracker, tracker->open_list.name, 1);
    tracker->display_lists = make_room(tracker->display_lists, tracker->display_list_count,
                                       &tracker->display_list_capacity, sizeof tracker->open_list);
    tracker->display_lists[tracker->display_list_count++] = tracker->open_list;
}

static bool take_step(struct tracker *tracker, const struct step *step, int nesting);

static bool run_display_list(struct tracker *tracker, GLuint name, size_t index, int nesting)
{
    struct display_list found = {0};
    for (size_t i = 0; i < tracker->display_list_count && nesting < MAX_LIST_NESTING; i++)
        if (tracker->display_lists[i].name == name)
            found = tracker->display_lists[i];

    for (size_t i = found.first; i < found.end && tracker->list_steps++ < MAX_LIST_STEPS; i++) {
        const struct step step = {
            .state = &tracker->machine.state,
            .call = &tracker->list->calls[i],
            .index = index,
            .from_list = true,
            .executed = true,
            .rejected = is_misplaced(&tracker->machine.state, &tracker->list->calls[i]),
        };
        if (is_compiled(step.call) && !take_step(tracker, &step, nesting + 1))
            return false;
    }
    return true;
}

static bool take_step(struct tracker *tracker, const struct step *step, int nesting)
{
    if (!tracker->visit(tracker->user, step))
        return false;
    if (!step->executed || step->rejected)
        return true;

    struct gl_state *state = &tracker->machine.state;
    const union ref_arg *args = step->call->args;
    if (step->call->op == REF_OP_CallList)
        return run_display_list(tracker, args[0].u, step->index, nesting);
    if (step->call->op == REF_OP_NewList && !state->list_mode) {
        state->list_mode = args[1].u;
        tracker->open_list = (struct display_list){.name = args[0].u, .first = step->index + 1};
    } else if (step->call->op == REF_OP_EndList && state->list_mode) {
        end_display_list(tracker, step->index);
    } else if (step->call->op == REF_OP_DeleteLists) {
        delete_display_lists(tracker, args[0].u, args[1].i);
    } else {
        state_machine_apply(&tracker->machine, step->call);
    }
    return true;
}

void track_list(const struct call_list *list, const struct ref_config *config, step_visitor *visit,
                void *user)
{
    static const struct ref_call last_call = {.op = REF_OP_GetError};
    struct tracker tracker = {.list = list, .visit = visit, .user = user};
    state_machine_start(&tracker.machine);
    if (config) {
        struct ref_config tiny = *config;
        tiny.width = tiny.height = 1;
        tiny.judging = false;
        tracker.reference = ref_create(&tiny);
    }

    const struct gl_state *state = &tracker.machine.state;
    for (size_t i = 0; i <= list->count; i++) {
        struct step step = {state, i < list->count ? &list->calls[i] : &last_call, i};
        step.executed = state->list_mode != GL_COMPILE || !is_compiled(step.call);
        step.rejected = reference_rejects(&tracker, step.call) ||
                        (step.executed && is_misplaced(state, step.call));
        if (!take_step(&tracker, &step, 0))
            break;
    }

    if (tracker.reference)
        ref_destroy(tracker.reference);
    bindings_clear(&tracker.bindings);
    recording_clear(&tracker.answers);
    free(tracker.display_lists);
    state_machine_clear(&tracker.machine);
}
