#include "harness/rewrite/tracker.h"

#include "harness/recording/recording.h"

enum {
    MAX_LIST_STEPS = 1 << 22, /* lists that call themselves twice would otherwise take 2^64 */
    ANY_TEXTURE_SIZE = 32768,
};

struct tracker {
    const struct call_list *list;
    step_visitor *visit;
    void *user;
    struct ref_context *state;
    size_t index, list_steps;
    bool ended;
};

static bool show(struct tracker *tracker, struct step step)
{
    step.state = tracker->state;
    step.status = ref_status(tracker->state);
    step.index = tracker->index;
    step.executed =
        step.from_list || step.status.list_mode != GL_COMPILE || !ref_is_compiled(step.call);
    step.rejected |= step.executed && step.status.inside_begin &&
                     ref_call_info(step.call->op)->call_class != REF_CLASS_VERTEX;
    tracker->ended = !tracker->visit(tracker->user, &step);
    return !tracker->ended;
}

static bool show_listed_call(void *user, size_t origin)
{
    struct tracker *tracker = user;
    return tracker->list_steps++ < MAX_LIST_STEPS &&
           show(tracker, (struct step){.call = &tracker->list->calls[origin], .from_list = true});
}

/* The scout runs a call ahead of the state that is shown. */
static bool scout_rejects(struct ref_context *scout, const struct ref_call *call)
{
    ref_execute(scout, call);
    return call->op != REF_OP_CallList && ref_status(scout).raised_error;
}

void track_list(const struct call_list *list, const struct ref_config *config, step_visitor *visit,
                void *user)
{
    struct ref_config assumed = config ? *config : ref_default_config(0, 0);
    assumed.width = list->width;
    assumed.height = list->height;
    if (!config)
        assumed.limits.max_texture_size = assumed.limits.max_3d_texture_size =
            assumed.limits.max_cube_map_size = assumed.limits.max_rectangle_size = ANY_TEXTURE_SIZE;
    struct ref_context *scout = config ? ref_create_state_only(&assumed) : NULL;
    struct tracker tracker = {list, visit, user, ref_create_state_only(&assumed)};
    ref_watch_lists(tracker.state, show_listed_call, &tracker);
    for (; tracker.index <= list->count && !tracker.ended; tracker.index++) {
        const struct ref_call *call = call_or_last_check(list, tracker.index);
        const bool rejected = scout && scout_rejects(scout, call);
        if (show(&tracker, (struct step){.call = call, .rejected = rejected}))
            ref_execute(tracker.state, call);
    }
    ref_destroy(tracker.state);
    ref_destroy(scout);
}
