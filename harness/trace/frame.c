#include "harness/trace/frame.h"

#include <errno.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cases/text/case_reader.h"
#include "harness/trace/reader.h"

enum { MOST_SWITCHES = 256 };

struct context_notes {
    unsigned share_group;
    bool fills_objects, draws_elsewhere;
    /* The window, how far the latest viewport reaches, and how far all of this frame's do. */
    int64_t size[2], viewport[2], reach[2];
    bool fits_window; /* one of this frame's viewports does */
    bool was_current;
};

struct survey {
    long wanted;
    struct context_notes *contexts; /* by their numbers */
    size_t context_count;
    size_t call_count;
    uint32_t next_first_call;
    struct frame latest; /* its number is -1 until a frame has ended */
    bool latest_has_partner;
    uint32_t switches[MOST_SWITCHES]; /* the calls that first made each context current */
    size_t switch_count;
};

static struct context_notes *notes_of(struct survey *survey, unsigned context)
{
    if (context >= survey->context_count)
        survey->contexts = reallocate(survey->contexts, context + 1, sizeof *survey->contexts);
    while (survey->context_count <= context)
        survey->contexts[survey->context_count++] = (struct context_notes){0};
    return &survey->contexts[context];
}

static void use_viewport(struct context_notes *notes)
{
    notes->fits_window |= memcmp(notes->viewport, notes->size, sizeof notes->size) == 0;
    for (size_t axis = 0; axis < 2; axis++)
        if (notes->viewport[axis] > notes->reach[axis])
            notes->reach[axis] = notes->viewport[axis];
}

/* A trace has the size that a window had when it was first made current, as a viewport of the
 * tracer's own. */
static void note_viewport(struct context_notes *notes, const struct traced_call *call)
{
    for (size_t axis = 0; axis < 2; axis++) {
        const int64_t end = (int64_t)(int32_t)traced_argument(call, axis)->integer +
                            (int32_t)traced_argument(call, 2 + axis)->integer;
        notes->viewport[axis] = end < INT32_MAX ? end : INT32_MAX;
        notes->size[axis] = call->is_fake ? notes->viewport[axis] : notes->size[axis];
    }
    if (!call->is_fake)
        use_viewport(notes);
}

/* That the window has grown shows only in a frame that has no viewport of the old size. One
 * that has some may well have larger ones too. */
static void settle_size(struct context_notes *notes)
{
    for (size_t axis = 0; axis < 2; axis++) {
        if (!notes->fits_window && notes->reach[axis] > notes->size[axis])
            notes->size[axis] = notes->reach[axis];
        notes->reach[axis] = 0;
    }
    notes->fits_window = false;
}

static bool fills_an_object(const char *name)
{
    return (strstr(name, "Image") || strstr(name, "Data") || strstr(name, "NewList")) &&
           fnmatch("gl@(?(Copy|Compressed)Tex?(Sub)Image|Buffer?(Sub)Data|NewList)*", name,
                   FNM_EXTMATCH) == 0;
}

static void end_frame(struct survey *survey, const struct traced_call *call)
{
    struct context_notes *own = notes_of(survey, call->context);
    settle_size(own);
    survey->latest = (struct frame){
        survey->latest.number + 1, survey->next_first_call, call->number, call->context,
        (int)own->size[0],         (int)own->size[1]};
    survey->next_first_call = call->number + 1;
    survey->latest_has_partner = false;
    for (size_t i = 1; i < survey->context_count; i++)
        survey->latest_has_partner |= i != call->context && survey->contexts[i].fills_objects &&
                                      survey->contexts[i].share_group == call->share_group;
}

static bool survey_call(void *user, const struct traced_call *call)
{
    struct survey *survey = user;
    struct context_notes *notes = notes_of(survey, call->context);
    survey->call_count++;
    if (call->context && !notes->was_current && survey->switch_count < MOST_SWITCHES)
        survey->switches[survey->switch_count++] = call->number;
    notes->was_current = true;
    if (call->draws && !notes->draws_elsewhere)
        use_viewport(notes);
    notes->share_group = call->share_group;
    notes->fills_objects |= fills_an_object(call->name);
    if (strncmp(call->name, "glBindFramebuffer", strlen("glBindFramebuffer")) == 0 &&
        traced_argument(call, 0)->integer != GL_READ_FRAMEBUFFER)
        notes->draws_elsewhere = traced_argument(call, 1)->integer != 0;
    else if (strcmp(call->name, "glViewport") == 0 && (call->is_fake || !notes->draws_elsewhere))
        note_viewport(notes, call);
    else if (call->ends_frame)
        end_frame(survey, call);
    return !call->ends_frame || survey->latest.number != survey->wanted;
}

static bool check_file(const char *path, struct error *error)
{
    struct stat status;
    if (stat(path, &status) != 0 || access(path, R_OK) != 0)
        return fail(error, "cannot read %s: %s", path, strerror(errno));
    if (!S_ISREG(status.st_mode))
        return fail(error, "%s is not a regular file", path);
    return status.st_size <= (off_t)MAX_TRACE_GIB << 30 ||
           fail(error, "%s is larger than %d GiB; `apitrace trim` makes it shorter", path,
                MAX_TRACE_GIB);
}

static bool check_frame(const char *path, const struct survey *survey, struct error *error)
{
    const struct frame *frame = &survey->latest;
    if (!survey->call_count)
        return fail(error, "%s is no trace that apitrace can read, or ends before its first call",
                    path);
    if (frame->number < 0)
        return fail(error,
                    "%s has no whole frame: it ends before any buffer swap (if the program uses "
                    "EGL, trace it with `apitrace trace --api egl`)",
                    path);
    if (frame->number < survey->wanted)
        return fail(error, "%s has no frame %ld: its last whole one is %ld", path, survey->wanted,
                    frame->number);
    if (survey->switch_count > 1 &&
        trace_spans_threads(path, survey->switches, survey->switch_count))
        return fail(error,
                    "%s uses contexts in several threads, whose calls texproof cannot tell apart",
                    path);
    if (survey->latest_has_partner)
        return fail(error,
                    "%s fills textures, buffers or lists from a second context that shares "
                    "them; texproof follows only one",
                    path);
    if (frame->width < 1 || frame->height < 1)
        return fail(error, "%s does not show the size of its window", path);
    return (frame->width <= MAX_CASE_IMAGE_SIZE && frame->height <= MAX_CASE_IMAGE_SIZE) ||
           fail(error, "%s has a window of %d by %d, and the limit is %d", path, frame->width,
                frame->height, MAX_CASE_IMAGE_SIZE);
}

bool frame_find(const char *path, long number, struct frame *frame, struct error *error)
{
    struct survey survey = {.wanted = number, .latest.number = -1};
    const bool found = check_file(path, error) && trace_read(path, survey_call, &survey, error) &&
                       check_frame(path, &survey, error);
    free(survey.contexts);
    *frame = survey.latest;
    return found;
}
