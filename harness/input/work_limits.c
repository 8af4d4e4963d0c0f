#include "harness/input/work_limits.h"

#include <search.h>
#include <stdlib.h>

#include "cases/kit/upload.h"

enum { MAX_LIST_NESTING = 64 }; /* section 5.4: deeper calls are ignored */

struct display_list {
    GLuint name;
    const struct ref_call *first, *end;
};

struct work {
    void *lists; /* a search tree of struct display_list */
    void *named; /* a search tree of the calls that first gave each object's name; borrowed */
    double steps, texels, objects;
};

static int compare_lists(const void *left, const void *right)
{
    const GLuint a = ((const struct display_list *)left)->name;
    const GLuint b = ((const struct display_list *)right)->name;
    return (a > b) - (a < b);
}

static struct display_list *find_list(const struct work *work, GLuint name)
{
    const struct display_list key = {.name = name};
    struct display_list **node = tfind(&key, &work->lists, compare_lists);
    return node ? *node : NULL;
}

static void define_list(struct work *work, const struct ref_call *start, const struct ref_call *end)
{
    const GLuint name = start->args[0].u;
    struct display_list *list = find_list(work, name);
    if (!list) {
        list = allocate(1, sizeof *list);
        list->name = name;
        tsearch(list, &work->lists, compare_lists);
    }
    list->first = start + 1;
    list->end = end;
}

static double image_texels(const struct ref_call *call)
{
    static const char *const sides[] = {"width", "height", "depth"};
    const struct target *target = target_info(call->args[0].u);
    if (ref_arg_named(call->op, "internal_format") < 0 || !target ||
        target->proxy == call->args[0].u)
        return 0;
    double texels = 1;
    for (size_t i = 0; i < COUNT_OF(sides); i++) {
        const int arg = ref_arg_named(call->op, sides[i]);
        const int side = arg < 0 ? 1 : call->args[arg].i;
        texels *= side > 0 && side <= LARGEST_TEXTURE_SIZE + 2 ? side : 0;
    }
    return texels;
}

static double positive_argument(const struct ref_call *call, const char *name)
{
    const int value = call->args[ref_arg_named(call->op, name)].i;
    return value > 0 ? value : 0;
}

/* Counts a call that is only compiled as if it ran too, which errs on the safe side. */
static void count_call(struct work *work, const struct ref_call *call, int depth)
{
    work->steps++;
    if (call->op == REF_OP_DrawArrays || call->op == REF_OP_DrawElements) {
        work->steps += positive_argument(call, "count");
    } else if (call->op == REF_OP_BufferData) {
        work->texels += positive_argument(call, "size") / 4;
    } else if (call->op == REF_OP_ScaleImage) {
        work->texels +=
            positive_argument(call, "width_out") * positive_argument(call, "height_out");
    } else if (call->op != REF_OP_CallList) {
        work->texels += image_texels(call);
    } else if (depth < MAX_LIST_NESTING) {
        const struct display_list *list = find_list(work, call->args[0].u);
        if (!list)
            return;
        for (const struct ref_call *inner = list->first;
             inner < list->end && work->steps <= MAX_STEPS; inner++)
            count_call(work, inner, depth + 1);
    }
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

/* A generated name counts again when it is bound, which errs on the safe side. */
static void count_objects(struct work *work, const struct ref_call *call)
{
    if (call->op == REF_OP_GenTextures) {
        work->objects += positive_argument(call, "n");
    } else if (call->op == REF_OP_BindTexture || call->op == REF_OP_BindBuffer ||
               call->op == REF_OP_NewList) {
        const struct ref_call *const *first = tsearch(call, &work->named, compare_objects);
        work->objects += first && *first == call;
    }
}

static void keep_borrowed(void *call)
{
    (void)call;
}

static bool opens_list(const struct ref_call *call)
{
    return call->op == REF_OP_NewList && call->args[0].u != 0 &&
           (call->args[1].u == GL_COMPILE || call->args[1].u == GL_COMPILE_AND_EXECUTE);
}

bool check_work_limits(const struct call_list *list, size_t *index, struct error *error)
{
    struct work work = {0};
    const struct ref_call *open_list = NULL;
    for (*index = 0; *index < list->count; ++*index) {
        const struct ref_call *call = &list->calls[*index];
        if (!open_list && opens_list(call)) {
            open_list = call;
        } else if (open_list && call->op == REF_OP_EndList) {
            define_list(&work, open_list, call);
            open_list = NULL;
        }
        count_call(&work, call, 0);
        count_objects(&work, call);
        if (work.steps > MAX_STEPS || work.texels > MAX_TEXELS || work.objects > MAX_OBJECTS)
            break;
    }
    tdestroy(work.lists, free);
    tdestroy(work.named, keep_borrowed);
    if (work.objects > MAX_OBJECTS)
        return fail(error, "the case passes the limit of %d objects here", MAX_OBJECTS);
    if (work.steps > MAX_STEPS)
        return fail(error, "the case passes the limit of %d calls and vertices here", MAX_STEPS);
    if (work.texels > MAX_TEXELS)
        return fail(error, "the case passes the limit of %d texels here", MAX_TEXELS);
    return true;
}
