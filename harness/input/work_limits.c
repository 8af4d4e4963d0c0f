#include "harness/input/work_limits.h"

#include <search.h>

#include "cases/naming.h"
#include "harness/driver/arguments.h"
#include "reference/expansion.h"
#include "reference/inspect.h"
#include "reference/names.h"

struct work {
    const struct call_list *list;
    void *named; /* a search tree of the calls that first gave each object's name; borrowed */
    const struct ref_context *state; /* before the call */
    const struct naming *naming;     /* for the kinds of name that replay maps; may be NULL */
    double steps, texels, objects;
};

struct ref_config largest_config(int width, int height)
{
    struct ref_config config = ref_default_config(width, height);
    config.limits.max_texture_size = LARGEST_TEXTURE_SIZE;
    config.limits.max_3d_texture_size = LARGEST_TEXTURE_SIZE;
    config.limits.max_cube_map_size = LARGEST_TEXTURE_SIZE;
    config.limits.max_rectangle_size = LARGEST_TEXTURE_SIZE;
    return config;
}

static double image_texels(const struct ref_call *call)
{
    const struct ref_target *target = ref_target_of(call->args[0].u);
    if (ref_arg_named(call->op, "internal_format") < 0 || !target ||
        target->proxy == call->args[0].u)
        return 0;
    int size[3];
    call_image_size(call, size);
    double texels = 1;
    for (int axis = 0; axis < 3; axis++)
        texels *= size[axis] > 0 && size[axis] <= LARGEST_TEXTURE_SIZE + 2 ? size[axis] : 0;
    return texels;
}

static double positive_argument(const struct ref_call *call, const char *name)
{
    const int value = call_integer(call, name, 0);
    return value > 0 ? value : 0;
}

/* Counts a call that is only compiled as if it ran too, which errs on the safe side. */
static void count_call(void *user, const struct ref_call *call)
{
    struct work *work = user;
    work->steps++;
    if (ref_expand(call, count_call, work))
        return;
    if (call->op == REF_OP_DrawArrays || call->op == REF_OP_DrawElements) {
        work->steps += positive_argument(call, "count");
    } else if (call->op == REF_OP_CallLists) {
        work->steps += positive_argument(call, "n");
    } else if (call->op == REF_OP_ReadPixels || call->op == REF_OP_CopyPixels) {
        work->texels += positive_argument(call, "width") * positive_argument(call, "height");
    } else if (call->op == REF_OP_BufferData) {
        work->texels += positive_argument(call, "size") / 4;
    } else if (call->op == REF_OP_ScaleImage) {
        work->texels +=
            positive_argument(call, "width_out") * positive_argument(call, "height_out");
    } else {
        work->texels += image_texels(call);
    }
}

static bool is_within_limits(const struct work *work)
{
    return work->steps <= MAX_STEPS && work->texels <= MAX_TEXELS && work->objects <= MAX_OBJECTS;
}

static bool count_listed_call(void *user, size_t origin)
{
    struct work *work = user;
    count_call(work, &work->list->calls[origin]);
    return is_within_limits(work);
}

static GLuint object_name(const struct ref_call *call)
{
    return call->args[call->op == REF_OP_NewList ? 0 : 1].u;
}

static int compare_objects(const void *left, const void *right)
{
    const struct ref_call *a = left, *b = right;
    if (a->op != b->op)
        return a->op < b->op ? -1 : 1;
    return (object_name(a) > object_name(b)) - (object_name(a) < object_name(b));
}

/* A generated name counts again when it is bound, which errs on the safe side. Replay keeps every
 * name that it has mapped, deleted or not, and goes through them all at each deletion. */
static void count_objects(struct work *work, const struct ref_call *call)
{
    const struct ref_name_use use = ref_name_use(call->op);
    const enum ref_name_action action = use.action;
    const bool is_mapped = action && work->naming && work->naming->mapped[use.kind];
    if (call->op == REF_OP_GenTextures || action == REF_NAME_GENERATES) {
        work->objects += call->args[0].i > 0 ? call->args[0].i : 0;
    } else if (call->op == REF_OP_BindTexture || action == REF_NAME_TAKES) {
        const struct ref_call *const *first = tsearch(call, &work->named, compare_objects);
        const bool is_made_anew = is_mapped && object_name(call) &&
                                  !ref_name_is_used(work->state, use.kind, object_name(call));
        work->objects += (first && *first == call) || is_made_anew;
    } else if (action == REF_NAME_DELETES && work->naming) {
        work->steps += work->objects;
    }
}

static void keep_borrowed(void *call)
{
    (void)call;
}

bool check_work_limits(const struct call_list *list, size_t *index, struct error *error)
{
    const struct ref_config config = ref_default_config(list->width, list->height);
    struct ref_context *state = ref_create_state_only(&config);
    struct naming *naming = naming_create(list, NULL);
    struct work work = {list, .state = state, .naming = naming};
    ref_watch_lists(state, count_listed_call, &work);
    for (*index = 0; *index < list->count; ++*index) {
        const struct ref_call *call = &list->calls[*index];
        count_call(&work, call);
        count_objects(&work, call);
        if (is_within_limits(&work))
            ref_execute(state, call);
        if (!is_within_limits(&work))
            break;
    }
    ref_destroy(state);
    naming_destroy(naming);
    tdestroy(work.named, keep_borrowed);
    if (work.objects > MAX_OBJECTS)
        return fail(error, "the case passes the limit of %d objects here", MAX_OBJECTS);
    if (work.steps > MAX_STEPS)
        return fail(error, "the case passes the limit of %d calls and vertices here", MAX_STEPS);
    if (work.texels > MAX_TEXELS)
        return fail(error, "the case passes the limit of %d texels here", MAX_TEXELS);
    return true;
}
