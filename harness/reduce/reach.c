#include "harness/reduce/reach.h"

#include <stdlib.h>
#include <string.h>

#include "harness/rewrite/matrices.h"
#include "reference/expansion.h"

/* The pixel is the middle one of an image of this size. */
enum { SIEVE_SIZE = 3 };

struct sieve {
    const struct call_list *list;
    const int *pixel;
    size_t last_copy;             /* the draws before this call are spared */
    struct ref_context *geometry; /* whatever is drawn there is white */
    bool *draws, *vertices;       /* a flag for each call */
    /* Since Begin. */
    GLenum mode;
    bool is_spared;
    size_t *origins; /* of its vertices, in the list */
    size_t count, capacity;
};

struct primitive_shape primitive_shape(GLenum mode, size_t count)
{
    static const struct primitive_shape shapes[GL_POLYGON + 1] = {
        [GL_POINTS] = {1, 1},    [GL_LINES] = {2, 2},          [GL_LINE_STRIP] = {2, 1},
        [GL_TRIANGLES] = {3, 3}, [GL_TRIANGLE_STRIP] = {4, 2}, [GL_TRIANGLE_FAN] = {2, 1},
        [GL_QUADS] = {4, 4},     [GL_QUAD_STRIP] = {4, 2},
    };
    const size_t whole = count ? count : 1;
    return mode <= GL_POLYGON && shapes[mode].size ? shapes[mode]
                                                   : (struct primitive_shape){whole, whole};
}

static void copy_placement(const struct sieve *sieve, const struct ref_context *state)
{
    static const GLenum modes[] = {GL_PROJECTION, GL_MODELVIEW};
    for (size_t i = 0; i < COUNT_OF(modes); i++) {
        ref_glMatrixMode(sieve->geometry, modes[i]);
        ref_glLoadMatrixd(sieve->geometry,
                          matrix_top(state, (struct matrix_stack_name){modes[i]}).at);
    }
    const struct ref_value box =
        ref_state_value(state, state_row(GL_VIEWPORT, REF_SCOPE_CONTEXT), 0, 0);
    ref_glViewport(sieve->geometry, (GLint)(box.at[0] - sieve->pixel[0] + 1),
                   (GLint)(box.at[1] - sieve->pixel[1] + 1), (GLint)box.at[2], (GLint)box.at[3]);
    ref_glPointSize(sieve->geometry, (GLfloat)state_number(state, GL_POINT_SIZE));
    ref_glLineWidth(sieve->geometry, (GLfloat)state_number(state, GL_LINE_WIDTH));
}

/* Whether anything has been drawn since this was last asked. */
static bool was_hit(const struct sieve *sieve)
{
    static const uint8_t blank[4 * SIEVE_SIZE * SIEVE_SIZE];
    if (memcmp(ref_pixels(sieve->geometry), blank, sizeof blank) == 0)
        return false;
    ref_glClear(sieve->geometry, GL_COLOR_BUFFER_BIT);
    return true;
}

static bool do_vertices_hit(const struct sieve *sieve, size_t first, size_t end)
{
    ref_glBegin(sieve->geometry, sieve->mode);
    if (sieve->mode == GL_TRIANGLE_FAN)
        ref_execute(sieve->geometry, &sieve->list->calls[sieve->origins[0]]);
    for (size_t i = first; i < end; i++)
        ref_execute(sieve->geometry, &sieve->list->calls[sieve->origins[i]]);
    ref_glEnd(sieve->geometry);
    return was_hit(sieve);
}

/* Marks the vertices of those that hit, and of a strip or fan all between them. */
static bool sift_primitives(const struct sieve *sieve)
{
    const struct primitive_shape shape = primitive_shape(sieve->mode, sieve->count);
    const bool is_fan = sieve->mode == GL_TRIANGLE_FAN;
    size_t marked_end = 0;
    for (size_t first = is_fan; first < sieve->count; first += shape.stride) {
        const size_t end = first + shape.size < sieve->count ? first + shape.size : sieve->count;
        if (!sieve->is_spared && !do_vertices_hit(sieve, first, end))
            continue;
        for (size_t i = marked_end && shape.stride < shape.size ? marked_end : first; i < end; i++)
            sieve->vertices[sieve->origins[i]] = true;
        sieve->vertices[sieve->origins[0]] |= is_fan;
        marked_end = end;
    }
    return marked_end > 0;
}

static bool places_arrays(enum ref_op op)
{
    const struct ref_call_info *info = ref_call_info(op);
    return info->call_class == REF_CLASS_CLIENT || op == REF_OP_WriteMapping ||
           op == REF_OP_MapBuffer || op == REF_OP_UnmapBuffer ||
           (info->feature == REF_FEATURE_BUFFERS && info->call_class == REF_CLASS_INSTANT);
}

/* Of a call that draws by itself. What is not followed counts as a hit: pixel rectangles, and the
 * arrays that a display list has read. */
static bool does_draw_hit(const struct sieve *sieve, const struct step *step)
{
    const enum ref_op op = step->call->op;
    if (ref_draws_arrays(op) ? step->from_list : ref_call_family(op) != REF_FAMILY_rect)
        return true;
    copy_placement(sieve, step->state);
    ref_execute(sieve->geometry, step->call);
    return was_hit(sieve);
}

static bool sift_step(void *user, const struct step *step)
{
    struct sieve *sieve = user;
    const enum ref_op op = step->call->op;
    if (!step_takes_effect(step))
        return true;
    if (op == REF_OP_Begin) {
        copy_placement(sieve, step->state);
        sieve->mode = step->call->args[0].u;
        sieve->is_spared =
            step->index < sieve->last_copy || state_enum(step->state, GL_DRAW_FRAMEBUFFER_BINDING);
        sieve->count = 0;
    } else if (ref_call_family(op) == REF_FAMILY_vertex || op == REF_OP_ArrayElement) {
        sieve->origins = make_room(sieve->origins, sieve->count, &sieve->capacity, sizeof(size_t));
        sieve->origins[sieve->count++] = (size_t)(step->call - sieve->list->calls);
        sieve->is_spared |= op == REF_OP_ArrayElement && step->from_list;
    } else if (op == REF_OP_End) {
        sieve->draws[step->index] |= sift_primitives(sieve);
    } else if (step_draws(step) || op == REF_OP_Clear || op == REF_OP_CopyPixels) {
        sieve->draws[step->index] |= does_draw_hit(sieve, step);
    } else if (places_arrays(op)) {
        ref_execute(sieve->geometry, step->call);
    }
    return true;
}

/* The caller frees the flags. */
static struct sieve sift(const struct call_list *list, const int pixel[2], size_t last_copy)
{
    struct sieve sieve = {.list = list,
                          .pixel = pixel,
                          .last_copy = last_copy,
                          .geometry = ref_create_default(SIEVE_SIZE, SIEVE_SIZE),
                          .draws = allocate(list->count + 1, sizeof(bool)),
                          .vertices = allocate(list->count + 1, sizeof(bool))};
    ref_glEnable(sieve.geometry, GL_COLOR_LOGIC_OP);
    ref_glLogicOp(sieve.geometry, GL_SET);
    track_list(list, NULL, sift_step, &sieve);
    ref_destroy(sieve.geometry);
    free(sieve.origins);
    return sieve;
}

bool *find_reaching_draws(const struct call_list *list, const int pixel[2])
{
    const struct sieve sieve = sift(list, pixel, 0);
    free(sieve.vertices);
    return sieve.draws;
}

static bool is_attribute(enum ref_op op)
{
    return ref_call_info(op)->call_class == REF_CLASS_VERTEX && ref_call_role(op) == REF_ROLE_STATE;
}

static bool overwrites(const struct ref_call *later, const struct ref_call *earlier)
{
    return ref_call_family(later->op) == ref_call_family(earlier->op) &&
           call_pname(later) == call_pname(earlier) &&
           call_integer(later, "unit", 0) == call_integer(earlier, "unit", 0) &&
           call_integer(later, "face", 0) == call_integer(earlier, "face", 0);
}

/* Takes out the call at `index`, whose data stays with the list. */
static void remove_call(struct call_list *list, size_t index)
{
    list->count--;
    memmove(&list->calls[index], &list->calls[index + 1],
            (list->count - index) * sizeof *list->calls);
}

/* Leaves out what the loss of vertices has made idle: an attribute that the next one overwrites,
 * and a Begin and End with nothing else between them. */
static void append_unless_idle(struct call_list *out, const struct ref_call *call)
{
    size_t start = out->count;
    while (start > 0 && is_attribute(out->calls[start - 1].op))
        start--;
    if (call->op == REF_OP_End && start > 0 && out->calls[start - 1].op == REF_OP_Begin) {
        remove_call(out, start - 1);
        return;
    }
    for (size_t i = out->count; is_attribute(call->op) && i-- > start;)
        if (overwrites(call, &out->calls[i]))
            remove_call(out, i);
    call_list_append(out, call);
}

struct call_list *keep_reaching_primitives(const struct call_list *list, const int pixel[2])
{
    size_t last_copy = list->count;
    while (last_copy > 0 && !call_copies_framebuffer(list->calls[last_copy - 1].op))
        last_copy--;
    const struct sieve sieve = sift(list, pixel, last_copy);
    struct call_list *out = call_list_create_like(list);
    for (size_t i = 0; i < list->count; i++) {
        const enum ref_op op = list->calls[i].op;
        if (sieve.vertices[i] ||
            (ref_call_family(op) != REF_FAMILY_vertex && op != REF_OP_ArrayElement))
            append_unless_idle(out, &list->calls[i]);
    }
    free(sieve.draws);
    free(sieve.vertices);
    return out;
}
